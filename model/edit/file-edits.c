/* Edits of files and catalogues: the checks that all filesystems share. */
#include "edit/edit.h"

static const PlatterFilesystemEditor *
begin (PlatterEdit *edit, GError **error)
{
  const char *reason = platter_image_why_files_read_only (edit->image);

  if (reason)
    platter_fail (error, PLATTER_ERROR_READ_ONLY, "%s", reason);
  return !reason && platter_edit_begin (edit, error) ? edit->image->filesystem->editor : NULL;
}

static gboolean
check_live (const PlatterEntry *entry, GError **error)
{
  return !(entry->flags & PLATTER_ENTRY_DELETED) ||
         platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” is deleted"), entry->name);
}

static gboolean
check_volume (const PlatterImage *image, guint volume, GError **error)
{
  return volume < image->n_volumes ||
         platter_fail (error, PLATTER_ERROR_NOT_FOUND, _ ("The disk has no such side"));
}

static gboolean
same_name (const PlatterFilesystemEditor *editor, PlatterSpan a, PlatterSpan b)
{
  if (!editor->names_ignore_case || a.size != b.size)
    return span_equal (a, b);
  for (gsize i = 0; i < a.size; i++)
    if (g_ascii_tolower ((char) a.data[i]) != g_ascii_tolower ((char) b.data[i]))
      return FALSE;
  return TRUE;
}

/* A live entry with that name, in the same place as @like but other than it. */
static const PlatterEntry *
find_namesake (const PlatterImage *image, const PlatterEntry *like, PlatterSpan name)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (entry != like && !(entry->flags & PLATTER_ENTRY_DELETED) && entry->volume == like->volume &&
          entry->parent == like->parent &&
          same_name (image->filesystem->editor, platter_entry_raw_name (entry), name))
        return entry;
    }
  return NULL;
}

const PlatterEntry *
platter_find_named (const PlatterImage *image, guint volume, PlatterSpan name)
{
  g_autoptr (GBytes) stored = image->filesystem->editor->check_name (name, NULL);
  const PlatterEntry like = { .volume = volume, .parent = PLATTER_NONE };

  return stored ? find_namesake (image, &like, span_of_bytes (stored)) : NULL;
}

static gboolean
check_unique (const PlatterImage *image, const PlatterEntry *like, PlatterSpan name, GError **error)
{
  const PlatterEntry *namesake = find_namesake (image, like, name);

  return !namesake || platter_fail (error, PLATTER_ERROR_BAD_NAME,
                                    _ ("The disk already has a file named “%s”"), namesake->name);
}

static GBytes *
parse_name (const PlatterImage *image, PlatterCharset charset, const char *text, PlatterSpan original,
            GError **error)
{
  g_autoptr (GBytes) name = platter_charset_from_edit (charset, text, original, error);

  return name ? image->filesystem->editor->check_name (span_of_bytes (name), error) : NULL;
}

static GBytes *
name_parcel (const PlatterImage *image, const PlatterParcel *parcel, GError **error)
{
  const PlatterFilesystemEditor *editor = image->filesystem->editor;
  gboolean keeps_name =
      parcel->name && parcel->family == image->filesystem->family && !parcel->name_may_change;
  g_autoptr (GBytes) name = keeps_name ? g_bytes_ref (parcel->name) : editor->fit_name (parcel->title);

  return editor->check_name (span_of_bytes (name), error);
}

/* An odd disk can defeat any allocator. Such an edit is refused rather than trusted. */
static int
verify_added (const PlatterImage *image, const PlatterEntry *place, PlatterSpan name,
              const PlatterParcel *parcel, guint files_before, GError **error)
{
  const PlatterEntry *entry =
      image->filesystem && image->filesystem->editor ? find_namesake (image, place, name) : NULL;
  g_autoptr (GBytes) payload = entry ? platter_image_read_entry (image, entry) : NULL;

  /* A compressed file has no length of its own, so it reads back with the rest of its last sector. Its health
   * is no test, since it may have been damaged before it came here. */
  if (entry && image->n_files == files_before + 1 &&
      !(entry->flags & (PLATTER_ENTRY_CROSS_LINKED | PLATTER_ENTRY_FROM_BITMAP)) &&
      (entry->size == g_bytes_get_size (parcel->payload) || entry->flags & PLATTER_ENTRY_COMPRESSED) &&
      span_equal (span_sub (span_of_bytes (payload), 0, g_bytes_get_size (parcel->payload)),
                  platter_parcel_payload (parcel)))
    return entry->index;
  platter_fail (error, PLATTER_ERROR_INVALID, _ ("The file would not read back correctly from this disk"));
  return PLATTER_NONE;
}

int
platter_edit_add_file (PlatterEdit *edit, guint volume, const PlatterParcel *parcel, const char *text,
                       GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);
  g_autoptr (PlatterImage) image = platter_image_ref (edit->image);
  const PlatterEntry place = { .volume = volume, .parent = PLATTER_NONE };
  g_autoptr (GBytes) name = NULL;

  if (!editor || !check_volume (image, volume, error))
    return PLATTER_NONE;
  if (image->finding_counts[PLATTER_FINDING_BAD_CATALOGUE] || image->finding_counts[PLATTER_FINDING_LIMIT])
    {
      platter_fail (error, PLATTER_ERROR_INVALID,
                    _ ("The catalogue is damaged, so a new file could overwrite one that it has lost"));
      return PLATTER_NONE;
    }
  name = text ? parse_name (image, image->filesystem->charset, text, span_of (NULL, 0), error)
              : name_parcel (image, parcel, error);
  if (!name || !check_unique (image, &place, span_of_bytes (name), error) ||
      !editor->add (edit, volume, span_of_bytes (name), parcel, error) || !platter_edit_settle (edit, error))
    return PLATTER_NONE;
  platter_edit_note_overwritten (edit, image);
  return verify_added (edit->image, &place, span_of_bytes (name), parcel, image->n_files, error);
}

