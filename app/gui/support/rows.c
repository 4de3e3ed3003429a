/* Finding, naming and focusing the rows of a list. GTK has calls for the last two only from 4.12 on. */
#include "gui/support/newer-api.h"

#include "gui/gui.h"

#define ITEM_KEY "platter-list-item"
#define NAME_KEY "platter-row-name"

void
platter_row_set_child (GtkListItem *item, GtkWidget *child)
{
  g_object_set_data (G_OBJECT (child), ITEM_KEY, item);
  gtk_list_item_set_child (item, child);
}

guint
platter_row_pick (GtkWidget *view, double x, double y)
{
  for (GtkWidget *widget = gtk_widget_pick (view, x, y, GTK_PICK_DEFAULT); widget;
       widget = gtk_widget_get_parent (widget))
    if (g_object_get_data (G_OBJECT (widget), ITEM_KEY))
      return gtk_list_item_get_position (g_object_get_data (G_OBJECT (widget), ITEM_KEY));
  return GTK_INVALID_LIST_POSITION;
}

#if GTK_CHECK_VERSION(4, 12, 0)

static void
name_cb (GtkListItemFactory *factory, GObject *row, PlatterRowNameFunc describe)
{
  g_autoptr (GObject) item = NULL;
  g_autofree char *name = NULL;

  g_object_get (row, "item", &item, NULL);
  name = describe (item);
  g_object_set (row, "accessible-label", name, NULL);
}

void
platter_name_rows (GtkWidget *view, GtkListItemFactory *factory, PlatterRowNameFunc describe)
{
  g_autoptr (GtkListItemFactory) rows =
      GTK_IS_COLUMN_VIEW (view) ? gtk_signal_list_item_factory_new () : NULL;

  g_signal_connect (rows ? rows : factory, "bind", G_CALLBACK (name_cb), describe);
  if (rows)
    gtk_column_view_set_row_factory (GTK_COLUMN_VIEW (view), rows);
}

void
platter_scroll_to (GtkWidget *view, guint position, gboolean focus)
{
  GtkListScrollFlags flags = focus ? GTK_LIST_SCROLL_FOCUS : GTK_LIST_SCROLL_NONE;

  if (GTK_IS_COLUMN_VIEW (view))
    gtk_column_view_scroll_to (GTK_COLUMN_VIEW (view), position, NULL, flags, NULL);
  else
    gtk_list_view_scroll_to (GTK_LIST_VIEW (view), position, flags, NULL);
  if (focus && !platter_holds_focus (view))
    gtk_widget_grab_focus (view);
}

#else

/* The row is whatever takes the focus on behalf of its contents. */
static GtkWidget *
find_row (GtkWidget *child)
{
  while (child && !gtk_widget_get_focusable (child))
    child = gtk_widget_get_parent (child);
  return child;
}

static void
name_row (GtkWidget *child)
{
  if (find_row (child))
    platter_set_accessible_name (find_row (child), g_object_get_data (G_OBJECT (child), NAME_KEY));
}

static void
name_cb (GtkListItemFactory *factory, GtkListItem *item, PlatterRowNameFunc describe)
{
  GObject *child = G_OBJECT (gtk_list_item_get_child (item));

  /* A cell is first bound before it is in its row. */
  if (!g_object_get_data (child, NAME_KEY))
    g_signal_connect (child, "notify::root", G_CALLBACK (name_row), NULL);
  g_object_set_data_full (child, NAME_KEY, describe (gtk_list_item_get_item (item)), g_free);
  name_row (GTK_WIDGET (child));
}

void
platter_name_rows (GtkWidget *view, GtkListItemFactory *factory, PlatterRowNameFunc describe)
{
  g_signal_connect (factory, "bind", G_CALLBACK (name_cb), describe);
}

/* A child that platter_row_set_child() was given, at @position or with none given at any. */
static GtkWidget *
find_child (GtkWidget *widget, guint position)
{
  GtkListItem *item = g_object_get_data (G_OBJECT (widget), ITEM_KEY);
  GtkWidget *found = NULL;

  if (item)
    return position == GTK_INVALID_LIST_POSITION || gtk_list_item_get_position (item) == position ? widget
                                                                                                  : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_child (child, position);
  return found;
}

void
platter_scroll_to (GtkWidget *view, guint position, gboolean focus)
{
  GtkWidget *child = find_child (view, GTK_INVALID_LIST_POSITION);

  if (child)
    gtk_widget_activate_action (child, "list.scroll-to-item", "u", position);
  child = focus ? find_child (view, position) : NULL;
  if (child)
    gtk_widget_grab_focus (find_row (child));
}

#endif
