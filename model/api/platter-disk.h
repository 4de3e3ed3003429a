#pragma once

#include <gio/gio.h>

#include "platter-file.h"
#include "platter-problem.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_DISK (platter_disk_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterDisk, platter_disk, PLATTER, DISK, GObject)

PLATTER_EXPORT PlatterDisk *platter_disk_new_from_path (const char *path, GError **error);
PLATTER_EXPORT PlatterDisk *platter_disk_new_from_file (GFile *file, GCancellable *cancellable,
                                                        GError **error);
PLATTER_EXPORT void platter_disk_new_from_file_async (GFile *file, GCancellable *cancellable,
                                                      GAsyncReadyCallback callback, gpointer user_data);
PLATTER_EXPORT PlatterDisk *platter_disk_new_from_file_finish (GAsyncResult *result, GError **error);
PLATTER_EXPORT PlatterDisk *platter_disk_new_from_bytes (GBytes *bytes, const char *name, GBytes *companion,
                                                         GCancellable *cancellable, GError **error);
PLATTER_EXPORT void platter_disk_new_from_bytes_async (GBytes *bytes, const char *name, GBytes *companion,
                                                       GCancellable *cancellable,
                                                       GAsyncReadyCallback callback, gpointer user_data);
PLATTER_EXPORT PlatterDisk *platter_disk_new_from_bytes_finish (GAsyncResult *result, GError **error);
PLATTER_EXPORT PlatterDisk *platter_disk_new_blank (const char *kind, GError **error);
PLATTER_EXPORT gboolean platter_disk_save (PlatterDisk *self, const char *path, gboolean force,
                                           GError **error);
PLATTER_EXPORT gboolean platter_disk_check_name (PlatterDisk *self, const char *name, GError **error);

PLATTER_EXPORT const char *platter_disk_get_format (PlatterDisk *self);
PLATTER_EXPORT const char *platter_disk_get_filesystem (PlatterDisk *self);
PLATTER_EXPORT const char *platter_disk_get_name (PlatterDisk *self);
PLATTER_EXPORT const char *platter_disk_get_label (PlatterDisk *self);
PLATTER_EXPORT PlatterVerdict platter_disk_get_verdict (PlatterDisk *self);
PLATTER_EXPORT PlatterVerdictBasis platter_disk_get_basis (PlatterDisk *self);
PLATTER_EXPORT char *platter_disk_describe_verdict (PlatterDisk *self);
PLATTER_EXPORT GListModel *platter_disk_get_files (PlatterDisk *self);
PLATTER_EXPORT GListModel *platter_disk_get_problems (PlatterDisk *self);

PLATTER_EXPORT int platter_disk_get_n_tracks (PlatterDisk *self);
PLATTER_EXPORT void platter_disk_get_track_address (PlatterDisk *self, int track, guint *number, guint *side,
                                                    guint *cylinder);
PLATTER_EXPORT int *platter_disk_list_track_sectors (PlatterDisk *self, int track, gsize *n_sectors);

PLATTER_EXPORT int platter_disk_get_n_sectors (PlatterDisk *self);
PLATTER_EXPORT int platter_disk_find_sector (PlatterDisk *self, guint track, int side, guint id);
PLATTER_EXPORT void platter_disk_get_sector_address (PlatterDisk *self, int sector, guint *track, guint *side,
                                                     guint *id);
PLATTER_EXPORT guint platter_disk_get_sector_size (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorStatus platter_disk_get_sector_status (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorFlags platter_disk_get_sector_flags (PlatterDisk *self, int sector);
PLATTER_EXPORT int platter_disk_get_sector_code (PlatterDisk *self, int sector);
PLATTER_EXPORT void platter_disk_describe_sector_status (PlatterDisk *self, int sector, char **tag,
                                                         char **title, char **explanation);
PLATTER_EXPORT PlatterVerdictBasis platter_disk_get_sector_basis (PlatterDisk *self, int sector);
PLATTER_EXPORT const char *platter_disk_get_sector_suspicion (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterValidity platter_disk_get_sector_validity (PlatterDisk *self, int sector);
PLATTER_EXPORT gboolean platter_disk_get_sector_f64 (PlatterDisk *self, int sector, guint8 *flag,
                                                     guint8 *marker, guint8 *checksum);
PLATTER_EXPORT PlatterFile *platter_disk_get_sector_owner (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorRole platter_disk_get_sector_role (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorClaim platter_disk_get_sector_claim (PlatterDisk *self, int sector);
PLATTER_EXPORT PlatterSectorDispute platter_disk_get_sector_dispute (PlatterDisk *self, int sector);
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

PLATTER_EXPORT gboolean platter_disk_extract (PlatterDisk *self, PlatterFile **files, gsize n_files,
                                              const char *folder, PlatterExtractMode mode, char ***paths,
                                              char ***warnings, GCancellable *cancellable, GError **error);
PLATTER_EXPORT void platter_disk_extract_async (PlatterDisk *self, PlatterFile **files, gsize n_files,
                                                const char *folder, PlatterExtractMode mode,
                                                GCancellable *cancellable, GAsyncReadyCallback callback,
                                                gpointer user_data);
PLATTER_EXPORT gboolean platter_disk_extract_finish (PlatterDisk *self, GAsyncResult *result, char ***paths,
                                                     char ***warnings, GError **error);
PLATTER_EXPORT gboolean platter_disk_import (PlatterDisk *self, const char *const *paths, guint volume,
                                             const char *name, char ***added, char ***warnings,
                                             GError **error);

PLATTER_EXPORT char **platter_disk_list_formats (PlatterDisk *self);
PLATTER_EXPORT PlatterDisk *platter_disk_convert (PlatterDisk *self, const char *format, char ***losses,
                                                  char ***warnings, GCancellable *cancellable,
                                                  GError **error);
PLATTER_EXPORT void platter_disk_convert_async (PlatterDisk *self, const char *format,
                                                GCancellable *cancellable, GAsyncReadyCallback callback,
                                                gpointer user_data);
PLATTER_EXPORT PlatterDisk *platter_disk_convert_finish (PlatterDisk *self, GAsyncResult *result,
                                                         char ***losses, char ***warnings, GError **error);
PLATTER_EXPORT GListModel *platter_disk_compare (PlatterDisk *self, PlatterDisk *other, GError **error);

G_END_DECLS
