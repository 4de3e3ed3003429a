/* The actions that work on the current tab, and when each can be used. */
#include "gui/window-private.h"

#include "gui/commands/commands.h"
#include "registry/containers.h"

typedef enum
{
  HAS_TAB = 1 << 0,
  HAS_DISK = 1 << 1,
  HAS_FILESYSTEM = 1 << 2,
  HAS_SECTORS = 1 << 3,
  HAS_PROBLEMS = 1 << 4,
  HAS_SELECTED_FILES = 1 << 5,
  HAS_LIVE_FILES = 1 << 6, /* selected, and no others */
  HAS_ONE_FILE = 1 << 7,
  HAS_RECOVERABLE_FILE = 1 << 8,
  HAS_CODED_SECTOR = 1 << 9,
  HAS_F64 = 1 << 10,
  LACKS_F64 = 1 << 11,
  TAKES_F64 = 1 << 12,
  CAN_EDIT = 1 << 13,
  CAN_EDIT_FILES = 1 << 14,
  CAN_UNDO = 1 << 15,
  CAN_REDO = 1 << 16,
  CAN_GO_BACK = 1 << 17,
  CAN_REOPEN = 1 << 18,
  CAN_CONVERT = 1 << 19,
  IS_UNLOCKED = 1 << 20,
  HAS_OTHER_TABS = 1 << 21,
} State;

typedef struct
{
  const char *name;
  State needs;
  void (*run) (PlatterDocument *document);
  gboolean edits; /* so that a locked disk offers to unlock */
} Command;

static void
undo (PlatterDocument *document)
{
  platter_disk_undo (platter_document_get_disk (document));
}

static void
redo (PlatterDocument *document)
{
  platter_disk_redo (platter_document_get_disk (document));
}

static PlatterDiskPage *
page_of (PlatterDocument *document)
{
  return PLATTER_DISK_PAGE (platter_document_get_view (document));
}

static void
search (PlatterDocument *document)
{
  platter_disk_page_search (page_of (document));
}

static void
next_problem (PlatterDocument *document)
{
  platter_disk_page_step_problem (page_of (document), 1);
}

static void
previous_problem (PlatterDocument *document)
{
  platter_disk_page_step_problem (page_of (document), -1);
}

static void
export_map (PlatterDocument *document)
{
  platter_command_export_map (document,
                              platter_map_pane_get_layer (platter_disk_page_get_map (page_of (document))),
                              platter_get_map_shape ());
}

/* Those with no function are added elsewhere, and only enabled from here. */
static const Command commands[] = {
  { "save", HAS_DISK, platter_command_save },
  { "save-as", HAS_DISK, platter_command_save_as },
  { "convert", CAN_CONVERT, platter_command_convert },
  { "extract", HAS_SELECTED_FILES, platter_command_extract },
  { "extract-all", HAS_FILESYSTEM, platter_command_extract_all },
  { "extract-chosen", HAS_FILESYSTEM, platter_command_extract_chosen },
  { "export-map", HAS_DISK, export_map },
  { "export-report", HAS_DISK, platter_command_export_report },
  { "search", HAS_DISK, search },
  { "next-problem", HAS_PROBLEMS, next_problem },
  { "previous-problem", HAS_PROBLEMS, previous_problem },
  { "go-to", HAS_SECTORS, platter_command_go_to },
  { "go-back", CAN_GO_BACK, platter_document_go_back },
  { "undo", CAN_UNDO, undo, TRUE },
  { "redo", CAN_REDO, redo, TRUE },
  { "add-files", CAN_EDIT_FILES, platter_command_add_files, TRUE },
  { "rename", CAN_EDIT_FILES | HAS_LIVE_FILES | HAS_ONE_FILE, platter_command_rename, TRUE },
  { "properties", CAN_EDIT_FILES | HAS_LIVE_FILES | HAS_ONE_FILE, platter_command_properties, TRUE },
  { "delete", CAN_EDIT_FILES | HAS_LIVE_FILES, platter_command_delete, TRUE },
  { "toggle-lock", CAN_EDIT_FILES | HAS_LIVE_FILES, platter_command_toggle_lock, TRUE },
  { "undelete", CAN_EDIT_FILES | HAS_RECOVERABLE_FILE, platter_command_undelete, TRUE },
  { "relabel", CAN_EDIT_FILES, platter_command_relabel, TRUE },
  { "set-status", CAN_EDIT | HAS_CODED_SECTOR, platter_command_set_status, TRUE },
  { "create-f64", CAN_EDIT | LACKS_F64, platter_command_create_f64, TRUE },
  { "fold-f64", CAN_EDIT | HAS_F64, platter_command_fold_f64, TRUE },
  { "unlock", CAN_EDIT },
  { "repair", HAS_PROBLEMS },
  { "layer", HAS_DISK },
  { "show-pane", HAS_DISK },
  { "close-tab", HAS_TAB },
  { "detach-tab", HAS_TAB | HAS_OTHER_TABS },
  { "next-pane", HAS_TAB },
  { "previous-pane", HAS_TAB },
  { "open-as", CAN_REOPEN },
  { "attach-f64", TAKES_F64 },
  { "compare", HAS_DISK },
  { "merge", HAS_DISK },
};

static const char *const setting_keys[] = { "map-shape", "export-form" };

static PlatterDocument *
current_document (gpointer window)
{
  return platter_tab_get_document (platter_window_get_tab (window));
}

