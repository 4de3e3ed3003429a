/* Random edit sequences, from fixed seeds, against three properties: undo gives the original bytes, a saved
 * disk reopens the same, and a listener that knows only the signals stays equal to a fresh load. */
#include "common.h"

#include "edit/blank.h"

#define SEEDS 4
#define STEPS 40

/* The disk in words, a line for each sector's bytes, status and use, and each file, problem and property. */
typedef struct
{
  PlatterDisk *disk;
  GPtrArray *bytes;
  GPtrArray *statuses;
  GPtrArray *uses;
  GPtrArray *owners; /* the objects, so that one which was replaced can be told from its successor */
  GPtrArray *files;
  GPtrArray *problems;
  GHashTable *properties;
  guint n_signals;
} Mirror;

static char *
describe_bytes (GBytes *taken)
{
  g_autoptr (GBytes) bytes = taken;

  return g_strdup_printf ("%zu:%08x", g_bytes_get_size (bytes), g_bytes_hash (bytes));
}

static char *
describe_property (gpointer object, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (object, spec->name, &value);
  return g_strdup_value_contents (&value);
}

static void
append_sectors (GString *text, PlatterFile *file, int *(*list) (PlatterFile *, gsize *) )
{
  gsize count;
  g_autofree int *sectors = list (file, &count);

  for (gsize i = 0; i < count; i++)
    g_string_append_printf (text, "%d,", sectors[i]);
  g_string_append_c (text, ' ');
}

static void
append_file (GString *text, PlatterFile *file)
{
  g_autofree char *payload = describe_bytes (platter_file_read (file));
  g_autofree char *warning = platter_file_dup_warning (file);
  g_autoptr (GVariant) metadata = platter_file_dup_metadata (file);
  guint n_doubts = platter_file_get_n_doubts (file);

  g_string_append_printf (text, "%s %s ", payload, warning ? warning : "");
  g_variant_print_string (metadata, text, FALSE);
  append_sectors (text, file, platter_file_list_sectors);
  append_sectors (text, file, platter_file_list_chain);
  append_sectors (text, file, platter_file_list_bitmap);
  for (guint i = 0; i < n_doubts; i++)
    {
      guint offset, length;
      gboolean missing;

      platter_file_get_doubt (file, i, &offset, &length, &missing);
      g_string_append_printf (text, "%u+%u:%d ", offset, length, missing);
    }
}

static char *
describe_item (GListModel *list, guint position)
{
  g_autoptr (GObject) item = g_list_model_get_item (list, position);
  guint count;
  g_autofree GParamSpec **specs = g_object_class_list_properties (G_OBJECT_GET_CLASS (item), &count);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *value = describe_property (item, specs[i]);

      g_string_append_printf (text, "%s=%s ", specs[i]->name, value);
    }
  if (PLATTER_IS_FILE (item))
    append_file (text, PLATTER_FILE (item));
  return g_string_free (text, FALSE);
}

static void
replace (GPtrArray *lines, int position, char *text)
{
  /* A signal must not be emitted for what did not change. */
  g_assert_cmpstr (lines->pdata[position], !=, text);
  g_free (lines->pdata[position]);
  lines->pdata[position] = text;
}

static void
sectors_changed_cb (Mirror *mirror, int first, int count)
{
  mirror->n_signals++;
  for (int i = first; i < first + count; i++)
    replace (mirror->bytes, i, describe_bytes (platter_disk_read_sector (mirror->disk, i)));
}

static char *
describe_status (PlatterDisk *disk, int sector)
{
  const char *suspicion = platter_disk_get_sector_suspicion (disk, sector);
  guint8 flag, marker, checksum;

  platter_disk_get_sector_f64 (disk, sector, &flag, &marker, &checksum);
  return g_strdup_printf (
      "%d %d %d %u %d %s %d %u %u %u", platter_disk_get_sector_status (disk, sector),
      platter_disk_get_sector_flags (disk, sector), platter_disk_get_sector_code (disk, sector),
      platter_disk_get_sector_size (disk, sector), platter_disk_get_sector_basis (disk, sector),
      suspicion ? suspicion : "", platter_disk_get_sector_validity (disk, sector), flag, marker, checksum);
}

