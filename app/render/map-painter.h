/* Paints a map with cairo, for the window, exports and thumbnails alike. */
#pragma once

#include "render/style.h"

typedef struct
{
  const PlatterImage *image;
  const PlatterLayout *layout;
  const PlatterLook *looks;
  PlatterTheme theme;
  gboolean without_labels;
} PlatterScene;

/* How far beyond its cell a sector may paint. */
#define PLATTER_CELL_REACH 14

/* It has @scale pixels to each unit. */
cairo_surface_t *platter_surface_new (cairo_format_t format, int width, int height, int scale);
/* The pixels that painting within @reach of the box can change. */
cairo_rectangle_int_t platter_box_to_pixels (PlatterBox box, int reach);
/* Paints no background. With @region, only sectors that touch it need be right. */
void platter_paint_map (cairo_t *cr, const PlatterScene *scene, const cairo_region_t *region);
/* Rings around damage are left out once there is so much that they would hide the map. */
gboolean platter_scene_has_halos (const PlatterScene *scene);
void platter_add_cell_path (cairo_t *cr, const PlatterCell *cell, double grow);
/* @alignment is 0 to start at @x and 1 to end there. Returns the width. */
double platter_paint_text (cairo_t *cr, const char *text, double x, double middle, double alignment);
void platter_set_font (cairo_t *cr, double size, gboolean bold);
