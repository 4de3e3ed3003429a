/* As tall as its wrapped contents where there is room, but with a least height that does not depend on its
 * width, so that a small window still holds all of its panes. A GtkScrolledWindow in it then scrolls, and any
 * other child is cut off. */
#pragma once

#include <adwaita.h>

#define PLATTER_TYPE_DETAILS (platter_details_get_type ())
G_DECLARE_FINAL_TYPE (PlatterDetails, platter_details, PLATTER, DETAILS, AdwBin)