static gboolean
remove_file (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);

  if (!editor || !check_live (entry, error))
    return FALSE;
  if (entry->flags & PLATTER_ENTRY_LOCKED)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” is locked. Unlock it first"), entry->name);
  for (guint i = 0; i < edit->image->entries->len; i++)
    if (platter_image_entry (edit->image, i)->parent == entry->index &&
        !(platter_image_entry (edit->image, i)->flags & PLATTER_ENTRY_DELETED))
      return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The directory “%s” is not empty"), entry->name);
  editor->remove (edit, entry);
  return platter_edit_settle (edit, error);
}

gboolean
platter_edit_remove_files (PlatterEdit *edit, const GArray *entries, GError **error)
{
  g_autoptr (PlatterImage) original = platter_image_ref (edit->image);

  /* Last first: a removal moves only the entries behind it. Files go before directories. */
  for (guint directories = 0; directories < 2; directories++)
    for (guint i = original->entries->len; i-- > 0;)
      {
        const PlatterEntry *wanted = platter_image_entry (original, i);
        const PlatterEntry *entry = NULL;

        if (!platter_indexes_contain (entries, (int) i) ||
            !(wanted->flags & PLATTER_ENTRY_DIRECTORY) != !directories)
          continue;
        for (guint j = 0; j < edit->image->entries->len && !entry; j++)
          if (platter_image_entry (edit->image, j)->slot_sector == wanted->slot_sector &&
              platter_image_entry (edit->image, j)->slot_offset == wanted->slot_offset)
            entry = platter_image_entry (edit->image, j);
        if (entry && !remove_file (edit, entry, error))
          return FALSE;
      }
  return TRUE;
}

gboolean
platter_edit_undelete (PlatterEdit *edit, int index, GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);
  const PlatterEntry *entry = platter_image_entry (edit->image, index);

  if (!editor)
    return FALSE;
  if (!(entry->flags & PLATTER_ENTRY_DELETED))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” is not deleted"), entry->name);
  if (!(entry->flags & PLATTER_ENTRY_RECOVERABLE))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” was deleted and has been overwritten"),
                         entry->name);
  return check_unique (edit->image, entry, platter_entry_raw_name (entry), error) &&
         editor->undelete (edit, entry, error) && platter_edit_settle (edit, error);
}

gboolean
platter_edit_rename (PlatterEdit *edit, int index, const char *text, GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);
  const PlatterEntry *entry = platter_image_entry (edit->image, index);
  g_autoptr (GBytes) name =
      editor && check_live (entry, error)
          ? parse_name (edit->image, entry->charset, text, platter_entry_raw_name (entry), error)
          : NULL;

  if (!name || !check_unique (edit->image, entry, span_of_bytes (name), error))
    return FALSE;
  editor->rename (edit, entry, span_of_bytes (name));
  return platter_edit_settle (edit, error);
}

gboolean
platter_entry_get_property (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property,
                            gint64 *value)
{
  return image->filesystem->editor && image->filesystem->editor->get (image, entry, property, value);
}

gboolean
platter_entry_metadata_equal (const PlatterImage *before, const PlatterEntry *a, const PlatterImage *after,
                              const PlatterEntry *b)
{
  for (PlatterProperty property = 0; property < PLATTER_N_PROPERTIES; property++)
    {
      gint64 old_value = 0;
      gint64 value = 0;

      if (platter_entry_get_property (before, a, property, &old_value) &&
          platter_entry_get_property (after, b, property, &value) && old_value != value)
        return FALSE;
    }
  return g_str_equal (a->type, b->type) && a->address == b->address;
}

gboolean
platter_edit_set_property (PlatterEdit *edit, int index, PlatterProperty property, gint64 value,
                           GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);
  const PlatterEntry *entry = platter_image_entry (edit->image, index);
  gint64 current;

  if (!editor || !check_live (entry, error))
    return FALSE;
  if (!editor->get (edit->image, entry, property, &current))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” has no such property"), entry->name);
  if (current != value && !editor->set (edit, entry, property, value))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The value is out of range"));
  return platter_edit_settle (edit, error);
}

gboolean
platter_edit_set_label (PlatterEdit *edit, guint volume, const char *text, GError **error)
{
  const PlatterFilesystemEditor *editor = begin (edit, error);
  g_autoptr (GBytes) label =
      editor && check_volume (edit->image, volume, error)
          ? platter_charset_from_edit (edit->image->volumes[volume].charset, text,
                                       span_of_bytes (edit->image->volumes[volume].raw_label), error)
          : NULL;

  return label && editor->set_label (edit, volume, span_of_bytes (label), error) &&
         platter_edit_settle (edit, error);
}

gboolean
platter_edit_repair (PlatterEdit *edit, guint index, GError **error)
{
  const PlatterFinding *finding = platter_image_finding (edit->image, index);
  const PlatterFilesystemEditor *editor;

  if (finding->repair == PLATTER_REPAIR_NONE)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("This problem has no repair"));
  editor = begin (edit, error);
  if (!editor)
    return FALSE;
  editor->repair (edit, finding);
  return platter_edit_settle (edit, error);
}
