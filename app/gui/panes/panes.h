/* The panes of a disk's page. Each is made with platter_pane_new(). */
#pragma once

#include "gui/panes/pane.h"
#include "gui/widgets/map-view.h"

#define PLATTER_TYPE_FILE_PANE (platter_file_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterFilePane, platter_file_pane, PLATTER, FILE_PANE, PlatterPane)

#define PLATTER_TYPE_PROBLEM_PANE (platter_problem_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterProblemPane, platter_problem_pane, PLATTER, PROBLEM_PANE, PlatterPane)

#define PLATTER_TYPE_INFO_PANE (platter_info_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterInfoPane, platter_info_pane, PLATTER, INFO_PANE, PlatterPane)

#define PLATTER_TYPE_MAP_PANE (platter_map_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterMapPane, platter_map_pane, PLATTER, MAP_PANE, PlatterPane)

PlatterMapView *platter_map_pane_get_view (PlatterMapPane *self);
PlatterLayer platter_map_pane_get_layer (PlatterMapPane *self);
void platter_map_pane_set_layer (PlatterMapPane *self, PlatterLayer layer);

/* The next two have a signal "pointed", with the sector whose bit the pointer is on. */
#define PLATTER_TYPE_SECTOR_PANE (platter_sector_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterSectorPane, platter_sector_pane, PLATTER, SECTOR_PANE, PlatterPane)

#define PLATTER_TYPE_PREVIEW_PANE (platter_preview_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterPreviewPane, platter_preview_pane, PLATTER, PREVIEW_PANE, PlatterPane)

#define PLATTER_TYPE_SEARCH_PANE (platter_search_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterSearchPane, platter_search_pane, PLATTER, SEARCH_PANE, PlatterPane)

void platter_search_pane_open (PlatterSearchPane *self);

#define PLATTER_TYPE_RELOAD_PANE (platter_reload_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlatterReloadPane, platter_reload_pane, PLATTER, RELOAD_PANE, PlatterPane)

/* Looks at the file now, which the disk must have. Not every file system reports changes. */
void platter_reload_pane_check (PlatterReloadPane *self);
