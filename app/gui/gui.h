/* The helpers in support/ that the whole window uses. Text from a disk passes through them as plain text. */
#pragma once

#include <adwaita.h>

#include "analysis/words.h"
#include "api/private.h"
#include "disk/form.h"
#include "gui/support/dialog.h"
#include "render/style.h"
#include "services/transfer/host-files.h"

#define PLATTER_RESOURCE(path) "/app/platter/Platter/" path

/* settings.c */
GSettings *platter_get_settings (void);
PlatterShape platter_get_map_shape (void);
PlatterExportMode platter_get_export_mode (void);
PlatterTheme platter_get_theme (void);
/* Calls @changed with @widget whenever platter_get_theme() would differ. */
void platter_watch_theme (gpointer widget, GCallback changed);
GdkRGBA platter_rgba (guint32 rgb, float alpha);

/* toasts.c */
AdwToast *platter_toast_new (const char *text);
/* Takes the toast. @widget may be NULL once its tab has closed. */
void platter_show_toast (GtkWidget *widget, AdwToast *toast);
void platter_toast (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* labels.c */
GtkWidget *platter_label_new (const char *text, const char *css_class);
GtkWidget *platter_wrapping_label_new (const char *text, const char *css_class);
/* An icon with the colour that goes with the severity. A negative one is a tick. */
void platter_show_severity (GtkImage *icon, int severity);
/* A small drawing beside a label, which follows the theme. */
GtkWidget *platter_swatch_new (int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data);
void platter_set_accessible_name (gpointer widget, const char *name);
/* Shows PlatterFacts in a grid of two columns. */
void platter_show_facts (GtkGrid *grid, const GPtrArray *facts);
/* Sentences, one to a line. */
char *platter_join_lines (const GPtrArray *sentences, guint most);

/* lists.c */
GtkListItemFactory *platter_factory_new (GCallback setup, GCallback bind, gpointer data);
/* For a GtkStringList whose texts may be cut short. */
GtkListItemFactory *platter_text_factory_new (void);
GtkColumnViewColumn *platter_add_column (GtkColumnView *view, const char *title, GtkListItemFactory *factory,
                                         GtkSorter *sorter);
/* Scrolling either scrolls the other. */
void platter_scroll_together (GtkScrollable *first, GtkScrollable *second);

/* rows.c. A view is a GtkListView or a GtkColumnView. */
typedef char *(*PlatterRowNameFunc) (gpointer item);
/* For the setup of a row or a cell, in a view that is picked in or scrolled. */
void platter_row_set_child (GtkListItem *item, GtkWidget *child);
/* GTK_INVALID_LIST_POSITION if no row is there. */
guint platter_row_pick (GtkWidget *view, double x, double y);
/* What assistive technology hears for each row. @factory is the list's, or that of any one column. */
void platter_name_rows (GtkWidget *view, GtkListItemFactory *factory, PlatterRowNameFunc describe);
void platter_scroll_to (GtkWidget *view, guint position, gboolean focus);

/* focus.c */
/* Puts the focus back where it was whenever a menu closes. */
void platter_keep_focus (GtkWindow *window);
/* Itself or in a descendant. */
gboolean platter_holds_focus (gpointer widget);
/* The index of the pane that holds it, or PLATTER_NONE. */
int platter_find_focus (GtkWidget *const *panes, int count);
gboolean platter_give_focus (GtkWidget *pane);
void platter_cycle_focus (GtkWidget *const *panes, int count, int direction);

/* split.c. The end child of @outer is a second GtkPaned. With @remembers, the user's widths are kept. */
void platter_split_adapt (GtkPaned *outer, gboolean remembers);

/* menus.c. The ids are those of menus.ui. */
GMenuModel *platter_find_menu (const char *id);
void platter_popup_menu (GtkWidget *parent, GMenuModel *menu, double x, double y);
