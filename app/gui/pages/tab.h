/* What a tab holds: a spinner, then a page or the reason that there is none. Signal: "changed". */
#pragma once

#include "gui/pages/disk-page.h"

#define PLATTER_TYPE_TAB (platter_tab_get_type ())
G_DECLARE_FINAL_TYPE (PlatterTab, platter_tab, PLATTER, TAB, AdwBin)

/* What to open. With no source, it is read from the location. */
typedef struct
{
  char *location;
  PlatterSource *source;
  const PlatterContainer *format; /* NULL to detect it */
  char *sidecar_path;
} PlatterOpening;

PlatterTab *platter_tab_new (void);
/* These never block. The first takes what @opening points to. */
void platter_tab_open (PlatterTab *self, PlatterOpening opening);
void platter_tab_open_folder (PlatterTab *self, const char *path);
/* Compares two disks, or merges several. @first may be NULL. */
void platter_tab_open_dumps (PlatterTab *self, PlatterDisk *first, const char *const *locations,
                             gboolean merge);
void platter_tab_show_disk (PlatterTab *self, PlatterDisk *disk);

/* NULL unless it shows a disk. */
PlatterDiskPage *platter_tab_get_page (PlatterTab *self);
PlatterDocument *platter_tab_get_document (PlatterTab *self);
/* Of its disk, or of the file that failed to open. */
char *platter_tab_dup_location (PlatterTab *self);
char *platter_tab_dup_title (PlatterTab *self);
char *platter_tab_dup_subtitle (PlatterTab *self);
gboolean platter_tab_is_loading (PlatterTab *self);
/* Edits of a disk, or choices in a merge. */
gboolean platter_tab_has_unsaved_work (PlatterTab *self);
/* If reading its file again would lose edits, says so. */
gboolean platter_tab_may_reopen (PlatterTab *self);
void platter_tab_cycle_panes (PlatterTab *self, int direction);
