/* The window's tabs, header bar and closing. */
#include "gui/window-private.h"

#include "gui/commands/commands.h"
#include "gui/panes/file-drag.h"
#include "gui/support/chooser.h"

#define LOAD_PATIENCE_MS 100

G_DEFINE_FINAL_TYPE (PlatterWindow, platter_window, ADW_TYPE_APPLICATION_WINDOW)

static PlatterTab *
tab_of (AdwTabPage *page)
{
  return PLATTER_TAB (adw_tab_page_get_child (page));
}

PlatterTab *
platter_window_get_tab (PlatterWindow *self)
{
  AdwTabPage *page = self->tabs ? adw_tab_view_get_selected_page (self->tabs) : NULL;

  return page ? tab_of (page) : NULL;
}

static gboolean
tab_drop_cb (AdwTabBar *bar, AdwTabPage *page, const GValue *value)
{
  PlatterDocument *document = platter_tab_get_document (tab_of (page));

  adw_tab_view_set_selected_page (adw_tab_bar_get_view (bar), page);
  return document && platter_file_drop (document, value);
}

/* These two are built only when needed, since most launches need neither. */
static void
ensure_extras (PlatterWindow *self)
{
  int count = adw_tab_view_get_n_pages (self->tabs);

  if (count > 1 && !adw_bin_get_child (self->tab_bar))
    {
      AdwTabBar *bar = g_object_new (ADW_TYPE_TAB_BAR, "view", self->tabs, NULL);

      adw_tab_bar_setup_extra_drop_target (bar, GDK_ACTION_COPY,
                                           (GType[]){ PLATTER_TYPE_DRAGGED_FILES, GDK_TYPE_FILE_LIST }, 2);
      g_signal_connect (bar, "extra-drag-drop", G_CALLBACK (tab_drop_cb), NULL);
      adw_bin_set_child (self->tab_bar, GTK_WIDGET (bar));
    }
  if (count == 0 && !adw_bin_get_child (self->welcome))
    {
      g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (PLATTER_RESOURCE ("welcome.ui"));

      adw_bin_set_child (self->welcome, GTK_WIDGET (gtk_builder_get_object (builder, "welcome")));
    }
}

static void
platter_window_update (PlatterWindow *self)
{
  PlatterTab *tab = platter_window_get_tab (self);
  PlatterDocument *document = platter_tab_get_document (tab);
  gboolean unlocked = document && platter_document_get_unlocked (document);
  gboolean modified = document && platter_disk_get_modified (platter_document_get_disk (document));
  g_autofree char *title = tab ? platter_tab_dup_title (tab) : g_strdup ("Platter");
  g_autofree char *subtitle = tab ? platter_tab_dup_subtitle (tab) : NULL;

  if (!self->tabs)
    return;
  ensure_extras (self);
  gtk_stack_set_visible_child_name (self->stack, tab ? "tabs" : "welcome");
  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, subtitle ? subtitle : "");

  adw_button_content_set_icon_name (self->unlock_content,
                                    unlocked ? "changes-allow-symbolic" : "changes-prevent-symbolic");
  adw_button_content_set_label (self->unlock_content, unlocked ? _ ("_Editing") : _ ("_Locked"));
  platter_set_tooltip (self->unlock, unlocked ? _ ("Lock the Disk") : _ ("Allow Edits"));
  gtk_widget_set_visible (self->unlock, document != NULL);
  gtk_widget_set_visible (self->search, document != NULL);
  gtk_widget_set_visible (self->undo, unlocked);
  gtk_widget_set_visible (self->redo, unlocked);
  gtk_widget_set_visible (self->save, unlocked || modified);
  platter_window_update_actions (self);
}

static void
present_now (gpointer data)
{
  PlatterWindow *self = data;

  g_clear_handle_id (&self->present_source, g_source_remove);
  gtk_window_present (GTK_WINDOW (self));
}

