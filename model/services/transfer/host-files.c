#include "services/transfer/host-files.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "registry/decoders.h"
#include "registry/forms.h"
#include "services/transfer/png.h"

static gboolean
convert (const PlatterParcel *parcel, PlatterHostFile *file)
{
  const PlatterDecoder *decoder = platter_decoder_choose (parcel);
  g_autoptr (PlatterPreview) preview =
      decoder && !decoder->shows_only_part ? platter_preview_new (parcel, decoder) : NULL;

  if (!preview)
    return FALSE;
  file->extension = preview->pixels ? ".png" : ".txt";
  file->bytes = preview->pixels ? platter_preview_to_png (preview)
                                : g_bytes_new (preview->text->str, preview->text->len);
  return TRUE;
}

PlatterHostFile
platter_export (const PlatterParcel *parcel, PlatterExportMode mode)
{
  PlatterHostFile file = { "" };

  if (mode == PLATTER_EXPORT_CONVERTED && convert (parcel, &file))
    return file;
  for (guint i = 0; platter_forms[i]; i++)
    {
      if (platter_forms[i]->family == parcel->family &&
          (mode != PLATTER_EXPORT_RAW || platter_forms[i]->is_payload) &&
          platter_forms[i]->write (parcel, &file))
        return file;
    }
  file.bytes = g_bytes_ref (parcel->payload);
  return file;
}

static gboolean
import_one (const char *path, PlatterFamily family, GPtrArray *parcels, GPtrArray *warnings, GError **error)
{
  g_autoptr (GBytes) bytes = platter_read_file (path, error);
  const PlatterImport import = { path, bytes, parcels, warnings };
  g_autofree char *title = platter_import_title (path, family);
  guint before = parcels->len;

  if (!bytes)
    return FALSE;
  for (guint i = 0; platter_forms[i] && parcels->len == before; i++)
    if (platter_forms[i]->family == family && !platter_forms[i]->read (&import, error))
      return FALSE;
  if (parcels->len == before)
    g_ptr_array_add (parcels, platter_parcel_new (0, title, bytes));
  return TRUE;
}

GPtrArray *
platter_import (const char *const *paths, PlatterFamily family, GPtrArray *warnings, GError **error)
{
  g_autoptr (GPtrArray) parcels = platter_parcels_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; paths[i]; i++)
    {
      g_autofree char *path = g_strdup (paths[i]);

      if (platter_name_has_suffix (path, PLATTER_INF_SUFFIX))
        {
          path[strlen (path) - strlen (PLATTER_INF_SUFFIX)] = '\0';
          if (family != PLATTER_FAMILY_ACORN && !g_file_test (path, G_FILE_TEST_EXISTS))
            path[strlen (path)] = '.';
        }
      if (g_hash_table_add (seen, g_canonicalize_filename (path, NULL)) &&
          !import_one (path, family, parcels, warnings, error))
        return NULL;
    }
  return g_steal_pointer (&parcels);
}
