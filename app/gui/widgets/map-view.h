/* The map. Signals: "picked" with a sector; "describe", which asks for a sector's tooltip; and "laid-out",
 * when its cells have a new size. */
#pragma once

#include "gui/widgets/canvas.h"
#include "render/map-keys.h"

#define PLATTER_TYPE_MAP_VIEW (platter_map_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterMapView, platter_map_view, PLATTER, MAP_VIEW, PlatterCanvas)

/* Takes @looks. */
void platter_map_view_show (PlatterMapView *self, PlatterImage *image, PlatterLook *looks);
const PlatterLook *platter_map_view_get_looks (PlatterMapView *self);
/* Of PlatterKey. */
GArray *platter_map_view_list_keys (PlatterMapView *self);
void platter_map_view_set_shape (PlatterMapView *self, PlatterShape shape);
void platter_map_view_set_cursor (PlatterMapView *self, int sector);
/* Outlines a sector as the pointer would. */
void platter_map_view_set_hover (PlatterMapView *self, int sector);
/* A @factor of zero fits the whole disk. */
void platter_map_view_zoom (PlatterMapView *self, float factor);
/* Picks the next sector after the cursor that the key stands for. */
void platter_map_view_pick_next (PlatterMapView *self, const PlatterKey *key);
/* The middle of a sector, in the widget's coordinates. */
graphene_point_t platter_map_view_locate (PlatterMapView *self, int sector);
