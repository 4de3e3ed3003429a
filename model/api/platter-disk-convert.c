/* A disk in another format. */
#include "api/internal.h"

#include "api/job.h"
#include "base/file-name.h"
#include "registry/containers.h"

typedef struct
{
  PlatterImage *image;
  char *format;
  char *name;
  GPtrArray *inputs;

  PlatterConversion *result;
} Converting;

static void
converting_free (gpointer data)
{
  Converting *job = data;

  platter_image_unref (job->image);
  g_free (job->format);
  g_free (job->name);
  g_ptr_array_unref (job->inputs);
  g_clear_pointer (&job->result, platter_conversion_free);
  g_free (job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Converting, converting_free)

static Converting *
converting_new (PlatterDisk *self, const char *format)
{
  Converting *job = g_new0 (Converting, 1);

  job->image = platter_image_ref (platter_disk_get_image (self));
  job->format = g_strdup (format);
  job->name = g_strdup (platter_disk_get_name (self));
  job->inputs = platter_strings_new ();
  platter_disk_add_paths (self, job->inputs);
  return job;
}

static gboolean
convert (gpointer data, GCancellable *cancellable, GError **error)
{
  Converting *job = data;
  const PlatterContainer *target = platter_container_for_id (job->format, error);

  if (target)
    job->result = platter_convert (job->image, target, error);
  return job->result != NULL;
}

static const PlatterJobType convert_job = { convert, converting_free };

PlatterDisk *
platter_disk_new_converted (const PlatterConversion *conversion, const char *old_name, GPtrArray *inputs,
                            char ***losses, GPtrArray *warnings, GError **error)
{
  g_autofree char *stem = platter_name_stem (old_name);
  PlatterDisk *disk;

  if (conversion->losses->len > 0 && !losses)
    {
      g_auto (GStrv) sentences = platter_strings_dup (conversion->losses);
      g_autofree char *all = g_strjoinv ("; ", sentences);

      platter_fail (error, PLATTER_ERROR_LOSSY, _ ("%s cannot hold all of this disk. It would lose: %s"),
                    conversion->result->container->name, all);
      return NULL;
    }
  for (guint i = 0; i < conversion->remarks->len; i++)
    g_ptr_array_add (warnings, g_strdup_printf (_ ("Not carried over: %s"),
                                                (char *) g_ptr_array_index (conversion->remarks, i)));
  SET_OUT (losses, platter_strings_dup (conversion->losses));
  disk = platter_disk_new_unsaved (conversion->result, stem);
  platter_disk_set_inputs (disk, inputs);
  return disk;
}

/* @job is NULL if it failed. */
static PlatterDisk *
report_conversion (const Converting *job, char ***losses, char ***warnings, GError **error)
{
  g_autoptr (GPtrArray) sentences = platter_strings_new ();
  PlatterDisk *disk = NULL;

  SET_OUT (losses, NULL);
  if (job)
    disk = platter_disk_new_converted (job->result, job->name, job->inputs, losses, sentences, error);
  SET_OUT (warnings, disk ? platter_strings_dup (sentences) : NULL);
  return disk;
}

/**
 * platter_disk_list_formats:
 * @self: a disk
 *
 * Lists the formats that [method@Disk.convert] can write this disk in.
 *
 * Returns: (transfer full) (array zero-terminated=1): names like those of [method@Disk.get_format]
 */
char **
platter_disk_list_formats (PlatterDisk *self)
{
  g_autoptr (GStrvBuilder) formats = NULL;

  g_return_val_if_fail (is_open_disk (self), NULL);

  formats = g_strv_builder_new ();
  for (guint i = 0; platter_containers[i]; i++)
    if (platter_can_convert (platter_disk_get_image (self), platter_containers[i]))
      g_strv_builder_add (formats, platter_containers[i]->id);
  return g_strv_builder_end (formats);
}

/**
 * platter_disk_convert:
 * @self: a disk
 * @format: one of [method@Disk.list_formats]
 * @losses: (out) (optional) (transfer full) (array zero-terminated=1): translated phrases for what the new
 *   disk lacks; with `NULL`, any loss is the error `PLATTER_ERROR_LOSSY`
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): translated sentences on what only
 *   described the old file
 * @cancellable: (nullable): a way to cancel
 * @error: return location for an error
 *
 * Makes a new disk in another format, and writes nothing: look at the losses, then call [method@Disk.save] on
 * it. The result is read back and compared, so the losses are exact.
 *
 * A D64 with an F64 converts to a D64 with error bytes.
 *
 * Returns: (transfer full): the new disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_convert (PlatterDisk *self, const char *format, char ***losses, char ***warnings,
                      GCancellable *cancellable, GError **error)
{
  g_autoptr (Converting) job = NULL;
  gboolean done;

  g_return_val_if_fail (is_open_disk (self), NULL);
  g_return_val_if_fail (format != NULL, NULL);
  g_return_val_if_fail (is_optional_cancellable (cancellable), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  job = converting_new (self, format);
  done = platter_job_run (&convert_job, job, cancellable, error);
  return report_conversion (done ? job : NULL, losses, warnings, error);
}

/**
 * platter_disk_convert_async:
 * @self: a disk
 * @format: one of [method@Disk.list_formats]
 * @cancellable: (nullable): a way to cancel
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * Does [method@Disk.convert] in a thread, on the disk as it is now.
 */
void
platter_disk_convert_async (PlatterDisk *self, const char *format, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (is_open_disk (self));
  g_return_if_fail (format != NULL);
  g_return_if_fail (is_optional_cancellable (cancellable));

  platter_job_start (&convert_job, converting_new (self, format), self, cancellable, callback, user_data);
}

/**
 * platter_disk_convert_finish:
 * @self: a disk
 * @result: what the callback was given
 * @losses: (out) (optional) (transfer full) (array zero-terminated=1): translated phrases for what the new
 *   disk lacks; with `NULL`, any loss is the error `PLATTER_ERROR_LOSSY`
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): translated sentences on what only
 *   described the old file
 * @error: return location for an error
 *
 * Ends [method@Disk.convert_async].
 *
 * Returns: (transfer full): the new disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_convert_finish (PlatterDisk *self, GAsyncResult *result, char ***losses, char ***warnings,
                             GError **error)
{
  g_return_val_if_fail (is_open_disk (self), NULL);
  g_return_val_if_fail (platter_job_has_result (&convert_job, self, result), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  return report_conversion (platter_job_finish (result, error), losses, warnings, error);
}
