/* Shared by the parts of the window. */
#pragma once

#include "gui/window.h"

struct _PlatterWindow
{
  AdwApplicationWindow parent_instance;
  AdwWindowTitle *title;
  GtkMenuButton *open;
  GtkWidget *unlock;
  AdwButtonContent *unlock_content;
  GtkWidget *undo;
  GtkWidget *redo;
  GtkMenuButton *menu;
  GtkWidget *save;
  GtkWidget *search;
  AdwBin *tab_bar;
  GtkStack *stack;
  AdwTabView *tabs;
  AdwBin *welcome;
  AdwBin *drop_highlight;
  graphene_point_t drop_point;
  gboolean drop_adds;
  gboolean closing;
  gboolean guards_logout;
  guint logout_cookie;
  guint present_source;
};

PlatterTab *platter_window_add_tab (PlatterWindow *self);
/* Moves the current tab to a new window. */
void platter_window_detach_tab (PlatterWindow *self);

/* window-actions.c */
void platter_window_add_actions (PlatterWindow *self);
void platter_window_remove_setting_actions (PlatterWindow *self);
void platter_window_update_actions (PlatterWindow *self);

/* window-drop.c */
void platter_window_accept_drops (PlatterWindow *self);

/* window-open.c */
void platter_window_add_open_actions (PlatterWindow *self);
void platter_window_fill_menus (GtkApplication *application);
void platter_window_fill_recent (GtkApplication *application);
