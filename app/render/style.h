/* The colours and patterns of the map. */
#pragma once

#include <cairo.h>

#include "services/map/layout.h"
#include "services/map/look.h"

typedef struct
{
  gboolean dark;
  gboolean high_contrast;
} PlatterTheme;

#define PLATTER_MAP_FONT "Cantarell"
#define PLATTER_DOUBT_COLOUR 0xE01B24

guint32 platter_theme_background (PlatterTheme theme);
guint32 platter_theme_foreground (PlatterTheme theme);
guint32 platter_mix (guint32 from, guint32 to, double amount);
void platter_set_colour (cairo_t *cr, guint32 rgb);

guint32 platter_look_fill (PlatterTheme theme, const PlatterLook *look);
guint32 platter_chosen_colour (PlatterTheme theme);
/* Around the selected files. No look has it. */
guint32 platter_outline_colour (PlatterTheme theme);
/* Black or white, whichever reads on @fill. */
guint32 platter_ink_on (guint32 fill);
/* The mark that tells a look apart without colour, in a square of @size around a point. */
void platter_paint_pattern (cairo_t *cr, PlatterTheme theme, const PlatterLook *look, double x, double y,
                            double size);
