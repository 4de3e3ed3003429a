#include "disk/form.h"

void
platter_host_file_clear (PlatterHostFile *file)
{
  g_clear_pointer (&file->bytes, g_bytes_unref);
  g_clear_pointer (&file->sidecar, g_bytes_unref);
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
