/* The window's tabs, header bar and closing. */
#include "gui/window-private.h"

#include "gui/commands/commands.h"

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

/* Most launches come with a disk, and never show it. */
static void
ensure_welcome (PlatterWindow *self)
{
  g_autoptr (GtkBuilder) builder = NULL;

  if (adw_bin_get_child (self->welcome))
    return;
  builder = gtk_builder_new_from_resource (PLATTER_RESOURCE ("welcome.ui"));
  adw_bin_set_child (self->welcome, GTK_WIDGET (gtk_builder_get_object (builder, "welcome")));
}

/* NULL if no tab has any. */
static AdwTabPage *
find_unsaved_work (PlatterWindow *self)
{
  for (int i = 0; self->tabs && i < adw_tab_view_get_n_pages (self->tabs); i++)
    if (platter_tab_has_unsaved_work (tab_of (adw_tab_view_get_nth_page (self->tabs, i))))
      return adw_tab_view_get_nth_page (self->tabs, i);
  return NULL;
}

/* Has the session ask before it ends with edits unsaved. */
static void
guard_logout (PlatterWindow *self)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());
  gboolean has_work = find_unsaved_work (self) != NULL;

  if (has_work == self->guards_logout)
    return;
  self->guards_logout = has_work;
  if (has_work)
    self->logout_cookie = gtk_application_inhibit (
        application, GTK_WINDOW (self), GTK_APPLICATION_INHIBIT_LOGOUT, _ ("A disk has unsaved edits"));
  else if (self->logout_cookie)
    gtk_application_uninhibit (application, self->logout_cookie);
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
  if (!tab)
    ensure_welcome (self);
  gtk_stack_set_visible_child_name (self->stack, tab ? "tabs" : "welcome");
  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, subtitle ? subtitle : "");

  adw_button_content_set_icon_name (self->unlock_content,
                                    unlocked ? "changes-allow-symbolic" : "changes-prevent-symbolic");
  adw_button_content_set_label (self->unlock_content, unlocked ? _ ("_Editing") : _ ("_Locked"));
  gtk_widget_set_tooltip_text (self->unlock, unlocked ? _ ("Lock the Disk") : _ ("Allow Edits"));
  gtk_widget_set_visible (self->unlock, document != NULL);
  gtk_widget_set_visible (self->search, document != NULL);
  gtk_widget_set_visible (self->undo, unlocked);
  gtk_widget_set_visible (self->redo, unlocked);
  gtk_widget_set_visible (self->save, unlocked || modified);
  platter_window_update_actions (self);
  guard_logout (self);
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
  g_autofree char *title = platter_tab_dup_title (tab);

  if (!self->tabs)
    return;
  adw_tab_page_set_title (adw_tab_view_get_page (self->tabs, GTK_WIDGET (tab)), title);
  platter_window_update (self);
  if (self->present_source)
    platter_window_present (self);
}

static void
page_attached_cb (PlatterWindow *self, AdwTabPage *page)
{
  g_signal_connect_object (tab_of (page), "changed", G_CALLBACK (tab_changed_cb), self, G_CONNECT_SWAPPED);
  tab_changed_cb (self, tab_of (page));
}

static void
page_detached_cb (PlatterWindow *self, AdwTabPage *page)
{
  g_signal_handlers_disconnect_by_func (tab_of (page), tab_changed_cb, self);
  guard_logout (self);
}

/* Without a window to go to, a tab that is dragged to the desktop would be destroyed with its edits. */
static AdwTabView *
create_window_cb (PlatterWindow *self)
{
  PlatterWindow *window = platter_window_new (gtk_window_get_application (GTK_WINDOW (self)));

  gtk_window_present (GTK_WINDOW (window));
  return window->tabs;
}

void
platter_window_detach_tab (PlatterWindow *self)
{
  adw_tab_view_transfer_page (self->tabs, adw_tab_view_get_selected_page (self->tabs),
                              create_window_cb (self), 0);
}

PlatterTab *
platter_window_add_tab (PlatterWindow *self)
{
  PlatterTab *tab = platter_tab_new ();

  adw_tab_view_set_selected_page (self->tabs, adw_tab_view_append (self->tabs, GTK_WIDGET (tab)));
  return tab;
}

/* Not from within the answer, since a window closes a dialog that it still has in place of itself. */
static gboolean
go_on_closing_cb (gpointer window)
{
  gtk_window_close (window);
  return G_SOURCE_REMOVE;
}

