#include "gui/support/newer-api.h"

#include "driver.h"

#include <malloc.h>

#include "gui/application.h"

/* A drag that jumps straight to its target is never dropped. */
#define DRAG_STEPS 10
/* One to turn the panes, one to place their divider, and one to paint them. */
#define SETTLING_FRAMES 3

static GApplication *application;

/* Every warning ends a test, but for the one that support/desktop-drop.c is there for. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize count, gpointer data)
{
  for (gsize i = 0; i < count; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && strstr (fields[i].value, "GDK_DRAG_PROTO_ROOTWIN"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, count, data);
}

void
driver_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, NULL);
  g_log_set_writer_func (write_log, NULL, NULL);
  application = platter_application_new ();
  g_assert_true (g_application_register (application, NULL, NULL));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
run_until_set (const gboolean *flag)
{
  while (!*flag)
    g_main_context_iteration (NULL, TRUE);
}

void
driver_run (guint milliseconds)
{
  gboolean over = FALSE;

  g_timeout_add_once (milliseconds, set_flag, &over);
  run_until_set (&over);
}

void
driver_wait_for_frame (gpointer widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gboolean painted = FALSE;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (set_flag), &painted);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  run_until_set (&painted);
  g_signal_handler_disconnect (clock, handler);
}

PlatterWindow *
driver_window_new (void)
{
  static const char *const remembered[] = { "window-width", "window-height", "list-width", "inspector-width",
                                            "map-shape" };
  PlatterWindow *window;

  /* So that no test depends on the sizes that an earlier one left. */
  for (guint i = 0; i < G_N_ELEMENTS (remembered); i++)
    g_settings_reset (platter_get_settings (), remembered[i]);
  window = platter_window_new (GTK_APPLICATION (application));
  gtk_window_present (GTK_WINDOW (window));
  driver_wait_for_frame (window);
  wait_until (gtk_window_is_active (GTK_WINDOW (window)));
  return window;
}

PlatterDocument *
driver_open (PlatterWindow *window, const char *path)
{
  platter_window_open (window, path);
  wait_until (!platter_tab_is_loading (platter_window_get_tab (window)));
  driver_wait_for_frame (window);
  return platter_tab_get_document (platter_window_get_tab (window));
}

PlatterDocument *
driver_open_copy (PlatterWindow *window, const char *sample)
{
  g_autofree char *path = test_copy_sample (sample);

  return driver_open (window, path);
}

PlatterMapView *
driver_get_map (PlatterWindow *window)
{
  return platter_map_pane_get_view (
      platter_disk_page_get_map (platter_tab_get_page (platter_window_get_tab (window))));
}

void
driver_close (PlatterWindow *window)
{
  gtk_window_destroy (GTK_WINDOW (window));
  driver_run (50);
}

static gboolean
has_size (PlatterWindow *window, int width, int height)
{
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (window));

  return gdk_surface_get_width (surface) == width && gdk_surface_get_height (surface) == height;
}

void
driver_resize (PlatterWindow *window, int width, int height)
{
  gtk_window_set_default_size (GTK_WINDOW (window), width, height);
  wait_until (has_size (window, width, height));
  for (guint i = 0; i <= SETTLING_FRAMES; i++)
    driver_wait_for_frame (window);
}

static gpointer
find_toplevel (PlatterWindow *except, gboolean is_platter_window)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *other = g_list_last (windows); other; other = other->prev)
    if (other->data != except && gtk_widget_get_mapped (other->data) &&
        PLATTER_IS_WINDOW (other->data) == is_platter_window)
      return other->data;
  return NULL;
}

PlatterWindow *
driver_find_other_window (PlatterWindow *window)
{
  return find_toplevel (window, TRUE);
}

GtkWidget *
driver_find (gpointer parent, GType type, const char *text)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (parent))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (parent, type) && gtk_widget_get_width (parent) > 0 &&
      (!text || strstr (gtk_label_get_text (parent), text)))
    return parent;
  for (GtkWidget *child = gtk_widget_get_first_child (parent); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = driver_find (child, type, text);
  return found;
}

GtkWidget *
driver_wait_for_text (gpointer parent, const char *text)
{
  g_test_message ("Looking for “%s”", text);
  wait_until (driver_find (parent, GTK_TYPE_LABEL, text));
  return driver_find (parent, GTK_TYPE_LABEL, text);
}

GtkWidget *
driver_wait_for (gpointer parent, GType type)
{
  wait_until (driver_find (parent, type, NULL));
  return driver_find (parent, type, NULL);
}

GtkWidget *
driver_find_dialog (PlatterWindow *window)
{
  GtkWidget *dialog = find_toplevel (window, FALSE);

#if ADW_CHECK_VERSION(1, 5, 0)
  if (!dialog)
    dialog = GTK_WIDGET (adw_application_window_get_visible_dialog (ADW_APPLICATION_WINDOW (window)));
#endif
  return dialog;
}

void
driver_close_dialog (GtkWidget *dialog)
{
#if ADW_CHECK_VERSION(1, 5, 0)
  if (ADW_IS_DIALOG (dialog))
    {
      adw_dialog_close (ADW_DIALOG (dialog));
      return;
    }
#endif
  gtk_window_close (GTK_WINDOW (dialog));
}

