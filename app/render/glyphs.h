/* Block and line graphics drawn to fill their cells, so that they join up whatever fonts there are. */
#pragma once

#include <cairo.h>
#include <glib.h>

gboolean platter_is_cell_graphic (gunichar character);
/* At the origin, in the current source colour. */
void platter_paint_cell_graphic (cairo_t *cr, gunichar character, double width, double height);
