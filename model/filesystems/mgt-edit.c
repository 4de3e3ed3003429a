/* Changing an MGT disk. */
#include "filesystems/mgt.h"

#include "edit/edit.h"

#define DEFAULT_ADDRESS 32768
#define LARGEST_SAM_VALUE (SAM_PAGES * SAM_PAGE_SIZE - 1)
#define LARGEST_ZX_LINE 9999
#define LARGEST_SAM_LINE 65279
/* Addresses are stored as they appear with their page in section C. */
#define SECTION_C 0x8000

static gboolean
is_name_byte (guint8 byte)
{
  return byte != 0;
}

static GBytes *
mgt_fit_name (const char *title)
{
  return platter_fit_name (title, PLATTER_CHARSET_SINCLAIR, MGT_NAME_SIZE, is_name_byte);
}

static GBytes *
mgt_check_name (PlatterSpan name, GError **error)
{
  name = span_trim_end (name, ' ');
  return platter_check_length (name, 1, MGT_NAME_SIZE, error) ? g_bytes_new (name.data, name.size) : NULL;
}

static void
put_triple (guint8 *target, guint value, guint section)
{
  target[0] = value / SAM_PAGE_SIZE & SAM_PAGE_MASK;
  put_le16 (target + 1, value % SAM_PAGE_SIZE + section);
}

static void
put_sam_start (guint8 *slot, guint8 *header, guint address)
{
  put_triple (slot + MGT_ENTRY_SAM_START, address - SAM_PAGE_SIZE, SECTION_C);
  header[MGT_HEADER_SAM_START_PAGE] = slot[MGT_ENTRY_SAM_START];
  memcpy (header + MGT_HEADER_START, slot + MGT_ENTRY_SAM_START + 1, 2);
}

static void
make_sam_code (PlatterParcel *parcel)
{
  guint8 header[MGT_HEADER_SIZE] = { MGT_SAM_CODE, [MGT_HEADER_PARAMETER] = 0xFF, 0xFF };
  guint8 *slot = parcel->slot;

  slot[MGT_ENTRY_TYPE] = MGT_SAM_CODE;
  memset (slot + MGT_ENTRY_SAM_FLAGS, ' ', MGT_DISK_SIGNATURE - MGT_ENTRY_SAM_FLAGS);
  memset (slot + MGT_DISK_SIGNATURE, SAM_NONE, MGT_ENTRY_OWN_TAG - MGT_DISK_SIGNATURE);
  put_sam_start (slot, header, DEFAULT_ADDRESS);
  put_triple (slot + MGT_ENTRY_SAM_LENGTH, g_bytes_get_size (parcel->payload), 0);
  header[MGT_HEADER_SAM_PAGES] = slot[MGT_ENTRY_SAM_LENGTH];
  memcpy (header + MGT_HEADER_LENGTH, slot + MGT_ENTRY_SAM_LENGTH + 1, 2);
  parcel->header = g_bytes_new (header, sizeof header);
}

static void
put_wide_length (guint8 *slot, gsize length)
{
  slot[MGT_ENTRY_LENGTH_HIGH] = length >> 16;
  put_le16 (slot + MGT_ENTRY_HEADER + MGT_HEADER_LENGTH, length);
}

/* A file with no MGT metadata becomes code for the disk's machine, or an opentype file if it is too long. */
static PlatterParcel *
adopt (const PlatterImage *image, const PlatterParcel *foreign)
{
  PlatterParcel *parcel = platter_parcel_new (PLATTER_FAMILY_MGT, NULL, foreign->payload);
  gsize length = g_bytes_get_size (foreign->payload);

  if (platter_mgt_is_sam_disk (image) && length <= LARGEST_SAM_VALUE)
    make_sam_code (parcel);
  else if (length <= G_MAXUINT16)
    platter_mgt_make_zx (parcel, MGT_ZX_CODE - 1, MIN (DEFAULT_ADDRESS, 0x10000 - length), ZX_NONE, 0);
  else
    {
      parcel->slot[MGT_ENTRY_TYPE] = MGT_OPENTYPE;
      put_wide_length (parcel->slot, length);
    }
  return parcel;
}

