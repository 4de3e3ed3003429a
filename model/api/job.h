/* Slow work that a public call does either at once or in a thread. A job holds its inputs and results, and
 * none of them is a GObject of ours, since those belong to the caller's thread. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  gboolean (*run) (gpointer job, GCancellable *cancellable, GError **error);
  GDestroyNotify free;
  gboolean writes_files; /* so once begun it is not cancelled, and the caller hears what it wrote */
} PlatterJobType;

gboolean platter_job_run (const PlatterJobType *type, gpointer job, GCancellable *cancellable,
                          GError **error);
/* Takes @job. */
void platter_job_start (const PlatterJobType *type, gpointer job, gpointer source, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data);
gboolean platter_job_has_result (const PlatterJobType *type, gpointer source, GAsyncResult *result);
/* The job, which @result keeps, or NULL if it failed. */
gpointer platter_job_finish (GAsyncResult *result, GError **error);
