/* Private folders for dragged files. A file manager copies after the drag has ended, so they stay until exit.
 */
#pragma once

#include <glib.h>

char *platter_drag_folder_new (GError **error);
/* Removes the folders of this process and of those that have died. */
void platter_drag_folders_sweep (void);