/* Where the first entry holds the label, only SAM files can share it. */
static int
find_free_slot (const PlatterImage *image, guint type)
{
  guint slots = platter_mgt_count_slots (image);

  for (guint slot = platter_mgt_dos (image) != MGT_DOS_PLAIN && !platter_mgt_has_sam_header (type);
       slot < slots; slot++)
    if (!platter_is_unreadable (image, platter_mgt_slot_sector (image, slot)) &&
        span_u8 (platter_mgt_read_slot (image, slot), MGT_ENTRY_TYPE) == 0)
      return (int) slot;
  return PLATTER_NONE;
}

/* The DOS takes the lowest free bits. */
static GArray *
allocate (const PlatterImage *image, guint needed)
{
  GArray *bits = platter_indexes_new ();

  for (int bit = 0; bit < MGT_BITS && bits->len < needed; bit++)
    {
      int sector = platter_mgt_sector_of_bit (image, bit);

      if (platter_is_allocatable (image, sector) &&
          platter_image_sector (image, sector)->size == MGT_SECTOR_SIZE)
        platter_indexes_add (bits, bit);
    }
  return bits;
}

static void
claim (guint8 *slot, int bit)
{
  slot[MGT_ENTRY_BITMAP + bit / 8] |= 1 << bit % 8;
}

static void
write_slot (PlatterEdit *edit, guint number, const guint8 *slot)
{
  guint8 *first = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, 0));
  guint8 *target = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, number)) +
                   (gsize) (number % 2) * MGT_ENTRY_SIZE;

  if (number == 0 && platter_mgt_dos (edit->image) != MGT_DOS_PLAIN)
    {
      /* Around the label, the signature and the last six bytes. */
      memcpy (target, slot, MGT_DISK_LABEL);
      memcpy (target + MGT_ENTRY_SAM_FLAGS, slot + MGT_ENTRY_SAM_FLAGS,
              MGT_DISK_SIGNATURE - MGT_ENTRY_SAM_FLAGS);
      memcpy (target + MGT_ENTRY_SAM_START, slot + MGT_ENTRY_SAM_START,
              MGT_DISK_LABEL_END - MGT_ENTRY_SAM_START);
      return;
    }
  memcpy (target, slot, MGT_ENTRY_SIZE);
  /* A first entry with no name would end the listing before this file. */
  if (number > 0 && first[MGT_ENTRY_TYPE] == 0 && first[MGT_ENTRY_NAME] == 0)
    first[MGT_ENTRY_NAME] = ' ';
}

static gboolean
add_native (PlatterEdit *edit, PlatterSpan name, const PlatterParcel *parcel, GError **error)
{
  guint type = platter_mgt_parcel_type (parcel);
  guint per_sector = type == MGT_SPECIAL ? MGT_SECTOR_SIZE : MGT_DATA_SIZE;
  int length = platter_mgt_length (platter_parcel_slot (parcel), type);
  int number = find_free_slot (edit->image, type);
  g_autoptr (GByteArray) body = g_byte_array_new ();
  g_autoptr (GArray) bits = NULL;
  guint8 slot[MGT_ENTRY_SIZE] = { parcel->slot[MGT_ENTRY_TYPE] };
  guint needed;

  if (length != PLATTER_NONE && !parcel->compressed && (gsize) length != g_bytes_get_size (parcel->payload))
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("The file is shorter than its header says, so it cannot be copied"));
  append_padded (body, span_of_bytes (parcel->header), platter_mgt_header_size (type), 0);
  append_span (body, platter_parcel_payload (parcel));
  needed = MAX (platter_divide_up (body->len, per_sector), 1);
  bits = allocate (edit->image, needed);
  if (number == PLATTER_NONE)
    return platter_fail_directory_full (error);
  if (bits->len < needed)
    return platter_fail_disk_full (needed, bits->len, error);

  span_copy_padded (name, slot + MGT_ENTRY_NAME, MGT_NAME_SIZE, ' ');
  put_be16 (slot + MGT_ENTRY_COUNT, needed);
  put_be16 (slot + MGT_ENTRY_START, platter_mgt_pack_address (platter_indexes_get (bits, 0)));
  memcpy (slot + MGT_ENTRY_LENGTH_HIGH, parcel->slot + MGT_ENTRY_LENGTH_HIGH,
          MGT_ENTRY_OWN_TAG - MGT_ENTRY_LENGTH_HIGH);
  if (type == MGT_ZX_MICRODRIVE)
    put_wide_length (slot, body->len);
  for (guint i = 0; i < needed; i++)
    {
      guint8 *sector =
          platter_edit_sector (edit, platter_mgt_sector_of_bit (edit->image, platter_indexes_get (bits, i)));

      claim (slot, platter_indexes_get (bits, i));
      span_copy_padded (span_sub (span_of (body->data, body->len), (gsize) i * per_sector, per_sector),
                        sector, MGT_SECTOR_SIZE, 0);
      if (type != MGT_SPECIAL && i + 1 < needed)
        put_be16 (sector + MGT_LINK_TRACK, platter_mgt_pack_address (platter_indexes_get (bits, i + 1)));
    }
  write_slot (edit, number, slot);
  return TRUE;
}

