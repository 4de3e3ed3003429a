/* The map's geometry and looks. */
#include "common.h"

#include "analysis/analysis.h"
#include "formats/sinclair/mgt.h"
#include "services/map/layout.h"
#include "services/map/miniature.h"

static void
test_layout (gconstpointer subject)
{
  g_autoptr (PlatterDisk) disk =
      strchr (subject, '.') ? test_open_sample (subject) : platter_disk_new_blank (subject, NULL);
  const PlatterImage *image = platter_disk_get_image (disk);

  for (PlatterShape shape = PLATTER_SHAPE_GRID; shape <= PLATTER_SHAPE_PLATTER; shape++)
    {
      /* The map's share of a 1280 by 800 window. */
      g_autoptr (PlatterLayout) layout = platter_layout_new (image, shape, 478, 570, 1);
      int visited = 1;

      g_assert_cmpfloat (layout->width, ==, 478);
      g_assert_cmpfloat (layout->height, ==, 570);
      for (int i = 0; i < platter_image_n_sectors (image); i++)
        {
          float x, y;

          platter_cell_get_middle (&layout->cells[i], &x, &y);
          g_assert_true (x > 0 && x < 478 && y > 0 && y < 570);
          g_assert_cmpint (platter_layout_pick (layout, x, y), ==, i);
        }
      for (int i = 0, next; (next = platter_layout_step (layout, image, i, PLATTER_STEP_RIGHT)) != i;
           i = next, visited++)
        g_assert_cmpint (platter_layout_step (layout, image, next, PLATTER_STEP_LEFT), ==, i);
      g_assert_cmpint (visited, ==, platter_image_n_sectors (image));
    }
}

static void
test_looks (void)
{
  static const struct
  {
    const char *name;
    PlatterLayer layer;
    PlatterLookKind kind;
    guint count;
  } cases[] = {
    { "lighthouse.fsd", PLATTER_LAYER_STATUS, PLATTER_LOOK_DATA_ERROR, 2 },
    { "lighthouse.fsd", PLATTER_LAYER_STATUS, PLATTER_LOOK_UNFORMATTED, 1 },
    { "harbour.mgt", PLATTER_LAYER_ALLOCATION, PLATTER_LOOK_BAD_LINK, 1 },
    { "tidepool.d64", PLATTER_LAYER_VALIDITY, PLATTER_LOOK_F64_ERROR, 18 },
    { "tidepool.d64", PLATTER_LAYER_VALIDITY, PLATTER_LOOK_MISMATCH, 1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlatterDisk) disk = test_open_sample (cases[i].name);
      g_autofree PlatterLook *looks = platter_looks_new (platter_disk_get_image (disk), cases[i].layer, NULL);
      guint counts[PLATTER_N_LOOKS];

      g_assert_cmpint (platter_layer_choose (platter_disk_get_image (disk)), ==, cases[i].layer);
      platter_looks_count (platter_disk_get_image (disk), looks, counts);
      g_assert_cmpuint (counts[cases[i].kind], ==, cases[i].count);
    }
}

static void
test_miniature_keeps_one_bad_sector (void)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank ("d81", NULL);
  PlatterMiniature miniature;

  g_assert_true (platter_disk_set_sector_code (disk, platter_disk_find_sector (disk, 80, -1, 39), 5, NULL));
  miniature = platter_miniature (platter_disk_get_image (disk));
  g_assert_cmpint (miniature.patches[PLATTER_MINIATURE_RINGS - 1][PLATTER_MINIATURE_WEDGES - 1], ==,
                   PLATTER_LOOK_DATA_ERROR);
  g_assert_cmpint (miniature.patches[0][0], ==, PLATTER_LOOK_GOOD_UNUSED);
}

static void
test_a_bad_link_casts_doubt (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("harbour.mgt");
  const PlatterImage *image = platter_disk_get_image (disk);
  g_autoptr (GArray) doubts = platter_entry_list_doubts (image, test_entry (image, "chart 2"));

  g_assert_cmpuint (doubts->len, ==, 1);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    g_assert_cmpint (platter_sector_is_doubtful (image, i), ==,
                     i == g_array_index (doubts, PlatterDoubt, 0).sector);
}

static void
test_own_bitmap (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("harbour.mgt");
  g_autoptr (GArray) chosen = platter_indexes_new ();
  const PlatterEntry *entry = test_entry (platter_disk_get_image (disk), "engine");
  g_autofree PlatterLook *looks = NULL;
  guint counts[PLATTER_N_LOOKS];

  platter_indexes_add (chosen, entry->index);
  test_write (disk, entry->slot_sector, entry->slot_offset + MGT_ENTRY_BITMAP + 4, "\xF3");
  entry = test_entry (platter_disk_get_image (disk), "engine");
  test_write (disk, entry->slot_sector, entry->slot_offset + MGT_ENTRY_BITMAP + 190, "\x01");
  looks = platter_looks_new (platter_disk_get_image (disk), PLATTER_LAYER_ALLOCATION, chosen);
  platter_looks_count (platter_disk_get_image (disk), looks, counts);
  g_assert_cmpuint (counts[PLATTER_LOOK_OWN_BITMAP], ==, 57);
  g_assert_cmpuint (counts[PLATTER_LOOK_CHAIN_ONLY], ==, 2);
  g_assert_cmpuint (counts[PLATTER_LOOK_BITMAP_ONLY], ==, 1);
}

static void
assert_field (const char *sample, guint track, guint id, guint offset, const char *expected)
{
  g_autoptr (PlatterDisk) disk = test_open_sample (sample);
  g_autoptr (GArray) fields = platter_fields_for_sector (platter_disk_get_image (disk),
                                                         platter_disk_find_sector (disk, track, -1, id));
  const PlatterField *field = platter_fields_at (fields, offset);
  g_autofree char *text =
      field ? g_strdup_printf ("%s: %s%s", field->name, field->value, field->link == PLATTER_NONE ? "" : " →")
            : NULL;

  g_assert_cmpstr (text, ==, expected);
}

static void
test_fields (void)
{
  assert_field ("lighthouse.fsd", 0, 0, 9, "File name: “FOGHORN”");
  assert_field ("lighthouse.fsd", 0, 1, 12, "Length: 2900");
  assert_field ("harbour.mgt", 0, 1, 14, "First sector: Track 4, sector 1 →");
  assert_field ("harbour.mgt", 0, 1, 100, "Sector bitmap: “harbour” claims 1 sector");
  assert_field ("harbour.mgt", 4, 3, 1, "Length: 6912");
  assert_field ("harbour.mgt", 23, 5, 511, "Next sector: Track 90, sector 99, which does not exist");
  assert_field ("tidepool.d64", 18, 0, 5, "BAM bits: Track 1: 21 of 21 free →");
  assert_field ("tidepool.d64", 17, 0, 3, "Load address: $0801");
  assert_field ("tidepool.d64", 1, 0, 0, NULL);
}

int
main (int argc, char **argv)
{
  static const char *const subjects[] = {
    "lighthouse.fsd", "harbour.mgt", "tidepool.d64", "dsd", "d71", "d81"
  };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    {
      g_autofree char *name = g_strconcat ("/layout/", subjects[i], NULL);

      g_test_add_data_func (name, subjects[i], test_layout);
    }
  g_test_add_func ("/looks", test_looks);
  g_test_add_func ("/own-bitmap", test_own_bitmap);
  g_test_add_func ("/fields", test_fields);
  g_test_add_func ("/miniature", test_miniature_keeps_one_bad_sector);
  g_test_add_func ("/bad-link", test_a_bad_link_casts_doubt);
  return g_test_run ();
}
