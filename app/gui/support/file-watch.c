#include "gui/support/file-watch.h"

#include <stdlib.h>

/* An emulator keeps its image open and writes a sector at a time, so there is no end to wait for. */
#define PAUSE_MS 300

struct PlatterFileWatch
{
  GSourceOnceFunc changed;
  gpointer data;
  GPtrArray *monitors;
  guint pause;
};

static void
paused_cb (gpointer data)
{
  PlatterFileWatch *watch = data;

  watch->pause = 0;
  watch->changed (watch->data);
}

static void
changed_cb (PlatterFileWatch *watch)
{
  g_clear_handle_id (&watch->pause, g_source_remove);
  watch->pause = g_timeout_add_once (PAUSE_MS, paused_cb, watch);
}

static void
monitor_free (gpointer monitor)
{
  g_signal_handlers_disconnect_matched (monitor, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, changed_cb, NULL);
  g_file_monitor_cancel (monitor);
  g_object_unref (monitor);
}

PlatterFileWatch *
platter_file_watch_new (GSourceOnceFunc changed, gpointer data)
{
  return g_memdup2 (&(PlatterFileWatch){ changed, data, g_ptr_array_new_with_free_func (monitor_free) },
                    sizeof (PlatterFileWatch));
}

void
platter_file_watch_free (PlatterFileWatch *watch)
{
  g_clear_handle_id (&watch->pause, g_source_remove);
  g_ptr_array_unref (watch->monitors);
  g_free (watch);
}

void
platter_file_watch_set (PlatterFileWatch *watch, const char *const *paths)
{
  /* The old ones go last, so that no change falls between the two. */
  GPtrArray *before = watch->monitors;

  watch->monitors = g_ptr_array_new_with_free_func (monitor_free);
  for (; *paths; paths++)
    {
      /* A monitor does not follow links. */
      g_autofree char *target = realpath (*paths, NULL);
      g_autoptr (GFile) file = g_file_new_for_path (target ? target : *paths);
      GFileMonitor *monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);

      if (!monitor)
        continue;
      g_signal_connect_swapped (monitor, "changed", G_CALLBACK (changed_cb), watch);
      g_ptr_array_add (watch->monitors, monitor);
    }
  g_ptr_array_unref (before);
}
