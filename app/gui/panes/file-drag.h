/* Dragging files out of the file list. */
#pragma once

#include "gui/document.h"

/* What a drag carries to another tab. */
typedef struct
{
  PlatterImage *image;
  GArray *entries;
  gconstpointer document; /* only to compare with */
} PlatterDraggedFiles;

#define PLATTER_TYPE_DRAGGED_FILES (platter_dragged_files_get_type ())
GType platter_dragged_files_get_type (void);

void platter_file_drag_attach (GtkColumnView *view, PlatterDocument *document);
