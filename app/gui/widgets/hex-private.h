/* Shared by the drawing and the input half of the hex view. */
#pragma once

#include "gui/widgets/cell-text.h"
#include "gui/widgets/hex-view.h"

struct _PlatterHexView
{
  PlatterCanvas parent_instance;
  GBytes *bytes;
  guint8 *marks;
  PlatterCharset charset;
  char *context;

  guint cursor;
  guint anchor;
  gboolean in_text;
  gboolean on_low_digit;
  gboolean high_digit_changed; /* so that both digits undo as one */
  gboolean needs_reveal;

  PlatterCellText *text;
  guint columns;
  guint address_digits;
  float row_height;
  float byte_width;
  float hex_left;
  float text_left;
};

static inline guint
platter_hex_view_size (PlatterHexView *self)
{
  return span_of_bytes (self->bytes).size;
}

/* In content coordinates. */
PlatterBox platter_hex_view_cell (PlatterHexView *self, guint offset, gboolean in_text);
void platter_hex_view_cursor_changed (PlatterHexView *self);

void platter_hex_input_class_init (GtkWidgetClass *widget_class);
void platter_hex_input_init (PlatterHexView *self);
