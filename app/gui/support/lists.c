/* Factories, columns and scrolling. */
#include "gui/gui.h"

GtkListItemFactory *
platter_factory_new (GCallback setup, GCallback bind, gpointer data)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", setup, data);
  g_signal_connect (factory, "bind", bind, data);
  return factory;
}

static void
set_up_text (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, platter_label_new (NULL, NULL));
}

static void
bind_text (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

GtkListItemFactory *
platter_text_factory_new (void)
{
  return platter_factory_new (G_CALLBACK (set_up_text), G_CALLBACK (bind_text), NULL);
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
