#include "io/atomic.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file-name.h"
#include "base/read-file.h"
#include "io/blob.h"

#define MOST_LINKS 40
#define ANY_WRITE (S_IWUSR | S_IWGRP | S_IWOTH)

typedef struct
{
  char *target; /* with symbolic links followed */
  char *temporary;
  gboolean exists;
  struct stat info;
} Pending;

static void
pending_clear (gpointer data)
{
  Pending *pending = data;

  if (pending->temporary)
    g_unlink (pending->temporary);
  g_free (pending->temporary);
  g_free (pending->target);
}

gboolean
platter_is_same_file (const char *a, const char *b)
{
  struct stat first;
  struct stat second;

  return a && b && stat (a, &first) == 0 && stat (b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

gboolean
platter_check_not_input (const char *output, const char *input, GError **error)
{
  return !platter_is_same_file (output, input) ||
         platter_fail (error, PLATTER_ERROR_INVALID, _ ("The output would replace an input"));
}

char *
platter_follow_links (const char *path)
{
  char *current = g_strdup (path);

  for (int i = 0; i < MOST_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (current, NULL);
      g_autofree char *folder = g_path_get_dirname (current);

      if (!link)
        break;
      g_free (current);
      current = g_path_is_absolute (link) ? g_steal_pointer (&link) : g_build_filename (folder, link, NULL);
    }
  return current;
}

int
platter_write_all (int fd, GBytes *bytes)
{
  for (PlatterSpan rest = span_of_bytes (bytes); rest.size > 0;)
    {
      gssize count = write (fd, rest.data, rest.size);

      if (count < 0 && errno != EINTR)
        return errno;
      rest = span_from (rest, MAX (count, 0));
    }
  return 0;
}

static int
write_temporary (Pending *pending, GBytes *bytes)
{
  g_autofree char *folder = g_path_get_dirname (pending->target);
  g_autofree char *name = g_build_filename (folder, ".platter-XXXXXX", NULL);
  int fd = g_mkstemp_full (name, O_WRONLY | O_CLOEXEC, pending->exists ? 0600 : 0666);
  int failure;

  if (fd < 0)
    return errno;
  pending->temporary = g_steal_pointer (&name);
  failure = platter_write_all (fd, bytes);
  if (pending->exists)
    {
      /* Only root may give a file away, and FAT has no modes; neither is a reason to lose the edit. */
      if (fchown (fd, pending->info.st_uid, pending->info.st_gid) != 0 &&
          fchown (fd, -1, pending->info.st_gid) != 0)
        g_debug ("%s changes owner", pending->target);
      fchmod (fd, pending->info.st_mode & 07777);
    }
  if (!failure && fsync (fd) != 0)
    failure = errno;
  if (close (fd) != 0 && !failure)
    failure = errno;
  return failure;
}

static gboolean
prepare (Pending *pending, const PlatterOutput *output, GError **error)
{
  int failure = 0;

  pending->target = platter_follow_links (output->path);
  pending->exists = stat (pending->target, &pending->info) == 0;
  if (!pending->exists && errno != ENOENT)
    failure = errno;
  else if (pending->exists && !S_ISREG (pending->info.st_mode))
    failure = S_ISDIR (pending->info.st_mode) ? EISDIR : EINVAL;
  /* A rename would replace a write-protected file, and root could write to one. */
  else if (pending->exists && (!(pending->info.st_mode & ANY_WRITE) || access (pending->target, W_OK) != 0))
    failure = EACCES;
  else if (output->bytes)
    failure = write_temporary (pending, output->bytes);
  return failure == 0 || platter_fail_errno (error, failure, output->path);
}

static gboolean
keep_backup (const Pending *original, PlatterBackup backup, GError **error)
{
  g_autofree char *path = g_strconcat (original->target, PLATTER_BACKUP_SUFFIX, NULL);
  g_autoptr (GBytes) bytes = NULL;
  Pending copy = { NULL, NULL, TRUE, original->info };
  int failure;

  if (!original->exists || (backup == PLATTER_BACKUP_FIRST && g_file_test (path, G_FILE_TEST_IS_REGULAR)))
    return TRUE;
  for (guint number = 2; g_file_test (path, G_FILE_TEST_IS_REGULAR); number++)
    {
      g_free (path);
      path = g_strdup_printf ("%s.%u%s", original->target, number, PLATTER_BACKUP_SUFFIX);
    }
  /* A copy, not a hard link: if the save then fails, the two must not change together. */
  bytes = platter_read_file (original->target, error);
  if (!bytes)
    return FALSE;
  copy.target = g_strdup (path);
  failure = write_temporary (&copy, bytes);
  if (!failure && g_rename (copy.temporary, path) != 0)
    failure = errno;
  pending_clear (&copy);
  return failure == 0 || platter_fail_errno (error, failure, path);
}

static gboolean
commit (Pending *pending, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (pending->target);
  int fd;

  if (pending->temporary ? g_rename (pending->temporary, pending->target) != 0
                         : pending->exists && g_unlink (pending->target) != 0)
    return platter_fail_errno (error, errno, pending->target);
  g_clear_pointer (&pending->temporary, g_free);

  fd = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (fd >= 0)
    {
      fsync (fd);
      close (fd);
    }
  return TRUE;
}

gboolean
platter_replace_files (const PlatterOutput *outputs, guint count, PlatterBackup backup, GError **error)
{
  g_autoptr (GArray) all = g_array_new (FALSE, TRUE, sizeof (Pending));
  gboolean ok = TRUE;

  g_array_set_clear_func (all, pending_clear);
  g_array_set_size (all, count);
  for (guint i = 0; ok && i < count; i++)
    ok = prepare (&g_array_index (all, Pending, i), &outputs[i], error);
  for (guint i = 0; ok && backup != PLATTER_BACKUP_NONE && i < count; i++)
    ok = keep_backup (&g_array_index (all, Pending, i), backup, error);
  for (guint i = 0; ok && i < count; i++)
    ok = commit (&g_array_index (all, Pending, i), error);
  return ok;
}

gboolean
platter_write_file (const char *path, GBytes *bytes, GError **error)
{
  return platter_replace_files (&(PlatterOutput){ path, bytes }, 1, PLATTER_BACKUP_NONE, error);
}