void
platter_window_present (PlatterWindow *self)
{
  PlatterTab *tab = platter_window_get_tab (self);

  if (gtk_widget_get_visible (GTK_WIDGET (self)) || !tab || !platter_tab_is_loading (tab))
    present_now (self);
  else if (!self->present_source)
    self->present_source = g_timeout_add_once (LOAD_PATIENCE_MS, present_now, self);
}

static void
tab_changed_cb (PlatterWindow *self, PlatterTab *tab)
{
  AdwTabPage *page =
      gtk_widget_get_root (GTK_WIDGET (tab)) ? adw_tab_view_get_page (self->tabs, GTK_WIDGET (tab)) : NULL;
  g_autofree char *title = platter_tab_dup_title (tab);

  if (!page)
    return;
  adw_tab_page_set_title (page, title);
  if (tab == platter_window_get_tab (self))
    platter_window_update (self);
  if (self->present_source)
    platter_window_present (self);
}

PlatterTab *
platter_window_add_tab (PlatterWindow *self)
{
  PlatterTab *tab = platter_tab_new ();

  g_signal_connect_object (tab, "changed", G_CALLBACK (tab_changed_cb), self, G_CONNECT_SWAPPED);
  adw_tab_view_set_selected_page (self->tabs, adw_tab_view_append (self->tabs, GTK_WIDGET (tab)));
  return tab;
}

/* A window that is closing asks about one tab after another, and stops at the first that stays. */
static void
finish_closing (gboolean closes, gpointer data)
{
  g_autoptr (AdwTabPage) page = data;
  PlatterWindow *self = PLATTER_WINDOW (gtk_widget_get_root (adw_tab_page_get_child (page)));

  adw_tab_view_close_page_finish (self->tabs, page, closes);
  self->closing &= closes;
  if (self->closing)
    gtk_window_close (GTK_WINDOW (self));
}

static void
close_response_cb (AdwTabPage *page, const char *response)
{
  if (g_str_equal (response, "save"))
    platter_save (platter_tab_get_document (tab_of (page)), FALSE, finish_closing, page);
  else
    finish_closing (g_str_equal (response, "discard"), page);
}

static AdwMessageDialog *
ask_about_edits (PlatterWindow *self, PlatterDocument *document)
{
  g_autofree char *name = platter_source_dup_title (platter_document_get_source (document));
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has edits that will be lost unless they are saved."), name);

  return platter_dialog_new (GTK_WIDGET (self), _ ("Save Changes?"), body);
}

static gboolean
close_page_cb (PlatterWindow *self, AdwTabPage *page)
{
  PlatterDocument *document = platter_tab_get_document (tab_of (page));
  AdwMessageDialog *dialog;

  if (!platter_tab_has_unsaved_work (tab_of (page)))
    return GDK_EVENT_PROPAGATE;
  adw_tab_view_set_selected_page (self->tabs, page);
  dialog = document ? ask_about_edits (self, document)
                    : platter_dialog_new (GTK_WIDGET (self), _ ("Discard Your Choices?"),
                                          _ ("They will be lost unless the merged disk is saved."));
  adw_message_dialog_add_response (dialog, "discard", _ ("_Discard"));
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  if (document)
    {
      adw_message_dialog_add_response (dialog, "save", _ ("_Save"));
      adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
    }
  adw_message_dialog_set_default_response (dialog, document ? "save" : "cancel");
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (close_response_cb), g_object_ref (page));
  gtk_window_present (GTK_WINDOW (dialog));
  return GDK_EVENT_STOP;
}

static gboolean
platter_window_close_request (GtkWindow *window)
{
  PlatterWindow *self = PLATTER_WINDOW (window);

  for (int i = 0; i < adw_tab_view_get_n_pages (self->tabs); i++)
    if (platter_tab_has_unsaved_work (tab_of (adw_tab_view_get_nth_page (self->tabs, i))))
      {
        self->closing = TRUE;
        adw_tab_view_close_page (self->tabs, adw_tab_view_get_nth_page (self->tabs, i));
        return GDK_EVENT_STOP;
      }
  return GTK_WINDOW_CLASS (platter_window_parent_class)->close_request (window);
}

