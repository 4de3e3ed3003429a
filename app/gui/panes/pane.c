#include "gui/panes/pane.h"

typedef struct
{
  PlatterDocument *document;
} PlatterPanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PlatterPane, platter_pane, GTK_TYPE_BOX)

PlatterDocument *
platter_pane_get_document (gpointer self)
{
  return ((PlatterPanePrivate *) platter_pane_get_instance_private (self))->document;
}

static void
picked_cb (PlatterPane *self, PlatterPick pick)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && PLATTER_PANE_GET_CLASS (self)->refresh)
    PLATTER_PANE_GET_CLASS (self)->refresh (self, platter_pane_get_document (self), pick);
}

void
platter_pane_refresh (gpointer self)
{
  picked_cb (self, PLATTER_PICK_REFRESH);
}

static void
platter_pane_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (platter_pane_parent_class)->map (widget);
  platter_pane_refresh (widget);
}

static void
platter_pane_finalize (GObject *object)
{
  g_object_unref (platter_pane_get_document (object));
  G_OBJECT_CLASS (platter_pane_parent_class)->finalize (object);
}

static void
platter_pane_class_init (PlatterPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_pane_finalize;
  GTK_WIDGET_CLASS (klass)->map = platter_pane_map;
}

static void
platter_pane_init (PlatterPane *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}

gpointer
platter_pane_new (GType type, PlatterDocument *document)
{
  PlatterPane *self = g_object_new (type, NULL);

  ((PlatterPanePrivate *) platter_pane_get_instance_private (self))->document = g_object_ref (document);
  if (PLATTER_PANE_GET_CLASS (self)->attach)
    PLATTER_PANE_GET_CLASS (self)->attach (self, document);
  g_signal_connect_object (document, "picked", G_CALLBACK (picked_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "state-changed", G_CALLBACK (platter_pane_refresh), self,
                           G_CONNECT_SWAPPED);
  return self;
}
