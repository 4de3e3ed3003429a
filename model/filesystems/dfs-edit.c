/* Changing a DFS catalogue. */
#include "filesystems/dfs.h"

#include "edit/edit.h"

typedef struct
{
  guint8 name[DFS_SLOT_SIZE];
  guint8 details[DFS_SLOT_SIZE];
} Slot;

static guint8 *
slot_bytes (PlatterEdit *edit, const PlatterDfsSide *side, guint address, guint slot)
{
  return platter_edit_sector (edit, platter_dfs_locate (side, address)) + platter_dfs_slot_offset (slot);
}

static guint8 *
count_byte (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue)
{
  return platter_edit_sector (edit, platter_dfs_locate (side, 2 * catalogue + 1)) + DFS_SLOT_BYTES;
}

/* Closes the gap. The last slot is then a copy, to be overwritten by the insertion that always follows. */
static Slot
take_slot (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue, guint position)
{
  Slot slot;

  for (guint half = 0; half < 2; half++)
    {
      guint8 *bytes = slot_bytes (edit, side, 2 * catalogue + half, position);

      memcpy (half ? slot.details : slot.name, bytes, DFS_SLOT_SIZE);
      memmove (bytes, bytes + DFS_SLOT_SIZE, (gsize) (DFS_SLOTS - 1 - position) * DFS_SLOT_SIZE);
    }
  return slot;
}

static void
insert_slot (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue, guint position, const Slot *slot)
{
  for (guint half = 0; half < 2; half++)
    {
      guint8 *bytes = slot_bytes (edit, side, 2 * catalogue + half, position);

      memmove (bytes + DFS_SLOT_SIZE, bytes, (gsize) (DFS_SLOTS - 1 - position) * DFS_SLOT_SIZE);
      memcpy (bytes, half ? slot->details : slot->name, DFS_SLOT_SIZE);
    }
}

/* DFS finds free space by assuming that entries descend by start sector. */
static void
insert_file (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue, PlatterDfsFile file,
             const Slot *slot)
{
  guint position = 0;

  for (; position < platter_dfs_count_files (side, catalogue); position++)
    {
      PlatterDfsFile other = platter_dfs_decode (side, catalogue, position);

      if (other.start < file.start || (other.start == file.start && other.length == 0))
        break;
    }
  insert_slot (edit, side, catalogue, position, slot);
  *count_byte (edit, side, catalogue) += DFS_SLOT_SIZE;
}

static void
put_wide (guint8 *details, guint offset, guint shift, guint value)
{
  put_le16 (details + offset, value);
  details[DFS_HIGH_BITS] = (details[DFS_HIGH_BITS] & ~(3 << shift)) | (value >> 16 & 3) << shift;
}

/* The top bits belong to the lock and to Watford's extensions. */
static void
put_name (guint8 *target, PlatterSpan name)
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

/* Each of Watford's catalogues has the sectors on its side of the other's files. */
static void
get_bounds (const PlatterDfsSide *side, guint catalogue, guint *first, guint *end)
{
  *first = 2 * side->n_catalogues;
  *end = side->total;
  for (guint slot = 0; side->n_catalogues == 2 && slot < platter_dfs_count_files (side, 1 - catalogue);
       slot++)
    if (catalogue == 0)
      *end = MIN (*end, platter_dfs_decode (side, 1, slot).start);
    else
      *first = MAX (*first, platter_dfs_decode (side, 0, slot).start);
}

static int
find_gap (const PlatterDfsSide *side, guint catalogue, guint needed, guint *largest)
{
  guint run = 0;
  guint first;
  guint end;

  get_bounds (side, catalogue, &first, &end);
  if (needed == 0)
    return (int) first;
  for (guint address = first; address < end; address++)
    {
      int sector = platter_dfs_locate (side, address);

      run = platter_is_allocatable (side->image, sector) &&
                    platter_image_sector (side->image, sector)->size == DFS_SECTOR_SIZE
                ? run + 1
                : 0;
      *largest = MAX (*largest, run);
      if (run == needed)
        return (int) (address + 1 - needed);
    }
  return PLATTER_NONE;
}

