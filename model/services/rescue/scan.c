#include "services/rescue/scan.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file-name.h"
#include "base/read-file.h"
#include "io/gzip.h"
#include "io/source.h"
#include "io/unpack.h"
#include "registry/containers.h"

/* Larger files are read only if their first bytes or their name promise a disk. */
#define LARGEST_BLIND_READ ((off_t) 2 * 1024 * 1024)

typedef struct
{
  char *path;
  gboolean was_named;
  gboolean is_special;
  int failure; /* errno from listing it */
  GPtrArray *results;
} Job;

typedef struct
{
  const PlatterScanner *scanner;
  PlatterFolderCache *cache;
  GArray *jobs;
  GHashTable *visited;
  gint next;
  GMutex lock;
  guint delivered;
} Scan;

static void
add_job (Scan *scan, const char *path, Job job)
{
  job.path = g_strdup (path);
  g_array_append_val (scan->jobs, job);
}

/* Each name is kept behind one byte with its d_type. */
static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a + 1, *(char *const *) b + 1);
}

static GPtrArray *
list_folder (const char *path)
{
  DIR *folder = opendir (path);
  GPtrArray *names;

  if (!folder)
    return NULL;
  names = g_ptr_array_new_with_free_func (g_free);
  for (const struct dirent *item; (item = readdir (folder));)
    if (!g_str_equal (item->d_name, ".") && !g_str_equal (item->d_name, ".."))
      g_ptr_array_add (names, g_strconcat (item->d_type == DT_REG ? "f" : "?", item->d_name, NULL));
  closedir (folder);
  g_ptr_array_sort (names, compare_names);
  return names;
}

static void
walk (Scan *scan, const char *path, gboolean was_named)
{
  g_autoptr (GPtrArray) names = NULL;
  struct stat info;

  if (stat (path, &info) != 0 || !S_ISDIR (info.st_mode))
    {
      /* A dangling or looping link is no image; a name such as ARCHIVE:MEMBER still may be. */
      add_job (scan, path,
               (Job){ .was_named = was_named,
                      .is_special = !was_named && !g_file_test (path, G_FILE_TEST_IS_REGULAR) });
      return;
    }
  if (!g_hash_table_add (scan->visited,
                         g_strdup_printf ("%ju:%ju", (uintmax_t) info.st_dev, (uintmax_t) info.st_ino)))
    return;
  names = list_folder (path);
  if (!names)
    add_job (scan, path, (Job){ .was_named = was_named, .failure = errno });
  for (guint i = 0; names && i < names->len && !g_cancellable_is_cancelled (scan->scanner->cancellable); i++)
    {
      const char *name = g_ptr_array_index (names, i);
      g_autofree char *child = g_build_filename (path, name + 1, NULL);

      if (name[0] == 'f')
        add_job (scan, child, (Job){ 0 });
      else
        walk (scan, child, FALSE);
    }
}

static gboolean
has_image_name (const char *path)
{
  g_autofree char *extension = platter_name_extension (path);

  return platter_is_image_extension (extension);
}

