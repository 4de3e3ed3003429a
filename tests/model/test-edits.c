/* Examples of single edits and their signals. */
#include "common.h"

#include "base/crc.h"
#include "formats/commodore/cbm.h"
#include "formats/commodore/f64.h"
#include "formats/sinclair/mgt.h"
#include "registry/extension.h"

static void
log_sectors (PlatterDisk *disk, int first, int count, GString *log)
{
  g_string_append_printf (log, "%s %d+%d; ", g_signal_name (g_signal_get_invocation_hint (disk)->signal_id),
                          first, count);
}

static void
log_items (GListModel *list, guint position, guint removed, guint added, GString *log)
{
  g_string_append_printf (log, "%s %u-%u+%u; ", g_type_name (g_list_model_get_item_type (list)), position,
                          removed, added);
}

static void
log_notify (PlatterDisk *disk, GParamSpec *spec, GString *log)
{
  g_string_append_printf (log, "%s; ", spec->name);
}

static void
log_changed (PlatterDisk *disk, GString *log)
{
  g_autoptr (GError) error = NULL;

  g_string_append (log, "changed");
  g_assert_false (platter_disk_relabel (disk, "AGAIN", &error));
  g_assert_error (error, PLATTER_ERROR, PLATTER_ERROR_INVALID);
}

static void
start_log (PlatterDisk *disk, GString *log)
{
  g_signal_connect (disk, "sectors-changed", G_CALLBACK (log_sectors), log);
  g_signal_connect (disk, "status-changed", G_CALLBACK (log_sectors), log);
  g_signal_connect (disk, "notify", G_CALLBACK (log_notify), log);
  g_signal_connect (disk, "changed", G_CALLBACK (log_changed), log);
  g_signal_connect (platter_disk_get_files (disk), "items-changed", G_CALLBACK (log_items), log);
  g_signal_connect (platter_disk_get_problems (disk), "items-changed", G_CALLBACK (log_items), log);
}

static void
test_signals (void)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (PlatterDisk) disk = test_open_sample ("lighthouse.fsd");

  start_log (disk, log);
  test_write (disk, 300, 0, "free");
  g_assert_cmpstr (log->str, ==, "sectors-changed 300+1; modified; can-undo; changed");
  g_string_truncate (log, 0);
  test_write (disk, 300, 0, "free");
  g_assert_cmpstr (log->str, ==, "");
  platter_disk_undo (disk);
  g_assert_cmpstr (log->str, ==, "sectors-changed 300+1; modified; can-undo; can-redo; changed");
  g_string_truncate (log, 0);
  g_assert_true (platter_disk_set_sector_code (disk, 36, 0x00, NULL));
  g_assert_cmpstr (
      log->str, ==,
      "status-changed 36+1; PlatterFile 5-1+1; PlatterProblem 1-1+0; modified; can-undo; can-redo; changed");
}

static void
assert_add_fails (PlatterDisk *disk, const char *name, gsize size, PlatterError code)
{
  g_autoptr (GBytes) bytes = g_bytes_new_take (g_malloc0 (size), size);
  g_autoptr (GError) error = NULL;

  g_assert_false (platter_disk_add_file (disk, name, bytes, &error));
  g_assert_error (error, PLATTER_ERROR, (int) code);
}

