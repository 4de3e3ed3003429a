#include "gui/widgets/legend.h"

#define SWATCH_SIZE 13
/* Room for two rows is always kept, so that the map stays put when a selection adds an entry. */
#define FEWEST_ROWS 2

struct _PlatterLegend
{
  GtkWidget parent_instance;
  PlatterMapView *map;
  GtkWidget *buttons[PLATTER_N_LOOKS];
  guint counts[PLATTER_N_LOOKS];
};

G_DEFINE_FINAL_TYPE (PlatterLegend, platter_legend, GTK_TYPE_WIDGET)

/* Lays the entries out like words in a paragraph. Returns the height. */
static int
flow (PlatterLegend *self, int width, gboolean allocate)
{
  GtkAllocation place = { 0 };

  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    {
      GtkRequisition size;

      if (self->counts[kind] == 0)
        continue;
      gtk_widget_get_preferred_size (self->buttons[kind], NULL, &size);
      if (place.x > 0 && place.x + size.width > width)
        place = (GtkAllocation){ 0, place.y + place.height };
      place.width = size.width;
      place.height = MAX (place.height, size.height);
      if (allocate)
        gtk_widget_size_allocate (self->buttons[kind], &place, -1);
      place.x += size.width;
    }
  return MAX (place.y + place.height, FEWEST_ROWS * place.height);
}

static void
platter_legend_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL
                            ? flow (PLATTER_LEGEND (widget), for_size < 0 ? G_MAXINT / 2 : for_size, FALSE)
                            : 0;
}

static GtkSizeRequestMode
platter_legend_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
platter_legend_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  flow (PLATTER_LEGEND (widget), width, TRUE);
}

static void
platter_legend_dispose (GObject *object)
{
  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    g_clear_pointer (&PLATTER_LEGEND (object)->buttons[kind], gtk_widget_unparent);
  G_OBJECT_CLASS (platter_legend_parent_class)->dispose (object);
}

static void
platter_legend_class_init (PlatterLegendClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_legend_dispose;
  widget_class->measure = platter_legend_measure;
  widget_class->get_request_mode = platter_legend_get_request_mode;
  widget_class->size_allocate = platter_legend_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "legend");
}

static void
platter_legend_init (PlatterLegend *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
  platter_paint_swatch (cr, platter_get_theme (), GPOINTER_TO_INT (kind),
                        (PlatterBox){ 0, 0, (float) width, (float) height });
}

static void
clicked_cb (PlatterLegend *self, GtkWidget *button)
{
  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    if (self->buttons[kind] == button)
      platter_map_view_pick_next (self->map, kind);
}

static void
add_button (PlatterLegend *self, PlatterLookKind kind)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 5);
  GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_SIZE, "content-height",
                                    SWATCH_SIZE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *next = NULL;

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch, GINT_TO_POINTER (kind), NULL);
  platter_watch_theme (swatch, G_CALLBACK (gtk_widget_queue_draw));
  gtk_box_append (GTK_BOX (box), swatch);
  gtk_box_append (GTK_BOX (box), gtk_label_new (platter_look_get_name (kind)));
  gtk_box_append (GTK_BOX (box),
                  platter_label_new (NULL, platter_look_is_alarm (kind) ? "alarm" : "dim-label"));
  self->buttons[kind] = g_object_new (GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text",
                                      _ ("Go to the Next One"), NULL);
  g_signal_connect_swapped (self->buttons[kind], "clicked", G_CALLBACK (clicked_cb), self);
  for (PlatterLookKind later = PLATTER_N_LOOKS - 1; later > kind; later--)
    next = self->buttons[later] ? self->buttons[later] : next;
  gtk_widget_insert_before (self->buttons[kind], GTK_WIDGET (self), next);
}

void
platter_legend_update (PlatterLegend *self, PlatterMapView *map, const PlatterImage *image)
{
  guint counts[PLATTER_N_LOOKS];

  self->map = map;
  platter_looks_count (image, platter_map_view_get_looks (map), counts);
  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    {
      g_autofree char *count = NULL;
      g_autofree char *name = NULL;

      if (counts[kind] == self->counts[kind])
        continue;
      if (!self->buttons[kind])
        add_button (self, kind);
      self->counts[kind] = counts[kind];
      count = g_strdup_printf ("%'u", counts[kind]);
      name = g_strdup_printf (_ ("%s: %s"), platter_look_get_name (kind), count);
      gtk_label_set_text (
          GTK_LABEL (gtk_widget_get_last_child (gtk_button_get_child (GTK_BUTTON (self->buttons[kind])))),
          count);
      platter_set_accessible_name (self->buttons[kind], name);
      gtk_widget_set_visible (self->buttons[kind], counts[kind] > 0);
    }
}
