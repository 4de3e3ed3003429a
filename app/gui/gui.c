#include "gui/gui.h"

#define ROW_NAME_KEY "platter-row-name"
#define TOOLTIP_KEY "platter-tooltip"

/* Run from the build folder, the program finds its schema next to the other built data. */
static GSettingsSchema *
find_schema (void)
{
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchema *schema =
      installed ? g_settings_schema_source_lookup (installed, APPLICATION_ID, TRUE) : NULL;
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  static const char *const places[] = { "../share/glib-2.0/schemas", "../../data" };

  for (guint i = 0; !schema && program && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *folder = g_path_get_dirname (program);
      g_autofree char *path = g_build_filename (folder, places[i], NULL);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (path, NULL, FALSE, NULL);

      schema = source ? g_settings_schema_source_lookup (source, APPLICATION_ID, FALSE) : NULL;
    }
  return schema;
}

GSettings *
platter_get_settings (void)
{
  static GSettings *settings;

  if (!settings)
    {
      g_autoptr (GSettingsSchema) schema = find_schema ();

      settings = schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (APPLICATION_ID);
    }
  return settings;
}

PlatterTheme
platter_get_theme (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();

  return (PlatterTheme){ adw_style_manager_get_dark (manager),
                         adw_style_manager_get_high_contrast (manager) };
}

void
platter_watch_theme (gpointer widget, GCallback changed)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", changed, widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::high-contrast", changed, widget,
                           G_CONNECT_SWAPPED);
}

GdkRGBA
platter_rgba (guint32 rgb, float alpha)
{
  return (GdkRGBA){ (float) (rgb >> 16) / 255, (float) (rgb >> 8 & 0xFF) / 255, (float) (rgb & 0xFF) / 255,
                    alpha };
}

AdwToast *
platter_toast_new (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  return adw_toast_new (markup);
}

static void
toast_dismissed_cb (AdwToast *toast, GObject *overlay)
{
  if (g_object_get_data (overlay, "toast") == toast)
    g_object_set_data (overlay, "toast", NULL);
}

void
platter_show_toast (GtkWidget *widget, AdwToast *toast)
{
  GtkWidget *overlay = widget ? gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY) : NULL;
  AdwToast *previous = overlay ? g_object_get_data (G_OBJECT (overlay), "toast") : NULL;

  if (!overlay)
    {
      g_object_unref (toast);
      return;
    }
  /* The latest news replaces the old, rather than waiting behind it. */
  if (previous)
    adw_toast_dismiss (previous);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (toast_dismissed_cb), overlay, 0);
  g_object_set_data (G_OBJECT (overlay), "toast", toast);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
}

void
platter_toast (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  platter_show_toast (widget, platter_toast_new (text));
}

AdwMessageDialog *
platter_dialog_new (GtkWidget *widget, const char *heading, const char *body)
{
  GtkWindow *window = widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, heading, body));

  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (dialog, "cancel");
  return dialog;
}

static void
accept_cb (AdwMessageDialog *dialog, const char *response, gpointer object)
{
  void (*accepted) (AdwMessageDialog *, gpointer) = g_object_get_data (G_OBJECT (dialog), "accepted");

  accepted (dialog, object);
}