static void
test_failures_are_silent (void)
{
  static const struct
  {
    const char *kind;
    guint slots;
  } cases[] = { { "fsd", 31 }, { "mgt", 80 }, { "d64", 144 }, { "d81", 296 } };
  g_autoptr (GBytes) small = g_bytes_new ("ab", 2);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) log = g_string_new (NULL);
      g_autoptr (PlatterDisk) disk = platter_disk_new_blank (cases[i].kind, NULL);

      assert_add_fails (disk, "BIG", 900000, PLATTER_ERROR_DISK_FULL);
      g_assert_false (platter_disk_get_can_undo (disk));
      for (guint slot = 0; slot < cases[i].slots; slot++)
        {
          g_autofree char *name = g_strdup_printf ("F%u", slot);

          g_assert_true (platter_disk_add_file (disk, name, small, NULL));
        }
      start_log (disk, log);
      assert_add_fails (disk, "ONEMORE", 2, PLATTER_ERROR_DIRECTORY_FULL);
      assert_add_fails (disk, "F1", 2, PLATTER_ERROR_BAD_NAME);
      assert_add_fails (disk, "SEVENTEEN LETTERS", 2, PLATTER_ERROR_BAD_NAME);
      assert_add_fails (disk, "", 2, PLATTER_ERROR_BAD_NAME);
      assert_add_fails (disk, "Ж", 2, PLATTER_ERROR_BAD_NAME);
      g_assert_cmpstr (log->str, ==, "");
    }
}

static const PlatterSector *
sector_in (PlatterDisk *disk, int index)
{
  return platter_image_sector (platter_disk_get_image (disk), index);
}

static void
test_f64_follows (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("tidepool.d64");
  int valid = test_sector_of (platter_disk_get_image (disk), "GAME", 3);
  int bad = test_sector_of (platter_disk_get_image (disk), "PICTURE", 14);
  int mismatched = test_sector_of (platter_disk_get_image (disk), "MUSIC", 20);
  char mended[2] = { (char) (sector_in (disk, mismatched)->data[9] ^ 0x10) };

  test_write (disk, valid, 10, "new");
  g_assert_cmpint (sector_in (disk, valid)->f64.verdict, ==, PLATTER_F64_VALID);
  g_assert_cmpint (sector_in (disk, 0)->f64.verdict, ==, PLATTER_F64_BLANK);
  test_write (disk, 0, 10, "new");
  g_assert_cmpint (sector_in (disk, 0)->f64.verdict, ==, PLATTER_F64_VALID);
  test_write (disk, bad, 10, "new");
  g_assert_cmpint (sector_in (disk, bad)->status, ==, PLATTER_SECTOR_DATA_ERROR);
  test_write (disk, mismatched, 9, mended);
  g_assert_cmpint (sector_in (disk, mismatched)->f64.verdict, ==, PLATTER_F64_VALID);
}

static void
test_over_read_crc_follows (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("lighthouse.fsd");
  int index = platter_disk_find_sector (disk, 38, 0, 4);

  /* The check value of CRC-16/CCITT-FALSE. */
  g_assert_cmphex (platter_crc16 (0xFFFF, span_of ("123456789", 9)), ==, 0x29B1);
  test_write (disk, index, 0, "changed");
  g_assert_cmphex (platter_field_crc (FALSE, PLATTER_MARK_DATA, span_of (sector_in (disk, index)->data, 258)),
                   ==, 0);
  g_assert_true (span_matches (platter_sector_stored (sector_in (disk, index)), 272, "THE KEY"));
}

static void
assert_allocation (const char *kind, int bad_track, int bad_id, guint blocks, const char *expected)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank (kind, NULL);
  gsize size = (gsize) blocks * (g_str_equal (kind, "edsk") ? 500 : 254);
  g_autoptr (GBytes) bytes = g_bytes_new_take (g_malloc0 (size), size);
  g_autoptr (GString) places = g_string_new (NULL);
  const PlatterCodeSet *codes = platter_disk_get_image (disk)->codes;

  if (bad_track >= 0)
    g_assert_true (platter_disk_set_sector_code (
        disk, platter_disk_find_sector (disk, bad_track, -1, bad_id),
        platter_code_set_choose (codes, PLATTER_SECTOR_DATA_ERROR, 0)->code, NULL));
  g_assert_true (platter_disk_add_file (disk, "A", bytes, NULL));
  for (guint i = 0; i < blocks; i++)
    {
      guint track, side, id;

      platter_disk_get_sector_address (disk, test_sector_of (platter_disk_get_image (disk), "A", i), &track,
                                       &side, &id);
      g_string_append_printf (places, "%s%u/%u", i ? " " : "", track, id);
    }
  g_assert_cmpstr (places->str, ==, expected);
}

