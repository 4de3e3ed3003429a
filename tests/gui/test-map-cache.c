/* Painting only what changed must give the picture that painting everything does. */
#include "common.h"

#include "gui/widgets/map-cache.h"

#define STEPS 40
/* Arcs that start elsewhere are smoothed a little differently. */
#define ARC_TOLERANCE 96

static const cairo_rectangle_int_t view = { 0, 0, 478, 570 };

static void
paint (PlatterMapCache *cache, const PlatterScene *scene)
{
  g_autoptr (GtkSnapshot) snapshot = gtk_snapshot_new ();

  platter_map_cache_snapshot (cache, snapshot, scene, view, 1);
}

static int
largest_difference (cairo_surface_t *a, cairo_surface_t *b)
{
  const guint32 *first = (gpointer) cairo_image_surface_get_data (a);
  const guint32 *second = (gpointer) cairo_image_surface_get_data (b);
  int largest = 0;

  for (int i = 0; i < view.width * view.height; i++)
    for (int shift = 0; shift < 24; shift += 8)
      largest = MAX (largest, ABS ((int) (first[i] >> shift & 0xFF) - (int) (second[i] >> shift & 0xFF)));
  return largest;
}

static PlatterLook *
make_looks (const PlatterImage *image, PlatterLayer layer, GRand *dice)
{
  g_autoptr (GArray) chosen = platter_indexes_new ();
  PlatterLook *looks;

  platter_indexes_add (chosen, g_rand_int_range (dice, 0, (int) image->entries->len));
  looks = platter_looks_new (image, layer, chosen);
  looks[g_rand_int_range (dice, 0, platter_image_n_sectors (image))].marks = 1
                                                                             << g_rand_int_range (dice, 0, 3);
  if (g_rand_boolean (dice))
    looks[g_rand_int_range (dice, 0, platter_image_n_sectors (image))].kind = PLATTER_LOOK_DATA_ERROR;
  return looks;
}

static void
test_repaint (gconstpointer sample)
{
  g_autoptr (PlatterDisk) disk = test_open_sample (sample);
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);
  const PlatterImage *image = platter_disk_get_image (disk);

  for (PlatterShape shape = PLATTER_SHAPE_GRID; shape <= PLATTER_SHAPE_PLATTER; shape++)
    {
      g_autoptr (PlatterLayout) layout =
          platter_layout_new (image, shape, (float) view.width, (float) view.height, 1);
      PlatterMapCache kept = { 0 };

      for (guint step = 0; step < STEPS; step++)
        {
          g_autofree PlatterLook *looks = make_looks (image, step * PLATTER_N_LAYERS / STEPS, dice);
          const PlatterScene scene = { image, layout, looks };
          PlatterMapCache fresh = { 0 };

          paint (&kept, &scene);
          paint (&fresh, &scene);
          g_assert_cmpint (largest_difference (kept.surface, fresh.surface), <=,
                           (shape == PLATTER_SHAPE_GRID ? 0 : ARC_TOLERANCE));
          platter_map_cache_clear (&fresh);
        }
      platter_map_cache_clear (&kept);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gtk_init ();
  g_test_add_data_func ("/map-cache/fsd", "lighthouse.fsd", test_repaint);
  g_test_add_data_func ("/map-cache/mgt", "harbour.mgt", test_repaint);
  g_test_add_data_func ("/map-cache/d64", "tidepool.d64", test_repaint);
  return g_test_run ();
}