void
platter_dialog_run (AdwMessageDialog *dialog, const char *label, GCallback accepted, gpointer object)
{
  adw_message_dialog_add_response (dialog, "accept", label);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "accept");
  g_object_set_data (G_OBJECT (dialog), "accepted", accepted);
  g_signal_connect_object (dialog, "response::accept", G_CALLBACK (accept_cb), object, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
platter_show_error (GtkWidget *widget, const char *heading, const GError *error)
{
  g_autofree char *text = platter_printable (error->message);
  AdwMessageDialog *dialog = platter_dialog_new (widget, heading, text);

  adw_message_dialog_set_response_label (dialog, "cancel", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
}

GtkWidget *
platter_label_new (const char *text, const char *css_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

  if (css_class)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

GtkWidget *
platter_wrapping_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = platter_label_new (text, css_class);

  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                "yalign", 0.0, NULL);
  return label;
}

void
platter_show_severity (GtkImage *icon, int severity)
{
  static const char *const icons[] = { "emblem-ok-symbolic", "dialog-information-symbolic",
                                       "dialog-warning-symbolic", "dialog-error-symbolic" };
  static const char *const classes[] = { "success", "dim-label", "warning", "error" };

  if (g_strcmp0 (gtk_image_get_icon_name (icon), icons[severity + 1]) != 0)
    gtk_image_set_from_icon_name (icon, icons[severity + 1]);
  platter_set_css_classes (icon, (const char *[]){ classes[severity + 1], NULL });
  platter_set_accessible_name (icon, severity < 0 ? _ ("Good") : platter_describe_severity (severity));
}

void
platter_set_css_classes (gpointer widget, const char **classes)
{
  g_auto (GStrv) present = gtk_widget_get_css_classes (widget);

  for (guint i = 0; present[i]; i++)
    if (!g_strv_contains (classes, present[i]))
      gtk_widget_remove_css_class (widget, present[i]);
  for (guint i = 0; classes[i]; i++)
    if (!gtk_widget_has_css_class (widget, classes[i]))
      gtk_widget_add_css_class (widget, classes[i]);
}

static gboolean
query_tooltip_cb (GObject *widget, int x, int y, gboolean from_keyboard, GtkTooltip *tooltip)
{
  const char *text = g_object_get_data (widget, TOOLTIP_KEY);

  gtk_tooltip_set_text (tooltip, text);
  return *text != '\0';
}

void
platter_set_tooltip (gpointer widget, const char *text)
{
  gboolean had_one = g_object_get_data (widget, TOOLTIP_KEY) != NULL;

  if (!text && !had_one)
    return;
  if (!had_one)
    g_signal_connect (widget, "query-tooltip", G_CALLBACK (query_tooltip_cb), NULL);
  g_object_set_data_full (widget, TOOLTIP_KEY, g_strdup (text ? text : ""), g_free);
  gtk_widget_set_has_tooltip (widget, TRUE);
}

void
platter_set_accessible_name (gpointer widget, const char *name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *
platter_find_row (GtkWidget *widget)
{
  while (widget && !g_str_equal (gtk_widget_get_css_name (widget), "row"))
    widget = gtk_widget_get_parent (widget);
  return widget;
}

static void
name_row (GtkWidget *child)
{
  GtkWidget *row = platter_find_row (child);

  if (row)
    platter_set_accessible_name (row, g_object_get_data (G_OBJECT (child), ROW_NAME_KEY));
}

void
platter_set_row_name (GtkListItem *item, const char *name)
{
  GObject *child = G_OBJECT (gtk_list_item_get_child (item));

  /* A cell is first bound before it is in its row. */
  if (!g_object_get_data (child, ROW_NAME_KEY))
    g_signal_connect (child, "notify::root", G_CALLBACK (name_row), NULL);
  g_object_set_data_full (child, ROW_NAME_KEY, g_strdup (name), g_free);
  name_row (GTK_WIDGET (child));
}

void
platter_show_facts (GtkGrid *grid, const GPtrArray *facts)
{
  /* Labels are kept and reused, since this runs for every arrow key. */
  for (int row = 0; row < (int) facts->len || gtk_grid_get_child_at (grid, 0, row); row++)
    for (int column = 0; column < 2; column++)
      {
        const PlatterFact *fact = row < (int) facts->len ? g_ptr_array_index (facts, row) : NULL;
        GtkWidget *label = gtk_grid_get_child_at (grid, column, row);

        if (!label)
          {
            label = platter_wrapping_label_new (NULL, column ? NULL : "dim-label");
            g_object_set (label, "hexpand", column == 1, "max-width-chars", column ? 10 : 18, "selectable",
                          column == 1, "wrap-mode", column ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD, NULL);
            gtk_widget_set_can_focus (label, FALSE);
            gtk_grid_attach (grid, label, column, row, 1, 1);
          }
        gtk_widget_set_visible (label, fact != NULL);
        if (fact)
          gtk_label_set_text (GTK_LABEL (label), column ? fact->value : fact->label);
      }
}

char *
platter_join_lines (const GPtrArray *sentences, guint most)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (sentences->len, most); i++)
    g_string_append_printf (text, "%s• %s", i ? "\n" : "", (char *) g_ptr_array_index (sentences, i));
  if (sentences->len > most)
    g_string_append (text, "\n…");
  return g_string_free (text, FALSE);
}

GtkListItemFactory *
platter_factory_new (GCallback setup, GCallback bind, gpointer data)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", setup, data);
  g_signal_connect (factory, "bind", bind, data);
  return factory;
}

/* In GTK 4.8 a cell and its row both act on a click, so that Ctrl+click selects and deselects at once. */
static void
leave_clicks_to_row_cb (GtkListItemFactory *factory, GtkListItem *cell)
{
  gtk_list_item_set_selectable (cell, FALSE);
}

GtkColumnViewColumn *
platter_add_column (GtkColumnView *view, const char *title, GtkListItemFactory *factory, GtkSorter *sorter)
{
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (title, factory);
  g_autoptr (GtkSorter) owned = sorter;

  g_signal_connect (factory, "setup", G_CALLBACK (leave_clicks_to_row_cb), NULL);
  gtk_column_view_column_set_sorter (column, owned);
  gtk_column_view_append_column (view, column);
  return column;
}

void
platter_scroll_to (GtkWidget *view, guint position)
{
  gtk_widget_activate_action (GTK_IS_COLUMN_VIEW (view) ? gtk_widget_get_last_child (view) : view,
                              "list.scroll-to-item", "u", position);
}

static gboolean
remove_popover_cb (gpointer popover)
{
  gtk_widget_unparent (popover);
  return G_SOURCE_REMOVE;
}

/* The chosen item's action runs after the menu has closed, and needs its parent until then. */
static void
popover_closed_cb (GtkWidget *popover)
{
  g_idle_add_full (G_PRIORITY_HIGH, remove_popover_cb, g_object_ref (popover), g_object_unref);
}

static gboolean
pop_up_cb (gpointer popover)
{
  if (gtk_widget_get_root (popover))
    gtk_popover_popup (popover);
  return G_SOURCE_REMOVE;
}

void
platter_popup_menu (GtkWidget *parent, GMenuModel *menu, double x, double y)
{
  GtkWidget *popover = gtk_popover_menu_new_from_model (menu);

  gtk_widget_set_parent (popover, parent);
  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  gtk_popover_set_pointing_to (GTK_POPOVER (popover), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  g_signal_connect (popover, "closed", G_CALLBACK (popover_closed_cb), NULL);
  /* GTK adds the separators from an idle, and a menu sized before that is cut short. */
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, pop_up_cb, g_object_ref (popover), g_object_unref);
}
