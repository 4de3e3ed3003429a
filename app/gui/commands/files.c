/* Adding, renaming and deleting files, and labelling the disk. */
#include "gui/commands/commands.h"

#include "gui/commands/form.h"
#include "gui/support/chooser.h"

/* Files go to the side that the selection is on. */
static guint
chosen_volume (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  int sector = platter_document_get_selection (document)->sector;

  return image->n_volumes > 1 && sector != PLATTER_NONE ? platter_image_track_of (image, sector)->side : 0;
}

static gboolean
add_parcels (PlatterDocument *document, const GPtrArray *parcels, const GPtrArray *warnings)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GArray) added = platter_indexes_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *warning =
      warnings->len ? g_strconcat (g_ptr_array_index (warnings, 0), warnings->len > 1 ? " …" : "", NULL)
                    : NULL;
  int entry = PLATTER_NONE;

  for (guint i = 0; i < parcels->len && !error; i++)
    {
      const PlatterParcel *parcel = g_ptr_array_index (parcels, i);

      entry = platter_edit_add_file (edit, chosen_volume (document), parcel, NULL, &error);
      g_prefix_error (&error, _ ("Cannot add “%s”: "), parcel->title);
    }
  if (!platter_document_finish (document, edit, error, _ ("No Files Were Added")) || entry == PLATTER_NONE)
    return FALSE;

  platter_indexes_add (added, entry);
  platter_document_pick_files (document, added);
  if (warning)
    platter_warn (document, warning);
  else if (parcels->len == 1)
    platter_toast (platter_document_get_view (document), _ ("Added “%s”"),
                   platter_image_entry (edit->image, entry)->name);
  else
    platter_toast (platter_document_get_view (document), P_ ("Added %u file", "Added %u files", parcels->len),
                   parcels->len);
  return TRUE;
}

gboolean
platter_add_host_files (PlatterDocument *document, const char *const *paths)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) parcels = NULL;
  g_autoptr (GError) error = NULL;

  if (!platter_document_ensure_unlocked (document))
    return FALSE;
  parcels = platter_import (paths, platter_image_families (platter_document_get_image (document)), warnings,
                            &error);
  if (error)
    platter_show_error (platter_document_get_view (document), _ ("No Files Were Added"), error);
  return parcels && add_parcels (document, parcels, warnings);
}

gboolean
platter_copy_files (PlatterDocument *document, const PlatterImage *from, const GArray *entries)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) parcels = platter_parcels_new ();

  for (guint i = 0; i < from->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (from, i);
      g_autofree char *doubt = platter_describe_doubt (entry);

      if (entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART) ||
          !(platter_indexes_contain (entries, entry->index) ||
            platter_entry_is_within (from, entry, entries)))
        continue;
      g_ptr_array_add (parcels, platter_parcel_pack (from, entry));
      if (doubt)
        g_ptr_array_add (warnings, g_strdup_printf (_ ("%s. Its copy will not show that"), doubt));
    }
  return platter_document_ensure_unlocked (document) && add_parcels (document, parcels, warnings);
}

static void
files_chosen_cb (const char *const *paths, gpointer document)
{
  if (paths)
    platter_add_host_files (document, paths);
}

void
platter_command_add_files (PlatterDocument *document)
{
  platter_choose (platter_document_get_view (document),
                  (PlatterChooser){ PLATTER_CHOOSE_FILES, _ ("Add Files"), NULL, NULL, files_chosen_cb,
                                    g_object_ref (document), g_object_unref });
}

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
