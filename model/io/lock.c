/* The lock is on the folder, because a save replaces the image's inode, and also writes its F64 and its
 * backup. That leaves no file behind, and the kernel lets go of it if the process dies. */
#include "io/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/read-file.h"
#include "io/atomic.h"
#include "io/blob.h"

#define SHORTEST_PAUSE G_TIME_SPAN_MILLISECOND
#define LONGEST_PAUSE (50 * G_TIME_SPAN_MILLISECOND)

struct PlatterLock
{
  int folder;
};

static gint64
read_change_time (int folder)
{
  struct stat info;

  return fstat (folder, &info) == 0 ? info.st_mtim.tv_sec * G_USEC_PER_SEC + info.st_mtim.tv_nsec / 1000 : 0;
}

/* Where there are no locks this succeeds, and a save still refuses a file that has changed. */
static gboolean
wait_for_turn (int folder, GTimeSpan patience)
{
  gint64 deadline = g_get_monotonic_time () + patience;
  gint64 changed = read_change_time (folder);

  for (GTimeSpan pause = SHORTEST_PAUSE; flock (folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
       pause = MIN (2 * pause, LONGEST_PAUSE))
    {
      gint64 last_changed = changed;

      changed = read_change_time (folder);
      if (changed != last_changed)
        deadline = g_get_monotonic_time () + patience;
      if (g_get_monotonic_time () >= deadline)
        return FALSE;
      g_usleep (pause);
    }
  return TRUE;
}

PlatterLock *
platter_lock_acquire (const char *path, GTimeSpan patience, GError **error)
{
  g_autofree char *target = platter_follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autoptr (PlatterLock) lock = g_new (PlatterLock, 1);

  /* If the folder cannot be opened, it is for the save to say what that means. */
  lock->folder = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock->folder < 0 || wait_for_turn (lock->folder, patience))
    return g_steal_pointer (&lock);

  g_set_error_literal (
      error, G_IO_ERROR, G_IO_ERROR_BUSY,
      _ ("Another program has locked the folder and does not finish, so nothing was written"));
  platter_prefix_error (error, path, NULL);
  return NULL;
}

void
platter_lock_release (PlatterLock *lock)
{
  if (lock->folder >= 0)
    {
      /* Closing is not enough while a forked child shares the descriptor. */
      flock (lock->folder, LOCK_UN);
      close (lock->folder);
    }
  g_free (lock);
}
