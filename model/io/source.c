/* Finding and reading the files of a disk. */
#include "io/source.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "io/unpack.h"
#include "registry/containers.h"

#define MOST_MEMBERS_NAMED 12

GStrv
platter_list_extensions (void)
{
  g_autoptr (GString) all = g_string_new (platter_container_with_sidecar ()->sidecar_extension);

  g_string_append (all, " gz zip 7z tar tgz");
  for (guint i = 0; platter_containers[i]; i++)
    g_string_append_printf (all, " %s", platter_containers[i]->extensions);
  return g_strsplit (all->str, " ", -1);
}

static PlatterSource *
source_new (PlatterBlob *file, PlatterBlob *sidecar)
{
  PlatterSource *source = g_new0 (PlatterSource, 1);

  source->file = platter_blob_ref (file);
  source->sidecar = sidecar ? platter_blob_ref (sidecar) : NULL;
  return source;
}

PlatterSource *
platter_source_new_unsaved (const char *name, GBytes *bytes, GBytes *sidecar)
{
  g_autoptr (PlatterBlob) file = platter_blob_new_plain (NULL, name, bytes);
  g_autoptr (PlatterBlob) companion = sidecar ? platter_blob_new_plain (NULL, name, sidecar) : NULL;

  return source_new (file, companion);
}

PlatterSource *
platter_source_copy (const PlatterSource *source)
{
  return source_new (source->file, source->sidecar);
}

void
platter_source_free (PlatterSource *source)
{
  platter_blob_unref (source->file);
  g_clear_pointer (&source->sidecar, platter_blob_unref);
  g_clear_pointer (&source->lock, platter_lock_release);
  g_free (source);
}

static gboolean
is_sidecar (const PlatterBlob *blob)
{
  const PlatterContainer *owner = platter_container_with_sidecar ();
  g_autofree char *extension = platter_name_extension (platter_blob_get_name (blob));
  PlatterSpan bytes = span_of_bytes (blob->bytes);

  return (bytes.size == owner->sidecar_format->size || g_str_equal (extension, owner->sidecar_extension)) &&
         owner->sidecar_format->recognise (bytes);
}

static PlatterSource *
pair_sidecar (PlatterBlob *sidecar, PlatterFolderCache *cache, GError **error)
{
  g_autofree char *path = platter_find_sibling (sidecar->path, platter_container_with_sidecar ()->id, cache);
  g_autoptr (PlatterBlob) file = NULL;

  if (!path)
    {
      platter_fail (
          error, PLATTER_ERROR_NOT_FOUND,
          _ ("An F64 only describes a D64, and there is none of the same name beside it. Open the D64 and attach this F64"));
      platter_prefix_error (error, sidecar->path, NULL);
      return NULL;
    }
  file = platter_blob_read (path, error);
  return file ? source_new (file, sidecar) : NULL;
}

/* NULL if there is none. */
static PlatterBlob *
read_sidecar (const PlatterBlob *file, const char *extension, PlatterFolderCache *cache)
{
  g_autofree char *path = platter_find_sibling (file->path, extension, cache);
  PlatterBlob *sidecar = path ? platter_blob_read (path, NULL) : NULL;

  /* An F64 that cannot be read must not keep its disk closed. As an empty one, it is reported. */
  if (path && !sidecar)
    {
      g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);

      sidecar = platter_blob_new_plain (path, NULL, nothing);
    }
  return sidecar;
}

static char *
sidecar_key (const char *member)
{
  g_autofree char *name =
      platter_name_with_extension (member, platter_container_with_sidecar ()->sidecar_extension);

  return g_ascii_strdown (name, -1);
}

static gboolean
member_matches (const PlatterBlob *blob, const char *wanted, gboolean exactly)
{
  g_autofree char *base = g_path_get_basename (blob->member);

  if (exactly)
    return g_str_equal (blob->member, wanted);
  return g_ascii_strcasecmp (blob->member, wanted) == 0 || g_ascii_strcasecmp (base, wanted) == 0;
}

