/* Says when some files may have changed, once whatever writes to them has paused. */
#pragma once

#include <gio/gio.h>

typedef struct PlatterFileWatch PlatterFileWatch;

PlatterFileWatch *platter_file_watch_new (GSourceOnceFunc changed, gpointer data);
void platter_file_watch_free (PlatterFileWatch *watch);
/* In place of those that it had. @paths ends at its first NULL. */
void platter_file_watch_set (PlatterFileWatch *watch, const char *const *paths);
