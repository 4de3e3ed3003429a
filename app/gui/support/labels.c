/* Labels and icons. */
#include "gui/gui.h"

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
  static const char *const icons[] = { "platter-ok-symbolic", "dialog-information-symbolic",
                                       "dialog-warning-symbolic", "dialog-error-symbolic" };
  static const char *const classes[] = { "success", "dim-label", "warning", "error" };

  gtk_image_set_from_icon_name (icon, icons[severity + 1]);
  gtk_widget_set_css_classes (GTK_WIDGET (icon), (const char *[]){ classes[severity + 1], NULL });
  platter_set_accessible_name (icon, severity < 0 ? _ ("Good") : platter_describe_severity (severity));
}

GtkWidget *
platter_swatch_new (int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data)
{
  GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height", height,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw, data, NULL);
  platter_watch_theme (swatch, G_CALLBACK (gtk_widget_queue_draw));
  return swatch;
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