static void
test_allocation_order (void)
{
  assert_allocation ("d64", -1, 0, 8, "17/0 17/10 17/20 17/8 17/18 17/6 17/16 17/4");
  assert_allocation ("d64", 17, 10, 3, "17/0 17/11 17/1");
  assert_allocation ("d71", -1, 0, 4, "17/0 17/6 17/12 17/18");
  assert_allocation ("d81", -1, 0, 3, "39/0 39/1 39/2");
  assert_allocation ("edsk", 4, 2, 3, "4/1 4/3 4/4");
  assert_allocation ("fsd", 0, 4, 3, "0/5 0/6 0/7");
}

static void
repair (PlatterDisk *disk, const char *kind)
{
  int index = test_find_problem (platter_disk_get_image (disk), kind);
  g_autoptr (PlatterProblem) problem = g_list_model_get_item (platter_disk_get_problems (disk), index);

  g_assert_nonnull (problem);
  g_assert_nonnull (platter_problem_get_repair (problem));
  g_assert_true (platter_disk_repair (disk, problem, NULL));
}

static void
test_mgt_repairs (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("harbour.mgt");
  g_autoptr (PlatterImage) before = platter_image_ref (platter_disk_get_image (disk));
  g_autoptr (GBytes) payload = platter_image_read_entry (before, test_entry (before, "chart 2"));
  g_autoptr (GBytes) after = NULL;
  g_autoptr (GBytes) sound = NULL;

  repair (disk, "broken-chain");
  repair (disk, "wrong-count");
  g_assert_cmpint (platter_disk_get_verdict (disk), ==, PLATTER_VERDICT_SOUND);
  after = platter_image_read_entry (platter_disk_get_image (disk),
                                    test_entry (platter_disk_get_image (disk), "chart 2"));
  assert_same_bytes (payload, after);

  sound = g_bytes_ref (platter_disk_get_image (disk)->bytes);
  test_write (disk, test_entry (before, "engine")->slot_sector,
              test_entry (before, "engine")->slot_offset + MGT_ENTRY_BITMAP + 4, "\xF7");
  repair (disk, "used-but-free");
  assert_same_bytes (platter_disk_get_image (disk)->bytes, sound);
}

static void
test_cbm_repairs (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("tidepool.d64");
  g_autoptr (PlatterImage) before = platter_image_ref (platter_disk_get_image (disk));
  const PlatterEntry *game = test_entry (before, "GAME");
  int header = platter_disk_find_sector (disk, 18, 0, 0);

  test_write (disk, header, 4 * 17, "\x02\x03");
  while (test_find_problem (platter_disk_get_image (disk), "used-but-free") != PLATTER_NONE)
    repair (disk, "used-but-free");
  test_write (disk, header, 4, "\x05");
  repair (disk, "wrong-count");
  test_write (disk, game->slot_sector, game->slot_offset + CBM_ENTRY_BLOCKS, "\x07");
  repair (disk, "wrong-count");
  assert_same_bytes (platter_disk_get_image (disk)->bytes, before->bytes);
}

static void
test_metadata (void)
{
  static const struct
  {
    const char *disk, *file;
    PlatterProperty property;
    gint64 value, too_large;
  } cases[] = {
    { "lighthouse.fsd", "GAME", PLATTER_PROPERTY_LOAD, 0xFFFF0E00, 0x40000 },
    { "lighthouse.fsd", "GAME", PLATTER_PROPERTY_EXEC, 0x11234, 0x40000 },
    { "harbour.mgt", "harbour", PLATTER_PROPERTY_AUTOSTART, PLATTER_NONE, 10000 },
    { "harbour.mgt", "engine", PLATTER_PROPERTY_LOAD, 25000, 65536 },
    { "tidepool.d64", "GAME", PLATTER_PROPERTY_LOAD, 0xC000, 65536 },
    { "tidepool.d64", "GAME", PLATTER_PROPERTY_TYPE, CBM_USR, CBM_REL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlatterDisk) disk = test_open_sample (cases[i].disk);
      g_autoptr (PlatterEdit) edit = platter_disk_begin (disk);
      int entry = test_entry (edit->image, cases[i].file)->index;
      gint64 value;

      g_assert_true (platter_edit_set_property (edit, entry, cases[i].property, cases[i].value, NULL));
      g_assert_true (platter_entry_get_property (edit->image, platter_image_entry (edit->image, entry),
                                                 cases[i].property, &value));
      g_assert_cmpint (value, ==, cases[i].value);
      g_assert_false (platter_edit_set_property (edit, entry, cases[i].property, cases[i].too_large, NULL));
    }
}

