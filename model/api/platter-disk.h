#pragma once

#include <gio/gio.h>

#include "platter-file.h"
#include "platter-problem.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_DISK (platter_disk_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterDisk, platter_disk, PLATTER, DISK, GObject)

PLATTER_EXPORT PlatterDisk *platter_disk_new_from_path (const char *path, GError **error);
PLATTER_EXPORT PlatterDisk *platter_disk_new_blank (const char *kind, GError **error);
PLATTER_EXPORT gboolean platter_disk_save (PlatterDisk *self, const char *path, gboolean force,
                                           GError **error);

PLATTER_EXPORT const char *platter_disk_get_format (PlatterDisk *self);
PLATTER_EXPORT const char *platter_disk_get_label (PlatterDisk *self);
PLATTER_EXPORT PlatterVerdict platter_disk_get_verdict (PlatterDisk *self);
PLATTER_EXPORT GListModel *platter_disk_get_files (PlatterDisk *self);
PLATTER_EXPORT GListModel *platter_disk_get_problems (PlatterDisk *self);

PLATTER_EXPORT int platter_disk_get_n_sectors (PlatterDisk *self);
PLATTER_EXPORT int platter_disk_find_sector (PlatterDisk *self, guint track, int side, guint id);
PLATTER_EXPORT void platter_disk_get_sector_address (PlatterDisk *self, int sector, guint *track, guint *side,
                                                     guint *id);
PLATTER_EXPORT PlatterSectorStatus platter_disk_get_sector_status (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorFlags platter_disk_get_sector_flags (PlatterDisk *self, int sector);
PLATTER_EXPORT int platter_disk_get_sector_code (PlatterDisk *self, int sector);
PLATTER_EXPORT GBytes *platter_disk_read_sector (PlatterDisk *self, int sector);

PLATTER_EXPORT gboolean platter_disk_write_sector (PlatterDisk *self, int sector, guint offset, GBytes *bytes,
                                                   GError **error);
PLATTER_EXPORT gboolean platter_disk_set_sector_code (PlatterDisk *self, int sector, int code,
                                                      GError **error);
PLATTER_EXPORT gboolean platter_disk_add_file (PlatterDisk *self, const char *name, GBytes *payload,
                                               GError **error);
PLATTER_EXPORT gboolean platter_disk_delete_file (PlatterDisk *self, PlatterFile *file, GError **error);
PLATTER_EXPORT gboolean platter_disk_undelete_file (PlatterDisk *self, PlatterFile *file, GError **error);
PLATTER_EXPORT gboolean platter_disk_rename_file (PlatterDisk *self, PlatterFile *file, const char *name,
                                                  GError **error);
PLATTER_EXPORT gboolean platter_disk_lock_file (PlatterDisk *self, PlatterFile *file, gboolean locked,
                                                GError **error);
PLATTER_EXPORT gboolean platter_disk_relabel (PlatterDisk *self, const char *label, GError **error);
PLATTER_EXPORT gboolean platter_disk_repair (PlatterDisk *self, PlatterProblem *problem, GError **error);

PLATTER_EXPORT gboolean platter_disk_get_modified (PlatterDisk *self);
PLATTER_EXPORT gboolean platter_disk_get_can_undo (PlatterDisk *self);
PLATTER_EXPORT gboolean platter_disk_get_can_redo (PlatterDisk *self);
PLATTER_EXPORT gboolean platter_disk_undo (PlatterDisk *self);
PLATTER_EXPORT gboolean platter_disk_redo (PlatterDisk *self);

G_END_DECLS
