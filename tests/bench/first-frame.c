#include "first-frame.h"

static gboolean (*is_window_ready) (GtkWindow *window);

static void
painted_cb (GtkWindow *window)
{
  if (!is_window_ready || is_window_ready (window))
    _exit (0);
}

static void
realize_cb (GtkWidget *window)
{
  g_signal_connect_data (gtk_widget_get_frame_clock (window), "after-paint", G_CALLBACK (painted_cb), window,
                         NULL, G_CONNECT_SWAPPED);
}

static void
window_added_cb (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect (window, "realize", G_CALLBACK (realize_cb), NULL);
}

void
exit_after_first_frame (gpointer application, gboolean (*is_ready) (GtkWindow *window))
{
  is_window_ready = is_ready;
  g_signal_connect (application, "window-added", G_CALLBACK (window_added_cb), NULL);
}
