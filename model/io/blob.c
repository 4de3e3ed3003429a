#include "io/blob.h"

#include "base/read-file.h"
#include "io/gzip.h"

static gboolean
unwrap (PlatterBlob *blob, GError **error)
{
  while (platter_is_gzip (span_of_bytes (blob->bytes)))
    {
      PlatterGzipResult result;

      if (blob->wrappers->len >= PLATTER_MAX_NESTING)
        return platter_fail (error, PLATTER_ERROR_TOO_LARGE, _ ("Packed more than %d levels deep"),
                             PLATTER_MAX_NESTING);
      if (!platter_gzip_unpack (span_of_bytes (blob->bytes), &result, error))
        return FALSE;
      g_bytes_unref (blob->bytes);
      blob->bytes = result.bytes;
      g_ptr_array_add (blob->wrappers, result.wrapper);
      if (result.fault)
        {
          g_free (blob->fault);
          blob->fault = result.fault;
          blob->is_corrupt |= result.is_corrupt;
        }
    }
  return TRUE;
}

PlatterBlob *
platter_blob_new_plain (const char *path, const char *member, GBytes *raw)
{
  PlatterBlob *blob = g_atomic_rc_box_new0 (PlatterBlob);

  blob->path = g_strdup (path);
  blob->member = g_strdup (member);
  blob->raw = g_bytes_ref (raw);
  blob->bytes = g_bytes_ref (raw);
  blob->wrappers = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_gzip_wrapper_free);
  return blob;
}

PlatterBlob *
platter_blob_new (const char *path, const char *member, GBytes *raw, GError **error)
{
  g_autoptr (PlatterBlob) blob = platter_blob_new_plain (path, member, raw);

  if (unwrap (blob, error))
    return g_steal_pointer (&blob);
  platter_prefix_error (error, path, member);
  return NULL;
}

PlatterBlob *
platter_blob_read (const char *path, GError **error)
{
  g_autoptr (GBytes) raw = platter_read_file (path, error);

  return raw ? platter_blob_new (path, NULL, raw, error) : NULL;
}

PlatterBlob *
platter_blob_ref (PlatterBlob *blob)
{
  return g_atomic_rc_box_acquire (blob);
}

static void
blob_clear (gpointer data)
{
  PlatterBlob *blob = data;

  g_free (blob->path);
  g_free (blob->member);
  g_free (blob->fault);
  g_bytes_unref (blob->raw);
  g_bytes_unref (blob->bytes);
  g_ptr_array_unref (blob->wrappers);
}

void
platter_blob_unref (PlatterBlob *blob)
{
  g_atomic_rc_box_release_full (blob, blob_clear);
}

const char *
platter_blob_get_name (const PlatterBlob *blob)
{
  return blob->member ? blob->member : blob->path;
}

char *
platter_blob_dup_display_name (const PlatterBlob *blob)
{
  return platter_join_names (blob->path, blob->member);
}

GBytes *
platter_blob_wrap (const PlatterBlob *blob, GBytes *bytes)
{
  if (g_bytes_equal (bytes, blob->bytes))
    return g_bytes_ref (blob->raw);

  g_bytes_ref (bytes);
  for (guint i = blob->wrappers->len; i-- > 0;)
    {
      g_autoptr (GBytes) inner = bytes;

      bytes = platter_gzip_pack (span_of_bytes (inner), g_ptr_array_index (blob->wrappers, i));
    }
  return bytes;
}
