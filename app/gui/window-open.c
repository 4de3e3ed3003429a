/* All the ways to get a tab. */
#include "gui/window-private.h"

#include "base/file-name.h"
#include "edit/blank.h"
#include "gui/support/chooser.h"
#include "registry/containers.h"

#define MOST_RECENT 8

static gboolean
bring_forward (PlatterWindow *self, const char *location)
{
  for (int i = 0; i < adw_tab_view_get_n_pages (self->tabs); i++)
    {
      AdwTabPage *page = adw_tab_view_get_nth_page (self->tabs, i);
      PlatterTab *tab = PLATTER_TAB (adw_tab_page_get_child (page));
      PlatterDocument *document = platter_tab_get_document (tab);
      g_autofree char *open = platter_tab_dup_location (tab);

      if (g_strcmp0 (open, location) != 0 || (!document && !platter_tab_is_loading (tab)))
        continue;
      adw_tab_view_set_selected_page (self->tabs, page);
      if (document)
        platter_disk_page_check_file (platter_tab_get_page (tab));
      return TRUE;
    }
  return FALSE;
}

static gboolean
bring_other_window_forward (PlatterWindow *self, const char *location)
{
  for (GList *other = gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (self))); other;
       other = other->next)
    if (other->data != self && PLATTER_IS_WINDOW (other->data) && bring_forward (other->data, location))
      {
        gtk_window_present (other->data);
        return TRUE;
      }
  return FALSE;
}

void
platter_window_open (PlatterWindow *self, const char *location)
{
  if (g_file_test (location, G_FILE_TEST_IS_DIR))
    platter_tab_open_folder (platter_window_add_tab (self), location);
  else if (!bring_forward (self, location) && !bring_other_window_forward (self, location))
    platter_tab_open (platter_window_add_tab (self), (PlatterOpening){ g_strdup (location) });
}

static void
ask (gpointer window, PlatterChoice choice, const char *title, PlatterChosenFunc chosen)
{
  PlatterDocument *document = platter_tab_get_document (platter_window_get_tab (window));

  platter_choose (window,
                  (PlatterChooser){ choice, title, NULL,
                                    document ? platter_document_get_source (document)->file->path : NULL,
                                    chosen, g_object_ref (window), g_object_unref });
}

static void
open_chosen_cb (const char *const *paths, gpointer window)
{
  for (; paths && *paths && PLATTER_WINDOW (window)->tabs; paths++)
    platter_window_open (window, *paths);
}

static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ask (window, PLATTER_CHOOSE_IMAGES, _ ("Open Disk Images"), open_chosen_cb);
}

static void
open_folder_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ask (window, PLATTER_CHOOSE_FOLDER, _ ("Open Folder"), open_chosen_cb);
}

static void
open_path_cb (GSimpleAction *action, GVariant *path, gpointer window)
{
  platter_window_open (window, g_variant_get_bytestring (path));
}

static GBytes *
load_sample (const char *name)
{
  g_autofree char *path = g_strconcat (PLATTER_RESOURCE ("samples/"), name, NULL);

  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static void
open_sample_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  const char *name = g_variant_get_string (parameter, NULL);
  g_autofree char *sidecar_name =
      platter_name_with_extension (name, platter_container_with_sidecar ()->sidecar_extension);
  g_autoptr (GBytes) bytes = load_sample (name);
  g_autoptr (GBytes) sidecar = load_sample (sidecar_name);

  if (bytes)
    platter_tab_open (platter_window_add_tab (window),
                      (PlatterOpening){ NULL, platter_source_new_unsaved (name, bytes, sidecar) });
}

static void
new_disk_cb (GSimpleAction *action, GVariant *kind, gpointer window)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank (g_variant_get_string (kind, NULL), NULL);
  PlatterTab *tab = disk ? platter_window_add_tab (window) : NULL;

  if (!tab)
    return;
  platter_tab_show_disk (tab, disk);
  platter_document_set_unlocked (platter_tab_get_document (tab), TRUE);
}

static void
reopen (PlatterTab *tab, const PlatterContainer *format, const char *sidecar_path)
{
  PlatterDocument *document = platter_tab_get_document (tab);

  if (platter_tab_may_reopen (tab))
    platter_tab_open (
        tab, (PlatterOpening){ platter_tab_dup_location (tab),
                               document ? platter_source_copy (platter_document_get_source (document)) : NULL,
                               format, g_strdup (sidecar_path) });
}

