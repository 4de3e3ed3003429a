/* The ways to come by a disk. */
#include "api/internal.h"

#include "api/job.h"
#include "base/file-name.h"
#include "base/read-file.h"
#include "edit/blank.h"
#include "registry/extension.h"

#define READ_SIZE ((gsize) 64 * 1024)

typedef struct
{
  GFile *file; /* or the next three */
  GBytes *bytes;
  char *name;
  GBytes *companion;

  PlatterSource *source;
  PlatterImage *image;
} Opening;

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_clear_object (&opening->file);
  g_clear_pointer (&opening->bytes, g_bytes_unref);
  g_free (opening->name);
  g_clear_pointer (&opening->companion, g_bytes_unref);
  g_clear_pointer (&opening->source, platter_source_free);
  g_clear_pointer (&opening->image, platter_image_unref);
  g_free (opening);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Opening, opening_free)

static Opening *
opening_new (GFile *file, GBytes *bytes, const char *name, GBytes *companion)
{
  Opening *opening = g_new0 (Opening, 1);

  platter_bind_translations ();
  g_set_object (&opening->file, file);
  opening->bytes = bytes ? g_bytes_ref (bytes) : NULL;
  opening->name = g_strdup (name ? name : _ ("Untitled"));
  opening->companion = companion ? g_bytes_ref (companion) : NULL;
  return opening;
}

static gboolean
load_path (Opening *opening, const char *path, GError **error)
{
  opening->source = platter_source_open (path, error);
  if (opening->source)
    opening->image = platter_source_load (opening->source, NULL, NULL, error);
  return opening->image != NULL;
}

static PlatterBlob *
unwrap (const char *name, GBytes *bytes, GError **error)
{
  if (g_bytes_get_size (bytes) <= PLATTER_MAX_INPUT)
    return platter_blob_new (NULL, name, bytes, error);
  platter_fail_too_large (error);
  return NULL;
}

static gboolean
load_bytes (Opening *opening, GError **error)
{
  g_autoptr (PlatterBlob) file = unwrap (opening->name, opening->bytes, error);
  g_autoptr (PlatterBlob) companion = NULL;

  if (!file)
    return FALSE;
  if (opening->companion && !(companion = unwrap (opening->name, opening->companion, error)))
    return FALSE;
  g_clear_pointer (&opening->source, platter_source_free);
  g_clear_pointer (&opening->image, platter_image_unref);
  opening->source = platter_source_copy (&(PlatterSource){ file, companion });
  opening->image = platter_source_load (opening->source, NULL, NULL, error);
  if (!opening->image)
    return FALSE;
  if (companion && !opening->image->container->sidecar_extension)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Only a D64 can have an F64"));
  return TRUE;
}

/* Stops just beyond the size limit, since a stream may never end. */
static GBytes *
download (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);
  g_autoptr (GByteArray) all = g_byte_array_new ();

  if (!stream)
    return NULL;
  while (all->len <= PLATTER_MAX_INPUT)
    {
      g_autoptr (GBytes) part =
          g_input_stream_read_bytes (G_INPUT_STREAM (stream), READ_SIZE, cancellable, error);

      if (!part)
        return NULL;
      if (g_bytes_get_size (part) == 0)
        break;
      append_span (all, span_of_bytes (part));
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&all));
}

/* Without its F64, a disk would hide its read errors. */
static gboolean
load_remote_companion (Opening *opening, GCancellable *cancellable, GError **error)
{
  const char *extension = opening->image->container->sidecar_extension;
  g_autofree char *name = NULL;
  g_autofree char *beside = NULL;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GError) failure = NULL;

  if (!extension)
    return TRUE;
  name = platter_name_with_extension (opening->name, extension);
  /* g_file_get_parent() finds none for a resource at the top. */
  beside = g_build_filename ("..", name, NULL);
  file = g_file_resolve_relative_path (opening->file, beside);
  opening->companion = download (file, cancellable, &failure);
  if (opening->companion)
    return load_bytes (opening, error);
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
load_file (gpointer job, GCancellable *cancellable, GError **error)
{
  Opening *opening = job;
  g_autofree char *path = g_file_get_path (opening->file);
  g_autofree char *name = g_file_get_basename (opening->file);

  if (path)
    return load_path (opening, path, error);
  if (name)
    {
      g_free (opening->name);
      opening->name = g_steal_pointer (&name);
    }
  opening->bytes = download (opening->file, cancellable, error);
  return opening->bytes && load_bytes (opening, error) && load_remote_companion (opening, cancellable, error);
}

static gboolean
load_given_bytes (gpointer job, GCancellable *cancellable, GError **error)
{
  return load_bytes (job, error);
}

static const PlatterJobType file_job = { load_file, opening_free };
static const PlatterJobType bytes_job = { load_given_bytes, opening_free };

/* @opening is NULL if it failed. */
static PlatterDisk *
take_disk (Opening *opening)
{
  return opening ? platter_disk_new (g_steal_pointer (&opening->source), opening->image) : NULL;
}

