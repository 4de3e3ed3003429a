/* A file's own bitmap as bits, each standing for a sector. Signals: "pointed" and "picked", with the sector.
 */
#pragma once

#include "filesystems/field.h"
#include "gui/gui.h"

#define PLATTER_TYPE_BITS_VIEW (platter_bits_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterBitsView, platter_bits_view, PLATTER, BITS_VIEW, GtkDrawingArea)

/* @cursor is an offset in @sector; if it lies in the field, its byte is outlined. */
void platter_bits_view_show (PlatterBitsView *self, PlatterImage *image, int sector,
                             const PlatterField *field, guint cursor);
