/* The painted map as tiles. Only sectors whose looks changed are painted again. */
#pragma once

#include "gui/gui.h"
#include "render/map-painter.h"

typedef struct
{
  cairo_surface_t *surface;
  cairo_surface_t *scratch;
  GPtrArray *tiles; /* of GskRenderNode, row by row */
  PlatterLook *looks;
  cairo_rectangle_int_t view;
  int scale;
  PlatterTheme theme;
  gboolean halos;
} PlatterMapCache;

void platter_map_cache_clear (PlatterMapCache *cache);
/* @view is the part of the layout to show. */
void platter_map_cache_snapshot (PlatterMapCache *cache, GtkSnapshot *snapshot, const PlatterScene *scene,
                                 cairo_rectangle_int_t view, int scale);
