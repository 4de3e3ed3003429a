#include "gui/widgets/bits-view.h"

#include <math.h>

#define COLUMNS 80
#define ROW_HEIGHT 4

struct _PlatterBitsView
{
  GtkDrawingArea parent_instance;
  PlatterImage *image;
  PlatterSpan bitmap;
  guint cursor;
};

enum
{
  SIGNAL_POINTED,
  SIGNAL_PICKED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PlatterBitsView, platter_bits_view, GTK_TYPE_DRAWING_AREA)

static void
add_bits (cairo_t *cr, int width, guint first, guint count, double inset)
{
  guint row = first / COLUMNS;
  double left = floor ((double) width * (first % COLUMNS) / COLUMNS);
  double right = floor ((double) width * (first % COLUMNS + count) / COLUMNS);

  cairo_rectangle (cr, left + inset, row * ROW_HEIGHT + 1 + inset, right - left - 1 - 2 * inset,
                   ROW_HEIGHT - 1 - 2 * inset);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlatterBitsView *self = PLATTER_BITS_VIEW (area);
  PlatterTheme theme = platter_get_theme ();

  for (guint value = 0; value < 2; value++)
    {
      for (guint bit = 0; bit < self->bitmap.size * 8; bit++)
        if ((span_u8 (self->bitmap, bit / 8) >> bit % 8 & 1) == value)
          add_bits (cr, width, bit, 1, 0);
      platter_set_colour (cr, platter_look_fill (theme, &(PlatterLook){ value ? PLATTER_LOOK_OWN_BITMAP
                                                                              : PLATTER_LOOK_SAME }));
      cairo_fill (cr);
    }
  if (self->cursor >= self->bitmap.size)
    return;
  add_bits (cr, width, self->cursor * 8, 8, -0.5);
  platter_set_colour (cr, platter_theme_foreground (theme));
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

/* PLATTER_NONE outside the bitmap. */
static int
bit_at (PlatterBitsView *self, double x, double y)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  int bit = (int) (y / ROW_HEIGHT) * COLUMNS + (int) (x * COLUMNS / MAX (width, 1));

  return x >= 0 && x < width && y >= 0 && bit < (int) self->bitmap.size * 8 ? bit : PLATTER_NONE;
}

static int
sector_at (PlatterBitsView *self, double x, double y)
{
  int bit = bit_at (self, x, y);

  return bit == PLATTER_NONE ? bit : self->image->filesystem->sector_of_bit (self->image, bit);
}

static gboolean
platter_bits_view_query_tooltip (GtkWidget *widget, int x, int y, gboolean from_keyboard, GtkTooltip *tooltip)
{
  PlatterBitsView *self = PLATTER_BITS_VIEW (widget);
  int sector = sector_at (self, x, y);
  g_autofree char *place = sector == PLATTER_NONE ? NULL : platter_describe_place (self->image, sector);
  g_autofree char *text = place ? g_strdup_printf (_ ("Bit %d: %s"), bit_at (self, x, y), place) : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
motion_cb (PlatterBitsView *self, double x, double y)
{
  g_signal_emit (self, signals[SIGNAL_POINTED], 0, sector_at (self, x, y));
}

static void
leave_cb (PlatterBitsView *self)
{
  g_signal_emit (self, signals[SIGNAL_POINTED], 0, PLATTER_NONE);
}

static void
released_cb (PlatterBitsView *self, int count, double x, double y)
{
  if (sector_at (self, x, y) != PLATTER_NONE)
    g_signal_emit (self, signals[SIGNAL_PICKED], 0, sector_at (self, x, y));
}

static void
platter_bits_view_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_BITS_VIEW (object)->image, platter_image_unref);
  G_OBJECT_CLASS (platter_bits_view_parent_class)->finalize (object);
}

static void
platter_bits_view_class_init (PlatterBitsViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_bits_view_finalize;
  GTK_WIDGET_CLASS (klass)->query_tooltip = platter_bits_view_query_tooltip;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (i == SIGNAL_POINTED ? "pointed" : "picked", PLATTER_TYPE_BITS_VIEW,
                               G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
platter_bits_view_init (PlatterBitsView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  platter_watch_theme (self, G_CALLBACK (gtk_widget_queue_draw));
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

void
platter_bits_view_show (PlatterBitsView *self, PlatterImage *image, int sector, const PlatterField *field,
                        guint cursor)
{
  g_clear_pointer (&self->image, platter_image_unref);
  self->image = platter_image_ref (image);
  self->bitmap = span_sub (platter_image_payload (image, sector), field->offset, field->length);
  self->cursor = cursor - field->offset;
  platter_set_accessible_name (self, field->value);
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self),
                                       (int) platter_divide_up (field->length * 8, COLUMNS) * ROW_HEIGHT + 2);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
