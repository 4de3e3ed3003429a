#include "gui/panes/panes.h"

struct _PlatterSearchPane
{
  PlatterPane parent_instance;
  GtkSearchBar *bar;
  GtkEditable *entry;
  GtkToggleButton *hex;
  GtkLabel *count;
  int current;
  GWeakRef focus_before;
};

G_DEFINE_FINAL_TYPE (PlatterSearchPane, platter_search_pane, PLATTER_TYPE_PANE)

static void
platter_search_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterSearchPane *self = PLATTER_SEARCH_PANE (pane);
  const GArray *hits = platter_document_get_hits (document);
  g_autofree char *text =
      hits ? g_strdup_printf (_ ("%'d of %'u"), MAX (self->current, 0) + 1, hits->len) : NULL;

  if (hits)
    gtk_label_set_text (self->count, hits->len ? text : _ ("No matches"));
}

static void
search (PlatterSearchPane *self)
{
  PlatterDocument *document = platter_pane_get_document (self);
  const char *query = gtk_search_bar_get_search_mode (self->bar) ? gtk_editable_get_text (self->entry) : "";
  g_autoptr (GError) error = NULL;
  GArray *hits = *query ? platter_search (platter_document_get_image (document), query,
                                          gtk_toggle_button_get_active (self->hex), &error)
                        : NULL;

  self->current = PLATTER_NONE;
  gtk_label_set_text (self->count, error ? error->message : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->count), error ? error->message : NULL);
  if (hits || platter_document_get_hits (document))
    platter_document_take_hits (document, hits);
}

static void
step (PlatterSearchPane *self, int direction)
{
  PlatterDocument *document = platter_pane_get_document (self);
  const GArray *hits = platter_document_get_hits (document);
  const PlatterHit *hit;

  if (!hits || hits->len == 0)
    return;
  self->current = platter_step_around (self->current, direction, (int) hits->len);
  hit = &g_array_index (hits, PlatterHit, self->current);
  platter_document_jump (document, hit->sector, hit->offset, hit->length);
}

static void
next_cb (PlatterSearchPane *self)
{
  step (self, 1);
}

static void
previous_cb (PlatterSearchPane *self)
{
  step (self, -1);
}

static void
search_changed_cb (PlatterSearchPane *self)
{
  search (self);
  step (self, 1);
}

static void
platter_search_pane_attach (PlatterPane *pane, PlatterDocument *document)
{
  gtk_search_bar_connect_entry (PLATTER_SEARCH_PANE (pane)->bar, PLATTER_SEARCH_PANE (pane)->entry);
  g_signal_connect_object (document, "edited", G_CALLBACK (search), pane, G_CONNECT_SWAPPED);
}

static gboolean
platter_search_pane_grab_focus (GtkWidget *widget)
{
  PlatterSearchPane *self = PLATTER_SEARCH_PANE (widget);

  return gtk_search_bar_get_search_mode (self->bar) && gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static void
mode_changed_cb (PlatterSearchPane *self)
{
  g_autoptr (GtkWidget) before = g_weak_ref_get (&self->focus_before);

  search (self);
  if (!gtk_search_bar_get_search_mode (self->bar) && !(before && platter_give_focus (before)))
    gtk_widget_grab_focus (platter_document_get_view (platter_pane_get_document (self)));
}

static void
close_cb (PlatterSearchPane *self)
{
  gtk_search_bar_set_search_mode (self->bar, FALSE);
}

static void
platter_search_pane_finalize (GObject *object)
{
  g_weak_ref_clear (&PLATTER_SEARCH_PANE (object)->focus_before);
  G_OBJECT_CLASS (platter_search_pane_parent_class)->finalize (object);
}

static void
platter_search_pane_class_init (PlatterSearchPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->attach = platter_search_pane_attach;
  PLATTER_PANE_CLASS (klass)->refresh = platter_search_pane_refresh;
  G_OBJECT_CLASS (klass)->finalize = platter_search_pane_finalize;
  widget_class->grab_focus = platter_search_pane_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/search-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterSearchPane, bar);
  gtk_widget_class_bind_template_child (widget_class, PlatterSearchPane, entry);
  gtk_widget_class_bind_template_child (widget_class, PlatterSearchPane, hex);
  gtk_widget_class_bind_template_child (widget_class, PlatterSearchPane, count);
  gtk_widget_class_bind_template_callback (widget_class, mode_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, next_cb);
  gtk_widget_class_bind_template_callback (widget_class, previous_cb);
}

static void
platter_search_pane_init (PlatterSearchPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
platter_search_pane_open (PlatterSearchPane *self)
{
  if (!platter_holds_focus (self))
    g_weak_ref_set (&self->focus_before, gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))));
  gtk_search_bar_set_search_mode (self->bar, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (self->entry, 0, -1);
}
