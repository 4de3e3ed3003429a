/* A tab that shows one disk: the verdict, the lists, the map and the inspector. */
#pragma once

#include "gui/panes/panes.h"

#define PLATTER_TYPE_DISK_PAGE (platter_disk_page_get_type ())
G_DECLARE_FINAL_TYPE (PlatterDiskPage, platter_disk_page, PLATTER, DISK_PAGE, AdwBin)

GtkWidget *platter_disk_page_new (PlatterDisk *disk);
PlatterDocument *platter_disk_page_get_document (PlatterDiskPage *self);
PlatterMapPane *platter_disk_page_get_map (PlatterDiskPage *self);
void platter_disk_page_search (PlatterDiskPage *self);
/* "files", "problems", "info", "sector" or "preview". */
void platter_disk_page_show_pane (PlatterDiskPage *self, const char *name);
/* If a sector is picked. */
void platter_disk_page_focus_bytes (PlatterDiskPage *self);
void platter_disk_page_step_problem (PlatterDiskPage *self, int direction);
void platter_disk_page_cycle_panes (PlatterDiskPage *self, int direction);
/* Where dropped files go onto the disk. */
GtkWidget *platter_disk_page_get_lists (PlatterDiskPage *self);
/* Whether another program has changed its file. */
void platter_disk_page_check_file (PlatterDiskPage *self);