static void
status_changed_cb (Mirror *mirror, int first, int count)
{
  mirror->n_signals++;
  for (int i = first; i < first + count; i++)
    replace (mirror->statuses, i, describe_status (mirror->disk, i));
}

static char *
describe_use (PlatterDisk *disk, int sector)
{
  PlatterFile *owner = platter_disk_get_sector_owner (disk, sector);

  return g_strdup_printf (
      "%s %d %d %d", owner ? platter_file_get_path (owner) : "", platter_disk_get_sector_role (disk, sector),
      platter_disk_get_sector_claim (disk, sector), platter_disk_get_sector_dispute (disk, sector));
}

static void
allocation_changed_cb (Mirror *mirror, int first, int count)
{
  mirror->n_signals++;
  for (int i = first; i < first + count; i++)
    {
      if (g_set_object ((PlatterFile **) &mirror->owners->pdata[i],
                        platter_disk_get_sector_owner (mirror->disk, i)))
        g_clear_pointer (&mirror->uses->pdata[i], g_free);
      replace (mirror->uses, i, describe_use (mirror->disk, i));
    }
}

static void
items_changed_cb (GListModel *list, guint position, guint removed, guint added, Mirror *mirror)
{
  GPtrArray *lines = list == platter_disk_get_files (mirror->disk) ? mirror->files : mirror->problems;

  mirror->n_signals++;
  g_ptr_array_remove_range (lines, position, removed);
  for (guint i = position; i < position + added; i++)
    g_ptr_array_insert (lines, (int) i, describe_item (list, i));
}

static void
notify_cb (Mirror *mirror, GParamSpec *spec)
{
  char *value = describe_property (mirror->disk, spec);

  mirror->n_signals++;
  g_assert_cmpstr (g_hash_table_lookup (mirror->properties, spec), !=, value);
  g_hash_table_insert (mirror->properties, spec, value);
}

static void
unref_if_any (gpointer object)
{
  if (object)
    g_object_unref (object);
}

static void
mirror_init (Mirror *mirror, PlatterDisk *disk)
{
  GPtrArray **by_sector[] = { &mirror->bytes, &mirror->statuses, &mirror->uses };
  GListModel *models[] = { platter_disk_get_files (disk), platter_disk_get_problems (disk) };
  int n_sectors = platter_disk_get_n_sectors (disk);
  guint n_specs;
  g_autofree GParamSpec **specs = g_object_class_list_properties (G_OBJECT_GET_CLASS (disk), &n_specs);

  *mirror = (Mirror){ disk };
  for (guint i = 0; i < G_N_ELEMENTS (by_sector); i++)
    {
      *by_sector[i] = g_ptr_array_new_with_free_func (g_free);
      g_ptr_array_set_size (*by_sector[i], n_sectors);
    }
  mirror->owners = g_ptr_array_new_with_free_func (unref_if_any);
  g_ptr_array_set_size (mirror->owners, n_sectors);
  mirror->files = g_ptr_array_new_with_free_func (g_free);
  mirror->problems = g_ptr_array_new_with_free_func (g_free);
  mirror->properties = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  sectors_changed_cb (mirror, 0, n_sectors);
  status_changed_cb (mirror, 0, n_sectors);
  allocation_changed_cb (mirror, 0, n_sectors);
  for (guint i = 0; i < n_specs; i++)
    notify_cb (mirror, specs[i]);
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      items_changed_cb (models[i], 0, 0, g_list_model_get_n_items (models[i]), mirror);
      g_signal_connect (models[i], "items-changed", G_CALLBACK (items_changed_cb), mirror);
    }
  g_signal_connect_swapped (disk, "sectors-changed", G_CALLBACK (sectors_changed_cb), mirror);
  g_signal_connect_swapped (disk, "status-changed", G_CALLBACK (status_changed_cb), mirror);
  g_signal_connect_swapped (disk, "allocation-changed", G_CALLBACK (allocation_changed_cb), mirror);
  g_signal_connect_swapped (disk, "notify", G_CALLBACK (notify_cb), mirror);
}

