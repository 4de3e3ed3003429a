#include "gui/widgets/map-view.h"

#include <math.h>

#include "gui/widgets/map-cache.h"

#define LARGEST_ZOOM 8.0F
#define OUTLINE_REACH 5
#define PAGE_TRACKS 10

struct _PlatterMapView
{
  PlatterCanvas parent_instance;
  PlatterImage *image;
  PlatterLook *looks;
  PlatterLayout *layout;
  PlatterMapCache cache;
  PlatterShape shape;
  float zoom;
  int width;
  int height;
  int cursor;
  int hover;
  graphene_point_t drag_origin;
};

enum
{
  SIGNAL_PICKED,
  SIGNAL_DESCRIBE,
  SIGNAL_LAID_OUT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PlatterMapView, platter_map_view, PLATTER_TYPE_CANVAS)

static void
lay_out (PlatterMapView *self)
{
  g_clear_pointer (&self->layout, platter_layout_free);
  platter_map_cache_clear (&self->cache);
  if (!self->image || self->width <= 0 || self->height <= 0)
    return;
  self->layout =
      platter_layout_new (self->image, self->shape, (float) self->width, (float) self->height, self->zoom);
  platter_canvas_set_extent (PLATTER_CANVAS (self), self->layout->width, self->layout->height);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, signals[SIGNAL_LAID_OUT], 0);
}

static void
platter_map_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlatterMapView *self = PLATTER_MAP_VIEW (widget);

  if (self->layout && width == self->width && height == self->height)
    return;
  self->width = width;
  self->height = height;
  lay_out (self);
}

/* A small node of its own, so that moving it repaints only its neighbourhood. */
static void
snapshot_outline (PlatterMapView *self, GtkSnapshot *snapshot, int sector, gboolean is_cursor)
{
  const PlatterCell *cell = &self->layout->cells[sector];
  PlatterTheme theme = platter_get_theme ();
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot,
      &GRAPHENE_RECT_INIT (floorf (cell->box.x) - OUTLINE_REACH, floorf (cell->box.y) - OUTLINE_REACH,
                           ceilf (cell->box.width) + 2 * OUTLINE_REACH + 1,
                           ceilf (cell->box.height) + 2 * OUTLINE_REACH + 1));

  platter_add_cell_path (cr, cell, is_cursor ? 1 : 0.5);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  if (is_cursor)
    {
      platter_set_colour (cr, platter_theme_background (theme));
      cairo_set_line_width (cr, 4);
      cairo_stroke_preserve (cr);
    }
  platter_set_colour (cr, platter_theme_foreground (theme));
  cairo_set_line_width (cr, is_cursor ? 2 : 1);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
platter_map_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlatterMapView *self = PLATTER_MAP_VIEW (widget);
  graphene_point_t origin = platter_canvas_get_origin (PLATTER_CANVAS (self));
  const PlatterScene scene = { self->image, self->layout, self->looks, platter_get_theme () };
  cairo_rectangle_int_t view = { (int) origin.x, (int) origin.y, self->width, self->height };

  if (!self->layout)
    return;
  platter_map_cache_snapshot (&self->cache, snapshot, &scene, view, gtk_widget_get_scale_factor (widget));
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (-origin.x, -origin.y));
  if (self->cursor != PLATTER_NONE)
    snapshot_outline (self, snapshot, self->cursor, TRUE);
  if (self->hover != PLATTER_NONE)
    snapshot_outline (self, snapshot, self->hover, FALSE);
}

static int
sector_at (PlatterMapView *self, double x, double y)
{
  graphene_point_t origin = platter_canvas_get_origin (PLATTER_CANVAS (self));

  return self->layout ? platter_layout_pick (self->layout, (float) x + origin.x, (float) y + origin.y)
                      : PLATTER_NONE;
}

static char *
describe (PlatterMapView *self, int sector)
{
  char *text = NULL;

  g_signal_emit (self, signals[SIGNAL_DESCRIBE], 0, sector, &text);
  return text;
}