static void
platter_window_map (GtkWidget *widget)
{
  platter_window_update (PLATTER_WINDOW (widget));
  GTK_WIDGET_CLASS (platter_window_parent_class)->map (widget);
}

/* Our own drags are files on their way out, not disks to open. */
static gboolean
accept_cb (GtkDropTarget *target, GdkDrop *drop)
{
  return !gdk_drop_get_drag (drop) &&
         gdk_content_formats_contain_gtype (gdk_drop_get_formats (drop), GDK_TYPE_FILE_LIST);
}

static gboolean
drop_cb (PlatterWindow *self, const GValue *value)
{
  g_auto (GStrv) paths = platter_paths_from_files (g_value_get_boxed (value));

  for (guint i = 0; paths[i]; i++)
    platter_window_open (self, paths[i]);
  return paths[0] != NULL;
}

/* GTK 4.8 leaves the focus in a submenu that has closed, or moves it back there, and then drops every key.
 * This cannot wait for an idle: keys that are typed while a frame is painted come before that. */
static void
check_focus_cb (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *menu = focus ? gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) : NULL;

  if (menu && !gtk_widget_get_visible (menu))
    gtk_window_set_focus (window, NULL);
}

static void
create_menu_cb (GtkMenuButton *button, gpointer data)
{
  PlatterWindow *self = data;
  gboolean is_main = button == self->menu;

  if (!is_main)
    platter_window_fill_recent (gtk_window_get_application (GTK_WINDOW (self)));
  if (gtk_menu_button_get_menu_model (button))
    return;
  gtk_menu_button_set_menu_model (button, platter_find_menu (self, is_main ? "main-menu" : "open-menu"));
  g_signal_connect_object (gtk_menu_button_get_popover (button), "closed", G_CALLBACK (check_focus_cb), self,
                           G_CONNECT_SWAPPED);
}

static void
platter_window_dispose (GObject *object)
{
  PlatterWindow *self = PLATTER_WINDOW (object);

  if (self->tabs)
    g_signal_handlers_disconnect_by_data (self->tabs, self);
  self->tabs = NULL;
  g_clear_handle_id (&self->present_source, g_source_remove);
  G_OBJECT_CLASS (platter_window_parent_class)->dispose (object);
}

static void
platter_window_class_init (PlatterWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = platter_window_close_request;
  widget_class->map = platter_window_map;
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, title);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, open);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, unlock);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, unlock_content);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, undo);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, redo);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, menu);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, save);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, search);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, tab_bar);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, tabs);
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, welcome);
  gtk_widget_class_bind_template_callback (widget_class, platter_window_update);
  gtk_widget_class_bind_template_callback (widget_class, close_page_cb);
  /* Unlike accelerators, these leave the keys to a text entry that has the focus. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "win.redo",
                                       NULL);
}

static void
platter_window_init (PlatterWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  GSettings *settings = platter_get_settings ();
  GtkWidget *dropdown;

  gtk_widget_init_template (GTK_WIDGET (self));
  platter_window_add_actions (self);
  platter_window_add_open_actions (self);
  /* The lists and the hex view use these keys. */
  adw_tab_view_remove_shortcuts (
      self->tabs, ADW_TAB_VIEW_SHORTCUT_CONTROL_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_END |
                      ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_END);
  gtk_menu_button_set_create_popup_func (self->menu, create_menu_cb, self, NULL);
  dropdown = gtk_widget_get_last_child (GTK_WIDGET (self->open));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (dropdown), create_menu_cb, self, NULL);
  platter_set_accessible_name (dropdown, _ ("Recent and Sample Disks"));

  g_signal_connect (self, "notify::focus-widget", G_CALLBACK (check_focus_cb), NULL);
  g_signal_connect (target, "accept", G_CALLBACK (accept_cb), NULL);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
  g_settings_bind (settings, "window-width", self, "default-width",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind (settings, "window-height", self, "default-height",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES);
  g_settings_bind (settings, "window-maximized", self, "maximized",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES);
}

PlatterWindow *
platter_window_new (GtkApplication *application)
{
  return g_object_new (PLATTER_TYPE_WINDOW, "application", application, NULL);
}
