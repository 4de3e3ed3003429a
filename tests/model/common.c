#include "common.h"

#include "formats/sinclair/mgt.h"

#include "base/read-file.h"
#include "io/atomic.h"

char *
test_sample_path (const char *name)
{
  return g_build_filename (g_getenv ("PLATTER_BUILD"), "data", "samples", name, NULL);
}

/* G_TEST_OPTION_ISOLATE_DIRS would do this, but leaks. */
static char *temporary_root;

static void
remove_temporary_root (void)
{
  g_spawn_sync (NULL, (char **) (const char *[]){ "rm", "-rf", "--", temporary_root, NULL }, NULL,
                G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
}

char *
test_temporary_path (const char *name)
{
  g_autofree char *folder = NULL;

  if (!temporary_root)
    {
      temporary_root = g_dir_make_tmp ("platter-test-XXXXXX", NULL);
      g_assert_nonnull (temporary_root);
      g_assert_cmpint (atexit (remove_temporary_root), ==, 0);
    }
  folder = g_build_filename (temporary_root, g_test_get_path (), NULL);
  g_assert_no_errno (g_mkdir_with_parents (folder, 0755));
  return g_build_filename (folder, name, NULL);
}

GBytes *
test_read (const char *path)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = platter_read_file (path, &error);

  g_assert_no_error (error);
  return bytes;
}

char *
test_copy_sample (const char *name)
{
  g_autofree char *source = test_sample_path (name);
  g_autoptr (GBytes) bytes = test_read (source);
  char *copy = test_temporary_path (name);

  g_assert_true (platter_write_file (copy, bytes, NULL));
  if (g_str_has_suffix (name, ".d64"))
    g_free (test_copy_sample ("tidepool.f64"));
  return copy;
}

PlatterDisk *
test_open (const char *path)
{
  g_autoptr (GError) error = NULL;
  PlatterDisk *disk = platter_disk_new_from_path (path, &error);

  g_assert_no_error (error);
  return disk;
}

PlatterDisk *
test_open_sample (const char *name)
{
  g_autofree char *path = test_sample_path (name);

  return test_open (path);
}

GBytes *
test_noise (GRand *random, gsize size)
{
  guint8 *data = g_malloc (size + 1);

  for (gsize i = 0; i < size; i++)
    data[i] = g_rand_int (random) & 0xFF;
  return g_bytes_new_take (data, size);
}

const PlatterEntry *
test_entry (const PlatterImage *image, const char *name)
{
  g_autoptr (GArray) live = platter_image_find_entries (image, name, FALSE);
  g_autoptr (GArray) found = live->len ? g_array_ref (live) : platter_image_find_entries (image, name, TRUE);

  g_assert_cmpuint (found->len, ==, 1);
  return platter_image_entry (image, platter_indexes_get (found, 0));
}

int
test_sector_of (const PlatterImage *image, const char *name, guint block)
{
  return platter_entry_extent (test_entry (image, name), block)->sector;
}

int
test_find_problem (const PlatterImage *image, const char *kind)
{
  for (guint i = 0; i < image->findings->len; i++)
    if (g_str_equal (platter_finding_get_kind_name (platter_image_finding (image, i)), kind))
      return (int) i;
  return PLATTER_NONE;
}

void
test_write (PlatterDisk *disk, int sector, guint offset, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;

  platter_disk_write_sector (disk, sector, offset, bytes, &error);
  g_assert_no_error (error);
}

void
test_move_to_directory (PlatterDisk *disk, const char *file, const char *directory)
{
  const PlatterEntry *entry = test_entry (platter_disk_get_image (disk), file);
  g_autofree char *start = g_strdup_printf ("%c%-*s", MGT_MASTERDOS_DIRECTORY, MGT_NAME_SIZE, directory);
  int last = platter_disk_find_sector (disk, 0, 0, MGT_SECTORS);

  test_write (disk, entry->slot_sector, entry->slot_offset + MGT_ENTRY_PARENT_TAG, "T");
  test_write (disk, last, MGT_ENTRY_SIZE, start);
  test_write (disk, last, MGT_ENTRY_SIZE + MGT_ENTRY_OWN_TAG, "T");
}
