/* Where the keyboard's focus goes. */
#include "gui/gui.h"

#define PLACE_KEY "platter-focus-place"

static void
place_free (gpointer place)
{
  g_weak_ref_clear (place);
  g_free (place);
}

static GtkWidget *
find_menu (GtkWidget *widget)
{
  return widget ? gtk_widget_get_ancestor (widget, GTK_TYPE_POPOVER) : NULL;
}

static gboolean
is_on_menu_button (GtkWidget *widget)
{
  return widget && gtk_widget_get_ancestor (widget, GTK_TYPE_MENU_BUTTON);
}

static void
go_back (GtkWindow *window)
{
  g_autoptr (GtkWidget) place = g_weak_ref_get (g_object_get_data (G_OBJECT (window), PLACE_KEY));
  gboolean is_there =
      place && gtk_widget_get_mapped (place) && gtk_widget_get_root (place) == GTK_ROOT (window);

  gtk_window_set_focus (window, is_there ? place : NULL);
}

static gboolean
leave_button_cb (gpointer window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (is_on_menu_button (focus) && !find_menu (focus))
    go_back (window);
  return G_SOURCE_REMOVE;
}

static void
menu_closed_cb (GtkWindow *window)
{
  if (!gtk_window_get_focus (window) || find_menu (gtk_window_get_focus (window)))
    go_back (window);
  /* Later versions of GTK go on to focus the menu's button. This priority comes before the next key. */
  g_idle_add_full (G_PRIORITY_HIGH, leave_button_cb, g_object_ref (window), g_object_unref);
}

/* GTK 4.8 leaves the focus in a submenu that has closed, or moves it back there, and then drops every key.
 * This cannot wait for an idle: keys that are typed while a frame is painted come before that. */
static void
focus_moved_cb (GtkWindow *window, GParamSpec *spec, GWeakRef *place)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *menu = find_menu (focus);

  if (menu && gtk_widget_get_visible (menu))
    {
      g_signal_handlers_disconnect_by_func (menu, menu_closed_cb, window);
      g_signal_connect_object (menu, "closed", G_CALLBACK (menu_closed_cb), window, G_CONNECT_SWAPPED);
    }
  else if (menu)
    go_back (window);
  else if (focus && !is_on_menu_button (focus))
    g_weak_ref_set (place, focus);
}

void
platter_keep_focus (GtkWindow *window)
{
  GWeakRef *place = g_new0 (GWeakRef, 1);

  g_object_set_data_full (G_OBJECT (window), PLACE_KEY, place, place_free);
  g_signal_connect (window, "notify::focus-widget", G_CALLBACK (focus_moved_cb), place);
}

gboolean
platter_holds_focus (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;

  return focus && (focus == widget || gtk_widget_is_ancestor (focus, widget));
}

int
platter_find_focus (GtkWidget *const *panes, int count)
{
  for (int i = 0; i < count; i++)
    if (platter_holds_focus (panes[i]))
      return i;
  return PLATTER_NONE;
}

gboolean
platter_give_focus (GtkWidget *pane)
{
  return gtk_widget_get_mapped (pane) &&
         (gtk_widget_grab_focus (pane) || gtk_widget_child_focus (pane, GTK_DIR_TAB_FORWARD));
}

void
platter_cycle_focus (GtkWidget *const *panes, int count, int direction)
{
  int pane = platter_find_focus (panes, count);

  for (int tries = 0; tries < count; tries++)
    {
      pane = platter_step_around (pane, direction, count);
      if (platter_give_focus (panes[pane]))
        return;
    }
}
