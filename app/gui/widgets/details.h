/* As tall as its wrapped contents where there is room, and scrolling where there is not. Its child is a
 * GtkScrolledWindow, which by itself would not ask for the height that goes with its width. */
#pragma once

#include <adwaita.h>

#define PLATTER_TYPE_DETAILS (platter_details_get_type ())
G_DECLARE_FINAL_TYPE (PlatterDetails, platter_details, PLATTER, DETAILS, AdwBin)
