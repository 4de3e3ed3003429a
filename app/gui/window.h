#pragma once

#include "gui/pages/tab.h"

#define PLATTER_TYPE_WINDOW (platter_window_get_type ())
G_DECLARE_FINAL_TYPE (PlatterWindow, platter_window, PLATTER, WINDOW, AdwApplicationWindow)

PlatterWindow *platter_window_new (GtkApplication *application);
/* An image, an archive or a folder. One that is open already is brought forward. */
void platter_window_open (PlatterWindow *self, const char *location);
/* A new window gives its disk a moment to load, so that it does not open on a flash of spinner. */
void platter_window_present (PlatterWindow *self);
/* NULL if there is none. */
PlatterTab *platter_window_get_tab (PlatterWindow *self);