static gboolean
mgt_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel, GError **error)
{
  g_autoptr (PlatterParcel) adopted = NULL;

  if (parcel->family != PLATTER_FAMILY_MGT || platter_mgt_parcel_type (parcel) == 0)
    adopted = adopt (edit->image, parcel);
  return add_native (edit, name, adopted ? adopted : parcel, error);
}

static void
mgt_remove (PlatterEdit *edit, const PlatterEntry *entry)
{
  platter_edit_slot (edit, entry)[MGT_ENTRY_TYPE] = 0;
}

static gboolean
mgt_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  if (entry->type_code == 0)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("Erasing lost the file’s type, and its contents do not reveal it. It can still be extracted"));
  platter_edit_slot (edit, entry)[MGT_ENTRY_TYPE] = entry->type_code;
  return TRUE;
}

static void
mgt_rename (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name)
{
  span_copy_padded (name, platter_edit_slot (edit, entry) + MGT_ENTRY_NAME, MGT_NAME_SIZE, ' ');
}

static gboolean
mgt_get (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property, gint64 *value)
{
  return platter_mgt_get (platter_image_slot (image, entry), entry->type_code, property, value);
}

static guint8 *
edit_header (PlatterEdit *edit, const PlatterEntry *entry)
{
  return platter_edit_sector (edit,
                              entry->extents->len ? platter_entry_extent (entry, 0)->sector : PLATTER_NONE);
}

static gboolean
set_zx (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint offset = property == PLATTER_PROPERTY_LOAD ? MGT_HEADER_START : MGT_HEADER_AUTOSTART;

  if (value > (property == PLATTER_PROPERTY_AUTOSTART ? LARGEST_ZX_LINE : G_MAXUINT16))
    return FALSE;
  put_le16 (platter_edit_slot (edit, entry) + MGT_ENTRY_HEADER + offset,
            value == PLATTER_NONE ? ZX_NONE : value);
  put_le16 (edit_header (edit, entry) + offset, value == PLATTER_NONE ? ZX_NONE : value);
  return TRUE;
}

static gboolean
set_sam (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint8 *slot = platter_edit_slot (edit, entry);

  if (value > (property == PLATTER_PROPERTY_AUTOSTART ? LARGEST_SAM_LINE : LARGEST_SAM_VALUE))
    return FALSE;
  if (property == PLATTER_PROPERTY_LOAD)
    put_sam_start (slot, edit_header (edit, entry), value);
  else if (value == PLATTER_NONE)
    memset (slot + MGT_ENTRY_SAM_EXEC, SAM_NONE, 3);
  else if (property == PLATTER_PROPERTY_EXEC)
    put_triple (slot + MGT_ENTRY_SAM_EXEC, value, SECTION_C);
  else
    {
      slot[MGT_ENTRY_SAM_EXEC] = 0;
      put_le16 (slot + MGT_ENTRY_SAM_EXEC + 1, value);
    }
  return TRUE;
}

