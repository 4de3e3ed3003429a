/* The map's legend, with counts. Each entry is a button that goes to the next such sector. */
#pragma once

#include "gui/widgets/map-view.h"

#define PLATTER_TYPE_LEGEND (platter_legend_get_type ())
G_DECLARE_FINAL_TYPE (PlatterLegend, platter_legend, PLATTER, LEGEND, GtkWidget)

void platter_legend_update (PlatterLegend *self, PlatterMapView *map);
/* Of PlatterKey. */
const GArray *platter_legend_get_keys (PlatterLegend *self);
