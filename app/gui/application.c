#include "gui/application.h"

#include "gui/help.h"
#include "gui/support/drag-folders.h"
#include "gui/window-private.h"
#include "platter-resources.h"

#define ICON_DELAY_MS 300
#define ICON_THEME_SETTING "gtk-icon-theme-name"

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

/* On X11 this loads an SVG renderer, which need not hold up the first frame. */
static gboolean
set_icon_cb (gpointer data)
{
  gtk_window_set_default_icon_name (APPLICATION_ID);
  return G_SOURCE_REMOVE;
}

/* GTK would parse its whole default theme, only for libadwaita to replace it. Nothing but this variable is
 * read early enough to prevent that. Threads are running by now, so this must stay the process's first
 * setenv(): that one leaves the old environment in place for them. */
static void
start_without_theme (void)
{
  if (g_getenv ("GTK_THEME"))
    return;
  g_setenv ("GTK_THEME", "Empty", FALSE);
  gtk_settings_get_default ();
  g_unsetenv ("GTK_THEME");
}

/* Starting up, GTK reads the icon theme and then forgets it, so it is given the smallest to read. */
static void
start_without_icons (GApplication *application)
{
  GtkSettings *settings = gtk_settings_get_default ();
  g_autofree char *wanted = NULL;
  g_autofree char *restored = NULL;

  g_object_get (settings, ICON_THEME_SETTING, &wanted, NULL);
  g_object_set (settings, ICON_THEME_SETTING, "hicolor", NULL);
  G_APPLICATION_CLASS (platter_application_parent_class)->startup (application);
  /* Resetting follows the desktop again, but overlooks a choice made in settings.ini. */
  gtk_settings_reset_property (settings, ICON_THEME_SETTING);
  g_object_get (settings, ICON_THEME_SETTING, &restored, NULL);
  if (g_strcmp0 (wanted, restored) != 0)
    g_object_set (settings, ICON_THEME_SETTING, wanted, NULL);
}

static void
load_icons_thread (GTask *task, gpointer theme, gpointer data, GCancellable *cancellable)
{
  g_task_return_boolean (task, gtk_icon_theme_has_icon (theme, APPLICATION_ID));
}

/* A first lookup reads the icon theme, and lookups are safe on any thread. */
static void
load_icons_meanwhile (void)
{
  g_autoptr (GTask) task =
      g_task_new (gtk_icon_theme_get_for_display (gdk_display_get_default ()), NULL, NULL, NULL);

  g_task_run_in_thread (task, load_icons_thread);
}

static void
platter_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { "quit", quit_cb }, { "help", help_cb }, { "shortcuts", shortcuts_cb }, { "about", about_cb }
  };

  gtk_init ();
  start_without_theme ();
  start_without_icons (application);
  load_icons_meanwhile ();
  g_timeout_add_full (G_PRIORITY_LOW, ICON_DELAY_MS, set_icon_cb, NULL, NULL);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries), application);
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i][0],
                                           (const char *[]){ accelerators[i][1], NULL });
  platter_window_fill_menus (GTK_APPLICATION (application));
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
