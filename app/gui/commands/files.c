/* Renaming and deleting files, and labelling the disk. */
#include "gui/commands/commands.h"

#include "gui/commands/form.h"

static gboolean
apply_rename (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit, GError **error)
{
  return !platter_form_is_changed (form, 0) ||
         platter_edit_rename (edit, platter_document_get_entry (document)->index,
                              platter_form_get_text (form, 0), error);
}

void
platter_command_rename (PlatterDocument *document)
{
  PlatterFormDialog *form = platter_form_new (document, _ ("Rename File"), NULL, apply_rename);

  platter_form_add_entry (form, 0, _ ("Name"), platter_document_get_entry (document)->name);
  platter_form_run (form, _ ("_Rename"));
}

static gboolean
apply_labels (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit, GError **error)
{
  for (guint volume = 0; volume < edit->image->n_volumes; volume++)
    if (platter_form_is_changed (form, volume) &&
        !platter_edit_set_label (edit, volume, platter_form_get_text (form, volume), error))
      return FALSE;
  return TRUE;
}

void
platter_command_relabel (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  PlatterFormDialog *form = platter_form_new (document, _ ("Change Label"), NULL, apply_labels);

  for (guint volume = 0; volume < image->n_volumes; volume++)
    platter_form_add_entry (form, volume, volume ? _ ("Label of side 1") : _ ("Label"),
                            image->volumes[volume].label);
  platter_form_run (form, _ ("_Change"));
}

void
platter_command_delete (PlatterDocument *document)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GArray) entries = g_array_copy (platter_document_get_selection (document)->entries);
  g_autoptr (GError) error = NULL;
  guint count = entries->len;
  AdwToast *toast;
  g_autofree char *text = g_strdup_printf (P_ ("Deleted %u file", "Deleted %u files", count), count);

  platter_edit_remove_files (edit, entries, &error);
  if (!platter_document_finish (document, edit, error, _ ("No Files Were Deleted")))
    return;
  platter_document_pick_files (document, g_array_set_size (entries, 0));
  toast = platter_toast_new (text);
  adw_toast_set_button_label (toast, _ ("_Undo"));
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (platter_disk_undo),
                           platter_document_get_disk (document), G_CONNECT_SWAPPED);
  /* After any other edit, the button would undo the wrong one. */
  g_signal_connect_object (document, "edited", G_CALLBACK (adw_toast_dismiss), toast, G_CONNECT_SWAPPED);
  platter_show_toast (platter_document_get_view (document), toast);
}

void
platter_command_undelete (PlatterDocument *document)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autofree char *doubt = platter_describe_doubt (platter_document_get_entry (document));
  g_autoptr (GError) error = NULL;

  platter_edit_undelete (edit, platter_document_get_entry (document)->index, &error);
  if (platter_document_finish (document, edit, error, _ ("Could Not Undelete")) && doubt)
    platter_warn (document, doubt);
}

/* Unlocks the files if all are locked, and otherwise locks them. */
void
platter_command_toggle_lock (PlatterDocument *document)
{
  const GArray *entries = platter_document_get_selection (document)->entries;
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;
  gboolean lock = FALSE;

  for (guint i = 0; i < entries->len; i++)
    lock |=
        !(platter_image_entry (edit->image, platter_indexes_get (entries, i))->flags & PLATTER_ENTRY_LOCKED);
  for (guint i = 0; i < entries->len && !error; i++)
    platter_edit_set_property (edit, platter_indexes_get (entries, i), PLATTER_PROPERTY_LOCKED, lock, &error);
  platter_document_finish (document, edit, error, _ ("Could Not Edit the Disk"));
}
