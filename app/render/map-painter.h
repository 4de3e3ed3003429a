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

/* What a cell shows on its colour, if it is large enough for anything. */
typedef enum
{
  PLATTER_CELL_PATTERN = 1 << 0,
  PLATTER_CELL_TAG = 1 << 1,
} PlatterCellContent;

#define PLATTER_TAG_SIZE 9.5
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
PlatterCellContent platter_scene_get_content (const PlatterScene *scene, int sector);

/* The parts of a map, for its legend as well. A tag is painted in the current font. */
void platter_paint_content (cairo_t *cr, PlatterTheme theme, const PlatterLook *look,
                            PlatterCellContent content, double x, double y, double size);
void platter_paint_marks (cairo_t *cr, PlatterTheme theme, const PlatterCell *cell, PlatterLookMarks marks);
void platter_stroke_chosen (cairo_t *cr, PlatterTheme theme, double width);

/* From a share of a turn, clockwise from the top, to cairo's radians. */
double platter_angle_of (double turn);
void platter_add_cell_path (cairo_t *cr, const PlatterCell *cell, double grow);
/* @alignment is 0 to start at @x and 1 to end there. Returns the width. */
double platter_paint_text (cairo_t *cr, const char *text, double x, double middle, double alignment);
void platter_set_font (cairo_t *cr, double size, gboolean bold);