static gboolean
is_worth_reading (const char *path)
{
  guint8 start[64];
  struct stat info;
  gssize count = 0;
  int fd;

  if (has_image_name (path) || stat (path, &info) != 0 || info.st_size <= LARGEST_BLIND_READ)
    return TRUE;
  fd = open (path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (fd >= 0)
    {
      count = read (fd, start, sizeof start);
      close (fd);
    }
  return count <= 0 || platter_is_gzip (span_of (start, count)) ||
         platter_is_archive (span_of (start, count)) || platter_is_image (span_of (start, count), NULL);
}

static void
report (Scan *scan, Job *job, PlatterScanItem item)
{
  item.was_named = job->was_named;
  /* A file that only fails to be an image is none, unless its name says otherwise. */
  if (item.error && !job->was_named && !has_image_name (item.location) &&
      (g_error_matches (item.error, PLATTER_ERROR, PLATTER_ERROR_UNKNOWN_FORMAT) ||
       g_error_matches (item.error, PLATTER_ERROR, PLATTER_ERROR_NOT_FOUND)))
    item.outcome = PLATTER_SCAN_SKIPPED;
  g_ptr_array_add (job->results, scan->scanner->digest (&item, scan->scanner->data));
}

static void
run_job (Scan *scan, Job *job)
{
  g_autofree char *extension = platter_name_extension (job->path);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sources = NULL;
  g_autofree char *loss = NULL;

  /* An F64 in a folder is read along with its D64. */
  if (!job->was_named && !job->failure &&
      (job->is_special || g_str_equal (extension, platter_container_with_sidecar ()->sidecar_extension) ||
       !is_worth_reading (job->path)))
    {
      report (scan, job, (PlatterScanItem){ PLATTER_SCAN_SKIPPED, job->path });
      return;
    }
  if (job->failure)
    platter_fail_errno (&error, job->failure, job->path);
  else
    sources = platter_source_list (job->path, scan->cache, &loss, &error);
  if (sources && loss)
    {
      platter_fail (&error, PLATTER_ERROR_CORRUPT, "%s", loss);
      platter_prefix_error (&error, job->path, NULL);
    }
  if (error)
    report (scan, job, (PlatterScanItem){ PLATTER_SCAN_FAILED, job->path, NULL, error });

  for (guint i = 0; sources && i < sources->len; i++)
    {
      g_autoptr (GError) load_error = NULL;
      g_autofree char *location = platter_source_dup_location (g_ptr_array_index (sources, i));
      g_autoptr (PlatterImage) image = platter_source_load (g_ptr_array_index (sources, i),
                                                            scan->scanner->format, scan->cache, &load_error);

      report (
          scan, job,
          (PlatterScanItem){ image ? PLATTER_SCAN_IMAGE : PLATTER_SCAN_FAILED, location, image, load_error });
    }
}

/* Whoever finishes the next job in order delivers it, and all finished ones behind it. */
static void
finish_job (Scan *scan, Job *job, GPtrArray *results)
{
  g_mutex_lock (&scan->lock);

  job->results = results;
  while (scan->delivered < scan->jobs->len && g_array_index (scan->jobs, Job, scan->delivered).results)
    {
      g_autoptr (GPtrArray) ready = g_array_index (scan->jobs, Job, scan->delivered++).results;

      for (guint i = 0; i < ready->len; i++)
        scan->scanner->deliver (g_ptr_array_index (ready, i), scan->delivered, scan->jobs->len,
                                scan->scanner->data);
    }
  g_mutex_unlock (&scan->lock);
}

static gpointer
work (gpointer data)
{
  Scan *scan = data;

  for (guint i; !g_cancellable_is_cancelled (scan->scanner->cancellable) &&
                (i = g_atomic_int_add (&scan->next, 1)) < scan->jobs->len;)
    {
      Job *shared = &g_array_index (scan->jobs, Job, i);
      Job own = { shared->path, shared->was_named, shared->is_special, shared->failure, g_ptr_array_new () };

      run_job (scan, &own);
      finish_job (scan, shared, own.results);
    }
  return NULL;
}

void
platter_scan (const char *const *paths, const PlatterScanner *scanner)
{
  g_autoptr (PlatterFolderCache) cache = platter_folder_cache_new ();
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  g_autoptr (GHashTable) visited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  Scan scan = { scanner, cache, jobs, visited };

  g_mutex_init (&scan.lock);
  for (guint i = 0; paths[i]; i++)
    walk (&scan, paths[i], TRUE);
  for (guint i = 1; i < MIN (g_get_num_processors (), jobs->len); i++)
    {
      GThread *thread = g_thread_try_new ("platter-scan", work, &scan, NULL);

      if (thread)
        g_ptr_array_add (threads, thread);
    }
  work (&scan);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (g_ptr_array_index (threads, i));
  for (guint i = 0; i < jobs->len; i++)
    g_free (g_array_index (jobs, Job, i).path);
  g_mutex_clear (&scan.lock);
}