/* A window that is closing asks about one tab after another, and stops at the first that stays. */
static void
finish_closing (gboolean closes, gpointer data)
{
  g_autoptr (AdwTabPage) page = data;
  PlatterWindow *self = PLATTER_WINDOW (gtk_widget_get_root (adw_tab_page_get_child (page)));

  if (!self)
    return;
  adw_tab_view_close_page_finish (self->tabs, page, closes);
  self->closing &= closes;
  if (self->closing)
    g_idle_add_full (G_PRIORITY_DEFAULT, go_on_closing_cb, g_object_ref (self), g_object_unref);
}

static void
close_answered_cb (const char *response, gpointer page)
{
  if (g_str_equal (response, "save"))
    platter_save (platter_tab_get_document (tab_of (page)), FALSE, finish_closing, g_object_ref (page));
  else
    finish_closing (g_str_equal (response, "discard"), g_object_ref (page));
}

static GtkWidget *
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
  GtkWidget *dialog;

  if (!platter_tab_has_unsaved_work (tab_of (page)))
    return GDK_EVENT_PROPAGATE;
  adw_tab_view_set_selected_page (self->tabs, page);
  dialog = document ? ask_about_edits (self, document)
                    : platter_dialog_new (GTK_WIDGET (self), _ ("Discard Your Choices?"),
                                          _ ("They will be lost unless the merged disk is saved."));
  platter_dialog_offer (dialog, "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
  if (document)
    platter_dialog_offer (dialog, "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED);
  platter_dialog_ask (dialog, document ? "save" : "cancel", close_answered_cb, g_object_ref (page),
                      g_object_unref);
  return GDK_EVENT_STOP;
}

static gboolean
platter_window_close_request (GtkWindow *window)
{
  PlatterWindow *self = PLATTER_WINDOW (window);
  AdwTabPage *page = find_unsaved_work (self);

  if (!page)
    return GTK_WINDOW_CLASS (platter_window_parent_class)->close_request (window);
  self->closing = TRUE;
  adw_tab_view_close_page (self->tabs, page);
  return GDK_EVENT_STOP;
}

static void
platter_window_map (GtkWidget *widget)
{
  platter_window_update (PLATTER_WINDOW (widget));
  GTK_WIDGET_CLASS (platter_window_parent_class)->map (widget);
}

static void
create_menu_cb (GtkMenuButton *button, gpointer data)
{
  PlatterWindow *self = data;
  gboolean is_main = button == self->menu;

  if (!is_main)
    platter_window_fill_recent (gtk_window_get_application (GTK_WINDOW (self)));
  if (!gtk_menu_button_get_menu_model (button))
    gtk_menu_button_set_menu_model (button, platter_find_menu (is_main ? "main-menu" : "open-menu"));
}

static void
platter_window_dispose (GObject *object)
{
  PlatterWindow *self = PLATTER_WINDOW (object);

  if (self->tabs)
    {
      g_signal_handlers_disconnect_by_data (self->tabs, self);
      platter_window_remove_setting_actions (self);
    }
  self->tabs = NULL;
  guard_logout (self);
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
  gtk_widget_class_bind_template_child (widget_class, PlatterWindow, drop_highlight);
  gtk_widget_class_bind_template_callback (widget_class, platter_window_update);
  gtk_widget_class_bind_template_callback (widget_class, close_page_cb);
  gtk_widget_class_bind_template_callback (widget_class, page_attached_cb);
  gtk_widget_class_bind_template_callback (widget_class, page_detached_cb);
  gtk_widget_class_bind_template_callback (widget_class, create_window_cb);
  /* Unlike accelerators, these leave the keys to a text entry that has the focus. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "win.redo",
                                       NULL);
}

static void
platter_window_init (PlatterWindow *self)
{
  GSettings *settings = platter_get_settings ();

  gtk_widget_init_template (GTK_WIDGET (self));
  platter_window_add_actions (self);
  platter_window_add_open_actions (self);
  /* The lists and the hex view use these keys. */
  adw_tab_view_remove_shortcuts (
      self->tabs, ADW_TAB_VIEW_SHORTCUT_CONTROL_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_END |
                      ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_END);
  gtk_menu_button_set_create_popup_func (self->menu, create_menu_cb, self, NULL);
  gtk_menu_button_set_create_popup_func (self->open, create_menu_cb, self, NULL);
  platter_window_accept_drops (self);
  platter_keep_focus (GTK_WINDOW (self));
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