static void
write_file (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue, guint start, PlatterSpan name,
            const PlatterParcel *parcel)
{
  PlatterSpan payload = platter_parcel_payload (parcel);
  gboolean native = parcel->family == PLATTER_FAMILY_ACORN;
  Slot slot = { 0 };

  slot.name[DFS_NAME_LENGTH_BIT_18] = payload.size >> 18 << 7;
  slot.name[DFS_NAME_START_BIT_10] = start >> 10 << 7;
  slot.name[DFS_NAME_DIRECTORY] = native && parcel->access & ACORN_ACCESS_LOCKED ? DFS_LOCKED : 0;
  put_name (slot.name, name);
  slot.details[DFS_START] = start & 0xFF;
  slot.details[DFS_HIGH_BITS] = start >> 8 & 3;
  put_wide (slot.details, DFS_LOAD, DFS_SHIFT_LOAD, native ? (guint) parcel->address : 0);
  put_wide (slot.details, DFS_EXEC, DFS_SHIFT_EXEC, native ? parcel->exec : 0);
  put_wide (slot.details, DFS_LENGTH, DFS_SHIFT_LENGTH, payload.size);
  insert_file (edit, side, catalogue, (PlatterDfsFile){ .start = start }, &slot);

  for (gsize offset = 0; offset < payload.size; offset += DFS_SECTOR_SIZE)
    span_copy_padded (span_from (payload, offset),
                      platter_edit_sector (edit, platter_dfs_locate (side, start++)), DFS_SECTOR_SIZE, 0);
}

static gboolean
dfs_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel, GError **error)
{
  PlatterDfsSide side = platter_dfs_open_side (edit->image, edit->image->volumes[volume].side);
  guint needed = platter_divide_up (g_bytes_get_size (parcel->payload), DFS_SECTOR_SIZE);
  gboolean has_slot = FALSE;
  guint largest = 0;

  for (guint catalogue = 0; catalogue < side.n_catalogues; catalogue++)
    {
      int start;

      if (platter_dfs_count_files (&side, catalogue) >= DFS_SLOTS)
        continue;
      has_slot = TRUE;
      start = find_gap (&side, catalogue, needed, &largest);
      if (start != PLATTER_NONE)
        {
          write_file (edit, &side, catalogue, start, name, parcel);
          return TRUE;
        }
    }
  return has_slot ? platter_fail_disk_full (needed, largest, error) : platter_fail_directory_full (error);
}

/* The entry moves just behind the last one, where DFS ignores it and an undelete can find it. */
static void
dfs_remove (PlatterEdit *edit, const PlatterEntry *entry)
{
  guint catalogue;
  guint position;
  PlatterDfsSide side = platter_dfs_place (edit->image, entry, &catalogue, &position);
  Slot slot = take_slot (edit, &side, catalogue, position);

  insert_slot (edit, &side, catalogue, platter_dfs_count_files (&side, catalogue) - 1, &slot);
  *count_byte (edit, &side, catalogue) -= DFS_SLOT_SIZE;
}

static gboolean
dfs_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  guint catalogue;
  guint position;
  PlatterDfsSide side = platter_dfs_place (edit->image, entry, &catalogue, &position);
  Slot slot = take_slot (edit, &side, catalogue, position);

  insert_file (edit, &side, catalogue, platter_dfs_decode (&side, catalogue, position), &slot);
  return TRUE;
}

static void
dfs_rename (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name)
{
  put_name (platter_edit_slot (edit, entry), name);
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
  guint catalogue;
  guint slot;
  PlatterDfsSide side = platter_dfs_place (edit->image, entry, &catalogue, &slot);
  gboolean is_load = property == PLATTER_PROPERTY_LOAD;

  if (property == PLATTER_PROPERTY_LOCKED)
    {
      platter_set_bits (platter_edit_slot (edit, entry) + DFS_NAME_DIRECTORY, DFS_LOCKED, value != 0);
      return TRUE;
    }
  /* Eighteen bits, or an I/O processor address written with six or eight digits. */
  if (value < 0 || (value >> 16 > 3 && value >> 16 != 0xFF && value >> 16 != 0xFFFF))
    return FALSE;
  put_wide (slot_bytes (edit, &side, 2 * catalogue + 1, slot), is_load ? DFS_LOAD : DFS_EXEC,
            is_load ? DFS_SHIFT_LOAD : DFS_SHIFT_EXEC, value);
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
  span_copy_padded (span_from (label, DFS_TITLE_START_SIZE),
                    platter_edit_sector (edit, platter_dfs_locate (&side, 1)), DFS_TITLE_END_SIZE, 0);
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
  .add = dfs_add,
  .remove = dfs_remove,
  .undelete = dfs_undelete,
  .rename = dfs_rename,
  .get = dfs_get,
  .set = dfs_set,
  .set_label = dfs_set_label,
  .format = dfs_format,
};