static gboolean
is_ready_for_typing (GtkWidget *dialog)
{
  GtkWindow *window = dialog ? GTK_WINDOW (gtk_widget_get_root (dialog)) : NULL;

  return window && gtk_window_is_active (window) && platter_holds_focus (dialog) &&
         GTK_IS_EDITABLE (gtk_window_get_focus (window));
}

void
driver_type_in_dialog (PlatterWindow *window, const char *text)
{
  wait_until (is_ready_for_typing (driver_find_dialog (window)));
  driver_xdotool ("type %s", text);
}

static GtkWidget *
find_button (GtkWidget *parent, const char *text)
{
  GtkWidget *found = GTK_IS_BUTTON (parent) ? driver_find (parent, GTK_TYPE_LABEL, text) : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (parent); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_button (child, text);
  return found;
}

void
driver_answer (PlatterWindow *window, const char *heading, const char *button)
{
  GtkWidget *dialog = NULL;

  wait_until (driver_find_dialog (window));
  g_set_weak_pointer (&dialog, driver_find_dialog (window));
  driver_wait_for_text (dialog, heading);
  driver_click (driver_locate (find_button (dialog, button), GRAPHENE_POINT_INIT (8, 8)));
  wait_until (!dialog || !gtk_widget_get_mapped (dialog));
  g_clear_weak_pointer (&dialog);
}

static void
exited_cb (GObject *process, GAsyncResult *result, gpointer flag)
{
  g_assert_true (g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, NULL));
  set_flag (flag);
}

void
driver_xdotool (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_autoptr (GSubprocess) process = NULL;
  g_auto (GStrv) words = NULL;
  gboolean exited = FALSE;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);
  words = g_strsplit (command->str, " ", -1);
  process = g_subprocess_newv ((const char *const *) words, 0, NULL);
  g_assert_nonnull (process);
  g_subprocess_wait_check_async (process, NULL, exited_cb, &exited);
  run_until_set (&exited);
  driver_run (30);
}

/* With no window manager, every window is at the screen's corner. */
graphene_point_t
driver_locate (gpointer widget, graphene_point_t point)
{
  GtkNative *native = gtk_widget_get_native (widget);
  double x, y;

  driver_wait_for_frame (widget);
  g_assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (native), &point, &point));
  gtk_native_get_surface_transform (native, &x, &y);
  if (GTK_IS_POPOVER (native))
    {
      x += gdk_popup_get_position_x (GDK_POPUP (gtk_native_get_surface (native)));
      y += gdk_popup_get_position_y (GDK_POPUP (gtk_native_get_surface (native)));
    }
  return GRAPHENE_POINT_INIT (point.x + (float) x, point.y + (float) y);
}

graphene_point_t
driver_locate_text (gpointer parent, const char *text)
{
  GtkWidget *label = driver_wait_for_text (parent, text);

  /* The banner names hurt files too, and a click is meant for their rows. */
  if (gtk_widget_has_css_class (gtk_widget_get_parent (label), "banner"))
    label = driver_wait_for_text (driver_wait_for (parent, GTK_TYPE_COLUMN_VIEW), text);
  return driver_locate (label, GRAPHENE_POINT_INIT (8, 8));
}

graphene_point_t
driver_locate_sector (PlatterWindow *window, int sector)
{
  return driver_locate (driver_get_map (window), platter_map_view_locate (driver_get_map (window), sector));
}

void
driver_click (graphene_point_t point)
{
  driver_xdotool ("mousemove %.0f %.0f click 1", point.x, point.y);
}

void
driver_drag (graphene_point_t from, graphene_point_t to)
{
  driver_xdotool ("mousemove %.0f %.0f mousedown 1 sleep 0.2", from.x, from.y);
  for (int step = 1; step <= DRAG_STEPS; step++)
    {
      graphene_point_t point;

      graphene_point_interpolate (&from, &to, (double) step / DRAG_STEPS, &point);
      driver_xdotool ("mousemove %.0f %.0f", point.x, point.y);
    }
}

void
driver_drop (void)
{
  driver_xdotool ("sleep 0.3 mousemove_relative 1 1 sleep 0.3 mouseup 1");
}

GSubprocess *
driver_start_peer (const char *folder, const char *offered, const char *also_offered)
{
  GSubprocess *peer = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                                        g_test_get_filename (G_TEST_BUILT, "peer", NULL), folder, offered,
                                        also_offered, NULL);
  g_autoptr (GDataInputStream) output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (peer));
  /* A search by name would fail whenever another window closed under it. */
  g_autofree char *window = g_data_input_stream_read_line (output, NULL, NULL, NULL);

  g_assert_nonnull (window);
  driver_xdotool ("windowmove --sync %s 1350 0 sleep 0.3", window);
  return peer;
}

void
driver_stop_peer (GSubprocess *peer)
{
  g_subprocess_force_exit (peer);
  g_subprocess_wait (peer, NULL, NULL);
  g_object_unref (peer);
}

long
driver_resident_memory (void)
{
  g_autofree char *status = NULL;

  malloc_trim (0);
  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return strtol (strstr (status, "VmRSS:") + strlen ("VmRSS:"), NULL, 10);
}
