/* A tab with a table of all disks in a folder or an archive, which fills as they are scanned. */
#pragma once

#include "gui/gui.h"

#define PLATTER_TYPE_COLLECTION_PAGE (platter_collection_page_get_type ())
G_DECLARE_FINAL_TYPE (PlatterCollectionPage, platter_collection_page, PLATTER, COLLECTION_PAGE, AdwBin)

GtkWidget *platter_collection_page_new (const char *path);
gboolean platter_collection_page_is_scanning (PlatterCollectionPage *self);
/* Moves the focus between the search entry and the table. */
void platter_collection_page_cycle_panes (PlatterCollectionPage *self);
