/* Laying out and drawing the hex view. */
#include "gui/widgets/hex-private.h"

#include <math.h>

#define MARGIN 9.0F
#define GROUP 8
/* As many as the offsets in sentences have. */
#define FEWEST_DIGITS 4

G_DEFINE_FINAL_TYPE (PlatterHexView, platter_hex_view, PLATTER_TYPE_CANVAS)

static graphene_size_t
character_size (PlatterHexView *self)
{
  if (!self->text)
    self->text = platter_cell_text_new (GTK_WIDGET (self));
  return platter_cell_text_get_size (self->text);
}

/* Returns the width that so many columns need. */
static float
arrange (PlatterHexView *self, guint columns, float extra_gap)
{
  float width = character_size (self).width;
  guint gaps = (columns - 1) / GROUP;

  self->columns = columns;
  self->row_height = character_size (self).height + 2;
  self->byte_width = roundf (MIN (width * 2.4F + extra_gap, width * 3));
  self->hex_left = MARGIN + width * (float) self->address_digits + width;
  self->text_left =
      self->hex_left + self->byte_width * (float) columns + (float) gaps * roundf (width / 2) + width;
  return self->text_left + width * (float) columns + MARGIN;
}

PlatterBox
platter_hex_view_cell (PlatterHexView *self, guint offset, gboolean in_text)
{
  guint column = offset % self->columns;
  guint row = offset / self->columns;
  guint gaps = column / GROUP;
  float width = character_size (self).width;
  float top = MARGIN / 2 + self->row_height * (float) row;

  if (in_text)
    return (PlatterBox){ self->text_left + width * (float) column, top, width, self->row_height };
  return (PlatterBox){ self->hex_left + self->byte_width * (float) column + (float) gaps * roundf (width / 2),
                       top, self->byte_width, self->row_height };
}

static void
platter_hex_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlatterHexView *self = PLATTER_HEX_VIEW (widget);
  guint columns = 32;

  while (arrange (self, columns, 0) > (float) width && columns > 4)
    columns /= 2;
  arrange (self, columns, floorf (MAX ((float) width - arrange (self, columns, 0), 0) / (float) columns));
  platter_canvas_set_extent (PLATTER_CANVAS (self), 0,
                             MARGIN + self->row_height *
                                          (float) platter_divide_up (platter_hex_view_size (self), columns));
  if (self->needs_reveal)
    platter_canvas_reveal (PLATTER_CANVAS (self), platter_hex_view_cell (self, self->cursor, FALSE));
  self->needs_reveal = FALSE;
}

static void
fill (GtkSnapshot *snapshot, PlatterBox box, GdkRGBA colour)
{
  gtk_snapshot_append_color (snapshot, &colour, &GRAPHENE_RECT_INIT (box.x, box.y, box.width, box.height));
}

static gboolean
is_selected (PlatterHexView *self, guint offset)
{
  return self->cursor != self->anchor && offset >= MIN (self->cursor, self->anchor) &&
         offset <= MAX (self->cursor, self->anchor);
}

static GdkRGBA
changed_colour (PlatterTheme theme)
{
  return platter_rgba (theme.dark ? 0xFFA348 : 0xC64600, 1);
}

/* Transparent for none. */
static GdkRGBA
background_of (PlatterHexView *self, guint offset, PlatterTheme theme)
{
  static const guint32 tints[] = { 0, 0x33D17A, 0xC061CB, 0xF5C211, 0x3584E4, 0x2AB7BF, 0x9A9996, 0 };
  guint marks = self->marks[offset];

  if (is_selected (self, offset))
    return platter_rgba (platter_chosen_colour (theme), 0.45F);
  if (marks & PLATTER_BYTE_HIT)
    return platter_rgba (0xF6D32D, 0.55F);
  if (marks & (PLATTER_BYTE_DOUBTFUL | PLATTER_BYTE_MISSING))
    return platter_rgba (PLATTER_DOUBT_COLOUR, theme.dark ? 0.22F : 0.11F);
  return platter_rgba (tints[marks & PLATTER_BYTE_TINT], marks & PLATTER_BYTE_TINT ? 0.22F : 0);
}

