/* Changing the names, addresses and title in a DFS catalogue. */
#include "formats/acorn/dfs-write.h"

#include "disk/draft.h"

void
platter_dfs_put_wide (guint8 *details, guint offset, guint shift, guint value)
{
  put_le16 (details + offset, value);
  details[DFS_HIGH_BITS] = (details[DFS_HIGH_BITS] & ~(3 << shift)) | (value >> 16 & 3) << shift;
}

/* The top bits belong to the lock and to Watford's extensions. */
void
platter_dfs_put_name (guint8 *target, PlatterSpan name)
{
  for (guint i = 0; i < DFS_NAME_SIZE; i++)
    target[i] = (target[i] & ACORN_FLAG) | (2 + i < name.size ? span_u8 (name, 2 + i) : ' ');
  target[DFS_NAME_DIRECTORY] = (target[DFS_NAME_DIRECTORY] & DFS_LOCKED) | span_u8 (name, 0);
}

static gboolean
is_name_byte (guint8 byte)
{
  return g_ascii_isgraph (byte) && !strchr (".:\"#*", byte);
}

static gboolean
has_directory (PlatterSpan name)
{
  return name.size >= 2 && span_u8 (name, 1) == '.';
}

static GBytes *
dfs_fit_name (const char *title)
{
  gboolean prefixed = has_directory (span_of (title, strlen (title))) && is_name_byte (title[0]) && title[2];
  g_autoptr (GBytes) leaf =
      platter_fit_name (title + (prefixed ? 2 : 0), PLATTER_CHARSET_ACORN, DFS_NAME_SIZE, is_name_byte);
  GByteArray *name = g_byte_array_new ();

  append_span (name, span_of (prefixed ? title : "$.", 2));
  append_span (name, span_of_bytes (leaf));
  return g_byte_array_free_to_bytes (name);
}

static GBytes *
dfs_check_name (PlatterSpan name, GError **error)
{
  g_autoptr (GByteArray) full = g_byte_array_new ();

  /* A sidecar may name the drive too. */
  if (span_u8 (name, 0) == ':' && span_u8 (name, 2) == '.')
    name = span_from (name, 3);
  if (!has_directory (name))
    append_span (full, span_of ("$.", 2));
  append_span (full, name);
  if (!platter_check_length (span_of (full->data + 2, full->len - 2), 1, DFS_NAME_SIZE, error))
    return NULL;
  for (guint i = 0; i < full->len; i++)
    if (i != 1 && !is_name_byte (full->data[i]))
      {
        platter_fail (error, PLATTER_ERROR_BAD_NAME,
                      _ ("A DFS name cannot contain spaces, control codes or any of . : \" # *"));
        return NULL;
      }
  return g_byte_array_free_to_bytes (g_steal_pointer (&full));
}

static guint8 *
edit_details (PlatterEdit *edit, const PlatterEntry *entry)
{
  guint catalogue;
  guint slot;
  PlatterDfsSide side = platter_dfs_place (edit->image, entry, &catalogue, &slot);

  return platter_dfs_edit_details (edit, &side, catalogue) + platter_dfs_slot_offset (slot);
}

static void
dfs_rename (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name)
{
  edit_details (edit, entry);
  platter_dfs_put_name (platter_edit_slot (edit, entry), name);
}

static gboolean
dfs_get (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property, gint64 *value)
{
  guint catalogue;
  guint slot;
  PlatterDfsSide side = platter_dfs_place (image, entry, &catalogue, &slot);

  switch (property)
    {
    case PLATTER_PROPERTY_LOCKED:
      *value = (entry->flags & PLATTER_ENTRY_LOCKED) != 0;
      return TRUE;
    case PLATTER_PROPERTY_LOAD:
      *value = entry->address;
      return TRUE;
    case PLATTER_PROPERTY_EXEC:
      *value = platter_dfs_decode (&side, catalogue, slot).exec;
      return TRUE;
    default:
      return FALSE;
    }
}

static gboolean
dfs_set (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint8 *details = edit_details (edit, entry);
  gboolean is_load = property == PLATTER_PROPERTY_LOAD;

  if (property == PLATTER_PROPERTY_LOCKED)
    {
      platter_set_bits (platter_edit_slot (edit, entry) + DFS_NAME_DIRECTORY, DFS_LOCKED, value != 0);
      return TRUE;
    }
  /* Eighteen bits, or an I/O processor address written with six or eight digits. */
  if (value < 0 || (value >> 16 > 3 && value >> 16 != 0xFF && value >> 16 != 0xFFFF))
    return FALSE;
  platter_dfs_put_wide (details, is_load ? DFS_LOAD : DFS_EXEC, is_load ? DFS_SHIFT_LOAD : DFS_SHIFT_EXEC,
                        value);
  return TRUE;
}

static gboolean
dfs_set_label (PlatterEdit *edit, guint volume, PlatterSpan label, GError **error)
{
  PlatterDfsSide side = platter_dfs_open_side (edit->image, edit->image->volumes[volume].side);

  if (!platter_check_length (label, 0, DFS_TITLE_START_SIZE + DFS_TITLE_END_SIZE, error))
    return FALSE;
  span_copy_padded (label, platter_edit_sector (edit, platter_dfs_locate (&side, 0)), DFS_TITLE_START_SIZE,
                    0);
  span_copy_padded (span_from (label, DFS_TITLE_START_SIZE), platter_dfs_edit_details (edit, &side, 0),
                    DFS_TITLE_END_SIZE, 0);
  return TRUE;
}

static void
dfs_format (PlatterEdit *edit)
{
  for (guint side = 0; side < edit->image->n_sides; side++)
    put_be16 (platter_edit_sector (edit, platter_image_find_sector (edit->image, 0, side, 1)) + DFS_OPTIONS,
              edit->image->n_cylinders * DFS_SECTORS);
}

const PlatterFilesystemEditor platter_dfs_editor = {
  .fit_name = dfs_fit_name,
  .check_name = dfs_check_name,
  .names_ignore_case = TRUE,
  .add = platter_dfs_add,
  .remove = platter_dfs_remove,
  .undelete = platter_dfs_undelete,
  .rename = dfs_rename,
  .get = dfs_get,
  .set = dfs_set,
  .set_label = dfs_set_label,
  .format = dfs_format,
};
