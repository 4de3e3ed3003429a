#pragma once

#include "platter-enums.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_FILE (platter_file_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterFile, platter_file, PLATTER, FILE, GObject)

PLATTER_EXPORT const char *platter_file_get_name (PlatterFile *self);
PLATTER_EXPORT const char *platter_file_get_path (PlatterFile *self);
PLATTER_EXPORT const char *platter_file_get_type_name (PlatterFile *self);
PLATTER_EXPORT guint platter_file_get_size (PlatterFile *self);
PLATTER_EXPORT PlatterHealth platter_file_get_health (PlatterFile *self);
PLATTER_EXPORT const char *platter_file_get_suspicion (PlatterFile *self);
PLATTER_EXPORT char *platter_file_dup_warning (PlatterFile *self);
PLATTER_EXPORT gboolean platter_file_is_deleted (PlatterFile *self);
PLATTER_EXPORT gboolean platter_file_is_directory (PlatterFile *self);
PLATTER_EXPORT gboolean platter_file_is_locked (PlatterFile *self);
PLATTER_EXPORT GVariant *platter_file_dup_metadata (PlatterFile *self);

PLATTER_EXPORT int *platter_file_list_sectors (PlatterFile *self, gsize *n_sectors);
PLATTER_EXPORT int *platter_file_list_chain (PlatterFile *self, gsize *n_sectors);
PLATTER_EXPORT gboolean platter_file_has_bitmap (PlatterFile *self);
PLATTER_EXPORT int *platter_file_list_bitmap (PlatterFile *self, gsize *n_sectors);

PLATTER_EXPORT GBytes *platter_file_read (PlatterFile *self);
PLATTER_EXPORT guint platter_file_get_n_doubts (PlatterFile *self);
PLATTER_EXPORT void platter_file_get_doubt (PlatterFile *self, guint position, guint *offset, guint *length,
                                            gboolean *missing);

G_END_DECLS
