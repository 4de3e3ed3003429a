#include "api/job.h"

gboolean
platter_job_run (const PlatterJobType *type, gpointer job, GCancellable *cancellable, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (cancellable, error) || !type->run (job, cancellable, error))
    return FALSE;
  return type->writes_files || !g_cancellable_set_error_if_cancelled (cancellable, error);
}

static void
run_in_thread (GTask *task, gpointer source, gpointer job, GCancellable *cancellable)
{
  GError *error = NULL;

  if (platter_job_run (g_task_get_source_tag (task), job, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
platter_job_start (const PlatterJobType *type, gpointer job, gpointer source, GCancellable *cancellable,
                   GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (source, cancellable, callback, user_data);

  g_task_set_source_tag (task, (gpointer) type);
  g_task_set_task_data (task, job, type->free);
  if (type->writes_files)
    g_task_set_check_cancellable (task, FALSE);
  else
    g_task_set_return_on_cancel (task, TRUE);
  g_task_run_in_thread (task, run_in_thread);
}

gboolean
platter_job_has_result (const PlatterJobType *type, gpointer source, GAsyncResult *result)
{
  return g_task_is_valid (result, source) && g_task_get_source_tag (G_TASK (result)) == type;
}

gpointer
platter_job_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error) ? g_task_get_task_data (G_TASK (result)) : NULL;
}
