/* There GTK only warns that "Drops for GDK_DRAG_PROTO_ROOTWIN must be handled internally", and the drag never
 * ends. The tab, with its edits, would stay out of every window for good. */
#include "gui/support/desktop-drop.h"

#include <gtk/gtk.h>

#define DESKTOP_TYPE "application/x-rootwindow-drop"
#define ENDED_KEY "platter-ended"
/* A desktop or a tab bar that takes the drop has answered long before. */
#define PATIENCE_MS 400

static void
ended_cb (GObject *drag)
{
  g_object_set_data (drag, ENDED_KEY, drag);
}

static gboolean
finish_cb (gpointer drag)
{
  if (!g_object_get_data (drag, ENDED_KEY))
    g_signal_emit_by_name (drag, "dnd-finished");
  return G_SOURCE_REMOVE;
}

static gboolean
dropped_cb (GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
  GdkDrag *drag = g_value_get_object (&values[0]);

  if (gdk_content_formats_contain_mime_type (gdk_drag_get_formats (drag), DESKTOP_TYPE))
    {
      g_signal_connect (drag, "dnd-finished", G_CALLBACK (ended_cb), NULL);
      g_signal_connect (drag, "cancel", G_CALLBACK (ended_cb), NULL);
      g_timeout_add_full (G_PRIORITY_LOW, PATIENCE_MS, finish_cb, g_object_ref (drag), g_object_unref);
    }
  return TRUE;
}

void
platter_finish_desktop_drops (void)
{
  g_autoptr (GTypeClass) drag_class = g_type_class_ref (GDK_TYPE_DRAG);

  g_signal_add_emission_hook (g_signal_lookup ("drop-performed", G_TYPE_FROM_CLASS (drag_class)), 0,
                              dropped_cb, NULL, NULL);
}