static gboolean
platter_map_view_query_tooltip (GtkWidget *widget, int x, int y, gboolean from_keyboard, GtkTooltip *tooltip)
{
  PlatterMapView *self = PLATTER_MAP_VIEW (widget);
  int sector = from_keyboard ? self->cursor : sector_at (self, x, y);
  g_autofree char *text = sector == PLATTER_NONE ? NULL : describe (self, sector);

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
pick (PlatterMapView *self, int sector)
{
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, sector);
}

static void
motion_cb (PlatterMapView *self, double x, double y)
{
  platter_map_view_set_hover (self, sector_at (self, x, y));
}

static void
leave_cb (PlatterMapView *self)
{
  platter_map_view_set_hover (self, PLATTER_NONE);
}

static void
pressed_cb (PlatterMapView *self, int count, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (sector_at (self, x, y) != PLATTER_NONE)
    pick (self, sector_at (self, x, y));
}

static void
drag_begin_cb (PlatterMapView *self)
{
  self->drag_origin = platter_canvas_get_origin (PLATTER_CANVAS (self));
}

static void
drag_update_cb (PlatterMapView *self, double x, double y)
{
  platter_canvas_set_origin (PLATTER_CANVAS (self), self->drag_origin.x - x, self->drag_origin.y - y);
}

/* Keeps the sector, or else the middle of the view, where it is on the screen. */
static void
zoom_around (PlatterMapView *self, float factor, int sector)
{
  graphene_point_t origin = platter_canvas_get_origin (PLATTER_CANVAS (self));
  graphene_point_t middle = GRAPHENE_POINT_INIT ((float) self->width / 2, (float) self->height / 2);
  graphene_point_t anchor;
  graphene_size_t before;
  float x, y;

  if (!self->layout)
    return;
  anchor = sector == PLATTER_NONE ? middle : platter_map_view_locate (self, sector);
  before = GRAPHENE_SIZE_INIT (self->layout->width, self->layout->height);
  self->zoom = CLAMP (self->zoom * factor, 1, LARGEST_ZOOM);
  lay_out (self);
  x = (origin.x + middle.x) * self->layout->width / before.width;
  y = (origin.y + middle.y) * self->layout->height / before.height;
  if (sector != PLATTER_NONE)
    platter_cell_get_middle (&self->layout->cells[sector], &x, &y);
  platter_canvas_set_origin (PLATTER_CANVAS (self), x - anchor.x, y - anchor.y);
}

static gboolean
scroll_cb (PlatterMapView *self, double x, double y, GtkEventController *controller)
{
  if (!(gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  zoom_around (self, powf (1.25F, (float) -CLAMP (y, -1, 1)), self->hover);
  return GDK_EVENT_STOP;
}

static gboolean
step_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  PlatterMapView *self = PLATTER_MAP_VIEW (widget);
  int sector = self->cursor;
  int step;
  int count;

  g_variant_get (arguments, "(ii)", &step, &count);
  while (self->layout && count-- > 0)
    sector = platter_layout_step (self->layout, self->image, sector, step);
  pick (self, sector);
  return TRUE;
}

static gboolean
escape_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  pick (PLATTER_MAP_VIEW (widget), PLATTER_NONE);
  return TRUE;
}

static void
platter_map_view_finalize (GObject *object)
{
  PlatterMapView *self = PLATTER_MAP_VIEW (object);

  g_clear_pointer (&self->image, platter_image_unref);
  g_free (self->looks);
  lay_out (self);
  G_OBJECT_CLASS (platter_map_view_parent_class)->finalize (object);
}

