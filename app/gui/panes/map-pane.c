#include "gui/panes/panes.h"

#include "gui/widgets/details.h"
#include "gui/widgets/legend.h"

struct _PlatterMapPane
{
  PlatterPane parent_instance;
  GtkBox *layers;
  PlatterMapView *view;
  PlatterLegend *legend;
  GtkToggleButton *buttons[PLATTER_N_LAYERS];
};

G_DEFINE_FINAL_TYPE (PlatterMapPane, platter_map_pane, PLATTER_TYPE_PANE)

PlatterMapView *
platter_map_pane_get_view (PlatterMapPane *self)
{
  return self->view;
}

PlatterLayer
platter_map_pane_get_layer (PlatterMapPane *self)
{
  PlatterLayer layer = PLATTER_N_LAYERS - 1;

  while (layer > 0 && !gtk_toggle_button_get_active (self->buttons[layer]))
    layer--;
  return layer;
}

void
platter_map_pane_set_layer (PlatterMapPane *self, PlatterLayer layer)
{
  if (platter_layer_applies (layer, platter_document_get_image (platter_pane_get_document (self))))
    gtk_toggle_button_set_active (self->buttons[layer], TRUE);
}

static void
add_marks (PlatterDocument *document, PlatterLook *looks)
{
  const PlatterImage *image = platter_document_get_image (document);
  const PlatterImage *saved = platter_disk_get_saved_image (platter_document_get_disk (document));
  const GArray *spotlight = platter_document_get_selection (document)->spotlight;
  const GArray *hits = platter_document_get_hits (document);

  platter_looks_mark_changes (looks, image, saved);
  for (guint i = 0; i < spotlight->len; i++)
    looks[platter_indexes_get (spotlight, i)].marks |= PLATTER_MARK_IN_PROBLEM;
  for (guint i = 0; hits && i < hits->len; i++)
    {
      looks[g_array_index (hits, PlatterHit, i).sector].marks |= PLATTER_MARK_HIT;
      looks[g_array_index (hits, PlatterHit, i).last_sector].marks |= PLATTER_MARK_HIT;
    }
}

static void
platter_map_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterMapPane *self = PLATTER_MAP_PANE (pane);
  PlatterImage *image = platter_document_get_image (document);
  const PlatterSelection *selection = platter_document_get_selection (document);
  PlatterLook *looks;

  for (PlatterLayer layer = 0; layer < PLATTER_N_LAYERS; layer++)
    gtk_widget_set_visible (GTK_WIDGET (self->buttons[layer]), platter_layer_applies (layer, image));
  if (!platter_layer_applies (platter_map_pane_get_layer (self), image))
    platter_map_pane_set_layer (self, PLATTER_LAYER_STATUS);

  looks = platter_looks_new (image, platter_map_pane_get_layer (self), selection->entries);
  add_marks (document, looks);
  platter_map_view_show (self->view, image, looks);
  platter_map_view_set_cursor (self->view, selection->sector);
  platter_legend_update (self->legend, self->view);
}

static void
picked_cb (PlatterMapPane *self, int sector)
{
  platter_document_pick_sector (platter_pane_get_document (self), sector);
}

static char *
describe_cb (PlatterMapPane *self, int sector)
{
  const PlatterImage *image = platter_document_get_image (platter_pane_get_document (self));
  PlatterLookKind kind = platter_map_view_get_looks (self->view)[sector].kind;
  gboolean adds_news =
      kind == PLATTER_LOOK_BAD_LINK || (kind > PLATTER_LOOK_MISMATCH && platter_look_is_alarm (kind));
  g_autofree char *heading = platter_describe_heading (image, sector);
  g_autofree char *status =
      adds_news ? g_strdup (platter_look_get_name (kind)) : platter_describe_status (image, sector);
  g_autofree char *use = platter_describe_use (image, sector);

  return g_strdup_printf (_ ("%s: %s.\n%s"), heading, status, use);
}

static void
shape_changed_cb (PlatterMapPane *self)
{
  platter_map_view_set_shape (self->view, platter_get_map_shape ());
}

static void
layer_toggled_cb (PlatterMapPane *self, GtkToggleButton *button)
{
  if (gtk_toggle_button_get_active (button))
    platter_pane_refresh (self);
}

static void
secondary_pressed_cb (PlatterMapPane *self, int count, double x, double y)
{
  platter_popup_menu (GTK_WIDGET (self->view), platter_find_menu ("sector-menu"), x, y);
}

static void
platter_map_pane_attach (PlatterPane *pane, PlatterDocument *document)
{
  platter_map_pane_set_layer (PLATTER_MAP_PANE (pane),
                              platter_layer_choose (platter_document_get_image (document)));
}

static gboolean
platter_map_pane_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PLATTER_MAP_PANE (widget)->view));
}

static void
platter_map_pane_class_init (PlatterMapPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->attach = platter_map_pane_attach;
  PLATTER_PANE_CLASS (klass)->refresh = platter_map_pane_refresh;
  widget_class->grab_focus = platter_map_pane_grab_focus;
  g_type_ensure (PLATTER_TYPE_MAP_VIEW);
  g_type_ensure (PLATTER_TYPE_DETAILS);
  g_type_ensure (PLATTER_TYPE_LEGEND);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/map-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterMapPane, layers);
  gtk_widget_class_bind_template_child (widget_class, PlatterMapPane, view);
  gtk_widget_class_bind_template_child (widget_class, PlatterMapPane, legend);
  gtk_widget_class_bind_template_callback (widget_class, picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, describe_cb);
}

static void
platter_map_pane_init (PlatterMapPane *self)
{
  static const char *const texts[PLATTER_N_LAYERS][2] = {
    { N_ ("Status"), N_ ("How each sector read, with its error code") },
    { N_ ("Allocation"), N_ ("What the bitmaps or the BAM claim, and where files disagree") },
    { N_ ("Files"), N_ ("A colour for each file") },
    { N_ ("Validity"), N_ ("Each sector checked against the F64") },
  };
  GtkGesture *click = gtk_gesture_click_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  for (PlatterLayer layer = 0; layer < PLATTER_N_LAYERS; layer++)
    {
      self->buttons[layer] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (texts[layer][0]),
                                           "tooltip-text", _ (texts[layer][1]), "has-frame", FALSE, "group",
                                           layer ? self->buttons[0] : NULL, NULL);
      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->buttons[layer]))),
                               PANGO_ELLIPSIZE_END);
      g_signal_connect_swapped (self->buttons[layer], "toggled", G_CALLBACK (layer_toggled_cb), self);
      gtk_box_append (self->layers, GTK_WIDGET (self->buttons[layer]));
    }
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (click, "released", G_CALLBACK (secondary_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self->view), GTK_EVENT_CONTROLLER (click));
  g_signal_connect_object (platter_get_settings (), "changed::map-shape", G_CALLBACK (shape_changed_cb), self,
                           G_CONNECT_SWAPPED);
  shape_changed_cb (self);
}
