/* Three panes side by side, the last two of which go one above the other in a narrow window. */
#include "gui/gui.h"

#define NARROW_WIDTH 1060
#define NARROW_LIST_SHARE 0.42
#define NARROW_MAP_SHARE 0.46

typedef struct
{
  GtkPaned *outer;
  GtkPaned *inner;
  gboolean remembers;
  gboolean is_placed;
  guint tick;
} Split;

static gboolean
is_stacked (const Split *split)
{
  return gtk_orientable_get_orientation (GTK_ORIENTABLE (split->inner)) == GTK_ORIENTATION_VERTICAL;
}

static void
arrange (Split *split, int width)
{
  int list = g_settings_get_int (platter_get_settings (), "list-width");
  gboolean stacks = width < NARROW_WIDTH;

  gtk_orientable_set_orientation (GTK_ORIENTABLE (split->inner),
                                  stacks ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
  gtk_paned_set_resize_end_child (split->inner, stacks);
  gtk_paned_set_position (split->outer, stacks ? MIN (list, (int) (width * NARROW_LIST_SHARE)) : list);
  split->is_placed = FALSE;
}

static void
place_inner_divider (Split *split, int width, int height)
{
  int inspector = g_settings_get_int (platter_get_settings (), "inspector-width");

  gtk_paned_set_position (split->inner, is_stacked (split) ? (int) (height * NARROW_MAP_SHARE)
                                                           : MAX (width - inspector - 1, 0));
  /* For the reason that platter_canvas_queue_layout() gives. */
  gtk_widget_queue_resize (GTK_WIDGET (split->inner));
}

/* A paned shifts its divider by however much it has grown, so it is placed a frame after it has turned. */
static gboolean
adapt_cb (GtkWidget *outer, GdkFrameClock *clock, gpointer data)
{
  Split *split = data;
  int width = gtk_widget_get_width (outer);

  if (gtk_widget_get_mapped (outer) && width > 0 && is_stacked (split) != (width < NARROW_WIDTH))
    {
      arrange (split, width);
      return G_SOURCE_CONTINUE;
    }
  if (gtk_widget_get_mapped (outer) && width > 0 && !split->is_placed)
    {
      place_inner_divider (split, gtk_widget_get_width (GTK_WIDGET (split->inner)),
                           gtk_widget_get_height (GTK_WIDGET (split->inner)));
      split->is_placed = TRUE;
    }
  split->tick = 0;
  return G_SOURCE_REMOVE;
}

/* This runs during a layout, when nothing may be changed. */
static void
resized_cb (Split *split)
{
  if (!split->tick)
    split->tick = gtk_widget_add_tick_callback (GTK_WIDGET (split->outer), adapt_cb, split, NULL);
}

/* The window's size is near enough for the first frame. */
static void
map_cb (Split *split)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (split->outer)));
  int width = gtk_widget_get_width (window);
  int height = gtk_widget_get_height (window);

  resized_cb (split);
  if (gtk_widget_get_width (GTK_WIDGET (split->outer)) > 0)
    return;
  if (width == 0)
    gtk_window_get_default_size (GTK_WINDOW (window), &width, &height);
  arrange (split, width);
  place_inner_divider (split, width - gtk_paned_get_position (split->outer) - 1, height);
}

static void
unmap_cb (Split *split)
{
  if (!split->remembers || !split->is_placed || is_stacked (split))
    return;
  g_settings_set_int (platter_get_settings (), "list-width", gtk_paned_get_position (split->outer));
  g_settings_set_int (platter_get_settings (), "inspector-width",
                      gtk_widget_get_width (gtk_paned_get_end_child (split->inner)));
}

void
platter_split_adapt (GtkPaned *outer, gboolean remembers)
{
  Split *split =
      g_memdup2 (&(Split){ outer, GTK_PANED (gtk_paned_get_end_child (outer)), remembers }, sizeof *split);

  g_object_set_data_full (G_OBJECT (outer), "platter-split", split, g_free);
  g_signal_connect_swapped (outer, "notify::max-position", G_CALLBACK (resized_cb), split);
  g_signal_connect_swapped (outer, "map", G_CALLBACK (map_cb), split);
  g_signal_connect_swapped (outer, "unmap", G_CALLBACK (unmap_cb), split);
}
