/* Saving, with faults injected. */
#include "common.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "io/atomic.h"

typedef struct
{
  char *path;
  char *sidecar_path;
  GBytes *original;
  GBytes *original_sidecar;
  PlatterDisk *disk;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->path = test_copy_sample ("tidepool.d64");
  fixture->sidecar_path = test_temporary_path ("tidepool.f64");
  fixture->original = test_read (fixture->path);
  fixture->original_sidecar = test_read (fixture->sidecar_path);
  fixture->disk = test_open (fixture->path);
  test_write (fixture->disk, 0, 7, "edit");
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_free (fixture->path);
  g_free (fixture->sidecar_path);
  g_bytes_unref (fixture->original);
  g_bytes_unref (fixture->original_sidecar);
  g_object_unref (fixture->disk);
}

static void
assert_file_holds (const char *path, const char *suffix, GBytes *expected)
{
  g_autofree char *full = g_strconcat (path, suffix, NULL);
  g_autoptr (GBytes) bytes = test_read (full);

  assert_same_bytes (bytes, expected);
}

static guint
count_files (void)
{
  g_autofree char *path = test_temporary_path (".");
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder))
    count++;
  return count;
}

static void
assert_originals_whole (const Fixture *fixture, const char *suffix)
{
  assert_file_holds (fixture->path, suffix, fixture->original);
  assert_file_holds (fixture->sidecar_path, suffix, fixture->original_sidecar);
}

static void
test_backup (Fixture *fixture, gconstpointer data)
{
  GStatBuf info;

  g_assert_cmpint (g_chmod (fixture->path, 0640), ==, 0);
  g_assert_true (platter_disk_save (fixture->disk, NULL, FALSE, NULL));
  g_assert_false (platter_disk_get_modified (fixture->disk));
  test_write (fixture->disk, 1, 7, "more");
  g_assert_true (platter_disk_save (fixture->disk, NULL, FALSE, NULL));

  assert_file_holds (fixture->path, "", platter_disk_get_image (fixture->disk)->bytes);
  assert_file_holds (fixture->sidecar_path, "", platter_disk_get_image (fixture->disk)->sidecar);
  assert_originals_whole (fixture, ".bak");
  g_assert_cmpuint (count_files (), ==, 4);
  g_assert_cmpint (g_stat (fixture->path, &info), ==, 0);
  g_assert_cmpint (info.st_mode & 0777, ==, 0640);
}

static void
test_symlink (Fixture *fixture, gconstpointer data)
{
  g_autofree char *link = test_temporary_path ("link.d64");
  g_autoptr (PlatterDisk) disk = NULL;

  g_assert_cmpint (symlink ("tidepool.d64", link), ==, 0);
  disk = test_open (link);
  test_write (disk, 0, 7, "edit");
  g_assert_true (platter_disk_save (disk, NULL, FALSE, NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  assert_file_holds (fixture->path, "", platter_disk_get_image (disk)->bytes);
}

/* Beyond a file size limit, a write fails as on a full disk, or kills the process unless that is ignored. */
static int
save_in_child (Fixture *fixture, gboolean is_fatal)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    {
      setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 });
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100000, 100000 });
      signal (SIGXFSZ, is_fatal ? SIG_DFL : SIG_IGN);
      _exit (platter_disk_save (fixture->disk, NULL, FALSE, NULL) ||
             !platter_disk_get_modified (fixture->disk));
    }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}

static void
test_full (Fixture *fixture, gconstpointer data)
{
  g_assert_cmpint (save_in_child (fixture, FALSE), ==, 0);
  assert_originals_whole (fixture, "");
  g_assert_cmpuint (count_files (), ==, 2);
}

static void
test_killed (Fixture *fixture, gconstpointer data)
{
  int status = save_in_child (fixture, TRUE);

  g_assert_true (WIFSIGNALED (status));
  assert_originals_whole (fixture, "");
}

