/* The help, shortcuts and about windows. */
#pragma once

#include <gtk/gtk.h>

void platter_show_help (GtkWindow *parent);
void platter_show_shortcuts (GtkWindow *parent);
void platter_show_about (GtkWindow *parent);
