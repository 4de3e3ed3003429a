#include "transfer/form.h"

#include "io/blob.h"
#include "io/open.h"
#include "preview/preview.h"

/* The first that suits a file is its native form. */
static const PlatterForm *const forms[] = {
  &platter_form_inf, &platter_form_tap, &platter_form_z80,
  &platter_form_cvt, &platter_form_p00, &platter_form_prg,
};

void
platter_host_file_clear (PlatterHostFile *file)
{
  g_clear_pointer (&file->bytes, g_bytes_unref);
  g_clear_pointer (&file->sidecar, g_bytes_unref);
}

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
  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      /* A .prg is the payload itself, so it serves as the raw form too. */
      if (forms[i]->family == parcel->family &&
          (mode != PLATTER_EXPORT_RAW || forms[i] == &platter_form_prg) && forms[i]->write (parcel, &file))
        return file;
    }
  file.bytes = g_bytes_ref (parcel->payload);
  return file;
}

char *
platter_import_title (const char *path, PlatterFamily family)
{
  static const char *const host_extensions[] = { ".bin", ".raw", ".dat", ".txt", ".scr",
                                                 ".tap", ".z80", ".sna", NULL };
  g_autofree char *base = g_path_get_basename (path);
  char *dot = strrchr (base, '.');

  /* On the Spectrum and the SAM, dots are common within names. */
  if (dot && family == PLATTER_FAMILY_MGT && !g_strv_contains (host_extensions, dot))
    dot = NULL;
  /* "$.NAME" has a directory, not an extension. */
  if (dot && dot > base && strlen (dot) <= 5 &&
      (dot - base > 1 || (g_ascii_isalnum (base[0]) && g_ascii_islower (dot[1]))))
    *dot = '\0';
  return g_filename_display_name (base);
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
  for (guint i = 0; i < G_N_ELEMENTS (forms) && parcels->len == before; i++)
    if (forms[i]->family == family && !forms[i]->read (&import, error))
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
