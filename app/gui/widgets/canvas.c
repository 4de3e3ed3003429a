#include "gui/widgets/canvas.h"

#include <math.h>

#define SCROLL_STEP 24

typedef struct
{
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
} PlatterCanvasPrivate;

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

G_DEFINE_ABSTRACT_TYPE_WITH_CODE (PlatterCanvas, platter_canvas, GTK_TYPE_WIDGET,
                                  G_ADD_PRIVATE (PlatterCanvas)
                                      G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

static GtkAdjustment **
adjustments_of (gpointer self)
{
  return ((PlatterCanvasPrivate *) platter_canvas_get_instance_private (self))->adjustments;
}

static void
platter_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object (value, adjustments_of (object)[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
platter_canvas_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GtkAdjustment *adjustment;

  if (id > PROP_VADJUSTMENT)
    return;
  adjustment = g_object_ref_sink (g_value_get_object (value) ? g_value_get_object (value)
                                                             : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_clear_object (&adjustments_of (object)[id - PROP_HADJUSTMENT]);
  adjustments_of (object)[id - PROP_HADJUSTMENT] = adjustment;
  g_signal_connect_object (adjustment, "value-changed", G_CALLBACK (gtk_widget_queue_draw), object,
                           G_CONNECT_SWAPPED);
  gtk_widget_queue_allocate (GTK_WIDGET (object));
}

static void
platter_canvas_finalize (GObject *object)
{
  g_clear_object (&adjustments_of (object)[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object (&adjustments_of (object)[GTK_ORIENTATION_VERTICAL]);
  G_OBJECT_CLASS (platter_canvas_parent_class)->finalize (object);
}

static void
platter_canvas_class_init (PlatterCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = platter_canvas_get_property;
  object_class->set_property = platter_canvas_set_property;
  object_class->finalize = platter_canvas_finalize;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "canvas");
}

static void
platter_canvas_init (PlatterCanvas *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  platter_watch_theme (self, G_CALLBACK (gtk_widget_queue_draw));
}

/* A resize, not just an allocation. A scrolled window whose adjustments change asks for a resize in the midst
 * of the layout, and GTK 4.8 then never again paints any ancestor that was not being laid out itself. */
void
platter_canvas_queue_layout (PlatterCanvas *self)
{
  gtk_widget_queue_resize (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
platter_canvas_set_extent (PlatterCanvas *self, double width, double height)
{
  for (GtkOrientation axis = GTK_ORIENTATION_HORIZONTAL; axis <= GTK_ORIENTATION_VERTICAL; axis++)
    {
      GtkAdjustment *adjustment = adjustments_of (self)[axis];
      double page = gtk_widget_get_size (GTK_WIDGET (self), axis);

      gtk_adjustment_configure (adjustment, gtk_adjustment_get_value (adjustment), 0,
                                MAX (axis == GTK_ORIENTATION_HORIZONTAL ? width : height, page), SCROLL_STEP,
                                page * 0.9, page);
    }
}

graphene_point_t
platter_canvas_get_origin (PlatterCanvas *self)
{
  return GRAPHENE_POINT_INIT (
      roundf ((float) gtk_adjustment_get_value (adjustments_of (self)[GTK_ORIENTATION_HORIZONTAL])),
      roundf ((float) gtk_adjustment_get_value (adjustments_of (self)[GTK_ORIENTATION_VERTICAL])));
}

void
platter_canvas_set_origin (PlatterCanvas *self, double x, double y)
{
  gtk_adjustment_set_value (adjustments_of (self)[GTK_ORIENTATION_HORIZONTAL], x);
  gtk_adjustment_set_value (adjustments_of (self)[GTK_ORIENTATION_VERTICAL], y);
}

void
platter_canvas_reveal (PlatterCanvas *self, PlatterBox box)
{
  gtk_adjustment_clamp_page (adjustments_of (self)[GTK_ORIENTATION_HORIZONTAL], box.x, box.x + box.width);
  gtk_adjustment_clamp_page (adjustments_of (self)[GTK_ORIENTATION_VERTICAL], box.y, box.y + box.height);
}
