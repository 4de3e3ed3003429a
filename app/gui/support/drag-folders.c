#include "gui/support/drag-folders.h"

#include <errno.h>
#include <ftw.h>
#include <glib/gstdio.h>
#include <signal.h>

#include "base/base.h"

static char *
get_root (void)
{
  return g_build_filename (g_get_user_cache_dir (), "platter", "drags", NULL);
}

char *
platter_drag_folder_new (GError **error)
{
  g_autofree char *root = get_root ();
  g_autofree char *folder = g_strdup_printf ("%s/%d-XXXXXX", root, (int) getpid ());

  if (g_mkdir_with_parents (root, 0700) == 0 && g_mkdtemp (folder))
    return g_steal_pointer (&folder);
  platter_fail_errno (error, errno, root);
  return NULL;
}

static int
remove_cb (const char *path, const struct stat *info, int type, struct FTW *place)
{
  g_remove (path);
  return 0;
}

void
platter_drag_folders_sweep (void)
{
  g_autofree char *root = get_root ();
  g_autoptr (GDir) folder = g_dir_open (root, 0, NULL);

  for (const char *name; folder && (name = g_dir_read_name (folder));)
    {
      pid_t owner = (pid_t) g_ascii_strtoll (name, NULL, 10);
      g_autofree char *path = g_build_filename (root, name, NULL);

      /* Signal 0 only asks whether the process exists. */
      if (owner > 0 && (owner == getpid () || (kill (owner, 0) != 0 && errno == ESRCH)))
        nftw (path, remove_cb, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    }
}