static void
add_members (const GPtrArray *members, const char *wanted, gboolean exactly, GPtrArray *sources)
{
  g_autoptr (GHashTable) sidecars = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < members->len; i++)
    {
      PlatterBlob *blob = g_ptr_array_index (members, i);

      if (is_sidecar (blob))
        g_hash_table_insert (sidecars, sidecar_key (blob->member), blob);
    }
  for (guint i = 0; i < members->len; i++)
    {
      PlatterBlob *blob = g_ptr_array_index (members, i);
      g_autofree char *key = sidecar_key (blob->member);

      if (wanted ? member_matches (blob, wanted, exactly)
                 : platter_is_image (span_of_bytes (blob->bytes), blob->member))
        g_ptr_array_add (sources, source_new (blob, g_hash_table_lookup (sidecars, key)));
    }
}

/* A disk tells of its own damage. Any other member may have been a disk before it was damaged. */
static char *
describe_lost_member (const GPtrArray *members)
{
  for (guint i = 0; i < members->len; i++)
    {
      const PlatterBlob *blob = g_ptr_array_index (members, i);

      if (blob->fault && !platter_is_image (span_of_bytes (blob->bytes), blob->member))
        {
          g_autofree char *name = platter_printable (blob->member);

          return g_strdup_printf (_ ("The archive’s member “%s” is damaged."), name);
        }
    }
  return NULL;
}

static gboolean
list_archive (const PlatterBlob *archive, const char *wanted, GPtrArray *sources, char **loss, GError **error)
{
  g_autoptr (GPtrArray) members = platter_archive_unpack (archive, loss, error);

  if (!members)
    return FALSE;
  if (!*loss)
    *loss = describe_lost_member (members);
  add_members (members, wanted, TRUE, sources);
  if (wanted && sources->len == 0)
    add_members (members, wanted, FALSE, sources);
  if (sources->len > 0)
    {
      if (wanted)
        g_clear_pointer (loss, g_free);
      return TRUE;
    }

  if (*loss)
    platter_fail (error, PLATTER_ERROR_CORRUPT, "%s", *loss);
  else if (wanted)
    platter_fail (error, PLATTER_ERROR_NOT_FOUND, _ ("The archive has no such member"));
  else
    platter_fail (error, PLATTER_ERROR_UNKNOWN_FORMAT, _ ("The archive holds no known disk image"));
  platter_prefix_error (error, archive->path, wanted);
  return FALSE;
}

/* A file whose own name has a colon comes first. */
static char *
split_location (const char *location, const char **member)
{
  *member = NULL;
  if (strchr (location, ':') && !g_file_test (location, G_FILE_TEST_EXISTS))
    for (const char *colon = strchr (location, ':'); colon; colon = strchr (colon + 1, ':'))
      {
        g_autofree char *path = g_strndup (location, colon - location);

        if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
          {
            *member = colon + 1;
            return g_steal_pointer (&path);
          }
      }
  return g_strdup (location);
}

GPtrArray *
platter_source_list (const char *location, PlatterFolderCache *cache, char **loss, GError **error)
{
  const char *member;
  g_autofree char *path = split_location (location, &member);
  g_autoptr (PlatterBlob) blob = platter_blob_read (path, error);
  g_autoptr (GPtrArray) sources = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_source_free);
  PlatterSource *source;

  if (!blob)
    return NULL;
  if (member || platter_is_archive (span_of_bytes (blob->bytes)))
    return list_archive (blob, member, sources, loss, error) ? g_steal_pointer (&sources) : NULL;
  source = is_sidecar (blob) ? pair_sidecar (blob, cache, error) : source_new (blob, NULL);
  if (!source)
    return NULL;
  g_ptr_array_add (sources, source);
  return g_steal_pointer (&sources);
}