/* The D64 could be written, but must not be without its F64. */
static void
test_read_only_sidecar (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (g_chmod (fixture->sidecar_path, 0444), ==, 0);
  g_assert_false (platter_disk_save (fixture->disk, NULL, FALSE, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
  g_assert_nonnull (strstr (error->message, "tidepool.f64"));
  assert_originals_whole (fixture, "");
  g_assert_cmpuint (count_files (), ==, 2);
}

static void
test_changed_on_disk (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GBytes) theirs = g_bytes_new ("theirs", 6);
  g_autoptr (GError) error = NULL;

  g_assert_true (platter_write_file (fixture->path, theirs, NULL));
  g_assert_false (platter_disk_save (fixture->disk, NULL, FALSE, &error));
  g_assert_error (error, PLATTER_ERROR, PLATTER_ERROR_CHANGED_ON_DISK);
  assert_file_holds (fixture->path, "", theirs);
  g_assert_true (platter_disk_save (fixture->disk, NULL, TRUE, NULL));
  assert_file_holds (fixture->path, "", platter_disk_get_image (fixture->disk)->bytes);
}

static void
test_save_as (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = test_temporary_path ("COPY.D64");
  g_autofree char *sidecar_path = test_temporary_path ("COPY.F64");

  g_assert_true (platter_disk_save (fixture->disk, path, FALSE, NULL));
  assert_originals_whole (fixture, "");
  assert_file_holds (sidecar_path, "", platter_disk_get_image (fixture->disk)->sidecar);
}

static void
test_lock_excludes (Fixture *fixture, gconstpointer data)
{
  g_autofree char *unborn = test_temporary_path ("new.ssd");
  g_autoptr (PlatterSource) source = platter_source_copy (platter_disk_get_source (fixture->disk));
  g_autoptr (PlatterLock) lock = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (platter_source_lock (source, NULL));
  g_assert_null (platter_lock_acquire (unborn, 0, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_BUSY);
  g_assert_true (platter_source_save (source, platter_disk_get_image (fixture->disk), NULL, FALSE, NULL));
  lock = platter_lock_acquire (fixture->path, 0, NULL);
  g_assert_nonnull (lock);
}

static gpointer
save_in_thread (gpointer disk)
{
  return GINT_TO_POINTER (platter_disk_save (disk, NULL, FALSE, NULL));
}

/* However they interleave, one comes second and finds the file changed. */
static void
test_saves_take_turns (Fixture *fixture, gconstpointer data)
{
  g_autoptr (PlatterDisk) rival = test_open (fixture->path);
  GThread *thread;
  gboolean saved;

  test_write (rival, 1, 7, "rival");
  thread = g_thread_new ("rival", save_in_thread, rival);
  saved = platter_disk_save (fixture->disk, NULL, FALSE, NULL);
  g_assert_cmpint (saved + GPOINTER_TO_INT (g_thread_join (thread)), ==, 1);
  assert_file_holds (fixture->path, "", platter_disk_get_image (saved ? fixture->disk : rival)->bytes);
  assert_file_holds (fixture->sidecar_path, "",
                     platter_disk_get_image (saved ? fixture->disk : rival)->sidecar);
  assert_originals_whole (fixture, ".bak");
  g_assert_cmpuint (count_files (), ==, 4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/backup", Fixture, NULL, set_up, test_backup, tear_down);
  g_test_add ("/symlink", Fixture, NULL, set_up, test_symlink, tear_down);
  g_test_add ("/full", Fixture, NULL, set_up, test_full, tear_down);
  g_test_add ("/killed", Fixture, NULL, set_up, test_killed, tear_down);
  g_test_add ("/read-only-sidecar", Fixture, NULL, set_up, test_read_only_sidecar, tear_down);
  g_test_add ("/changed-on-disk", Fixture, NULL, set_up, test_changed_on_disk, tear_down);
  g_test_add ("/save-as", Fixture, NULL, set_up, test_save_as, tear_down);
  g_test_add ("/lock-excludes", Fixture, NULL, set_up, test_lock_excludes, tear_down);
  g_test_add ("/saves-take-turns", Fixture, NULL, set_up, test_saves_take_turns, tear_down);
  return g_test_run ();
}
