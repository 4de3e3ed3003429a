/* Finding a file's companion in any letter case. */
#include "io/source.h"

#include "base/file-name.h"

struct PlatterFolderCache
{
  GMutex lock;
  GHashTable *folders; /* "folder/.extension" to a table from folded names to names */
};

PlatterFolderCache *
platter_folder_cache_new (void)
{
  PlatterFolderCache *cache = g_new0 (PlatterFolderCache, 1);

  g_mutex_init (&cache->lock);
  cache->folders =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_hash_table_unref);
  return cache;
}

void
platter_folder_cache_free (PlatterFolderCache *cache)
{
  g_mutex_clear (&cache->lock);
  g_hash_table_unref (cache->folders);
  g_free (cache);
}

static char *
fold (const char *name, const char *extension)
{
  g_autofree char *plain = platter_name_with_extension (name, extension);

  return g_utf8_validate (plain, -1, NULL) ? g_utf8_casefold (plain, -1) : g_ascii_strdown (plain, -1);
}

static GHashTable *
list_folder (const char *folder, const char *extension)
{
  GHashTable *names =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);
  const char *name;

  while (directory && (name = g_dir_read_name (directory)))
    {
      g_autofree char *found = strcasestr (name, extension) ? platter_name_extension (name) : NULL;
      g_autofree char *key = g_strcmp0 (found, extension) == 0 ? fold (name, extension) : NULL;

      if (!key)
        continue;
      if (!g_hash_table_contains (names, key))
        g_hash_table_insert (names, g_strdup (key), g_ptr_array_new_with_free_func (g_free));
      g_ptr_array_add (g_hash_table_lookup (names, key), g_strdup (name));
    }
  return names;
}

/* Where several differ only in case, one with exactly the same stem is the companion. */
static const char *
choose (const GPtrArray *names, const char *base)
{
  g_autofree char *stem = platter_name_stem (base);
  const char *best = NULL;

  for (guint i = 0; names && i < names->len; i++)
    {
      const char *name = g_ptr_array_index (names, i);
      int closer = best ? g_str_has_prefix (name, stem) - g_str_has_prefix (best, stem) : 1;

      if (closer > 0 || (closer == 0 && strcmp (name, best) < 0))
        best = name;
    }
  return best;
}

char *
platter_find_sibling (const char *path, const char *extension, PlatterFolderCache *cache)
{
  g_autoptr (PlatterFolderCache) own = cache ? NULL : platter_folder_cache_new ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *listing = g_strconcat (folder, "/.", extension, NULL);
  g_autofree char *key = fold (base, extension);
  const char *name;

  cache = cache ? cache : own;
  g_mutex_lock (&cache->lock);
  if (!g_hash_table_contains (cache->folders, listing))
    g_hash_table_insert (cache->folders, g_strdup (listing), list_folder (folder, extension));
  name = choose (g_hash_table_lookup (g_hash_table_lookup (cache->folders, listing), key), base);
  g_mutex_unlock (&cache->lock);
  if (!name || g_str_equal (name, base))
    return NULL;
  return strchr (path, '/') ? g_build_filename (folder, name, NULL) : g_strdup (name);
}