PlatterSource *
platter_source_open (const char *location, GError **error)
{
  g_autofree char *loss = NULL;
  g_autoptr (GPtrArray) sources = platter_source_list (location, NULL, &loss, error);
  g_autoptr (GString) names = g_string_new (NULL);

  if (!sources)
    return NULL;
  if (sources->len == 1)
    {
      PlatterSource *source = g_ptr_array_steal_index (sources, 0);

      if (!source->file->fault)
        source->file->fault = g_steal_pointer (&loss);
      return source;
    }

  for (guint i = 0; i < MIN (sources->len, MOST_MEMBERS_NAMED); i++)
    {
      g_autofree char *name =
          platter_printable (((PlatterSource *) g_ptr_array_index (sources, i))->file->member);

      g_string_append_printf (names, "%s%s", i ? ", " : "", name);
    }
  platter_fail (error, PLATTER_ERROR_AMBIGUOUS,
                _ ("The archive holds %'u images. Name one as ARCHIVE:MEMBER: %s%s"), sources->len,
                names->str, sources->len > MOST_MEMBERS_NAMED ? ", …" : "");
  platter_prefix_error (error, location, NULL);
  return NULL;
}

gboolean
platter_source_attach (PlatterSource *source, const char *sidecar_path, GError **error)
{
  g_autoptr (PlatterBlob) sidecar = platter_blob_read (sidecar_path, error);
  const PlatterSidecarFormat *format = platter_container_with_sidecar ()->sidecar_format;

  if (!sidecar)
    return FALSE;
  if (!format->recognise (span_of_bytes (sidecar->bytes)))
    {
      platter_fail (error, PLATTER_ERROR_UNKNOWN_FORMAT,
                    _ ("Not an F64: that is %'d bytes of three-byte sector records"), (int) format->size);
      platter_prefix_error (error, sidecar_path, NULL);
      return FALSE;
    }
  g_clear_pointer (&source->sidecar, platter_blob_unref);
  source->sidecar = g_steal_pointer (&sidecar);
  return TRUE;
}

static PlatterImage *
open_image (const PlatterSource *source, const PlatterContainer *format, GError **error)
{
  PlatterOpenOptions options = {
    .name = platter_blob_get_name (source->file),
    .format = format,
    .sidecar = source->sidecar ? source->sidecar->bytes : NULL,
    .packing_fault = source->file->fault,
    .packing_is_corrupt = source->file->is_corrupt,
  };

  return platter_image_open (source->file->bytes, &options, error);
}

PlatterImage *
platter_source_load (PlatterSource *source, const PlatterContainer *format, PlatterFolderCache *cache,
                     GError **error)
{
  PlatterImage *image = open_image (source, format, error);
  const char *extension = image ? image->container->sidecar_extension : NULL;

  /* Looking for a sidecar means listing the folder, so it waits until the format is known to have one. */
  if (extension && !source->sidecar && platter_source_can_overwrite (source) &&
      (source->sidecar = read_sidecar (source->file, extension, cache)))
    {
      platter_image_unref (image);
      image = open_image (source, format, error);
    }
  if (image && !extension)
    g_clear_pointer (&source->sidecar, platter_blob_unref);
  if (image)
    return image;

  /* Then the failed unpacking is the cause, and the unknown content only its effect. */
  if (source->file->fault)
    {
      g_clear_error (error);
      platter_fail (error, PLATTER_ERROR_CORRUPT, "%s", source->file->fault);
    }
  platter_prefix_error (error, source->file->path, source->file->member);
  return NULL;
}

char *
platter_source_dup_location (const PlatterSource *source)
{
  return source->file->path
             ? g_strconcat (source->file->path, source->file->member ? ":" : "", source->file->member, NULL)
             : NULL;
}

char *
platter_source_dup_title (const PlatterSource *source)
{
  g_autofree char *base = g_path_get_basename (platter_blob_get_name (source->file));

  return platter_printable (base);
}