static void
platter_map_view_class_init (PlatterMapViewClass *klass)
{
  static const int keys[][3] = {
    { GDK_KEY_Left, PLATTER_STEP_LEFT, 1 },
    { GDK_KEY_Right, PLATTER_STEP_RIGHT, 1 },
    { GDK_KEY_Up, PLATTER_STEP_UP, 1 },
    { GDK_KEY_Down, PLATTER_STEP_DOWN, 1 },
    { GDK_KEY_Page_Up, PLATTER_STEP_UP, PAGE_TRACKS },
    { GDK_KEY_Page_Down, PLATTER_STEP_DOWN, PAGE_TRACKS },
    { GDK_KEY_Home, PLATTER_STEP_UP, 512 },
    { GDK_KEY_End, PLATTER_STEP_DOWN, 512 },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = platter_map_view_finalize;
  widget_class->size_allocate = platter_map_view_size_allocate;
  widget_class->snapshot = platter_map_view_snapshot;
  widget_class->query_tooltip = platter_map_view_query_tooltip;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding (widget_class, keys[i][0], 0, step_cb, "(ii)", keys[i][1], keys[i][2]);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, escape_cb, NULL);

  signals[SIGNAL_PICKED] = g_signal_new ("picked", PLATTER_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                         NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  signals[SIGNAL_LAID_OUT] = g_signal_new ("laid-out", PLATTER_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_DESCRIBE] =
      g_signal_new ("describe", PLATTER_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_first_wins,
                    NULL, NULL, G_TYPE_STRING, 1, G_TYPE_INT);
}

static void
platter_map_view_init (PlatterMapView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->zoom = 1;
  self->cursor = self->hover = PLATTER_NONE;
  gtk_widget_set_has_tooltip (widget, TRUE);
  platter_set_accessible_name (self, _ ("Sector map"));
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
}

void
platter_map_view_show (PlatterMapView *self, PlatterImage *image, PlatterLook *looks)
{
  g_autoptr (PlatterImage) before = self->image;
  g_autofree PlatterLook *old_looks = self->looks;

  self->image = platter_image_ref (image);
  self->looks = looks;
  if (!before || !platter_layout_is_shared (before, image))
    {
      self->cursor = self->hover = PLATTER_NONE;
      lay_out (self);
    }
  else if (memcmp (old_looks, looks, platter_image_n_sectors (image) * sizeof *looks) != 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

const PlatterLook *
platter_map_view_get_looks (PlatterMapView *self)
{
  return self->looks;
}

GArray *
platter_map_view_list_keys (PlatterMapView *self)
{
  return platter_scene_list_keys (&(PlatterScene){ self->image, self->layout, self->looks });
}

void
platter_map_view_set_shape (PlatterMapView *self, PlatterShape shape)
{
  self->shape = shape;
  self->zoom = 1;
  platter_canvas_queue_layout (PLATTER_CANVAS (self));
  lay_out (self);
}

void
platter_map_view_set_cursor (PlatterMapView *self, int sector)
{
  g_autofree char *text = sector == PLATTER_NONE ? NULL : describe (self, sector);
  g_autofree char *name =
      text ? g_strdup_printf (_ ("%s: %s"), _ ("Sector map"), g_strdelimit (text, "\n", ' ')) : NULL;

  platter_set_accessible_name (self, name ? name : _ ("Sector map"));
  if (self->cursor == sector)
    return;
  self->cursor = sector;
  if (self->layout && sector != PLATTER_NONE)
    platter_canvas_reveal (PLATTER_CANVAS (self), self->layout->cells[sector].box);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
platter_map_view_set_hover (PlatterMapView *self, int sector)
{
  if (self->hover != sector)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->hover = sector;
}

void
platter_map_view_zoom (PlatterMapView *self, float factor)
{
  zoom_around (self, factor, self->cursor);
}

void
platter_map_view_pick_next (PlatterMapView *self, const PlatterKey *key)
{
  int count = platter_image_n_sectors (self->image);

  for (int i = 1; i <= count; i++)
    if (platter_key_covers (key, &self->looks[(self->cursor + i) % count]))
      {
        pick (self, (self->cursor + i) % count);
        return;
      }
}

graphene_point_t
platter_map_view_locate (PlatterMapView *self, int sector)
{
  graphene_point_t origin = platter_canvas_get_origin (PLATTER_CANVAS (self));
  graphene_point_t point;

  platter_cell_get_middle (&self->layout->cells[sector], &point.x, &point.y);
  return GRAPHENE_POINT_INIT (point.x - origin.x, point.y - origin.y);
}
