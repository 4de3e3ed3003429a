/* The helpers in support/ that the whole window uses. Text from a disk passes through them as plain text. */
#pragma once

#include <adwaita.h>

#include "analysis/words.h"
#include "api/private.h"
#include "render/style.h"
#include "transfer/form.h"

#define PLATTER_RESOURCE(path) "/app/platter/Platter/" path

/* settings.c */
GSettings *platter_get_settings (void);
PlatterShape platter_get_map_shape (void);
PlatterExportMode platter_get_export_mode (void);
PlatterTheme platter_get_theme (void);
/* Calls @changed with @widget whenever platter_get_theme() would differ. */
void platter_watch_theme (gpointer widget, GCallback changed);
GdkRGBA platter_rgba (guint32 rgb, float alpha);

/* messages.c */
AdwToast *platter_toast_new (const char *text);
/* Takes the toast. @widget may be NULL once its tab has closed. */
void platter_show_toast (GtkWidget *widget, AdwToast *toast);
void platter_toast (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A modal dialog over @widget's window, with a response "cancel" that Escape gives. */
AdwMessageDialog *platter_dialog_new (GtkWidget *widget, const char *heading, const char *body);
/* Adds the default response, "accept", and shows the dialog. @accepted gets the dialog and @object. */
void platter_dialog_run (AdwMessageDialog *dialog, const char *label, GCallback accepted, gpointer object);
void platter_show_error (GtkWidget *widget, const char *heading, const GError *error);

/* labels.c */
GtkWidget *platter_label_new (const char *text, const char *css_class);
GtkWidget *platter_wrapping_label_new (const char *text, const char *css_class);
/* An icon with the colour that goes with the severity. A negative one is a tick. */
void platter_show_severity (GtkImage *icon, int severity);
/* For what changes with every keystroke. GTK's own setters restyle the widget, or ask the display where the
 * pointer is, even if nothing changes. */
void platter_set_css_classes (gpointer widget, const char **classes);
void platter_set_tooltip (gpointer widget, const char *text);
void platter_set_accessible_name (gpointer widget, const char *name);
/* Shows PlatterFacts in a grid of two columns. */
void platter_show_facts (GtkGrid *grid, const GPtrArray *facts);
/* Sentences, one to a line. */
char *platter_join_lines (const GPtrArray *sentences, guint most);

/* lists.c */
/* The list or table row that @widget is in, or NULL. GTK has no public type for it. */
GtkWidget *platter_find_row (GtkWidget *widget);
/* What assistive technology hears for the row that @item is, or is in. */
void platter_set_row_name (GtkListItem *item, const char *name);
GtkListItemFactory *platter_factory_new (GCallback setup, GCallback bind, gpointer data);
GtkColumnViewColumn *platter_add_column (GtkColumnView *view, const char *title, GtkListItemFactory *factory,
                                         GtkSorter *sorter);
/* For a GtkListView or a GtkColumnView. */
void platter_scroll_to (GtkWidget *view, guint position);
/* Scrolling either scrolls the other. */
void platter_scroll_together (GtkScrollable *first, GtkScrollable *second);

/* menus.c. The ids are those of menus.ui. */
GMenuModel *platter_find_menu (gpointer widget, const char *id);
void platter_popup_menu (GtkWidget *parent, GMenuModel *menu, double x, double y);
