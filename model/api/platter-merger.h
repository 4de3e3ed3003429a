#pragma once

#include "platter-disk.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_MERGER (platter_merger_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterMerger, platter_merger, PLATTER, MERGER, GObject)

PLATTER_EXPORT PlatterMerger *platter_merger_new (PlatterDisk **dumps, gsize n_dumps,
                                                  GCancellable *cancellable, GError **error);
PLATTER_EXPORT void platter_merger_new_async (PlatterDisk **dumps, gsize n_dumps, GCancellable *cancellable,
                                              GAsyncReadyCallback callback, gpointer user_data);
PLATTER_EXPORT PlatterMerger *platter_merger_new_finish (GAsyncResult *result, GError **error);

PLATTER_EXPORT int platter_merger_get_n_sectors (PlatterMerger *self);
PLATTER_EXPORT int platter_merger_find_copy (PlatterMerger *self, int sector, guint dump);
PLATTER_EXPORT PlatterSectorOrigin platter_merger_get_origin (PlatterMerger *self, int sector, int *dump);
PLATTER_EXPORT char *platter_merger_describe_origin (PlatterMerger *self, int sector);

PLATTER_EXPORT gboolean platter_merger_choose (PlatterMerger *self, int sector, guint dump);
PLATTER_EXPORT void platter_merger_prefer (PlatterMerger *self, guint dump);
PLATTER_EXPORT PlatterDisk *platter_merger_build (PlatterMerger *self, const char *format, char ***losses,
                                                  char ***warnings, GError **error);

G_END_DECLS