/**
 * platter_disk_new_from_path:
 * @path: (type filename): a disk image, an F64, an archive with one disk, or "ARCHIVE:MEMBER"
 * @error: return location for an error
 *
 * Opens a disk. A damaged disk opens, and has problems.
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_from_path (const char *path, GError **error)
{
  g_autoptr (Opening) opening = NULL;

  g_return_val_if_fail (path != NULL, NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  opening = opening_new (NULL, NULL, NULL, NULL);
  return load_path (opening, path, error) ? take_disk (opening) : NULL;
}

/**
 * platter_disk_new_from_file:
 * @file: what to open
 * @cancellable: (nullable): a way to cancel
 * @error: return location for an error
 *
 * Opens a disk. A file that has a local path is opened as by [ctor@Disk.new_from_path]. Any other is read as
 * for [ctor@Disk.new_from_bytes], with the F64 of the same name if there is one.
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_from_file (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (Opening) opening = NULL;

  g_return_val_if_fail (G_IS_FILE (file), NULL);
  g_return_val_if_fail (is_optional_cancellable (cancellable), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  opening = opening_new (file, NULL, NULL, NULL);
  return platter_job_run (&file_job, opening, cancellable, error) ? take_disk (opening) : NULL;
}

/**
 * platter_disk_new_from_file_async:
 * @file: what to open
 * @cancellable: (nullable): a way to cancel
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * Does [ctor@Disk.new_from_file] in a thread.
 */
void
platter_disk_new_from_file_async (GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                                  gpointer user_data)
{
  g_return_if_fail (G_IS_FILE (file));
  g_return_if_fail (is_optional_cancellable (cancellable));

  platter_job_start (&file_job, opening_new (file, NULL, NULL, NULL), NULL, cancellable, callback, user_data);
}

/**
 * platter_disk_new_from_file_finish:
 * @result: what the callback was given
 * @error: return location for an error
 *
 * Ends [func@Disk.new_from_file_async].
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_from_file_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (platter_job_has_result (&file_job, NULL, result), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  return take_disk (platter_job_finish (result, error));
}

/**
 * platter_disk_new_from_bytes:
 * @bytes: a disk image, which may be gzipped but not in an archive
 * @name: (type filename) (nullable): its file name, whose extension settles the format where the bytes do not
 * @companion: (nullable): the F64 of a D64
 * @cancellable: (nullable): a way to cancel
 * @error: return location for an error
 *
 * Opens a disk from memory. It has no file of its own until [method@Disk.save] is given a path.
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_from_bytes (GBytes *bytes, const char *name, GBytes *companion, GCancellable *cancellable,
                             GError **error)
{
  g_autoptr (Opening) opening = NULL;

  g_return_val_if_fail (bytes != NULL, NULL);
  g_return_val_if_fail (is_optional_cancellable (cancellable), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  opening = opening_new (NULL, bytes, name, companion);
  return platter_job_run (&bytes_job, opening, cancellable, error) ? take_disk (opening) : NULL;
}

/**
 * platter_disk_new_from_bytes_async:
 * @bytes: a disk image, which may be gzipped but not in an archive
 * @name: (type filename) (nullable): its file name, whose extension settles the format where the bytes do not
 * @companion: (nullable): the F64 of a D64
 * @cancellable: (nullable): a way to cancel
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * Does [ctor@Disk.new_from_bytes] in a thread.
 */
void
platter_disk_new_from_bytes_async (GBytes *bytes, const char *name, GBytes *companion,
                                   GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data)
{
  g_return_if_fail (bytes != NULL);
  g_return_if_fail (is_optional_cancellable (cancellable));

  platter_job_start (&bytes_job, opening_new (NULL, bytes, name, companion), NULL, cancellable, callback,
                     user_data);
}

/**
 * platter_disk_new_from_bytes_finish:
 * @result: what the callback was given
 * @error: return location for an error
 *
 * Ends [func@Disk.new_from_bytes_async].
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_from_bytes_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (platter_job_has_result (&bytes_job, NULL, result), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  return take_disk (platter_job_finish (result, error));
}

PlatterDisk *
platter_disk_new_unsaved (PlatterImage *image, const char *stem)
{
  g_autofree char *extension = platter_image_dup_extension (image);
  g_autofree char *name = g_strconcat (stem, ".", extension, NULL);

  return platter_disk_new (platter_source_new_unsaved (name, image->bytes, NULL), image);
}

/**
 * platter_disk_new_blank:
 * @kind: a kind that `platter-cli new` takes, such as "fsd", "mgt" or "d64"
 * @error: return location for an error
 *
 * Makes a formatted, empty disk with no file of its own yet.
 *
 * Returns: (transfer full): the disk, or `NULL` on error
 */
PlatterDisk *
platter_disk_new_blank (const char *kind, GError **error)
{
  const PlatterBlankKind *blank;
  g_autoptr (PlatterImage) image = NULL;

  g_return_val_if_fail (kind != NULL, NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  platter_bind_translations ();
  blank = platter_blank_kind_for_id (kind, error);
  image = blank ? platter_image_new_blank (blank, NULL, error) : NULL;
  return image ? platter_disk_new_unsaved (image, _ ("Untitled")) : NULL;
}
