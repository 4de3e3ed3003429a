/* Adding files to a disk, with the questions that can come up. Nothing changes until all are answered. */
#include "gui/commands/commands.h"

#include "gui/support/chooser.h"

#define MOST_LISTED 6
#define LAST_SUFFIX 999

typedef struct
{
  PlatterDocument *document;
  guint volume;
  GPtrArray *parcels;
  GPtrArray *warnings;
  PlatterEdit *edit; /* that adds them, until it is committed */
  GArray *replaced;
  int last_entry;
} Addition;

typedef enum
{
  CLASH_KEEP_BOTH,
  CLASH_REPLACE,
} Clash;

static Addition *
addition_new (PlatterDocument *document)
{
  Addition *addition = g_rc_box_new0 (Addition);

  addition->document = g_object_ref (document);
  addition->volume = platter_find_chosen_volume (document);
  addition->warnings = g_ptr_array_new_with_free_func (g_free);
  addition->replaced = platter_indexes_new ();
  return addition;
}

static void
addition_clear (gpointer data)
{
  Addition *addition = data;

  g_object_unref (addition->document);
  g_clear_pointer (&addition->parcels, g_ptr_array_unref);
  g_ptr_array_unref (addition->warnings);
  g_array_unref (addition->replaced);
  g_clear_pointer (&addition->edit, platter_edit_free);
}

