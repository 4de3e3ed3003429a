#include "gui/widgets/map-cache.h"

/* Clips of many small rectangles are slower than painting a little more. */
#define TILE 32

void
platter_map_cache_clear (PlatterMapCache *cache)
{
  g_clear_pointer (&cache->surface, cairo_surface_destroy);
  g_clear_object (&cache->texture);
  g_clear_pointer (&cache->looks, g_free);
}

static void
add_cell (cairo_region_t *region, PlatterBox box, int reach)
{
  int left = MAX ((int) box.x - reach, 0) / TILE * TILE;
  int top = MAX ((int) box.y - reach, 0) / TILE * TILE;
  int right = ((int) (box.x + box.width) + reach + TILE) / TILE * TILE;
  int bottom = ((int) (box.y + box.height) + reach + TILE) / TILE * TILE;
  cairo_rectangle_int_t area = { left, top, right - left, bottom - top };

  if (cairo_region_contains_rectangle (region, &area) != CAIRO_REGION_OVERLAP_IN)
    cairo_region_union_rectangle (region, &area);
}

static cairo_region_t *
find_changes (const PlatterMapCache *cache, const PlatterScene *scene)
{
  cairo_region_t *region = cairo_region_create ();

  for (guint i = 0; i < scene->layout->n_cells; i++)
    {
      const PlatterLook *before = &cache->looks[i];
      const PlatterLook *now = &scene->looks[i];

      /* A new alarm decides whether the others on its track still have halos. */
      if (platter_look_is_alarm (before->kind) != platter_look_is_alarm (now->kind))
        add_cell (region, scene->layout->tracks[platter_image_sector (scene->image, (int) i)->track].box,
                  PLATTER_CELL_REACH);
      else if (memcmp (before, now, sizeof *now) != 0)
        add_cell (region, scene->layout->cells[i].box,
                  platter_look_is_alarm (now->kind) ? PLATTER_CELL_REACH : 5);
    }
  cairo_region_intersect_rectangle (region, &cache->view);
  return region;
}

static void
repaint (PlatterMapCache *cache, const PlatterScene *scene, const cairo_region_t *region)
{
  cairo_t *cr = cairo_create (cache->surface);
  int stride = cairo_image_surface_get_stride (cache->surface);
  int height = cairo_image_surface_get_height (cache->surface);
  g_autoptr (GBytes) pixels = NULL;

  cairo_translate (cr, -cache->view.x, -cache->view.y);
  gdk_cairo_region (cr, region);
  cairo_clip (cr);
  platter_set_colour (cr, platter_theme_background (scene->theme));
  cairo_paint (cr);
  platter_paint_map (cr, scene, region);
  cairo_destroy (cr);

  cairo_surface_flush (cache->surface);
  pixels = g_bytes_new (cairo_image_surface_get_data (cache->surface), (gsize) stride * height);
  g_clear_object (&cache->texture);
  cache->texture = gdk_memory_texture_new (cairo_image_surface_get_width (cache->surface), height,
                                           GDK_MEMORY_DEFAULT, pixels, stride);
  g_free (cache->looks);
  cache->looks = g_memdup2 (scene->looks, (scene->layout->n_cells + 1) * sizeof *scene->looks);
}

GdkTexture *
platter_map_cache_update (PlatterMapCache *cache, const PlatterScene *scene, cairo_rectangle_int_t view,
                          int scale)
{
  gboolean halos = platter_scene_has_halos (scene);
  cairo_region_t *region;

  if (cache->surface && gdk_rectangle_equal (&view, &cache->view) && scale == cache->scale &&
      halos == cache->halos && scene->theme.dark == cache->theme.dark &&
      scene->theme.high_contrast == cache->theme.high_contrast)
    region = find_changes (cache, scene);
  else
    {
      platter_map_cache_clear (cache);
      *cache = (PlatterMapCache){ cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.width * scale,
                                                              view.height * scale),
                                  .view = view, .scale = scale, .theme = scene->theme, .halos = halos };
      cairo_surface_set_device_scale (cache->surface, scale, scale);
      region = cairo_region_create_rectangle (&view);
    }
  if (!cairo_region_is_empty (region))
    repaint (cache, scene, region);
  cairo_region_destroy (region);
  return cache->texture;
}
