/* Dialogs with a few rows to fill in, which cannot be accepted while they are wrong. */
#pragma once

#include "gui/document.h"

typedef struct PlatterFormDialog PlatterFormDialog;

/* Tries the form on @edit. It runs on every change, and once more for good if the user accepts. */
typedef gboolean (*PlatterFormFunc) (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit,
                                     GError **error);

PlatterFormDialog *platter_form_new (PlatterDocument *document, const char *heading, const char *body,
                                     PlatterFormFunc apply);
/* Rows are named by any small number. */
void platter_form_add_entry (PlatterFormDialog *form, guint row, const char *title, const char *text);
void platter_form_add_switch (PlatterFormDialog *form, guint row, const char *title, gboolean active);
void platter_form_add_choice (PlatterFormDialog *form, guint row, const char *title,
                              const char *const *choices, guint selected);
void platter_form_run (PlatterFormDialog *form, const char *accept_label);

/* Whether the row exists and differs from how it started. */
gboolean platter_form_is_changed (PlatterFormDialog *form, guint row);
const char *platter_form_get_text (PlatterFormDialog *form, guint row);
/* Of a switch or a choice. */
guint platter_form_get_value (PlatterFormDialog *form, guint row);
/* TRUE during the last run, after the user has accepted. */
gboolean platter_form_is_accepted (PlatterFormDialog *form);
