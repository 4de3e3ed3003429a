/* A drawn widget that scrolls by itself, so that only what is in view is ever painted. */
#pragma once

#include "gui/gui.h"

#define PLATTER_TYPE_CANVAS (platter_canvas_get_type ())
G_DECLARE_DERIVABLE_TYPE (PlatterCanvas, platter_canvas, PLATTER, CANVAS, GtkWidget)

struct _PlatterCanvasClass
{
  GtkWidgetClass parent_class;
};

/* Asks for size_allocate and a new picture. */
void platter_canvas_queue_layout (PlatterCanvas *self);
/* For size_allocate: how large the whole content is. */
void platter_canvas_set_extent (PlatterCanvas *self, double width, double height);
/* The content's point at the top left corner, in whole pixels. */
graphene_point_t platter_canvas_get_origin (PlatterCanvas *self);
void platter_canvas_set_origin (PlatterCanvas *self, double x, double y);
void platter_canvas_reveal (PlatterCanvas *self, PlatterBox box);