static void
snapshot_backgrounds (PlatterHexView *self, GtkSnapshot *snapshot, guint first, guint end, PlatterTheme theme)
{
  for (guint start = first, next; start < end; start = next)
    {
      GdkRGBA colour = background_of (self, start, theme);

      for (next = start + 1; next < end && self->marks[next] == self->marks[start] &&
                             is_selected (self, next) == is_selected (self, start);)
        next++;
      for (int in_text = 0; in_text < 2; in_text++)
        {
          PlatterBox box = platter_hex_view_cell (self, start, in_text);
          PlatterBox last = platter_hex_view_cell (self, next - 1, in_text);

          box.width = last.x + last.width - box.x;
          if (colour.alpha > 0)
            fill (snapshot, box, colour);
          /* A bar under changed bytes, and one in the margin beside doubtful ones, work without colour. */
          if (self->marks[start] & PLATTER_BYTE_CHANGED)
            fill (snapshot, (PlatterBox){ box.x, box.y + box.height - 2, box.width, 2 },
                  changed_colour (theme));
          if (self->marks[start] & (PLATTER_BYTE_DOUBTFUL | PLATTER_BYTE_MISSING) && !in_text)
            fill (snapshot, (PlatterBox){ 2, box.y, 3, box.height }, platter_rgba (PLATTER_DOUBT_COLOUR, 1));
        }
    }
}

static void
put_digits (PlatterHexView *self, GtkSnapshot *snapshot, const char *digits, float x, float y,
            const GdkRGBA *colour)
{
  float width = character_size (self).width;

  for (guint i = 0; digits[i]; i++)
    platter_cell_text_put (self->text, snapshot, (guchar) digits[i],
                           (PlatterBox){ x + width * (float) i, y, width, self->row_height }, colour);
}

static void
snapshot_row (PlatterHexView *self, GtkSnapshot *snapshot, guint first, PlatterTheme theme)
{
  static const char hex_digits[] = "0123456789ABCDEF";
  const GdkRGBA normal = platter_rgba (platter_theme_foreground (theme), theme.high_contrast ? 1 : 0.85F);
  const GdkRGBA faint = platter_rgba (platter_theme_foreground (theme), theme.high_contrast ? 0.8F : 0.45F);
  const GdkRGBA changed = changed_colour (theme);
  guint end = MIN (first + self->columns, platter_hex_view_size (self));
  char address[12];

  snapshot_backgrounds (self, snapshot, first, end, theme);
  g_snprintf (address, sizeof address, "%0*X", (int) self->address_digits, first);
  put_digits (self, snapshot, address, MARGIN, platter_hex_view_cell (self, first, FALSE).y, &faint);
  for (guint offset = first; offset < end; offset++)
    {
      guint8 byte = span_u8 (span_of_bytes (self->bytes), offset);
      gboolean is_missing = self->marks[offset] & PLATTER_BYTE_MISSING;
      gunichar character = is_missing ? ' ' : platter_charset_decode (self->charset, byte);
      const GdkRGBA *colour = self->marks[offset] & PLATTER_BYTE_CHANGED ? &changed
                              : byte == 0                                ? &faint
                                                                         : &normal;
      PlatterBox cell = platter_hex_view_cell (self, offset, FALSE);
      const char digits[] = { hex_digits[byte >> 4], hex_digits[byte & 15], '\0' };

      put_digits (self, snapshot, is_missing ? "--" : digits,
                  cell.x + floorf (cell.width / 2) - character_size (self).width, cell.y, colour);
      platter_cell_text_put (self->text, snapshot, character ? character : '.',
                             platter_hex_view_cell (self, offset, TRUE), character ? colour : &faint);
    }
  platter_cell_text_flush (self->text, snapshot);
}

static void
snapshot_cursor (PlatterHexView *self, GtkSnapshot *snapshot, PlatterTheme theme)
{
  for (int in_text = 0; in_text < 2; in_text++)
    {
      gboolean is_active = in_text == self->in_text && gtk_widget_has_focus (GTK_WIDGET (self));
      PlatterBox box = platter_hex_view_cell (self, self->cursor, in_text);
      GdkRGBA colour = platter_rgba (
          is_active ? platter_chosen_colour (theme) : platter_theme_foreground (theme), is_active ? 1 : 0.5F);
      float width = is_active ? 2 : 1;
      GskRoundedRect outline;

      if (is_active && self->on_low_digit)
        box = (PlatterBox){ box.x + floorf (box.width / 2), box.y, ceilf (box.width / 2), box.height };
      gsk_rounded_rect_init_from_rect (&outline,
                                       &GRAPHENE_RECT_INIT (box.x - 1, box.y, box.width + 2, box.height), 0);
      gtk_snapshot_append_border (snapshot, &outline, (float[]){ width, width, width, width },
                                  (GdkRGBA[]){ colour, colour, colour, colour });
    }
}

