/* What the window last painted. */
#pragma once

#include <gtk/gtk.h>

typedef cairo_surface_t Picture;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, cairo_surface_destroy)

/* Of the next frame. Its coordinates are the window's. */
Picture *picture_take (gpointer window);
/* As 0xRRGGBB. */
guint32 picture_get_pixel (Picture *picture, int x, int y);
/* How many of the widget's pixels have, or do not have, a colour. */
guint picture_count (Picture *picture, gpointer widget, guint32 colour, gboolean same);
/* Fails the test if any pane on the screen has no room, lies outside the window, or is blank. */
void picture_assert_no_empty_pane (gpointer window);
