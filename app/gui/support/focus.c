/* Where the keyboard's focus goes. */
#include "gui/gui.h"

#define PLACE_KEY "platter-focus-place"

typedef struct
{
  GWeakRef widget; /* the last to have the focus outside a menu */
  gboolean is_in_menu;
} Place;

static void
place_free (gpointer place)
{
  g_weak_ref_clear (&((Place *) place)->widget);
  g_free (place);
}

static GtkWidget *
find_menu (GtkWidget *widget)
{
  return widget ? gtk_widget_get_ancestor (widget, GTK_TYPE_POPOVER) : NULL;
}

static void
go_back (GtkWindow *window, Place *place)
{
  g_autoptr (GtkWidget) widget = g_weak_ref_get (&place->widget);
  gboolean is_there =
      widget && gtk_widget_get_mapped (widget) && gtk_widget_get_root (widget) == GTK_ROOT (window);

  place->is_in_menu = FALSE;
  gtk_window_set_focus (window, is_there ? widget : NULL);
}

static void
menu_closed_cb (GtkWindow *window)
{
  if (!gtk_window_get_focus (window) || find_menu (gtk_window_get_focus (window)))
    go_back (window, g_object_get_data (G_OBJECT (window), PLACE_KEY));
}

/* GTK 4.8 leaves the focus in a submenu that has closed, or moves it back there, and then drops every key.
 * This cannot wait for an idle: keys that are typed while a frame is painted come before that. */
static void
focus_moved_cb (GtkWindow *window, GParamSpec *spec, Place *place)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *menu = find_menu (focus);

  if (!focus)
    return;
  if (menu && gtk_widget_get_visible (menu))
    {
      place->is_in_menu = TRUE;
      g_signal_handlers_disconnect_by_func (menu, menu_closed_cb, window);
      g_signal_connect_object (menu, "closed", G_CALLBACK (menu_closed_cb), window, G_CONNECT_SWAPPED);
    }
  /* Later versions leave it on the menu's button. */
  else if (menu || (place->is_in_menu && gtk_widget_get_ancestor (focus, GTK_TYPE_MENU_BUTTON)))
    go_back (window, place);
  else
    {
      place->is_in_menu = FALSE;
      g_weak_ref_set (&place->widget, focus);
    }
}

void
platter_keep_focus (GtkWindow *window)
{
  Place *place = g_new0 (Place, 1);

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
