#include "base/file-name.h"

gboolean
platter_name_has_suffix (const char *name, const char *suffix)
{
  return strlen (name) > strlen (suffix) &&
         g_ascii_strcasecmp (name + strlen (name) - strlen (suffix), suffix) == 0;
}

static char *
strip_wrappers (const char *name)
{
  char *bare = g_strdup (name);

  if (platter_name_has_suffix (bare, PLATTER_BACKUP_SUFFIX))
    bare[strlen (bare) - strlen (PLATTER_BACKUP_SUFFIX)] = '\0';
  while (platter_name_has_suffix (bare, ".gz"))
    bare[strlen (bare) - strlen (".gz")] = '\0';
  return bare;
}

/* The end of the name if it has no extension. */
static char *
find_dot (char *name)
{
  char *dot = strrchr (name, '.');

  return dot && dot != name && dot[-1] != '/' && !strchr (dot, '/') ? dot : name + strlen (name);
}

char *
platter_name_extension (const char *name)
{
  g_autofree char *bare = strip_wrappers (name ? name : "");
  const char *dot = find_dot (bare);

  return g_ascii_strdown (*dot ? dot + 1 : "", -1);
}

char *
platter_name_with_extension (const char *name, const char *extension)
{
  g_autofree char *bare = strip_wrappers (name);
  char *dot = find_dot (bare);
  g_autofree char *cased =
      *dot && g_ascii_isupper (dot[1]) ? g_ascii_strup (extension, -1) : g_strdup (extension);

  *dot = '\0';
  return g_strconcat (bare, ".", cased,
                      platter_name_has_suffix (name, PLATTER_BACKUP_SUFFIX) ? PLATTER_BACKUP_SUFFIX : "",
                      NULL);
}

char *
platter_name_stem (const char *name)
{
  g_autofree char *bare = strip_wrappers (name);

  *find_dot (bare) = '\0';
  return g_path_get_basename (bare);
}