static gboolean
mgt_set (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  if (property == PLATTER_PROPERTY_LOCKED || property == PLATTER_PROPERTY_HIDDEN)
    {
      platter_set_bits (platter_edit_slot (edit, entry),
                        property == PLATTER_PROPERTY_LOCKED ? MGT_PROTECTED : MGT_HIDDEN, value != 0);
      return TRUE;
    }
  if (value < (property == PLATTER_PROPERTY_LOAD ? 0 : PLATTER_NONE))
    return FALSE;
  return platter_mgt_has_sam_header (entry->type_code) ? set_sam (edit, entry, property, value)
                                                       : set_zx (edit, entry, property, value);
}

static gboolean
mgt_set_label (PlatterEdit *edit, guint volume, PlatterSpan label, GError **error)
{
  PlatterMgtDos dos = platter_mgt_dos (edit->image);
  guint8 *first = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, 0));
  guint type = first[MGT_ENTRY_TYPE] & MGT_TYPE_MASK;

  if (!platter_check_length (label, 0, MGT_LABEL_SIZE + (dos == MGT_DOS_BDOS ? MGT_LABEL_END_SIZE : 0),
                             error))
    return FALSE;
  if (label.size == 0 && dos == MGT_DOS_PLAIN)
    return TRUE;
  if (type != 0 && type < MGT_SAM_BASIC)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("Only SAM disks have labels: here one would overwrite the header of the first file"));

  if (label.size == 0 && dos == MGT_DOS_MASTERDOS)
    label = span_of ("*", 1);
  span_copy_padded (label, first + MGT_DISK_LABEL, MGT_LABEL_SIZE, ' ');
  if (dos == MGT_DOS_BDOS)
    span_copy_padded (span_from (label, MGT_LABEL_SIZE), first + MGT_DISK_LABEL_END, MGT_LABEL_END_SIZE, ' ');
  /* With a label, MasterDOS starts to believe this byte. */
  if (dos == MGT_DOS_PLAIN)
    first[MGT_DISK_EXTRA_TRACKS] = 0;
  return TRUE;
}

static void
relink (PlatterEdit *edit, const PlatterEntry *entry, const GArray *bad)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);
  guint next = 0;

  for (guint i = sectors->len; i-- > 0;)
    {
      int sector = platter_indexes_get (sectors, i);

      if (platter_indexes_contain (bad, sector))
        put_be16 (platter_edit_any_sector (edit, sector) + MGT_LINK_TRACK, next);
      next = platter_mgt_pack_address (platter_mgt_bit_of_sector (edit->image, sector));
    }
  put_be16 (platter_edit_slot (edit, entry) + MGT_ENTRY_START, next);
}

static void
mgt_repair (PlatterEdit *edit, const PlatterFinding *finding)
{
  const PlatterEntry *entry = platter_image_entry (edit->image, platter_indexes_get (finding->entries, 0));
  guint8 *slot = platter_edit_slot (edit, entry);
  guint claimed = 0;

  if (finding->repair == PLATTER_REPAIR_RELINK)
    relink (edit, entry, finding->sectors);
  for (guint i = 0; i < finding->sectors->len && finding->repair == PLATTER_REPAIR_MARK_USED; i++)
    claim (slot, platter_mgt_bit_of_sector (edit->image, platter_indexes_get (finding->sectors, i)));
  if (finding->repair != PLATTER_REPAIR_FILE_COUNT)
    return;
  for (guint i = 0; i < MGT_BITMAP_SIZE; i++)
    claimed += __builtin_popcount (slot[MGT_ENTRY_BITMAP + i]);
  put_be16 (slot + MGT_ENTRY_COUNT, claimed);
}

const PlatterFilesystemEditor platter_mgt_editor = {
  .fit_name = mgt_fit_name,
  .check_name = mgt_check_name,
  .names_ignore_case = TRUE,
  .add = mgt_add,
  .remove = mgt_remove,
  .undelete = mgt_undelete,
  .rename = mgt_rename,
  .get = mgt_get,
  .set = mgt_set,
  .set_label = mgt_set_label,
  .repair = mgt_repair,
};
