/* Context menus. */
#include "gui/gui.h"

GMenuModel *
platter_find_menu (const char *id)
{
  return G_MENU_MODEL (gtk_application_get_menu_by_id (GTK_APPLICATION (g_application_get_default ()), id));
}

static gboolean
remove_popover_cb (gpointer popover)
{
  gtk_widget_unparent (popover);
  return G_SOURCE_REMOVE;
}

/* The chosen item's action runs after the menu has closed, and needs its parent until then. */
static void
popover_closed_cb (GtkWidget *popover)
{
  g_idle_add_full (G_PRIORITY_HIGH, remove_popover_cb, g_object_ref (popover), g_object_unref);
}

static gboolean
pop_up_cb (gpointer popover)
{
  if (gtk_widget_get_root (popover))
    gtk_popover_popup (popover);
  return G_SOURCE_REMOVE;
}

void
platter_popup_menu (GtkWidget *parent, GMenuModel *menu, double x, double y)
{
  GtkWidget *popover = gtk_popover_menu_new_from_model (menu);

  gtk_widget_set_parent (popover, parent);
  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  gtk_popover_set_pointing_to (GTK_POPOVER (popover), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  g_signal_connect (popover, "closed", G_CALLBACK (popover_closed_cb), NULL);
  /* GTK adds the separators from an idle, and a menu sized before that is cut short. */
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, pop_up_cb, g_object_ref (popover), g_object_unref);
}
