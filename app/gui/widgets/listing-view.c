#include "gui/widgets/listing-view.h"

#include <math.h>

#include "gui/widgets/cell-text.h"

#define COLUMNS 28
#define MARGIN 12.0F
#define PAPER 0x352879
#define INK 0xC5BDF7

struct _PlatterListingView
{
  PlatterCanvas parent_instance;
  GPtrArray *lines;
  PlatterCharset charset;
  PlatterCellText *text;
  graphene_size_t cell;
  int cursor;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (PlatterListingView, platter_listing_view, PLATTER_TYPE_CANVAS)

static void
platter_listing_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlatterListingView *self = PLATTER_LISTING_VIEW (widget);
  graphene_size_t letter;

  if (!self->text)
    self->text = platter_cell_text_new (widget);
  letter = platter_cell_text_get_size (self->text);
  self->cell.width = CLAMP (floorf (((float) width - 2 * MARGIN) / COLUMNS), letter.width, 16);
  self->cell.height = MAX (self->cell.width, floorf (letter.height * 0.8F));
  platter_canvas_set_extent (PLATTER_CANVAS (self), 2 * MARGIN + self->cell.width * COLUMNS,
                             2 * MARGIN + self->cell.height * (float) (self->lines ? self->lines->len : 0));
}

static PlatterBox
line_box (PlatterListingView *self, int line)
{
  return (PlatterBox){ MARGIN, MARGIN + self->cell.height * (float) line, self->cell.width * COLUMNS,
                       self->cell.height };
}

static void
snapshot_line (PlatterListingView *self, GtkSnapshot *snapshot, int number)
{
  const GdkRGBA colours[] = { platter_rgba (INK, 1), platter_rgba (PAPER, 1) };
  PlatterSpan line = span_of_bytes (g_ptr_array_index (self->lines, number));
  PlatterBox cell = line_box (self, number);
  gboolean reversed = FALSE;

  if (number == self->cursor)
    gtk_snapshot_append_color (snapshot, &(GdkRGBA){ 1, 1, 1, 0.2F },
                               &GRAPHENE_RECT_INIT (cell.x, cell.y, cell.width, cell.height));
  cell.width = self->cell.width;
  for (gsize i = 0; i < line.size; i++)
    {
      guint8 byte = line.data[i];
      gboolean is_control = !platter_charset_decode (self->charset, byte);

      if (byte == PETSCII_REVERSE_ON && number == 0 && !reversed)
        {
          reversed = TRUE;
          continue;
        }
      /* Within quotes the machine shows a control code as a reversed character. */
      if (reversed || is_control)
        gtk_snapshot_append_color (snapshot, &colours[0],
                                   &GRAPHENE_RECT_INIT (cell.x, cell.y, cell.width, cell.height));
      platter_cell_text_put (self->text, snapshot,
                             platter_charset_decode (self->charset, is_control ? byte + 0x40 : byte), cell,
                             &colours[reversed || is_control]);
      cell.x += cell.width;
    }
  platter_cell_text_flush (self->text, snapshot);
}

static void
platter_listing_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlatterListingView *self = PLATTER_LISTING_VIEW (widget);
  graphene_point_t origin = platter_canvas_get_origin (PLATTER_CANVAS (self));
  const GdkRGBA paper = platter_rgba (PAPER, 1);
  float height = (float) gtk_widget_get_height (widget);

  gtk_snapshot_append_color (snapshot, &paper,
                             &GRAPHENE_RECT_INIT (0, 0, (float) gtk_widget_get_width (widget), height));
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (-origin.x, -origin.y));
  for (int line = (int) (MAX (origin.y - MARGIN, 0) / self->cell.height);
       self->lines && line < (int) self->lines->len && line_box (self, line).y < origin.y + height; line++)
    snapshot_line (self, snapshot, line);
}

static void
pressed_cb (PlatterListingView *self, int count, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit (
      self, picked_signal, 0,
      (int) floor ((y + platter_canvas_get_origin (PLATTER_CANVAS (self)).y - MARGIN) / self->cell.height));
}

static gboolean
step_cb (GtkWidget *widget, GVariant *step, gpointer data)
{
  g_signal_emit (widget, picked_signal, 0,
                 MAX (PLATTER_LISTING_VIEW (widget)->cursor + g_variant_get_int32 (step), 1));
  return TRUE;
}

static void
platter_listing_view_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_LISTING_VIEW (object)->lines, g_ptr_array_unref);
  g_clear_pointer (&PLATTER_LISTING_VIEW (object)->text, platter_cell_text_free);
  G_OBJECT_CLASS (platter_listing_view_parent_class)->finalize (object);
}

static void
platter_listing_view_class_init (PlatterListingViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = platter_listing_view_finalize;
  widget_class->size_allocate = platter_listing_view_size_allocate;
  widget_class->snapshot = platter_listing_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Up, 0, step_cb, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Down, 0, step_cb, "i", 1);
  picked_signal = g_signal_new ("picked", PLATTER_TYPE_LISTING_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
platter_listing_view_init (PlatterListingView *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->cursor = PLATTER_NONE;
  self->cell = GRAPHENE_SIZE_INIT (1, 1);
  gtk_widget_add_css_class (GTK_WIDGET (self), "listing");
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

void
platter_listing_view_show (PlatterListingView *self, GPtrArray *lines, PlatterCharset charset)
{
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  self->lines = lines;
  self->charset = charset;
  platter_canvas_queue_layout (PLATTER_CANVAS (self));
}

void
platter_listing_view_set_cursor (PlatterListingView *self, int line)
{
  g_autofree char *text =
      line == PLATTER_NONE
          ? NULL
          : platter_charset_to_text (self->charset, span_of_bytes (g_ptr_array_index (self->lines, line)));

  platter_set_accessible_name (self, text ? text : _ ("Directory listing"));
  self->cursor = line;
  if (line != PLATTER_NONE)
    platter_canvas_reveal (PLATTER_CANVAS (self), line_box (self, line));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
