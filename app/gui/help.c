#include "gui/support/newer-api.h"

#include "disk/codes.h"
#include "gui/gui.h"
#include "gui/help.h"

static const char *const basics[][2] = {
  { N_ ("Browse"),
    N_ ("Pick a file to see inside it and to outline its sectors. Pick a sector to see its status, its file and its bytes.") },
  { N_ ("Drag files out"),
    N_ ("Drag rows to a file manager, or choose Extract. Files come out in the form that emulators load.") },
  { N_ ("Find damage"),
    N_ ("Red and orange on the map mean damage. Next Problem steps through everything that is wrong, worst first.") },
  { N_ ("Edit"),
    N_ ("A disk opens locked. Every edit can be undone, and the first save keeps the original beside it, ending in .bak.") },
};

static const char *const terms[][2] = {
  { N_ ("Sound"), N_ ("Nothing is wrong, or only harmless things.") },
  { N_ ("Irregular"),
    N_ ("There are bad sectors or inconsistent bookkeeping, yet every file is intact. This is typical of copy protection.") },
  { N_ ("Damaged"), N_ ("A file is not intact, or the catalogue is damaged.") },
  { N_ ("Suspect"),
    N_ ("The file has its full length, but was read through a bad sector or by a fallback.") },
  { N_ ("Partial"), N_ ("Bytes of the file are missing. Gaps are extracted as zeroes.") },
};

static void
present_pages (GtkWindow *parent, AdwPreferencesPage *first, AdwPreferencesPage *second)
{
#if ADW_CHECK_VERSION(1, 5, 0)
  AdwPreferencesDialog *dialog =
      g_object_new (ADW_TYPE_PREFERENCES_DIALOG, "title", _ ("Help"), "search-enabled", TRUE, NULL);

  adw_preferences_dialog_add (dialog, first);
  adw_preferences_dialog_add (dialog, second);
  adw_dialog_present (ADW_DIALOG (dialog), GTK_WIDGET (parent));
#else
  AdwPreferencesWindow *window =
      g_object_new (ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Help"), "transient-for", parent, "modal", FALSE,
                    "destroy-with-parent", TRUE, NULL);

  adw_preferences_window_add (window, first);
  adw_preferences_window_add (window, second);
  gtk_window_present (GTK_WINDOW (window));
#endif
}

static AdwPreferencesPage *
page_new (const char *title, const char *icon)
{
  return g_object_new (ADW_TYPE_PREFERENCES_PAGE, "title", title, "icon-name", icon, NULL);
}

static AdwPreferencesGroup *
add_group (AdwPreferencesPage *page, const char *title)
{
  AdwPreferencesGroup *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

  adw_preferences_page_add (page, group);
  return group;
}

static void
add_row (AdwPreferencesGroup *group, const char *title, const char *text)
{
  adw_preferences_group_add (
      group, g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title, "subtitle", text, NULL));
}

void
platter_show_help (GtkWindow *parent)
{
  const PlatterCodeSet *const sets[] = { &platter_fsd_codes, &platter_cbm_codes, &platter_f64_codes,
                                         &platter_fdc_codes };
  AdwPreferencesPage *page = page_new (_ ("Basics"), "dialog-information-symbolic");
  AdwPreferencesPage *codes = page_new (_ ("Error Codes"), "dialog-warning-symbolic");
  AdwPreferencesGroup *group = add_group (page, "");

  for (guint i = 0; i < G_N_ELEMENTS (basics); i++)
    add_row (group, _ (basics[i][0]), _ (basics[i][1]));
  group = add_group (page, _ ("Disks and Files"));
  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    add_row (group, _ (terms[i][0]), _ (terms[i][1]));

  for (guint i = 0; i < G_N_ELEMENTS (sets); i++)
    {
      group = add_group (codes, _ (sets[i]->name));
      for (guint j = 0; j < sets[i]->n_codes; j++)
        {
          g_autofree char *title = platter_code_describe (sets[i], &sets[i]->codes[j]);

          add_row (group, title, _ (sets[i]->codes[j].explanation));
        }
    }
  present_pages (parent, page, codes);
}

void
platter_show_shortcuts (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (PLATTER_RESOURCE ("shortcuts.ui"));
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "shortcuts"));

  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}

void
platter_show_about (GtkWindow *parent)
{
#if ADW_CHECK_VERSION(1, 5, 0)
  void (*show) (GtkWidget *, const char *, ...) = adw_show_about_dialog;
#else
  void (*show) (GtkWindow *, const char *, ...) = adw_show_about_window;
#endif

  show ((gpointer) parent, "application-name", "Platter", "application-icon", APPLICATION_ID, "version",
        PACKAGE_VERSION, "developer-name", _ ("The Platter project"), "comments",
        _ ("Browse, check and rescue 8-bit floppy disk images"),
        /* Translators: say here who or what made the translation. */
        "translator-credits", _ ("translator-credits"), NULL);
}
