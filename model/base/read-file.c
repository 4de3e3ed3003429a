#include "base/read-file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/charset.h"

gboolean
platter_fail_too_large (GError **error)
{
  return platter_fail (error, PLATTER_ERROR_TOO_LARGE,
                       _ ("Larger than %u MiB, packed or unpacked, so it is no floppy disk image"),
                       (guint) (PLATTER_MAX_INPUT >> 20));
}

char *
platter_join_names (const char *path, const char *member)
{
  g_autofree char *joined = g_strconcat (path ? path : "", path && member ? ":" : "", member, NULL);

  return platter_printable (joined);
}

void
platter_prefix_error (GError **error, const char *path, const char *member)
{
  g_autofree char *name = platter_join_names (path, member);

  g_prefix_error (error, "%s: ", name);
}

static GBytes *
read_all (int fd, gsize size, const char *path, GError **error)
{
  guint8 *data = g_malloc (size + 1);
  gsize done = 0;

  while (done < size)
    {
      gssize count = read (fd, data + done, size - done);

      if (count < 0 && errno != EINTR)
        {
          g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (errno),
                       _ ("Reading failed at offset %'u: %s"), (guint) done, g_strerror (errno));
          platter_prefix_error (error, path, NULL);
          g_free (data);
          return NULL;
        }
      if (count == 0)
        break;
      done += MAX (count, 0);
    }
  return g_bytes_new_take (data, done);
}

GBytes *
platter_read_file (const char *path, GError **error)
{
  /* Without O_NONBLOCK, opening a FIFO waits for a writer. */
  int fd = open (path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
  GBytes *bytes = NULL;
  struct stat info;

  if (fd < 0 || fstat (fd, &info) != 0)
    platter_fail_errno (error, errno, path);
  else if (S_ISDIR (info.st_mode))
    platter_fail_errno (error, EISDIR, path);
  else if (S_ISREG (info.st_mode) && (guint64) info.st_size <= PLATTER_MAX_INPUT)
    bytes = read_all (fd, info.st_size, path, error);
  else
    {
      if (S_ISREG (info.st_mode))
        platter_fail_too_large (error);
      else
        platter_fail (error, PLATTER_ERROR_UNKNOWN_FORMAT, _ ("Not a regular file"));
      platter_prefix_error (error, path, NULL);
    }
  if (fd >= 0)
    close (fd);
  return bytes;
}