static void
mirror_clear (Mirror *mirror)
{
  g_object_unref (mirror->disk);
  g_ptr_array_unref (mirror->bytes);
  g_ptr_array_unref (mirror->statuses);
  g_ptr_array_unref (mirror->files);
  g_ptr_array_unref (mirror->problems);
  g_ptr_array_unref (mirror->uses);
  g_ptr_array_unref (mirror->owners);
  g_hash_table_unref (mirror->properties);
}

static void
assert_same_lines (const GPtrArray *a, const GPtrArray *b)
{
  g_assert_cmpuint (a->len, ==, b->len);
  for (guint i = 0; i < a->len; i++)
    g_assert_cmpstr (a->pdata[i], ==, b->pdata[i]);
}

/* Nothing may change without its signal. */
static void
assert_up_to_date (const Mirror *listener)
{
  GHashTableIter iter;
  gpointer spec, heard;

  for (g_hash_table_iter_init (&iter, listener->properties); g_hash_table_iter_next (&iter, &spec, &heard);)
    {
      g_autofree char *value = describe_property (listener->disk, spec);

      g_assert_cmpstr (heard, ==, value);
    }
  for (int i = 0; i < platter_disk_get_n_sectors (listener->disk); i++)
    {
      g_autofree char *status = describe_status (listener->disk, i);
      g_autofree char *use = describe_use (listener->disk, i);

      g_assert_cmpstr (listener->statuses->pdata[i], ==, status);
      g_assert_cmpstr (listener->uses->pdata[i], ==, use);
      g_assert_true (listener->owners->pdata[i] == platter_disk_get_sector_owner (listener->disk, i));
    }
}

static void
assert_same_properties (const Mirror *a, const Mirror *b)
{
  /* The rest tell of the session, not of the disk. */
  static const char *const names[] = { "label",      "verdict",  "basis",    "name",     "format",
                                       "filesystem", "modified", "n-tracks", "n-sectors" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (a->disk), names[i]);

      g_assert_nonnull (spec);
      g_assert_cmpstr (g_hash_table_lookup (a->properties, spec), ==,
                       g_hash_table_lookup (b->properties, spec));
    }
}

static void
assert_reopens_the_same (const Mirror *listener, const char *path)
{
  g_autoptr (PlatterSource) source = NULL;
  g_autoptr (PlatterImage) image = NULL;
  Mirror fresh;

  g_assert_true (platter_disk_save (listener->disk, path, FALSE, NULL));
  source = platter_source_open (path, NULL);
  image = platter_source_load (source, platter_disk_get_image (listener->disk)->container, NULL, NULL);
  mirror_init (&fresh, platter_disk_new (g_steal_pointer (&source), image));
  assert_same_lines (listener->bytes, fresh.bytes);
  assert_same_lines (listener->statuses, fresh.statuses);
  assert_same_lines (listener->uses, fresh.uses);
  assert_same_lines (listener->files, fresh.files);
  assert_same_lines (listener->problems, fresh.problems);
  assert_same_properties (listener, &fresh);
  mirror_clear (&fresh);
}

/* Half of the picks are in a catalogue, where a byte matters most. */
static int
pick_sector (const PlatterImage *image, GRand *random)
{
  if (image->entries->len && g_rand_boolean (random))
    return platter_image_entry (image, g_rand_int (random) % image->entries->len)->slot_sector;
  return g_rand_int_range (random, 0, platter_image_n_sectors (image));
}

