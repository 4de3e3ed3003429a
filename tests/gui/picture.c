#include "picture.h"

#include "driver.h"

/* Borders and focus rings are not content. */
#define INSET 3
#define SMALLEST_PANE 20

/* NULL if the window's picture is out of date again, as while it waits for a new size. */
static GskRenderNode *
record_frame (GtkWidget *window, graphene_rect_t *bounds)
{
  g_autoptr (GdkPaintable) paintable = NULL;
  GtkSnapshot *snapshot = gtk_snapshot_new ();

  driver_wait_for_frame (window);
  paintable = gtk_widget_paintable_new (window);
  g_assert_true (gtk_widget_compute_bounds (window, window, bounds));
  gdk_paintable_snapshot (paintable, snapshot, bounds->size.width, bounds->size.height);
  return gtk_snapshot_free_to_node (snapshot);
}

Picture *
picture_take (gpointer window)
{
  g_autoptr (GskRenderNode) node = NULL;
  graphene_rect_t bounds;
  Picture *picture;
  cairo_t *cr;

  wait_until ((node = record_frame (window, &bounds)));
  picture = cairo_image_surface_create (CAIRO_FORMAT_RGB24, gtk_widget_get_width (window),
                                        gtk_widget_get_height (window));
  cr = cairo_create (picture);
  cairo_translate (cr, bounds.origin.x, bounds.origin.y);
  gsk_render_node_draw (node, cr);
  cairo_destroy (cr);
  cairo_surface_flush (picture);
  return picture;
}

guint32
picture_get_pixel (Picture *picture, int x, int y)
{
  const guint32 *pixels = (gpointer) cairo_image_surface_get_data (picture);

  g_assert_true (x >= 0 && x < cairo_image_surface_get_width (picture));
  g_assert_true (y >= 0 && y < cairo_image_surface_get_height (picture));
  return pixels[y * cairo_image_surface_get_width (picture) + x] & 0xFFFFFF;
}

static GdkRectangle
find_area (GtkWidget *widget)
{
  graphene_rect_t bounds;

  g_assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (gtk_widget_get_root (widget)), &bounds));
  return (GdkRectangle){ (int) bounds.origin.x + INSET, (int) bounds.origin.y + INSET,
                         (int) bounds.size.width - 2 * INSET, (int) bounds.size.height - 2 * INSET };
}

guint
picture_count (Picture *picture, gpointer widget, guint32 colour, gboolean same)
{
  GdkRectangle area = find_area (widget);
  guint count = 0;

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      count += (picture_get_pixel (picture, x, y) == colour) == same;
  return count;
}

static gboolean
is_pane (GtkWidget *widget)
{
  if (PLATTER_IS_TAB (widget))
    return !platter_tab_is_loading (PLATTER_TAB (widget));
  /* A closed search bar has no height. */
  if (PLATTER_IS_SEARCH_PANE (widget))
    return FALSE;
  return PLATTER_IS_PANE (widget) || PLATTER_IS_CANVAS (widget) || GTK_IS_COLUMN_VIEW (widget) ||
         GTK_IS_LIST_VIEW (widget) || GTK_IS_STACK (widget);
}

static void
check_panes (Picture *picture, GtkWidget *widget)
{
  GdkRectangle area;

  if (!gtk_widget_get_mapped (widget) || GTK_IS_POPOVER (widget) || ADW_IS_HEADER_BAR (widget))
    return;
  if (is_pane (widget))
    {
      area = find_area (widget);
      if (area.x + area.width > cairo_image_surface_get_width (picture) ||
          area.y + area.height > cairo_image_surface_get_height (picture))
        g_error ("A %s lies outside the window", G_OBJECT_TYPE_NAME (widget));
      if (MIN (area.width, area.height) < SMALLEST_PANE ||
          picture_count (picture, widget, picture_get_pixel (picture, area.x, area.y), FALSE) == 0)
        g_error ("A %s in a %s is empty: %d×%d at %d, %d", G_OBJECT_TYPE_NAME (widget),
                 G_OBJECT_TYPE_NAME (gtk_widget_get_parent (widget)), area.width, area.height, area.x,
                 area.y);
    }
  /* What these hold is GTK's own, and a table may rightly have no rows under its header. */
  if (GTK_IS_COLUMN_VIEW (widget) || GTK_IS_DROP_DOWN (widget) || GTK_IS_BUTTON (widget))
    return;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    check_panes (picture, child);
}

void
picture_assert_no_empty_pane (gpointer window)
{
  g_autoptr (Picture) picture = picture_take (window);

  check_panes (picture, adw_application_window_get_content (window));
}
