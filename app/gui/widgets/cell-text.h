/* Characters placed one by one on a grid, in a widget's font, with block graphics drawn to fill their cells.
 */
#pragma once

#include "gui/gui.h"

typedef struct PlatterCellText PlatterCellText;

PlatterCellText *platter_cell_text_new (GtkWidget *widget);
void platter_cell_text_free (PlatterCellText *text);
graphene_size_t platter_cell_text_get_size (const PlatterCellText *text);

/* Put one line from left to right, and then flush it. */
void platter_cell_text_put (PlatterCellText *text, GtkSnapshot *snapshot, gunichar character, PlatterBox cell,
                            const GdkRGBA *colour);
void platter_cell_text_flush (PlatterCellText *text, GtkSnapshot *snapshot);
