/* Labels, icons and tooltips. */
#include "gui/gui.h"

#define TOOLTIP_KEY "platter-tooltip"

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
            /* Without a least width, GTK searches for one by breaking the text after every letter. */
            gtk_label_set_width_chars (GTK_LABEL (label), column ? 10 : -1);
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