static gboolean
edit_file (PlatterEdit *edit, GRand *random, const char *name, GError **error)
{
  int entry = g_rand_int_range (random, 0, (int) edit->image->entries->len);
  g_autoptr (GArray) entries = platter_indexes_new ();

  platter_indexes_add (entries, entry);
  switch (g_rand_int_range (random, 0, 4))
    {
    case 0:
      return platter_edit_remove_files (edit, entries, error);
    case 1:
      return platter_edit_undelete (edit, entry, error);
    case 2:
      return platter_edit_rename (edit, entry, name, error);
    default:
      return platter_edit_set_property (edit, entry, g_rand_int (random) % PLATTER_N_PROPERTIES,
                                        g_rand_int_range (random, 0, 3), error);
    }
}

static gboolean
edit_at_random (PlatterEdit *edit, GRand *random, GError **error)
{
  const PlatterImage *image = edit->image;
  g_autofree char *name =
      g_strdup_printf (g_rand_int (random) % 8 ? "F%u" : "FAR TOO LONG A NAME %u", g_rand_int (random) % 30);
  g_autoptr (GBytes) few = test_noise (random, g_rand_int_range (random, 1, 5));
  g_autoptr (GBytes) many =
      test_noise (random, g_rand_int (random) % (g_rand_int (random) % 8 ? 6000 : 300000));
  g_autoptr (PlatterParcel) parcel = platter_parcel_new (0, name, many);

  switch (g_rand_int_range (random, 0, 12))
    {
    case 0:
    case 1:
      return platter_edit_write (edit, pick_sector (image, random), g_rand_int (random) % 256,
                                 span_of_bytes (few), error);
    case 2:
      return platter_edit_set_code (
          edit, g_rand_int_range (random, 0, platter_image_n_sectors (image)),
          image->codes ? image->codes->codes[g_rand_int (random) % image->codes->n_codes].code : 0, error);
    case 3:
      return platter_edit_set_label (edit, 0, name, error);
    case 4:
      return g_rand_boolean (random) ? platter_edit_create_f64 (edit, error)
                                     : platter_edit_fold_f64 (edit, error);
    case 5:
      return image->findings->len == 0 ||
             platter_edit_repair (edit, g_rand_int (random) % image->findings->len, error);
    case 6:
    case 7:
    case 8:
      return image->entries->len == 0 || edit_file (edit, random, name, error);
    default:
      return platter_edit_add_file (edit, 0, parcel, name, error) != PLATTER_NONE;
    }
}

static void
take_step (Mirror *listener, GRand *random)
{
  g_autoptr (PlatterEdit) edit = platter_disk_begin (listener->disk);
  g_autoptr (PlatterImage) before = platter_image_ref (edit->image);
  g_autoptr (GError) error = NULL;
  guint signals = listener->n_signals;

  if (g_rand_int (random) % 10 == 0)
    platter_disk_undo (listener->disk);
  else if (edit_at_random (edit, random, &error))
    g_assert_true (platter_disk_commit (listener->disk, edit, FALSE, &error));
  else
    {
      g_assert_nonnull (error);
      g_assert_true (platter_disk_get_image (listener->disk) == before);
      g_assert_cmpuint (listener->n_signals, ==, signals);
    }
}

static void
run_sequence (const char *subject, guint seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autofree char *name = g_strdup_printf ("disk%u", seed);
  g_autofree char *path = test_temporary_path (name);
  PlatterDisk *disk =
      strchr (subject, '.') ? test_open_sample (subject) : platter_disk_new_blank (subject, NULL);
  g_autoptr (PlatterImage) first = platter_image_ref (platter_disk_get_image (disk));
  g_autoptr (PlatterImage) last = NULL;
  guint undone = 0;
  Mirror listener;

  mirror_init (&listener, disk);
  for (guint step = 1; step <= STEPS; step++)
    {
      take_step (&listener, random);
      assert_up_to_date (&listener);
      if (step % (STEPS / 2) == 0)
        assert_reopens_the_same (&listener, path);
    }

  last = platter_image_ref (platter_disk_get_image (disk));
  while (platter_disk_undo (disk))
    undone++;
  g_assert_cmpuint (undone, >, 0);
  assert_same_bytes (platter_disk_get_image (disk)->bytes, first->bytes);
  g_assert_true (
      span_equal (span_of_bytes (platter_disk_get_image (disk)->sidecar), span_of_bytes (first->sidecar)));
  assert_reopens_the_same (&listener, path);
  while (undone--)
    g_assert_true (platter_disk_redo (disk));
  assert_same_bytes (platter_disk_get_image (disk)->bytes, last->bytes);
  mirror_clear (&listener);
}