static void
addition_release (gpointer addition)
{
  g_rc_box_release_full (addition, addition_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Addition, addition_release)

guint
platter_find_chosen_volume (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  int sector = platter_document_get_selection (document)->sector;

  return image->n_volumes > 1 && sector != PLATTER_NONE ? platter_image_track_of (image, sector)->side : 0;
}

static const PlatterEntry *
find_clash (const PlatterImage *image, guint volume, const PlatterParcel *parcel)
{
  gboolean brings_name =
      parcel->name && !parcel->name_may_change && parcel->family == image->filesystem->family;
  g_autoptr (GBytes) fitted = brings_name ? NULL : image->filesystem->editor->fit_name (parcel->title);

  return platter_find_named (image, volume, span_of_bytes (brings_name ? parcel->name : fitted));
}

/* The name with a number after it, in place of its last letters if there is no room. NULL if none is free. */
static char *
find_free_name (const PlatterImage *image, const PlatterEntry *taken)
{
  for (guint number = 2; number <= LAST_SUFFIX; number++)
    for (guint kept = taken->raw_name_length; kept > 0; kept--)
      {
        g_autoptr (GString) name = g_string_new_len ((const char *) taken->raw_name, kept);
        g_autoptr (GBytes) allowed = NULL;

        g_string_append_printf (name, "%u", number);
        allowed = image->filesystem->editor->check_name (span_of (name->str, name->len), NULL);
        if (!allowed)
          continue;
        if (!platter_find_named (image, taken->volume, span_of_bytes (allowed)))
          return platter_charset_to_text (image->filesystem->charset, span_of_bytes (allowed));
        break;
      }
  return NULL;
}

/* First of all, so that their room is free, and so that no new file can replace another. */
static gboolean
remove_clashes (const Addition *addition, PlatterEdit *edit, GError **error)
{
  for (guint i = 0; i < addition->parcels->len; i++)
    {
      const PlatterEntry *clash =
          find_clash (edit->image, addition->volume, g_ptr_array_index (addition->parcels, i));

      if (clash)
        platter_indexes_add (addition->replaced, clash->index);
    }
  return platter_edit_remove_files (edit, addition->replaced, error);
}

/* Returns the last file's entry. */
static int
add_parcels (const Addition *addition, PlatterEdit *edit, GError **error)
{
  int entry = PLATTER_NONE;

  for (guint i = 0; i < addition->parcels->len; i++)
    {
      const PlatterParcel *parcel = g_ptr_array_index (addition->parcels, i);
      const PlatterEntry *clash = find_clash (edit->image, addition->volume, parcel);
      g_autofree char *name = clash ? find_free_name (edit->image, clash) : NULL;

      entry = platter_edit_add_file (edit, addition->volume, parcel, name, error);
      if (entry == PLATTER_NONE)
        {
          g_prefix_error (error, _ ("Cannot add “%s”: "), parcel->title);
          break;
        }
    }
  return entry;
}

static void
report (const Addition *addition, int entry)
{
  PlatterDocument *document = addition->document;
  g_autoptr (GArray) added = platter_indexes_new ();
  guint count = addition->parcels->len;

  platter_indexes_add (added, entry);
  platter_document_pick_files (document, added);
  if (addition->warnings->len)
    {
      g_autofree char *warning = g_strconcat (g_ptr_array_index (addition->warnings, 0),
                                              addition->warnings->len > 1 ? " …" : "", NULL);

      platter_warn (document, warning);
    }
  else if (count == 1)
    platter_toast (platter_document_get_view (document), _ ("Added “%s”"),
                   platter_document_get_entry (document)->name);
  else
    platter_toast (platter_document_get_view (document), P_ ("Added %u file", "Added %u files", count),
                   count);
}

static void
commit (Addition *addition)
{
  if (platter_document_finish (addition->document, addition->edit, NULL, NULL))
    report (addition, addition->last_entry);
}

static void
loss_answered_cb (const char *response, gpointer addition)
{
  if (g_str_equal (response, "overwrite"))
    commit (addition);
}

static gboolean
was_replaced (const Addition *addition, const char *path)
{
  const PlatterImage *before = platter_document_get_image (addition->document);

  for (guint i = 0; i < addition->replaced->len; i++)
    if (g_str_equal (platter_image_entry (before, platter_indexes_get (addition->replaced, i))->path, path))
      return TRUE;
  return FALSE;
}

/* What the user has not agreed to lose yet. */
static GPtrArray *
list_losses (const Addition *addition)
{
  const PlatterEdit *edit = addition->edit;
  GPtrArray *losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *places = NULL;

  if (edit->overwritten_sectors->len)
    {
      places = platter_describe_places (edit->image, edit->overwritten_sectors);
      g_ptr_array_add (
          losses,
          g_strdup_printf (_ ("Data that no file lists, in %s. A program on the disk may need it."), places));
    }
  for (guint i = 0; i < edit->overwritten_files->len; i++)
    {
      const char *path = g_ptr_array_index (edit->overwritten_files, i);

      if (!was_replaced (addition, path))
        g_ptr_array_add (losses,
                         g_strdup_printf (_ ("The deleted file “%s”, which can still be recovered."), path));
    }
  return losses;
}

static void
ask_about_losses (Addition *addition)
{
  g_autoptr (GPtrArray) losses = list_losses (addition);
  g_autofree char *list = platter_join_lines (losses, MOST_LISTED);
  g_autofree char *body =
      g_strdup_printf (_ ("There is not enough blank room, so this would be lost:\n%s"), list);
  GtkWidget *dialog;

  if (losses->len == 0)
    {
      commit (addition);
      return;
    }
  dialog = platter_document_dialog_new (addition->document, _ ("Add Files over Other Data?"), body);
  platter_dialog_offer (dialog, "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
  platter_dialog_ask (dialog, "cancel", loss_answered_cb, g_rc_box_acquire (addition), addition_release);
}

static void
add (Addition *addition, Clash clash)
{
  g_autoptr (GError) error = NULL;

  addition->edit = platter_document_begin (addition->document);
  if (clash == CLASH_KEEP_BOTH || remove_clashes (addition, addition->edit, &error))
    addition->last_entry = add_parcels (addition, addition->edit, &error);
  if (error)
    platter_show_error (platter_document_get_view (addition->document), _ ("No Files Were Added"), error);
  else
    ask_about_losses (addition);
}

static void
clash_answered_cb (const char *response, gpointer addition)
{
  if (!g_str_equal (response, "cancel"))
    add (addition, g_str_equal (response, "replace") ? CLASH_REPLACE : CLASH_KEEP_BOTH);
}

static void
ask_about_clashes (Addition *addition)
{
  const PlatterImage *image = platter_document_get_image (addition->document);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;
  g_autofree char *body = NULL;
  GtkWidget *dialog;

  for (guint i = 0; i < addition->parcels->len; i++)
    {
      const PlatterEntry *clash =
          find_clash (image, addition->volume, g_ptr_array_index (addition->parcels, i));

      if (clash && !g_ptr_array_find (names, clash->path, NULL))
        g_ptr_array_add (names, clash->path);
    }
  if (names->len == 0)
    {
      add (addition, CLASH_KEEP_BOTH);
      return;
    }
  list = platter_join_lines (names, MOST_LISTED);
  body = g_strdup_printf (P_ ("The disk already has a file of this name:\n%s",
                              "The disk already has files of these names:\n%s", names->len),
                          list);
  dialog = platter_document_dialog_new (addition->document,
                                        P_ ("Replace the File?", "Replace the Files?", names->len), body);
  platter_dialog_offer (dialog, "keep-both", _ ("_Keep Both"), ADW_RESPONSE_DEFAULT);
  platter_dialog_offer (dialog, "replace", _ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
  platter_dialog_ask (dialog, "keep-both", clash_answered_cb, g_rc_box_acquire (addition), addition_release);
}

static void
lock_answered_cb (const char *response, gpointer data)
{
  Addition *addition = data;

  if (!g_str_equal (response, "unlock"))
    return;
  platter_document_set_unlocked (addition->document, TRUE);
  ask_about_clashes (addition);
}

static gboolean
start (Addition *addition)
{
  PlatterDocument *document = addition->document;
  const char *reason = platter_image_why_files_read_only (platter_document_get_image (document));
  GtkWidget *dialog;

  if (reason)
    platter_toast (platter_document_get_view (document), "%s", reason);
  if (reason || addition->parcels->len == 0)
    return FALSE;
  if (platter_document_get_unlocked (document))
    {
      ask_about_clashes (addition);
      return TRUE;
    }
  dialog = platter_document_dialog_new (
      document, _ ("The disk is locked"),
      _ ("Allow edits to add the files. The image changes only when you save it."));
  platter_dialog_offer (dialog, "unlock", _ ("_Allow Edits"), ADW_RESPONSE_SUGGESTED);
  platter_dialog_ask (dialog, "unlock", lock_answered_cb, g_rc_box_acquire (addition), addition_release);
  return TRUE;
}

gboolean
platter_add_host_files (PlatterDocument *document, const char *const *paths)
{
  g_autoptr (Addition) addition = addition_new (document);
  g_autoptr (GError) error = NULL;

  addition->parcels = platter_import (paths, platter_image_families (platter_document_get_image (document)),
                                      addition->warnings, &error);
  if (error)
    platter_show_error (platter_document_get_view (document), _ ("No Files Were Added"), error);
  return addition->parcels && start (addition);
}

gboolean
platter_copy_files (PlatterDocument *document, const PlatterImage *from, const GArray *entries)
{
  g_autoptr (Addition) addition = addition_new (document);

  addition->parcels = platter_parcels_new ();
  for (guint i = 0; i < from->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (from, i);
      g_autofree char *doubt = platter_describe_doubt (entry);

      if (entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART) ||
          !(platter_indexes_contain (entries, entry->index) ||
            platter_entry_is_within (from, entry, entries)))
        continue;
      g_ptr_array_add (addition->parcels, platter_parcel_pack (from, entry));
      if (doubt)
        g_ptr_array_add (addition->warnings, g_strdup_printf (_ ("%s. Its copy will not show that"), doubt));
    }
  return start (addition);
}

static void
files_chosen_cb (const char *const *paths, gpointer document)
{
  if (paths && platter_document_get_view (document))
    platter_add_host_files (document, paths);
}

void
platter_command_add_files (PlatterDocument *document)
{
  platter_choose (platter_document_get_view (document),
                  (PlatterChooser){ PLATTER_CHOOSE_FILES, _ ("Add Files"), NULL, NULL, files_chosen_cb,
                                    g_object_ref (document), g_object_unref });
}
