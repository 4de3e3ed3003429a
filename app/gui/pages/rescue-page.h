/* A tab that compares two disks or merges several: a map of where they differ, and the copies side by side.
 * Signal: "changed", when it gains or loses unsaved choices. */
#pragma once

#include "gui/gui.h"
#include "gui/pages/dumps.h"

#define PLATTER_TYPE_RESCUE_PAGE (platter_rescue_page_get_type ())
G_DECLARE_FINAL_TYPE (PlatterRescuePage, platter_rescue_page, PLATTER, RESCUE_PAGE, AdwBin)

GtkWidget *platter_rescue_page_new (PlatterDumps *dumps);
gboolean platter_rescue_page_has_unsaved_choices (PlatterRescuePage *self);
void platter_rescue_page_cycle_panes (PlatterRescuePage *self, int direction);