static void
test_sequences (gconstpointer subject)
{
  for (guint seed = 1; seed <= SEEDS; seed++)
    run_sequence (subject, seed);
}

/* Random edits seldom change just a suspicion. */
static void
test_suspicion_is_announced (void)
{
  static const guint8 nothing[256];
  g_autoptr (GBytes) zeros = g_bytes_new_static (nothing, sizeof nothing);
  g_autoptr (GString) letter = g_string_new (NULL);
  g_autoptr (GBytes) payload = NULL;
  PlatterDisk *disk = platter_disk_new_blank ("ssd", NULL);
  Mirror listener;

  for (guint line = 0; line < 80; line++)
    g_string_append_printf (letter, "This is line %u.\r", line);
  payload = g_bytes_new (letter->str, letter->len);
  g_assert_true (platter_disk_add_file (disk, "LETTER", payload, NULL));
  mirror_init (&listener, disk);
  g_assert_true (platter_disk_write_sector (disk, 4, 0, zeros, NULL));
  g_assert_nonnull (platter_disk_get_sector_suspicion (disk, 4));
  assert_up_to_date (&listener);
  mirror_clear (&listener);
}

/* With only adding and deleting, a disk stays sound and every file keeps its bytes. */
static void
test_churn (gconstpointer kind)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank (kind, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (GHashTable) expected =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  GHashTableIter iter;
  gpointer name, payload;

  for (guint step = 0; step < 150; step++)
    {
      g_autofree char *chosen = g_strdup_printf ("F%u", g_rand_int (random) % 45);
      g_autoptr (GBytes) bytes = test_noise (random, g_rand_int (random) % (step % 5 ? 3000 : 60000));
      g_autoptr (GError) error = NULL;

      if (g_hash_table_remove (expected, chosen))
        {
          g_autoptr (PlatterFile) file = g_list_model_get_item (
              platter_disk_get_files (disk), test_entry (platter_disk_get_image (disk), chosen)->index);

          g_assert_true (platter_disk_delete_file (disk, file, NULL));
        }
      else if (platter_disk_add_file (disk, chosen, bytes, &error))
        g_hash_table_insert (expected, g_steal_pointer (&chosen), g_steal_pointer (&bytes));
      else
        g_assert_true (error->code == PLATTER_ERROR_DISK_FULL || error->code == PLATTER_ERROR_DIRECTORY_FULL);
      g_assert_cmpint (platter_disk_get_verdict (disk), ==, PLATTER_VERDICT_SOUND);
    }
  g_assert_cmpuint (platter_disk_get_image (disk)->n_files, ==, g_hash_table_size (expected));
  for (g_hash_table_iter_init (&iter, expected); g_hash_table_iter_next (&iter, &name, &payload);)
    {
      g_autoptr (GBytes) found = platter_image_read_entry (platter_disk_get_image (disk),
                                                           test_entry (platter_disk_get_image (disk), name));

      assert_same_bytes (found, payload);
    }
}

int
main (int argc, char **argv)
{
  static const char *const subjects[] = { "lighthouse.fsd", "harbour.mgt", "tidepool.d64", "dsd",
                                          "edsk",           "d64",         "d71",          "d81" };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    {
      g_autofree char *name = g_strconcat ("/sequences/", subjects[i], NULL);

      g_test_add_data_func (name, subjects[i], test_sequences);
    }
  for (const PlatterBlankKind *kind = platter_blank_kinds; kind->id; kind++)
    {
      g_autofree char *name = g_strconcat ("/churn/", kind->id, NULL);

      g_test_add_data_func (name, kind->id, test_churn);
    }
  g_test_add_func ("/suspicion-is-announced", test_suspicion_is_announced);
  return g_test_run ();
}
