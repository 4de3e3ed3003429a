/* A file's own bitmap against its chain, with a bit for each sector. A click on one goes there. Signal:
 * "pointed", with the sector under the pointer. */
#pragma once

#include "gui/document.h"

#define PLATTER_TYPE_BITS_VIEW (platter_bits_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterBitsView, platter_bits_view, PLATTER, BITS_VIEW, GtkBox)

/* It hides itself if @entry is NULL or has no bitmap. @cursor is an offset in the entry's catalogue sector,
 * or PLATTER_NONE; a byte of the bitmap there is outlined. */
void platter_bits_view_show (PlatterBitsView *self, PlatterDocument *document, const PlatterEntry *entry,
                             int cursor);
