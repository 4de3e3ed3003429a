/* The painted map as a texture. Only sectors whose looks changed are painted again. */
#pragma once

#include "gui/gui.h"
#include "render/map-painter.h"

typedef struct
{
  cairo_surface_t *surface;
  GdkTexture *texture;
  PlatterLook *looks;
  cairo_rectangle_int_t view;
  int scale;
  PlatterTheme theme;
  gboolean halos;
} PlatterMapCache;

void platter_map_cache_clear (PlatterMapCache *cache);
/* @view is the part of the layout to show. The texture stays the same object while nothing changes. */
GdkTexture *platter_map_cache_update (PlatterMapCache *cache, const PlatterScene *scene,
                                      cairo_rectangle_int_t view, int scale);
