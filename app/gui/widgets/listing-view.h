/* A directory as the machine lists it, on square cells so that its art joins up. Signal: "picked", with the
 * number of a line. */
#pragma once

#include "gui/widgets/canvas.h"

#define PLATTER_TYPE_LISTING_VIEW (platter_listing_view_get_type ())
G_DECLARE_FINAL_TYPE (PlatterListingView, platter_listing_view, PLATTER, LISTING_VIEW, PlatterCanvas)

/* Takes @lines, a GBytes for each. */
void platter_listing_view_show (PlatterListingView *self, GPtrArray *lines, PlatterCharset charset);
void platter_listing_view_set_cursor (PlatterListingView *self, int line);