static void
snapshot_no_bytes (GtkWidget *widget, GtkSnapshot *snapshot, PlatterTheme theme)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, _ ("No bytes"));
  const GdkRGBA faint = platter_rgba (platter_theme_foreground (theme), 0.55F);

  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (MARGIN, MARGIN));
  gtk_snapshot_append_layout (snapshot, layout, &faint);
}

static void
platter_hex_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlatterHexView *self = PLATTER_HEX_VIEW (widget);
  float top = platter_canvas_get_origin (PLATTER_CANVAS (self)).y;
  PlatterTheme theme = platter_get_theme ();
  guint first_row = (guint) (MAX (top - MARGIN, 0) / self->row_height);
  guint last_row = (guint) ((top + (float) gtk_widget_get_height (widget)) / self->row_height);

  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (0, -top));
  for (guint row = first_row; row <= last_row && row * self->columns < platter_hex_view_size (self); row++)
    snapshot_row (self, snapshot, row * self->columns, theme);
  if (platter_hex_view_size (self) > 0)
    snapshot_cursor (self, snapshot, theme);
  else
    snapshot_no_bytes (widget, snapshot, theme);
}

static void
platter_hex_view_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting)
{
  g_clear_pointer (&PLATTER_HEX_VIEW (widget)->text, platter_cell_text_free);
  GTK_WIDGET_CLASS (platter_hex_view_parent_class)->system_setting_changed (widget, setting);
  gtk_widget_queue_resize (widget);
}

static void
platter_hex_view_finalize (GObject *object)
{
  PlatterHexView *self = PLATTER_HEX_VIEW (object);

  g_bytes_unref (self->bytes);
  g_free (self->marks);
  g_free (self->context);
  g_clear_pointer (&self->text, platter_cell_text_free);
  G_OBJECT_CLASS (platter_hex_view_parent_class)->finalize (object);
}

static void
platter_hex_view_class_init (PlatterHexViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = platter_hex_view_finalize;
  widget_class->size_allocate = platter_hex_view_size_allocate;
  widget_class->snapshot = platter_hex_view_snapshot;
  widget_class->system_setting_changed = platter_hex_view_system_setting_changed;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  platter_hex_input_class_init (widget_class);
}

static void
platter_hex_view_init (PlatterHexView *self)
{
  self->columns = 16;
  self->row_height = 1;
  gtk_widget_add_css_class (GTK_WIDGET (self), "hex");
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  platter_hex_input_init (self);
}

static void
update_accessible_name (PlatterHexView *self)
{
  guint marks =
      self->cursor < platter_hex_view_size (self) ? self->marks[self->cursor] : PLATTER_BYTE_MISSING;
  g_autofree char *value =
      marks & PLATTER_BYTE_MISSING
          ? g_strdup (_ ("missing"))
          : g_strdup_printf ("%02X", span_u8 (span_of_bytes (self->bytes), self->cursor));
  g_autofree char *name =
      g_strdup_printf (_ ("Bytes of %s. At %X: %s%s"), self->context ? self->context : "", self->cursor,
                       value, marks & PLATTER_BYTE_DOUBTFUL ? _ (", may be wrong") : "");

  platter_set_accessible_name (self, name);
}

void
platter_hex_view_cursor_changed (PlatterHexView *self)
{
  self->needs_reveal = TRUE;
  update_accessible_name (self);
  platter_canvas_queue_layout (PLATTER_CANVAS (self));
}

void
platter_hex_view_show (PlatterHexView *self, PlatterSpan bytes, guint8 *marks, PlatterCharset charset)
{
  g_bytes_unref (self->bytes);
  g_free (self->marks);
  self->bytes = g_bytes_new (bytes.data, bytes.size);
  self->marks = marks;
  self->address_digits =
      MAX (platter_divide_up (g_bit_storage (bytes.size - (bytes.size > 0)), 4), FEWEST_DIGITS);
  self->charset = charset;
  if (MAX (self->cursor, self->anchor) >= bytes.size)
    self->cursor = self->anchor = 0;
  update_accessible_name (self);
  platter_canvas_queue_layout (PLATTER_CANVAS (self));
}

void
platter_hex_view_set_context (PlatterHexView *self, const char *context)
{
  g_free (self->context);
  self->context = g_strdup (context);
}

void
platter_hex_view_select (PlatterHexView *self, guint offset, guint length)
{
  guint last = MAX (platter_hex_view_size (self), 1) - 1;

  self->cursor = MIN (offset, last);
  self->anchor = MIN (offset + MAX (length, 1) - 1, last);
  self->on_low_digit = FALSE;
  platter_hex_view_cursor_changed (self);
}

guint
platter_hex_view_get_cursor (PlatterHexView *self)
{
  return self->cursor;
}
