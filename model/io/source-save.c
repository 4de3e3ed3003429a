/* Saving a disk and its F64. */
#include "io/source.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "io/atomic.h"
#include "io/gzip.h"

static gboolean
check_unchanged (const char *path, const PlatterBlob *blob, GError **error)
{
  g_autoptr (GBytes) now = platter_read_file (path, NULL);

  /* Writing a file that has gone destroys nothing. */
  if (!g_file_test (path, G_FILE_TEST_EXISTS) || (now && blob && g_bytes_equal (now, blob->raw)))
    return TRUE;
  platter_fail (error, PLATTER_ERROR_CHANGED_ON_DISK,
                _ ("Another program has changed the file since it was opened"));
  platter_prefix_error (error, path, NULL);
  return FALSE;
}

static gboolean
same_last_extension (const char *a, const char *b)
{
  return a && strrchr (a, '.') && strrchr (b, '.') &&
         g_ascii_strcasecmp (strrchr (a, '.'), strrchr (b, '.')) == 0;
}

/* Under a new name the wrapping follows that name. */
static GBytes *
wrap_for (const PlatterBlob *blob, GBytes *bytes, const char *path)
{
  if (blob &&
      (g_strcmp0 (blob->path, path) == 0 || same_last_extension (platter_blob_get_name (blob), path) ||
       (blob->wrappers->len > 0 && platter_name_has_suffix (path, ".gz"))))
    return platter_blob_wrap (blob, bytes);
  if (platter_name_has_suffix (path, ".gz"))
    return platter_gzip_pack (span_of_bytes (bytes), NULL);
  return g_bytes_ref (bytes);
}

static char *
choose_sidecar_path (const PlatterSource *source, const PlatterImage *image, const char *path,
                     gboolean in_place)
{
  const char *extension = image->container->sidecar_extension;
  char *existing;

  if (in_place && source->sidecar && source->sidecar->path)
    return g_strdup (source->sidecar->path);
  if (!extension)
    return NULL;
  existing = platter_find_sibling (path, extension, NULL);
  /* Under a new name, the F64 of the disk that is being replaced must not stay behind to condemn this one. */
  if (!image->sidecar && (in_place || !g_file_test (path, G_FILE_TEST_EXISTS)))
    g_clear_pointer (&existing, g_free);
  return existing || !image->sidecar ? existing : platter_name_with_extension (path, extension);
}

static gboolean
needs_writing (const PlatterBlob *blob, const PlatterOutput *output, gboolean in_place)
{
  g_autoptr (GBytes) now = in_place && blob ? platter_read_file (output->path, NULL) : NULL;

  /* An F64 that could not be read was never touched. */
  if (in_place && blob && output->bytes && g_bytes_get_size (output->bytes) == 0)
    return FALSE;
  return output->path && !(now && output->bytes && g_bytes_equal (now, output->bytes));
}

static void
remember (PlatterBlob **blob, const PlatterOutput *output)
{
  g_clear_pointer (blob, platter_blob_unref);
  if (!output->bytes)
    return;
  *blob = platter_blob_new (output->path, NULL, output->bytes, NULL);
  if (!*blob)
    *blob = platter_blob_new_plain (output->path, NULL, output->bytes);
}

gboolean
platter_source_lock (PlatterSource *source, GError **error)
{
  PlatterBlob *file;
  PlatterBlob *sidecar;

  if (source->lock || !platter_source_can_overwrite (source))
    return TRUE;
  source->lock = platter_lock_acquire (source->file->path, PLATTER_LOCK_PATIENCE, error);
  file = source->lock ? platter_blob_read (source->file->path, error) : NULL;
  if (!file)
    return FALSE;
  platter_blob_unref (source->file);
  source->file = file;

  sidecar = source->sidecar && source->sidecar->path ? platter_blob_read (source->sidecar->path, NULL) : NULL;
  if (sidecar)
    {
      platter_blob_unref (source->sidecar);
      source->sidecar = sidecar;
    }
  return TRUE;
}

gboolean
platter_source_save (PlatterSource *source, const PlatterImage *image, const char *path, gboolean force,
                     GError **error)
{
  gboolean in_place =
      !path || (platter_source_can_overwrite (source) && platter_is_same_file (path, source->file->path));
  g_autofree char *target = g_strdup (in_place ? source->file->path : path);
  g_autoptr (PlatterLock) lock = g_steal_pointer (&source->lock);
  g_autofree char *sidecar_path = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GBytes) sidecar = NULL;
  PlatterOutput all[2];
  PlatterOutput changed[2];
  guint count = 0;

  if (in_place && !source->file->path)
    return platter_fail (error, PLATTER_ERROR_READ_ONLY,
                         _ ("The disk has no file yet; save it under a name"));
  if (source->file->member && (in_place || platter_is_same_file (path, source->file->path)))
    return platter_fail (error, PLATTER_ERROR_READ_ONLY,
                         _ ("Archives are never written to; save the disk under a name of its own"));
  if (!lock)
    lock = platter_lock_acquire (target, PLATTER_LOCK_PATIENCE, error);
  if (!lock)
    return FALSE;

  sidecar_path = choose_sidecar_path (source, image, target, in_place);
  bytes = wrap_for (source->file, image->bytes, target);
  sidecar = image->sidecar ? wrap_for (source->sidecar, image->sidecar, sidecar_path) : NULL;
  all[0] = (PlatterOutput){ target, bytes };
  all[1] = (PlatterOutput){ sidecar_path, sidecar };

  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    {
      const PlatterBlob *blob = i ? source->sidecar : source->file;

      if (!all[i].path || !needs_writing (blob, &all[i], in_place))
        continue;
      if (in_place && !force && !check_unchanged (all[i].path, blob, error))
        return FALSE;
      changed[count++] = all[i];
    }
  if (!platter_replace_files (changed, count, in_place ? PLATTER_BACKUP_FIRST : PLATTER_BACKUP_ALWAYS, error))
    return FALSE;

  remember (&source->file, &all[0]);
  remember (&source->sidecar, &all[1]);
  return TRUE;
}
