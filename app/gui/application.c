#include "gui/application.h"

#include "gui/help.h"
#include "gui/support/desktop-drop.h"
#include "gui/support/drag-folders.h"
#include "gui/window-private.h"
#include "platter-resources.h"

struct _PlatterApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (PlatterApplication, platter_application, ADW_TYPE_APPLICATION)

static const char *const accelerators[][2] = {
  { "app.quit", "<Control>q" },
  { "app.help", "F1" },
  { "app.shortcuts", "<Control>question" },
  { "win.open", "<Control>o" },
  { "win.open-folder", "<Control><Shift>o" },
  { "win.save", "<Control>s" },
  { "win.save-as", "<Control><Shift>s" },
  { "win.close-tab", "<Control>w" },
  { "win.extract", "<Control>e" },
  { "win.extract-all", "<Control><Shift>e" },
  { "win.unlock", "<Control>u" },
  { "win.search", "<Control>f" },
  { "win.go-to", "<Control>l" },
  { "win.go-back", "<Alt>Left" },
  { "win.next-pane", "F6" },
  { "win.previous-pane", "<Shift>F6" },
  { "win.next-problem", "F8" },
  { "win.previous-problem", "<Shift>F8" },
  { "win.layer::status", "<Control>1" },
  { "win.layer::allocation", "<Control>2" },
  { "win.layer::files", "<Control>3" },
  { "win.layer::validity", "<Control>4" },
};

static PlatterWindow *
ensure_window (GApplication *application)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  return PLATTER_IS_WINDOW (window) ? PLATTER_WINDOW (window)
                                    : platter_window_new (GTK_APPLICATION (application));
}

static void
platter_application_open (GApplication *application, GFile **files, int count, const char *hint)
{
  PlatterWindow *window = ensure_window (application);

  for (int i = 0; i < count; i++)
    {
      g_autofree char *location =
          g_file_peek_path (files[i]) ? g_file_get_path (files[i]) : g_file_get_uri (files[i]);

      platter_window_open (window, location);
    }
  platter_window_present (window);
}

static void
platter_application_activate (GApplication *application)
{
  platter_application_open (application, NULL, 0, "");
}

/* Closing, unlike quitting, asks about unsaved edits. */
static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (GList *window = windows; window; window = window->next)
    gtk_window_close (window->data);
}

static void
help_cb (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  platter_show_help (gtk_application_get_active_window (application));
}

static void
shortcuts_cb (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  platter_show_shortcuts (gtk_application_get_active_window (application));
}

static void
about_cb (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  platter_show_about (gtk_application_get_active_window (application));
}

static void
platter_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { "quit", quit_cb }, { "help", help_cb }, { "shortcuts", shortcuts_cb }, { "about", about_cb }
  };

  G_APPLICATION_CLASS (platter_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (APPLICATION_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries), application);
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i][0],
                                           (const char *[]){ accelerators[i][1], NULL });
  platter_window_fill_menus (GTK_APPLICATION (application));
  platter_finish_desktop_drops ();
  platter_drag_folders_sweep ();
}

static void
platter_application_shutdown (GApplication *application)
{
  platter_drag_folders_sweep ();
  G_APPLICATION_CLASS (platter_application_parent_class)->shutdown (application);
}

static int
platter_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("platter %s\n", PACKAGE_VERSION);
  return 0;
}

static void
platter_application_class_init (PlatterApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = platter_application_startup;
  application_class->activate = platter_application_activate;
  application_class->open = platter_application_open;
  application_class->shutdown = platter_application_shutdown;
  application_class->handle_local_options = platter_application_handle_local_options;
}

static void
platter_application_init (PlatterApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[IMAGE|FOLDER…]"));
}

GApplication *
platter_application_new (void)
{
  /* Linking from a static library would leave the resources out unless something names them. */
  platter_get_resource ();
  g_set_application_name ("Platter");
  return g_object_new (PLATTER_TYPE_APPLICATION, "application-id", APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
