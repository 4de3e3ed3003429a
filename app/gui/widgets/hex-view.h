/* Bytes as hex and as text, with a cursor and a selection. It never changes the bytes itself.
 *
 * Signals: "moved" with the cursor's offset; "activated", for Enter or a double click; and "write" with an
 * offset, a GBytes and whether it completes the last write, which returns whether the bytes were taken. */
#pragma once

#include "gui/widgets/canvas.h"

/* How to show one byte. */
typedef enum
{
  PLATTER_BYTE_TINT = 0x07, /* a PlatterFieldKind plus one */
  PLATTER_BYTE_CHANGED = 1 << 3,
  PLATTER_BYTE_DOUBTFUL = 1 << 4,
  PLATTER_BYTE_MISSING = 1 << 5,
  PLATTER_BYTE_HIT = 1 << 6,
} PlatterByteMarks;

#define PLATTER_TYPE_HEX_VIEW (platter_hex_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterHexView, platter_hex_view, PLATTER, HEX_VIEW, PlatterCanvas)

/* Takes @marks, which has an element for each byte. The gutter counts from the first. */
void platter_hex_view_show (PlatterHexView *self, PlatterSpan bytes, guint8 *marks, PlatterCharset charset);
/* What assistive technology hears before the byte at the cursor. */
void platter_hex_view_set_context (PlatterHexView *self, const char *context);
void platter_hex_view_select (PlatterHexView *self, guint offset, guint length);
guint platter_hex_view_get_cursor (PlatterHexView *self);
