#include "gui/widgets/map-cache.h"

/* Beyond this many rectangles, a region is slower than painting all. */
#define MOST_AREAS 2000
#define MARK_REACH 5
/* GTK hands the screen only the tiles that changed. They overlap, so that no scale shows a seam. */
#define TILE 96
#define OVERLAP 1

void
platter_map_cache_clear (PlatterMapCache *cache)
{
  g_clear_pointer (&cache->surface, cairo_surface_destroy);
  g_clear_pointer (&cache->scratch, cairo_surface_destroy);
  g_clear_pointer (&cache->tiles, g_ptr_array_unref);
  g_clear_pointer (&cache->looks, g_free);
}

static void
add_cell (GArray *areas, const PlatterCell *cell, int reach)
{
  PlatterBox boxes[PLATTER_MAX_COVER];

  for (guint i = platter_cell_cover (cell, boxes); i-- > 0;)
    {
      cairo_rectangle_int_t area = platter_box_to_pixels (boxes[i], reach);

      g_array_append_val (areas, area);
    }
}

static int
find_reach (const PlatterLook *before, const PlatterLook *now)
{
  if (platter_look_is_alarm (now->kind))
    return PLATTER_CELL_REACH;
  return before->marks || now->marks || before->order || now->order ? MARK_REACH : 0;
}

/* NULL for all of the map. */
static cairo_region_t *
find_changes (const PlatterMapCache *cache, const PlatterScene *scene)
{
  g_autoptr (GArray) areas = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_int_t));
  cairo_region_t *region;

  for (guint i = 0; i < scene->layout->n_cells; i++)
    {
      const PlatterLook *before = &cache->looks[i];
      const PlatterLook *now = &scene->looks[i];

      /* A new alarm decides whether the others on its track still have halos. */
      if (before->kind != now->kind && platter_look_is_alarm (MIN (before->kind, now->kind)))
        add_cell (areas, &scene->layout->tracks[platter_image_sector (scene->image, (int) i)->track],
                  PLATTER_CELL_REACH);
      else if (memcmp (before, now, sizeof *now) != 0)
        add_cell (areas, &scene->layout->cells[i], find_reach (before, now));
      if (areas->len > MOST_AREAS)
        return NULL;
    }
  region =
      cairo_region_create_rectangles ((cairo_rectangle_int_t *) (gpointer) areas->data, (int) areas->len);
  cairo_region_intersect_rectangle (region, &cache->view);
  return region;
}

static void
copy_region (cairo_surface_t *from, cairo_surface_t *to, const cairo_region_t *region)
{
  cairo_t *cr = cairo_create (to);

  cairo_set_source_surface (cr, from, 0, 0);
  gdk_cairo_region (cr, region);
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_surface_flush (to);
}

/* Shapes spill over the region's edge. Leaving that behind on a scratch surface is quicker than clipping. */
static void
repaint (PlatterMapCache *cache, const PlatterScene *scene, cairo_region_t *region, gboolean whole)
{
  cairo_t *cr = cairo_create (whole ? cache->surface : cache->scratch);
  cairo_rectangle_int_t extents;

  cairo_translate (cr, -cache->view.x, -cache->view.y);
  cairo_region_get_extents (region, &extents);
  gdk_cairo_rectangle (cr, &extents);
  platter_set_colour (cr, platter_theme_background (scene->theme));
  cairo_fill (cr);
  /* Thousands of arcs take twice as long with the finest smoothing. */
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  cairo_set_tolerance (cr, 0.2);
  platter_paint_map (cr, scene, region);
  cairo_destroy (cr);
  cairo_surface_flush (cache->surface);

  cairo_region_translate (region, -cache->view.x, -cache->view.y);
  if (!whole)
    copy_region (cache->scratch, cache->surface, region);
  g_free (cache->looks);
  cache->looks = g_memdup2 (scene->looks, (scene->layout->n_cells + 1) * sizeof *scene->looks);
}

/* Not a texture, since GTK 4.8's cairo renderer converts every pixel of those for every frame. */
static GskRenderNode *
cut_tile (const PlatterMapCache *cache, cairo_rectangle_int_t area)
{
  GskRenderNode *node = gsk_cairo_node_new (
      &GRAPHENE_RECT_INIT ((float) area.x, (float) area.y, (float) area.width, (float) area.height));
  cairo_surface_t *tile = platter_surface_new (CAIRO_FORMAT_RGB24, area.width, area.height, cache->scale);
  cairo_t *cr = cairo_create (tile);

  cairo_set_source_surface (cr, cache->surface, -area.x, -area.y);
  cairo_paint (cr);
  cairo_destroy (cr);

  cr = gsk_cairo_node_get_draw_context (node);
  cairo_set_source_surface (cr, tile, area.x, area.y);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (tile);
  return node;
}

static void
renew_tiles (PlatterMapCache *cache, const cairo_region_t *region)
{
  guint index = 0;

  for (int y = 0; y < cache->view.height; y += TILE)
    for (int x = 0; x < cache->view.width; x += TILE, index++)
      {
        cairo_rectangle_int_t area = { x, y, MIN (TILE + OVERLAP, cache->view.width - x),
                                       MIN (TILE + OVERLAP, cache->view.height - y) };

        if (cairo_region_contains_rectangle (region, &area) == CAIRO_REGION_OVERLAP_OUT)
          continue;
        if (index < cache->tiles->len)
          g_ptr_array_remove_index (cache->tiles, index);
        g_ptr_array_insert (cache->tiles, (int) index, cut_tile (cache, area));
      }
}

void
platter_map_cache_snapshot (PlatterMapCache *cache, GtkSnapshot *snapshot, const PlatterScene *scene,
                            cairo_rectangle_int_t view, int scale)
{
  gboolean halos = platter_scene_has_halos (scene);
  gboolean is_current = cache->surface && gdk_rectangle_equal (&view, &cache->view) &&
                        scale == cache->scale && halos == cache->halos &&
                        scene->theme.dark == cache->theme.dark &&
                        scene->theme.high_contrast == cache->theme.high_contrast;
  cairo_region_t *changes = is_current ? find_changes (cache, scene) : NULL;
  cairo_region_t *region = changes ? changes : cairo_region_create_rectangle (&view);

  if (!is_current)
    {
      platter_map_cache_clear (cache);
      *cache = (PlatterMapCache){ platter_surface_new (CAIRO_FORMAT_RGB24, view.width, view.height, scale),
                                  platter_surface_new (CAIRO_FORMAT_RGB24, view.width, view.height, scale),
                                  g_ptr_array_new_with_free_func ((GDestroyNotify) gsk_render_node_unref),
                                  .view = view,
                                  .scale = scale,
                                  .theme = scene->theme,
                                  .halos = halos };
    }
  if (!cairo_region_is_empty (region))
    {
      repaint (cache, scene, region, !changes);
      renew_tiles (cache, region);
    }
  cairo_region_destroy (region);
  for (guint i = 0; i < cache->tiles->len; i++)
    gtk_snapshot_append_node (snapshot, g_ptr_array_index (cache->tiles, i));
}
