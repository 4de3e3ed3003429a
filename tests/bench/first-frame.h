#pragma once

#include <gtk/gtk.h>

/* Ends the program after the first frame in which @is_ready holds for its window. It may be NULL. */
void exit_after_first_frame (gpointer application, gboolean (*is_ready) (GtkWindow *window));
