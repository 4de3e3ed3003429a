#include "gui/commands/form.h"

#define MOST_ROWS 8

struct PlatterFormDialog
{
  GtkWidget *dialog;
  GtkWidget *first_entry;
  PlatterDocument *document;
  PlatterFormFunc apply;
  GtkListBox *list;
  GtkLabel *complaint;
  GtkWidget *inputs[MOST_ROWS];
  char *first_texts[MOST_ROWS];
  guint first_values[MOST_ROWS];
  gboolean accepted;
};

static void
form_free (gpointer data)
{
  PlatterFormDialog *form = data;

  for (guint i = 0; i < MOST_ROWS; i++)
    g_free (form->first_texts[i]);
  g_object_unref (form->document);
  g_free (form);
}

PlatterFormDialog *
platter_form_new (PlatterDocument *document, const char *heading, const char *body, PlatterFormFunc apply)
{
  PlatterFormDialog *form = g_new0 (PlatterFormDialog, 1);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));

  form->dialog = platter_document_dialog_new (document, heading, body);
  form->document = g_object_ref (document);
  form->apply = apply;
  form->list =
      g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "width-request", 340, NULL);
  form->complaint = GTK_LABEL (platter_wrapping_label_new (NULL, "error"));
  gtk_label_set_max_width_chars (form->complaint, 30);
  gtk_widget_add_css_class (GTK_WIDGET (form->list), "boxed-list");
  gtk_box_append (box, GTK_WIDGET (form->list));
  gtk_box_append (box, GTK_WIDGET (form->complaint));
  return form;
}

static void
changed_cb (PlatterFormDialog *form)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (form->document);
  g_autoptr (GError) error = NULL;

  platter_dialog_enable (form->dialog, "accept", form->apply (form, form->document, edit, &error));
  gtk_label_set_text (form->complaint, error ? error->message : "");
}

static void
entry_activated_cb (PlatterFormDialog *form)
{
  platter_dialog_answer (form->dialog, "accept");
}

static void
add_row (PlatterFormDialog *form, guint row, GtkWidget *widget, GtkWidget *input, const char *signal)
{
  form->inputs[row] = input;
  gtk_list_box_append (form->list, widget);
  g_signal_connect_swapped (input, signal, G_CALLBACK (changed_cb), form);
}

void
platter_form_add_entry (PlatterFormDialog *form, guint row, const char *title, const char *text)
{
  GtkWidget *entry = g_object_new (ADW_TYPE_ENTRY_ROW, "title", title, "text", text, NULL);

  form->first_texts[row] = g_strdup (text);
  if (!form->first_entry)
    form->first_entry = entry;
  add_row (form, row, entry, entry, "notify::text");
  g_signal_connect_swapped (entry, "entry-activated", G_CALLBACK (entry_activated_cb), form);
}

void
platter_form_add_switch (PlatterFormDialog *form, guint row, const char *title, gboolean active)
{
  GtkWidget *toggle = g_object_new (GTK_TYPE_SWITCH, "active", active, "valign", GTK_ALIGN_CENTER, NULL);
  AdwActionRow *widget =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "activatable-widget", toggle, NULL);

  adw_action_row_add_suffix (widget, toggle);
  form->first_values[row] = active;
  add_row (form, row, GTK_WIDGET (widget), toggle, "notify::active");
}

void
platter_form_add_choice (PlatterFormDialog *form, guint row, const char *title, const char *const *choices,
                         guint selected)
{
  GtkWidget *choice = gtk_drop_down_new_from_strings (choices);
  AdwActionRow *widget =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "activatable-widget", choice, NULL);

  /* A combo row would cut the names of the error codes short. */
  g_object_set (choice, "selected", selected, "valign", GTK_ALIGN_CENTER, NULL);
  adw_action_row_add_suffix (widget, choice);
  form->first_values[row] = selected;
  add_row (form, row, GTK_WIDGET (widget), choice, "notify::selected");
}

static void
answered_cb (const char *response, gpointer data)
{
  PlatterFormDialog *form = data;
  PlatterDocument *document = form->document;
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;

  form->accepted = g_str_equal (response, "accept");
  if (!form->accepted || !platter_document_get_view (document))
    return;
  if (!form->apply (form, document, edit, &error) || edit->image != platter_document_get_image (document))
    platter_document_finish (document, edit, error, _ ("Could Not Edit the Disk"));
}

void
platter_form_run (PlatterFormDialog *form, const char *accept_label)
{
  platter_dialog_set_child (form->dialog, gtk_widget_get_parent (GTK_WIDGET (form->list)), form->first_entry);
  platter_dialog_offer (form->dialog, "accept", accept_label, ADW_RESPONSE_SUGGESTED);
  platter_dialog_ask (form->dialog, "accept", answered_cb, form, form_free);
}

const char *
platter_form_get_text (PlatterFormDialog *form, guint row)
{
  return form->inputs[row] ? gtk_editable_get_text (GTK_EDITABLE (form->inputs[row])) : "";
}

guint
platter_form_get_value (PlatterFormDialog *form, guint row)
{
  if (GTK_IS_SWITCH (form->inputs[row]))
    return gtk_switch_get_active (GTK_SWITCH (form->inputs[row]));
  return form->inputs[row] ? gtk_drop_down_get_selected (GTK_DROP_DOWN (form->inputs[row])) : 0;
}

gboolean
platter_form_is_changed (PlatterFormDialog *form, guint row)
{
  if (form->first_texts[row])
    return !g_str_equal (form->first_texts[row], platter_form_get_text (form, row));
  return platter_form_get_value (form, row) != form->first_values[row];
}

gboolean
platter_form_is_accepted (PlatterFormDialog *form)
{
  return form->accepted;
}
