/* Rows, columns and scrolling. */
#include "gui/gui.h"

#define ROW_NAME_KEY "platter-row-name"

GtkWidget *
platter_find_row (GtkWidget *widget)
{
  while (widget && !g_str_equal (gtk_widget_get_css_name (widget), "row"))
    widget = gtk_widget_get_parent (widget);
  return widget;
}

static void
name_row (GtkWidget *child)
{
  GtkWidget *row = platter_find_row (child);

  if (row)
    platter_set_accessible_name (row, g_object_get_data (G_OBJECT (child), ROW_NAME_KEY));
}

void
platter_set_row_name (GtkListItem *item, const char *name)
{
  GObject *child = G_OBJECT (gtk_list_item_get_child (item));

  /* A cell is first bound before it is in its row. */
  if (!g_object_get_data (child, ROW_NAME_KEY))
    g_signal_connect (child, "notify::root", G_CALLBACK (name_row), NULL);
  g_object_set_data_full (child, ROW_NAME_KEY, g_strdup (name), g_free);
  name_row (GTK_WIDGET (child));
}

GtkListItemFactory *
platter_factory_new (GCallback setup, GCallback bind, gpointer data)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", setup, data);
  g_signal_connect (factory, "bind", bind, data);
  return factory;
}

/* In GTK 4.8 a cell and its row both act on a click, so that Ctrl+click selects and deselects at once. */
static void
leave_clicks_to_row_cb (GtkListItemFactory *factory, GtkListItem *cell)
{
  gtk_list_item_set_selectable (cell, FALSE);
}

GtkColumnViewColumn *
platter_add_column (GtkColumnView *view, const char *title, GtkListItemFactory *factory, GtkSorter *sorter)
{
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (title, factory);
  g_autoptr (GtkSorter) owned = sorter;

  g_signal_connect (factory, "setup", G_CALLBACK (leave_clicks_to_row_cb), NULL);
  gtk_column_view_column_set_sorter (column, owned);
  gtk_column_view_append_column (view, column);
  return column;
}

void
platter_scroll_to (GtkWidget *view, guint position)
{
  gtk_widget_activate_action (GTK_IS_COLUMN_VIEW (view) ? gtk_widget_get_last_child (view) : view,
                              "list.scroll-to-item", "u", position);
}

static void scrolled_cb (GtkAdjustment *leader, GtkWidget *follower);

static gboolean
follow_cb (GtkWidget *follower, GdkFrameClock *clock, gpointer leader)
{
  GtkAdjustment *own = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (follower));

  /* One that is too short to follow must not pull the other back. */
  g_signal_handlers_block_matched (own, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, scrolled_cb, NULL);
  gtk_adjustment_set_value (own, gtk_adjustment_get_value (leader));
  g_signal_handlers_unblock_matched (own, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, scrolled_cb, NULL);
  return G_SOURCE_REMOVE;
}

/* Not at once, nor by sharing the adjustment: it also changes during layout, which the other may be past. */
static void
scrolled_cb (GtkAdjustment *leader, GtkWidget *follower)
{
  gtk_widget_add_tick_callback (follower, follow_cb, g_object_ref (leader), g_object_unref);
}

void
platter_scroll_together (GtkScrollable *first, GtkScrollable *second)
{
  g_signal_connect_object (gtk_scrollable_get_vadjustment (first), "value-changed", G_CALLBACK (scrolled_cb),
                           second, 0);
  g_signal_connect_object (gtk_scrollable_get_vadjustment (second), "value-changed", G_CALLBACK (scrolled_cb),
                           first, 0);
}