static State
find_selection_state (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  const PlatterSelection *selection = platter_document_get_selection (document);
  const PlatterEntry *entry = platter_document_get_entry (document);
  State state = selection->entries->len ? HAS_SELECTED_FILES | HAS_LIVE_FILES : 0;

  for (guint i = 0; i < selection->entries->len; i++)
    if (platter_image_entry (image, platter_indexes_get (selection->entries, i))->flags &
        PLATTER_ENTRY_DELETED)
      state &= ~HAS_LIVE_FILES;
  state |= entry ? HAS_ONE_FILE : 0;
  state |= entry && entry->flags & PLATTER_ENTRY_RECOVERABLE ? HAS_RECOVERABLE_FILE : 0;
  state |= selection->sector != PLATTER_NONE && image->container->set_code ? HAS_CODED_SECTOR : 0;
  return state | (platter_document_can_go_back (document) ? CAN_GO_BACK : 0);
}

static State
find_state (PlatterTab *tab)
{
  PlatterDocument *document = platter_tab_get_document (tab);
  PlatterDisk *disk = document ? platter_document_get_disk (document) : NULL;
  const PlatterImage *image = document ? platter_document_get_image (document) : NULL;
  g_autofree char *location = tab ? platter_tab_dup_location (tab) : NULL;
  State state = HAS_TAB | HAS_DISK | CAN_REOPEN;

  if (!tab)
    return 0;
  if (!document)
    return HAS_TAB | (location && ADW_IS_STATUS_PAGE (adw_bin_get_child (ADW_BIN (tab))) ? CAN_REOPEN : 0);
  state |= image->filesystem ? HAS_FILESYSTEM : 0;
  state |= platter_image_n_sectors (image) ? HAS_SECTORS : 0;
  state |= image->findings->len ? HAS_PROBLEMS : 0;
  if (image->sidecar || image->container->sidecar_extension)
    state |= TAKES_F64 | (image->sidecar ? HAS_F64 : LACKS_F64);
  state |= platter_image_why_read_only (image) ? 0 : CAN_EDIT;
  state |= platter_image_why_files_read_only (image) ? 0 : CAN_EDIT_FILES;
  state |= platter_disk_get_can_undo (disk) ? CAN_UNDO : 0;
  state |= platter_disk_get_can_redo (disk) ? CAN_REDO : 0;
  for (guint i = 0; platter_containers[i]; i++)
    state |= platter_is_worth_converting (image, platter_containers[i]) ? CAN_CONVERT : 0;
  state |= platter_document_get_unlocked (document) ? IS_UNLOCKED : 0;
  return state | find_selection_state (document);
}

static GSimpleAction *
find_action (PlatterWindow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name));
}

void
platter_window_update_actions (PlatterWindow *self)
{
  PlatterDocument *document = current_document (self);
  State state = find_state (platter_window_get_tab (self));

  state |= adw_tab_view_get_n_pages (self->tabs) > 1 ? HAS_OTHER_TABS : 0;
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_simple_action_set_enabled (find_action (self, commands[i].name),
                                 (state & commands[i].needs) == commands[i].needs);
  g_simple_action_set_state (find_action (self, "unlock"),
                             g_variant_new_boolean ((state & IS_UNLOCKED) != 0));
  g_simple_action_set_state (
      find_action (self, "open-as"),
      g_variant_new_string (document ? platter_disk_get_format (platter_document_get_disk (document)) : ""));
}

static void
command_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, g_action_get_name (G_ACTION (action))) &&
        (!commands[i].edits || platter_document_ensure_unlocked (current_document (window))))
      commands[i].run (current_document (window));
}

static void
unlock_cb (GSimpleAction *action, GVariant *state, gpointer window)
{
  platter_document_set_unlocked (current_document (window), g_variant_get_boolean (state));
}

static void
repair_cb (GSimpleAction *action, GVariant *problem, gpointer window)
{
  platter_command_repair (current_document (window), g_variant_get_uint32 (problem));
}

static void
layer_cb (GSimpleAction *action, GVariant *id, gpointer window)
{
  for (PlatterLayer layer = 0; layer < PLATTER_N_LAYERS; layer++)
    if (g_str_equal (platter_layer_get_id (layer), g_variant_get_string (id, NULL)))
      platter_map_pane_set_layer (platter_disk_page_get_map (page_of (current_document (window))), layer);
}

static void
show_pane_cb (GSimpleAction *action, GVariant *name, gpointer window)
{
  platter_disk_page_show_pane (page_of (current_document (window)), g_variant_get_string (name, NULL));
}

static void
close_tab_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  adw_tab_view_close_page (PLATTER_WINDOW (window)->tabs,
                           adw_tab_view_get_selected_page (PLATTER_WINDOW (window)->tabs));
}

static void
detach_tab_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  platter_window_detach_tab (window);
}

static void
cycle_panes_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  platter_tab_cycle_panes (platter_window_get_tab (window),
                           g_str_equal (g_action_get_name (G_ACTION (action)), "next-pane") ? 1 : -1);
  gtk_window_set_focus_visible (window, TRUE);
}

void
platter_window_add_actions (PlatterWindow *self)
{
  static const GActionEntry entries[] = {
    { "unlock", NULL, NULL, "false", unlock_cb },
    { "repair", repair_cb, "u" },
    { "layer", layer_cb, "s" },
    { "show-pane", show_pane_cb, "s" },
    { "close-tab", close_tab_cb },
    { "detach-tab", detach_tab_cb },
    { "next-pane", cycle_panes_cb },
    { "previous-pane", cycle_panes_cb },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (commands[i].run)
      g_action_map_add_action_entries (G_ACTION_MAP (self), &(GActionEntry){ commands[i].name, command_cb },
                                       1, self);
  for (guint i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (platter_get_settings (), setting_keys[i]);

      g_action_map_add_action (G_ACTION_MAP (self), action);
    }
}

/* The actions can outlive the window, and would then report a changed setting to it. */
void
platter_window_remove_setting_actions (PlatterWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    g_action_map_remove_action (G_ACTION_MAP (self), setting_keys[i]);
}