static void
open_as_cb (GSimpleAction *action, GVariant *id, gpointer window)
{
  reopen (platter_window_get_tab (window), platter_container_for_id (g_variant_get_string (id, NULL), NULL),
          NULL);
}

static void
sidecar_chosen_cb (const char *const *paths, gpointer window)
{
  PlatterTab *tab = platter_window_get_tab (window);

  if (paths && g_action_group_get_action_enabled (window, "attach-f64"))
    reopen (tab, platter_document_get_image (platter_tab_get_document (tab))->container, paths[0]);
}

static void
attach_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (platter_tab_may_reopen (platter_window_get_tab (window)))
    ask (window, PLATTER_CHOOSE_FILE, _ ("Attach F64"), sidecar_chosen_cb);
}

static void
open_with_current (PlatterWindow *self, const char *const *paths, gboolean merge)
{
  PlatterDocument *document = platter_tab_get_document (platter_window_get_tab (self));

  if (paths && document)
    platter_tab_open_dumps (platter_window_add_tab (self), platter_document_get_disk (document), paths,
                            merge);
}

static void
compare_chosen_cb (const char *const *paths, gpointer window)
{
  open_with_current (window, paths, FALSE);
}

static void
merge_chosen_cb (const char *const *paths, gpointer window)
{
  open_with_current (window, paths, TRUE);
}

static void
compare_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ask (window, PLATTER_CHOOSE_IMAGE, _ ("Compare With"), compare_chosen_cb);
}

static void
merge_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ask (window, PLATTER_CHOOSE_IMAGES, _ ("Merge With"), merge_chosen_cb);
}

static void
dumps_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree const char **paths = g_variant_get_bytestring_array (parameter, NULL);

  platter_tab_open_dumps (platter_window_add_tab (window), NULL, paths,
                          g_str_equal (g_action_get_name (G_ACTION (action)), "merge-paths"));
}

void
platter_window_add_open_actions (PlatterWindow *self)
{
  static const GActionEntry entries[] = {
    { "open", open_cb },
    { "open-folder", open_folder_cb },
    { "open-path", open_path_cb, "ay" },
    { "open-sample", open_sample_cb, "s" },
    { "new-disk", new_disk_cb, "s" },
    { "open-as", open_as_cb, "s", "''" },
    { "attach-f64", attach_cb },
    { "compare", compare_cb },
    { "merge", merge_cb },
    { "compare-paths", dumps_cb, "aay" },
    { "merge-paths", dumps_cb, "aay" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}

static void
add_item (GMenu *menu, const char *text, const char *action, GVariant *target)
{
  g_autoptr (GString) label = g_string_new (text);
  g_autoptr (GMenuItem) item = NULL;

  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

void
platter_window_fill_menus (GtkApplication *application)
{
  for (const PlatterBlankKind *kind = platter_blank_kinds; kind->id; kind++)
    add_item (gtk_application_get_menu_by_id (application, "blank-kinds"), _ (kind->title), "win.new-disk",
              g_variant_new_string (kind->id));
  for (guint i = 0; platter_containers[i]; i++)
    add_item (gtk_application_get_menu_by_id (application, "formats"), platter_containers[i]->name,
              "win.open-as", g_variant_new_string (platter_containers[i]->id));
}

static int
compare_recent (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

void
platter_window_fill_recent (GtkApplication *application)
{
  GMenu *menu = gtk_application_get_menu_by_id (application, "recent");
  GList *items =
      g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_recent);

  g_menu_remove_all (menu);
  for (GList *item = items; item && g_menu_model_get_n_items (G_MENU_MODEL (menu)) < MOST_RECENT;
       item = item->next)
    {
      g_autofree char *path = gtk_recent_info_has_application (item->data, APPLICATION_ID)
                                  ? g_filename_from_uri (gtk_recent_info_get_uri (item->data), NULL, NULL)
                                  : NULL;
      g_autofree char *name = path ? g_filename_display_basename (path) : NULL;

      if (path && g_file_test (path, G_FILE_TEST_EXISTS))
        add_item (menu, name, "win.open-path", g_variant_new_bytestring (path));
    }
  g_list_free_full (items, (GDestroyNotify) gtk_recent_info_unref);
}
