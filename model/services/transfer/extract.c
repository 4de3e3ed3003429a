#include "services/transfer/extract.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

#include "analysis/words.h"
#include "io/atomic.h"
#include "io/open.h"

/* Also on FAT and NTFS, where collections and emulators often live. */
#define UNSAFE "/\\:*?\"<>|"

typedef struct
{
  const PlatterImage *image;
  PlatterExportMode mode;
  PlatterExtraction *result;
  GHashTable *taken; /* paths in lower case, since the files may move on to a host that ignores case */
} Extractor;

static gboolean
needs_escape (PlatterSpan name, gsize i, PlatterCharset charset)
{
  guint8 byte = name.data[i];
  gboolean at_edge = i == 0 || i + 1 == name.size;

  if (byte == '%')
    return g_ascii_isxdigit (span_u8 (name, i + 1)) && g_ascii_isxdigit (span_u8 (name, i + 2));
  if (byte == '.')
    return at_edge ||
           (i + strlen (PLATTER_INF_SUFFIX) == name.size &&
            g_ascii_strncasecmp ((const char *) name.data + i, PLATTER_INF_SUFFIX, name.size - i) == 0);
  return !g_ascii_isprint (byte) || strchr (UNSAFE, byte) || (byte == ' ' && at_edge) ||
         platter_charset_decode (charset, byte) != byte;
}

char *
platter_host_name (const PlatterEntry *entry)
{
  PlatterSpan name = platter_entry_raw_name (entry);
  GString *text = g_string_new (name.size ? NULL : "unnamed");

  for (gsize i = 0; i < name.size; i++)
    g_string_append_printf (text, needs_escape (name, i, entry->charset) ? "%%%02X" : "%c", name.data[i]);
  return g_string_free (text, FALSE);
}

static gboolean
is_taken (const Extractor *extractor, const char *path)
{
  g_autofree char *key = g_ascii_strdown (path, -1);
  GStatBuf info;

  return g_hash_table_contains (extractor->taken, key) || g_lstat (path, &info) == 0;
}

static char *
claim_path (Extractor *extractor, const char *folder, const PlatterEntry *entry, const PlatterHostFile *file)
{
  g_autofree char *stem = platter_host_name (entry);

  for (guint number = 1;; number++)
    {
      g_autofree char *name = number == 1 ? g_strconcat (stem, file->extension, NULL)
                                          : g_strdup_printf ("%s (%u)%s", stem, number, file->extension);
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *sidecar = g_strconcat (path, PLATTER_INF_SUFFIX, NULL);

      if (!is_taken (extractor, path) && !is_taken (extractor, sidecar))
        {
          g_hash_table_add (extractor->taken, g_ascii_strdown (path, -1));
          return g_steal_pointer (&path);
        }
    }
}

/* O_EXCL also refuses to follow a link that someone has just put there. */
static gboolean
create_file (const char *path, GBytes *bytes, GPtrArray *paths, GError **error)
{
  int fd = open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  int failure;

  if (fd < 0)
    return platter_fail_errno (error, errno, path);
  failure = platter_write_all (fd, bytes);
  if (close (fd) != 0 && !failure)
    failure = errno;
  if (failure)
    {
      g_unlink (path);
      return platter_fail_errno (error, failure, path);
    }
  if (paths)
    g_ptr_array_add (paths, g_strdup (path));
  return TRUE;
}

static gboolean
extract_file (Extractor *extractor, const PlatterEntry *entry, const char *folder, GPtrArray *paths,
              GError **error)
{
  g_autoptr (PlatterParcel) parcel = platter_parcel_pack (extractor->image, entry);
  g_auto (PlatterHostFile) file = platter_export (parcel, extractor->mode);
  g_autofree char *path = claim_path (extractor, folder, entry, &file);
  g_autofree char *sidecar = g_strconcat (path, PLATTER_INF_SUFFIX, NULL);
  char *doubt;

  if (!create_file (path, file.bytes, paths, error) ||
      (file.sidecar && !create_file (sidecar, file.sidecar, paths, error)))
    return FALSE;
  doubt = platter_describe_doubt (entry);
  if (doubt)
    g_ptr_array_add (extractor->result->doubts, doubt);
  extractor->result->n_files++;
  extractor->result->n_hurt += entry->health != PLATTER_HEALTH_INTACT;
  return TRUE;
}

static gboolean extract_entry (Extractor *extractor, const PlatterEntry *entry, const char *folder,
                               GPtrArray *paths, GError **error);

static gboolean
extract_children (Extractor *extractor, int parent, const char *folder, GPtrArray *paths, GError **error)
{
  for (guint i = 0; i < extractor->image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (extractor->image, i);
      gboolean is_decoration = entry->flags & PLATTER_ENTRY_ART && extractor->mode != PLATTER_EXPORT_RAW;

      if (entry->parent == parent && !(entry->flags & PLATTER_ENTRY_DELETED) && !is_decoration &&
          !extract_entry (extractor, entry, folder, paths, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
extract_entry (Extractor *extractor, const PlatterEntry *entry, const char *folder, GPtrArray *paths,
               GError **error)
{
  g_autofree char *path = NULL;

  if (!(entry->flags & PLATTER_ENTRY_DIRECTORY))
    return extract_file (extractor, entry, folder, paths, error);
  path = claim_path (extractor, folder, entry, &(PlatterHostFile){ "" });
  if (g_mkdir (path, 0777) != 0)
    return platter_fail_errno (error, errno, path);
  if (paths)
    g_ptr_array_add (paths, g_strdup (path));
  return extract_children (extractor, entry->index, path, NULL, error);
}

PlatterExtraction *
platter_extract (const PlatterImage *image, const GArray *entries, const char *folder, PlatterExportMode mode,
                 GError **error)
{
  g_autoptr (PlatterExtraction) result = g_new0 (PlatterExtraction, 1);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Extractor extractor = { image, mode, result, taken };
  gboolean ok;

  result->paths = g_ptr_array_new_with_free_func (g_free);
  result->doubts = g_ptr_array_new_with_free_func (g_free);
  ok = g_mkdir_with_parents (folder, 0777) == 0 || platter_fail_errno (error, errno, folder);
  if (ok && !entries)
    ok = extract_children (&extractor, PLATTER_NONE, folder, result->paths, error);
  for (guint i = 0; ok && entries && i < entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, platter_indexes_get (entries, i));

      ok = platter_entry_is_within (image, entry, entries) ||
           extract_entry (&extractor, entry, folder, result->paths, error);
    }
  return ok ? g_steal_pointer (&result) : NULL;
}

void
platter_extraction_free (PlatterExtraction *extraction)
{
  g_ptr_array_unref (extraction->paths);
  g_ptr_array_unref (extraction->doubts);
  g_free (extraction);
}
