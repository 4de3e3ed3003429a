/* Files between a disk and the host. */
#include "api/internal.h"

#include "api/job.h"
#include "services/transfer/extract.h"

ASSERT_SAME_VALUE (PLATTER_EXTRACT_NATIVE, PLATTER_EXPORT_NATIVE);
ASSERT_SAME_VALUE (PLATTER_EXTRACT_RAW, PLATTER_EXPORT_RAW);
ASSERT_SAME_VALUE (PLATTER_EXTRACT_CONVERTED, PLATTER_EXPORT_CONVERTED);

typedef struct
{
  PlatterImage *image;
  GArray *entries; /* NULL for all */
  char *folder;
  PlatterExportMode mode;
  GError *refusal;

  PlatterExtraction *result;
} Extracting;

static void
extracting_free (gpointer data)
{
  Extracting *job = data;

  platter_image_unref (job->image);
  g_clear_pointer (&job->entries, g_array_unref);
  g_free (job->folder);
  g_clear_error (&job->refusal);
  g_clear_pointer (&job->result, platter_extraction_free);
  g_free (job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Extracting, extracting_free)

static Extracting *
extracting_new (PlatterDisk *self, PlatterFile **files, gsize n_files, const char *folder,
                PlatterExtractMode mode)
{
  Extracting *job = g_new0 (Extracting, 1);

  job->image = platter_image_ref (platter_disk_get_image (self));
  job->entries = n_files > 0 ? platter_indexes_new () : NULL;
  job->folder = g_strdup (folder);
  job->mode = (PlatterExportMode) mode;
  for (gsize i = 0; i < n_files && platter_disk_check_row (self, (PlatterRow *) files[i], &job->refusal); i++)
    {
      int index = platter_file_get_entry (files[i])->index;

      if (!platter_indexes_contain (job->entries, index))
        platter_indexes_add (job->entries, index);
    }
  return job;
}

static gboolean
extract (gpointer data, GCancellable *cancellable, GError **error)
{
  Extracting *job = data;

  if (job->refusal)
    {
      g_propagate_error (error, g_steal_pointer (&job->refusal));
      return FALSE;
    }
  if (!job->image->filesystem)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The disk has no known filesystem"));
  job->result = platter_extract (job->image, job->entries, job->folder, job->mode, error);
  if (!job->result)
    return FALSE;
  if (!job->entries && job->image->finding_counts[PLATTER_FINDING_BAD_CATALOGUE])
    g_ptr_array_add (job->result->doubts,
                     g_strdup (_ ("The catalogue is damaged, so the disk may have had more files")));
  return TRUE;
}

static const PlatterJobType extract_job = { extract, extracting_free, .writes_files = TRUE };

/* @job is NULL if it failed. */
static gboolean
report_extraction (const Extracting *job, char ***paths, char ***warnings)
{
  SET_OUT (paths, job ? platter_strings_dup (job->result->paths) : NULL);
  SET_OUT (warnings, job ? platter_strings_dup (job->result->doubts) : NULL);
  return job != NULL;
}

static gboolean
are_listed_files (PlatterFile **files, gsize n_files)
{
  for (gsize i = 0; i < n_files; i++)
    if (!files || !is_listed_file (files[i]))
      return FALSE;
  return TRUE;
}

/**
 * platter_disk_extract:
 * @self: a disk
 * @files: (array length=n_files) (nullable): some of its files, which may be deleted ones; a directory brings
 *   its files
 * @n_files: how many there are, or 0 for all live files
 * @folder: (type filename): where to; it is made if need be
 * @mode: how to write them
 * @paths: (out) (optional) (transfer full) (array zero-terminated=1) (element-type filename): what was put
 *   directly in the folder
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): a translated sentence for each file
 *   that cannot be fully trusted, and one if a damaged catalogue may have lost files
 * @cancellable: (nullable): a way to cancel
 * @error: return location for an error
 *
 * Writes files to a folder, hurt ones too. Nothing is overwritten: a name that is taken gets a number.
 * Cancelling has an effect only until the first file is written.
 *
 * Returns: whether all were written
 */
gboolean
platter_disk_extract (PlatterDisk *self, PlatterFile **files, gsize n_files, const char *folder,
                      PlatterExtractMode mode, char ***paths, char ***warnings, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (Extracting) job = NULL;
  gboolean done;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (are_listed_files (files, n_files), FALSE);
  g_return_val_if_fail (folder != NULL, FALSE);
  g_return_val_if_fail ((guint) mode <= PLATTER_EXTRACT_CONVERTED, FALSE);
  g_return_val_if_fail (is_optional_cancellable (cancellable), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  job = extracting_new (self, files, n_files, folder, mode);
  done = platter_job_run (&extract_job, job, cancellable, error);
  return report_extraction (done ? job : NULL, paths, warnings);
}

/**
 * platter_disk_extract_async:
 * @self: a disk
 * @files: (array length=n_files) (nullable): some of its files, which may be deleted ones; a directory brings
 *   its files
 * @n_files: how many there are, or 0 for all live files
 * @folder: (type filename): where to; it is made if need be
 * @mode: how to write them
 * @cancellable: (nullable): a way to cancel
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * Does [method@Disk.extract] in a thread, on the disk as it is now.
 */
void
platter_disk_extract_async (PlatterDisk *self, PlatterFile **files, gsize n_files, const char *folder,
                            PlatterExtractMode mode, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  g_return_if_fail (is_open_disk (self));
  g_return_if_fail (are_listed_files (files, n_files));
  g_return_if_fail (folder != NULL);
  g_return_if_fail ((guint) mode <= PLATTER_EXTRACT_CONVERTED);
  g_return_if_fail (is_optional_cancellable (cancellable));

  platter_job_start (&extract_job, extracting_new (self, files, n_files, folder, mode), self, cancellable,
                     callback, user_data);
}

/**
 * platter_disk_extract_finish:
 * @self: a disk
 * @result: what the callback was given
 * @paths: (out) (optional) (transfer full) (array zero-terminated=1) (element-type filename): what was put
 *   directly in the folder
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): a translated sentence for each file
 *   that cannot be fully trusted, and one if a damaged catalogue may have lost files
 * @error: return location for an error
 *
 * Ends [method@Disk.extract_async].
 *
 * Returns: whether all were written
 */
gboolean
platter_disk_extract_finish (PlatterDisk *self, GAsyncResult *result, char ***paths, char ***warnings,
                             GError **error)
{
  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (platter_job_has_result (&extract_job, self, result), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  return report_extraction (platter_job_finish (result, error), paths, warnings);
}

static gboolean
add_all (PlatterEdit *edit, const GPtrArray *parcels, guint volume, const char *name, GPtrArray *added,
         GError **error)
{
  for (guint i = 0; i < parcels->len; i++)
    {
      const PlatterParcel *parcel = g_ptr_array_index (parcels, i);
      int index = platter_edit_add_file (edit, volume, parcel, name, error);

      if (index == PLATTER_NONE)
        {
          g_prefix_error (error, _ ("Cannot add “%s”: "), parcel->title);
          return FALSE;
        }
      g_ptr_array_add (added, g_strdup (platter_image_entry (edit->image, index)->path));
    }
  return TRUE;
}

/**
 * platter_disk_import:
 * @self: a disk
 * @paths: (array zero-terminated=1) (element-type filename): files on the host
 * @volume: which catalogue to add them to: 0, or 1 for the second side of a DFS disk
 * @name: (nullable): the name for a single file, or `NULL` to fit each file's own to the disk
 * @added: (out) (optional) (transfer full) (array zero-terminated=1): the paths that they have on the disk
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): translated sentences on what was not
 *   taken over, and on the deleted files and unlisted data that were overwritten
 * @error: return location for an error
 *
 * Adds host files as one edit: all of them, or none. What [method@Disk.extract] writes in the native mode
 * comes back with its metadata, and a tape brings each of its files.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_import (PlatterDisk *self, const char *const *paths, guint volume, const char *name,
                     char ***added, char ***warnings, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;
  g_autoptr (GPtrArray) parcels = NULL;
  g_autoptr (GPtrArray) names = NULL;
  g_autoptr (GPtrArray) sentences = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (paths != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  SET_OUT (added, NULL);
  SET_OUT (warnings, NULL);
  edit = platter_disk_begin (self);
  names = platter_strings_new ();
  sentences = platter_strings_new ();
  parcels = platter_import (paths, platter_image_families (edit->image), sentences, error);
  if (!parcels || !add_all (edit, parcels, volume, name, names, error) ||
      !platter_disk_commit (self, edit, FALSE, error))
    return FALSE;
  platter_edit_list_overwritten (edit, sentences);
  SET_OUT (added, platter_strings_dup (names));
  SET_OUT (warnings, platter_strings_dup (sentences));
  return TRUE;
}
