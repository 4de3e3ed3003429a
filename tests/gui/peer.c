/* usage: peer FOLDER [FILE...]
 * Stands in for a file manager: what is dropped on it is copied to FOLDER, and a drag from it offers the
 * FILEs. Once its window is on the screen, it prints that window's number. */
#include <gdk/x11/gdkx.h>
#include <gtk/gtk.h>

static gboolean
drop_cb (GtkDropTarget *target, const GValue *value, double x, double y, char *folder)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) command = NULL;
  int status;

  /* Some file managers copy only after the drag has ended. */
  g_strv_builder_add_many (builder, "sh", "-c", "(sleep 0.3; cp -r \"$@\" \"$0\" && touch \"$0.done\") &",
                           folder, NULL);
  for (const GSList *file = g_value_get_boxed (value); file; file = file->next)
    g_strv_builder_add (builder, g_file_peek_path (file->data));
  command = g_strv_builder_end (builder);
  return g_spawn_sync (NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, NULL) &&
         status == 0;
}

static GtkEventController *
offer_files (char **paths)
{
  GtkDragSource *source = gtk_drag_source_new ();
  g_autoptr (GdkContentProvider) content = NULL;
  g_autoslist (GFile) files = NULL;

  for (; *paths; paths++)
    files = g_slist_append (files, g_file_new_for_path (*paths));
  content = gdk_content_provider_new_typed (GDK_TYPE_FILE_LIST, files);
  gtk_drag_source_set_content (source, content);
  return GTK_EVENT_CONTROLLER (source);
}

int
main (int argc, char **argv)
{
  GtkDropTarget *target;
  GtkWidget *window;
  GdkSurface *surface;

  gtk_init ();
  window = g_object_new (GTK_TYPE_WINDOW, "title", "peer", "decorated", FALSE, "default-width", 200,
                         "default-height", 200, NULL);
  target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect (target, "drop", G_CALLBACK (drop_cb), argv[1]);
  gtk_widget_add_controller (window, GTK_EVENT_CONTROLLER (target));
  gtk_widget_add_controller (window, offer_files (argv + 2));
  gtk_window_present (GTK_WINDOW (window));
  surface = gtk_native_get_surface (GTK_NATIVE (window));
  while (!gdk_surface_get_mapped (surface) || gtk_widget_get_width (window) == 0)
    g_main_context_iteration (NULL, TRUE);
  gdk_display_sync (gdk_display_get_default ());
  g_print ("%lu\n", gdk_x11_surface_get_xid (surface));
  while (gtk_widget_get_visible (window))
    g_main_context_iteration (NULL, TRUE);
  return 0;
}
