/* The map. Signals: "picked" with a sector, and "describe", which asks for a sector's tooltip. */
#pragma once

#include "gui/widgets/canvas.h"

#define PLATTER_TYPE_MAP_VIEW (platter_map_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterMapView, platter_map_view, PLATTER, MAP_VIEW, PlatterCanvas)

/* Takes @looks. Each later image has the same sectors as the first. */
void platter_map_view_show (PlatterMapView *self, PlatterImage *image, PlatterLook *looks);
const PlatterLook *platter_map_view_get_looks (PlatterMapView *self);
void platter_map_view_set_shape (PlatterMapView *self, PlatterShape shape);
void platter_map_view_set_cursor (PlatterMapView *self, int sector);
/* Outlines a sector as the pointer would. */
void platter_map_view_set_hover (PlatterMapView *self, int sector);
/* A @factor of zero fits the whole disk. */
void platter_map_view_zoom (PlatterMapView *self, float factor);
/* Picks the next sector after the cursor that has this look. */
void platter_map_view_pick_next (PlatterMapView *self, PlatterLookKind kind);
/* The middle of a sector, in the widget's coordinates. */
graphene_point_t platter_map_view_locate (PlatterMapView *self, int sector);