static void
test_f64_round_trip (void)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank ("d64", NULL);
  g_autoptr (PlatterEdit) edit = platter_disk_begin (disk);
  g_autoptr (PlatterImage) plain = NULL;
  g_autoptr (PlatterEdit) fold = NULL;

  for (int id = 0; id < 21; id++)
    for (guint track = 1; track <= 3; track++)
      g_assert_true (platter_edit_set_code (
          edit, platter_cbm_locate (edit->image, track, id),
          (const int[]){ D64_NO_HEADER, D64_NO_SYNC, D64_BAD_HEADER }[track - 1], NULL));
  g_assert_true (platter_edit_set_code (edit, 100, D64_BAD_CHECKSUM, NULL));
  g_assert_true (platter_edit_set_code (edit, 101, D64_NO_DATA, NULL));
  g_assert_true (platter_edit_create_f64 (edit, NULL));
  g_assert_cmpuint (g_bytes_get_size (edit->image->sidecar), ==, 2051);

  plain =
      platter_image_reopen (edit->image, platter_disk_get_image (disk)->bytes, edit->image->sidecar, NULL);
  fold = platter_edit_new (plain);
  g_assert_true (platter_edit_fold_f64 (fold, NULL));
  assert_same_bytes (fold->image->bytes, edit->image->bytes);
}

static void
test_relabelling_keeps_other_bytes (void)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank ("d64", NULL);
  int header = platter_disk_find_sector (disk, CBM_DIRECTORY_TRACK, -1, 0);

  /* 0x63 has the glyph of 0xC3. */
  test_write (disk, header, CBM_HEADER_NAME, "\x63ONE            ");
  g_assert_true (platter_disk_relabel (disk, "🭸TWO", NULL));
  g_assert_true (span_matches (platter_image_payload (platter_disk_get_image (disk), header), CBM_HEADER_NAME,
                               "\x63TWO            "));
  g_assert_true (platter_disk_relabel (disk, "A", NULL));
  g_assert_cmpstr (platter_disk_get_label (disk), ==, "A");
}

static void
test_new_names (void)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank ("dsd", NULL);
  const PlatterImage *image = platter_disk_get_image (disk);

  g_assert_true (platter_check_new_name (image, "a.DSD.gz", NULL));
  g_assert_true (platter_check_new_name (image, "a.unknown", NULL));
  g_assert_false (platter_check_new_name (image, "a.ddd", NULL));
  g_assert_false (platter_check_new_name (image, "a.ssd", NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/signals", test_signals);
  g_test_add_func ("/failures-are-silent", test_failures_are_silent);
  g_test_add_func ("/f64-follows", test_f64_follows);
  g_test_add_func ("/over-read-crc-follows", test_over_read_crc_follows);
  g_test_add_func ("/allocation-order", test_allocation_order);
  g_test_add_func ("/mgt-repairs", test_mgt_repairs);
  g_test_add_func ("/cbm-repairs", test_cbm_repairs);
  g_test_add_func ("/metadata", test_metadata);
  g_test_add_func ("/f64-round-trip", test_f64_round_trip);
  g_test_add_func ("/relabel", test_relabelling_keeps_other_bytes);
  g_test_add_func ("/new-names", test_new_names);
  return g_test_run ();
}
