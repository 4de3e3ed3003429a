/* Questions, as AdwAlertDialog where libadwaita has it and as AdwMessageDialog where it does not. */
#pragma once

#include <adwaita.h>

/* Called once the focus is back in the window. */
typedef void (*PlatterAnswerFunc) (const char *response, gpointer data);

/* Over @widget's window, with a response "cancel" that Escape gives. @widget may be NULL. */
GtkWidget *platter_dialog_new (GtkWidget *widget, const char *heading, const char *body);
/* Adds a response, or changes one that it has. */
void platter_dialog_offer (GtkWidget *dialog, const char *response, const char *label,
                           AdwResponseAppearance appearance);
void platter_dialog_enable (GtkWidget *dialog, const char *response, gboolean enabled);
/* @focus, which may be NULL, is the part of @child to start in. */
void platter_dialog_set_child (GtkWidget *dialog, GtkWidget *child, GtkWidget *focus);
/* Shows it. @data is destroyed with the dialog. Either function may be NULL. */
void platter_dialog_ask (GtkWidget *dialog, const char *default_response, PlatterAnswerFunc answered,
                         gpointer data, GDestroyNotify destroy);
/* Closes it as the user would. Does nothing while that response is disabled. */
void platter_dialog_answer (GtkWidget *dialog, const char *response);
void platter_dialog_cancel (GtkWidget *dialog);
/* Whether one lies inside the window, whose shortcuts and drops must then wait. */
gboolean platter_dialog_is_open (GtkWindow *window);

void platter_show_error (GtkWidget *widget, const char *heading, const GError *error);
