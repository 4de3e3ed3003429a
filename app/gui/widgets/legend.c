#include "gui/widgets/legend.h"

/* Room for this entry is always kept, so that the map stays put when a file is selected. */
#define CHOSEN_WIDTH 120

struct _PlatterLegend
{
  GtkWidget parent_instance;
  PlatterMapView *map;
  GArray *keys;
  GArray *entries; /* one for each key, and hidden ones to spare */
};

typedef struct
{
  GtkWidget *button;
  GtkWidget *swatch;
  GtkLabel *name;
  GtkLabel *count;
} Entry;

#define entry_at(self, index) (&g_array_index ((self)->entries, Entry, index))
#define key_at(self, index) (&g_array_index ((self)->keys, PlatterKey, index))

G_DEFINE_FINAL_TYPE (PlatterLegend, platter_legend, GTK_TYPE_WIDGET)

static void
advance (GtkAllocation *place, GtkRequisition size, int width)
{
  place->x += place->width;
  if (place->x > 0 && place->x + size.width > width)
    *place = (GtkAllocation){ 0, place->y + place->height, 0, place->height };
  place->width = size.width;
  place->height = MAX (place->height, size.height);
}

/* Lays the entries out like words in a paragraph. Returns the height. */
static int
flow (PlatterLegend *self, int width, gboolean allocate)
{
  GtkAllocation place = { 0 };
  gboolean has_chosen = FALSE;

  for (guint i = 0; i < self->keys->len; i++)
    {
      GtkRequisition size;

      gtk_widget_get_preferred_size (entry_at (self, i)->button, NULL, &size);
      if (key_at (self, i)->kind == PLATTER_KEY_CHOSEN)
        {
          has_chosen = TRUE;
          size.width = MAX (size.width, CHOSEN_WIDTH);
        }
      advance (&place, size, width);
      if (allocate)
        gtk_widget_size_allocate (entry_at (self, i)->button, &place, -1);
    }
  if (!has_chosen)
    advance (&place, (GtkRequisition){ CHOSEN_WIDTH }, width);
  return place.y + place.height;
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
  PlatterLegend *self = PLATTER_LEGEND (object);

  for (guint i = 0; i < self->entries->len; i++)
    gtk_widget_unparent (entry_at (self, i)->button);
  g_array_set_size (self->entries, 0);
  g_array_set_size (self->keys, 0);
  G_OBJECT_CLASS (platter_legend_parent_class)->dispose (object);
}

static void
platter_legend_finalize (GObject *object)
{
  g_array_unref (PLATTER_LEGEND (object)->entries);
  g_array_unref (PLATTER_LEGEND (object)->keys);
  G_OBJECT_CLASS (platter_legend_parent_class)->finalize (object);
}

static void
platter_legend_class_init (PlatterLegendClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_legend_dispose;
  G_OBJECT_CLASS (klass)->finalize = platter_legend_finalize;
  widget_class->measure = platter_legend_measure;
  widget_class->get_request_mode = platter_legend_get_request_mode;
  widget_class->size_allocate = platter_legend_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "legend");
}

static void
platter_legend_init (PlatterLegend *self)
{
  self->keys = g_array_new (FALSE, FALSE, sizeof (PlatterKey));
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlatterLegend *self = data;

  for (guint i = 0; i < self->keys->len; i++)
    if (entry_at (self, i)->swatch == GTK_WIDGET (area))
      platter_paint_key (cr, platter_get_theme (), key_at (self, i));
}

static void
clicked_cb (PlatterLegend *self, GtkWidget *button)
{
  for (guint i = 0; i < self->keys->len; i++)
    if (entry_at (self, i)->button == button)
      {
        PlatterKey key = *key_at (self, i);

        platter_map_view_pick_next (self->map, &key);
        return;
      }
}

static void
add_entry (PlatterLegend *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 5);
  Entry entry = {
    g_object_new (GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text", _ ("Go to the Next One"),
                  NULL),
    platter_swatch_new (PLATTER_KEY_HEIGHT, PLATTER_KEY_HEIGHT, draw_swatch, self),
    GTK_LABEL (gtk_label_new (NULL)),
    GTK_LABEL (gtk_label_new (NULL)),
  };

  gtk_box_append (GTK_BOX (box), entry.swatch);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (entry.name));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (entry.count));
  g_signal_connect_swapped (entry.button, "clicked", G_CALLBACK (clicked_cb), self);
  gtk_widget_set_parent (entry.button, GTK_WIDGET (self));
  g_array_append_val (self->entries, entry);
}

static void
show_key (const Entry *entry, const PlatterKey *key)
{
  gboolean is_alarm = key->kind == PLATTER_KEY_LOOK && platter_look_is_alarm (key->look.kind);
  const char *name = platter_key_get_name (key);
  g_autofree char *count = g_strdup_printf ("%'u", key->count);
  g_autofree char *both = g_strdup_printf (_ ("%s: %s"), name, count);

  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (entry->swatch), platter_key_get_width (key));
  gtk_widget_queue_draw (entry->swatch);
  gtk_label_set_text (entry->name, name);
  gtk_label_set_text (entry->count, count);
  gtk_widget_set_css_classes (GTK_WIDGET (entry->count),
                              (const char *[]){ is_alarm ? "alarm" : "dim-label", NULL });
  platter_set_accessible_name (entry->button, both);
}

/* Cells of another size may show other things. This runs during a layout, so it only repaints. */
static void
laid_out_cb (PlatterLegend *self)
{
  g_autoptr (GArray) keys = platter_map_view_list_keys (self->map);

  for (guint i = 0; i < MIN (keys->len, self->keys->len); i++)
    {
      key_at (self, i)->contents = g_array_index (keys, PlatterKey, i).contents;
      gtk_widget_queue_draw (entry_at (self, i)->swatch);
    }
}

const GArray *
platter_legend_get_keys (PlatterLegend *self)
{
  return self->keys;
}

void
platter_legend_update (PlatterLegend *self, PlatterMapView *map)
{
  g_autoptr (GArray) before = self->keys;

  if (!self->map)
    g_signal_connect_object (map, "laid-out", G_CALLBACK (laid_out_cb), self, G_CONNECT_SWAPPED);
  self->map = map;
  self->keys = platter_map_view_list_keys (map);
  while (self->entries->len < self->keys->len)
    add_entry (self);
  for (guint i = 0; i < self->entries->len; i++)
    {
      gtk_widget_set_visible (entry_at (self, i)->button, i < self->keys->len);
      if (i < self->keys->len &&
          (i >= before->len ||
           !platter_keys_equal (key_at (self, i), &g_array_index (before, PlatterKey, i))))
        show_key (entry_at (self, i), key_at (self, i));
    }
}
