/* Writing a file to an MGT disk. */
#include "formats/sinclair/mgt-write.h"

#include "disk/draft.h"
#include "disk/free-space.h"

#define DEFAULT_ADDRESS 32768
#define BOOT_MARK "BOOT"

enum
{
  /* The SAM's ROM loads the first sector of track 4, and runs it if it has the mark here. */
  BOOT_MARK_OFFSET = 256,
  BOOT_MARK_MASK = 0x5F,
  BOOT_BIT = 0,
  /* Dumps of 40-track disks often have a few more. */
  MOST_CYLINDERS_OF_A_SHORT_DISK = 43,
};

void
platter_sam_put_triple (guint8 *target, guint value, guint section)
{
  target[0] = value / SAM_PAGE_SIZE & SAM_PAGE_MASK;
  put_le16 (target + 1, value % SAM_PAGE_SIZE + section);
}

void
platter_sam_put_start (guint8 *slot, guint8 *header, guint address)
{
  platter_sam_put_triple (slot + MGT_ENTRY_SAM_START, address - SAM_PAGE_SIZE, SAM_SECTION_C);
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
  platter_sam_put_start (slot, header, DEFAULT_ADDRESS);
  platter_sam_put_triple (slot + MGT_ENTRY_SAM_LENGTH, g_bytes_get_size (parcel->payload), 0);
  header[MGT_HEADER_SAM_PAGES] = slot[MGT_ENTRY_SAM_LENGTH];
  memcpy (header + MGT_HEADER_LENGTH, slot + MGT_ENTRY_SAM_LENGTH + 1, 2);
  memcpy (slot + MGT_ENTRY_HEADER, header, sizeof header);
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

  if (platter_mgt_is_sam_disk (image) && length <= SAM_LARGEST_VALUE)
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

/* The DOS stops reading at the first slot that was never used, so none behind it may be taken before it. */
static int
find_free_slot (const PlatterImage *image, guint type)
{
  /* Where the first entry holds the label, only SAM files can share it. */
  guint first = platter_mgt_dos (image) != MGT_DOS_PLAIN && !platter_mgt_has_sam_header (type);
  guint slots = platter_mgt_count_slots (image);
  PlatterWorth least = PLATTER_WORTH_RECOVERABLE;
  int best = PLATTER_NONE;

  for (guint slot = first; slot < slots && least > PLATTER_WORTH_NOTHING; slot++)
    {
      int sector = platter_mgt_slot_sector (image, slot);
      PlatterWorth worth;

      if (platter_is_unreadable (image, sector) ||
          span_u8 (platter_mgt_read_slot (image, slot), MGT_ENTRY_TYPE) != 0)
        continue;
      worth = platter_weigh_slot (image, sector, slot % 2 * MGT_ENTRY_SIZE);
      if (best == PLATTER_NONE || worth < least)
        {
          least = worth;
          best = (int) slot;
        }
    }
  return best;
}

static gboolean
is_bootable (PlatterSpan body)
{
  for (gsize i = 0; i < strlen (BOOT_MARK); i++)
    if ((span_u8 (body, BOOT_MARK_OFFSET + i) & BOOT_MARK_MASK) != (guint) BOOT_MARK[i])
      return FALSE;
  return TRUE;
}

/* Side 1 of a 40-track disk follows side 0 at once in MasterDOS's bitmaps, but not in an 80-track drive's. */
static int
count_usable_bits (const PlatterImage *image)
{
  if (image->n_cylinders / image->step[0] > MOST_CYLINDERS_OF_A_SHORT_DISK)
    return MGT_BITS;
  return (MGT_CYLINDERS - MGT_DIRECTORY_TRACKS) * MGT_SECTORS;
}

/* The DOS takes the lowest free bits, in order. So does this, of those that destroy least. */
static GArray *
allocate (const PlatterImage *image, guint needed, gboolean boots)
{
  g_autoptr (GArray) sectors = platter_indexes_new ();
  GArray *bits = platter_indexes_new ();

  for (int bit = 0; bit < count_usable_bits (image); bit++)
    {
      int sector = platter_mgt_sector_of_bit (image, bit);

      if (!platter_is_allocatable (image, sector) ||
          platter_image_sector (image, sector)->size != MGT_SECTOR_SIZE)
        continue;
      if (boots && bit == BOOT_BIT)
        platter_indexes_add (bits, bit);
      else
        platter_indexes_add (sectors, sector);
    }
  platter_spare_sectors (image, sectors, needed - bits->len);
  for (guint i = 0; i < sectors->len && bits->len < needed; i++)
    platter_indexes_add (bits, platter_mgt_bit_of_sector (image, platter_indexes_get (sectors, i)));
  return bits;
}

static void
keep_field (guint8 *slot, const guint8 *old, guint offset, guint size)
{
  memcpy (slot + offset, old + offset, size);
}

/* The first entry also holds what belongs to the disk, and a file's own bytes must not pass for that. */
static void
share_first_slot (PlatterMgtDos dos, guint8 *slot, const guint8 *old)
{
  const gsize signature_size = MGT_ENTRY_SAM_START - MGT_DISK_SIGNATURE;

  if (dos != MGT_DOS_PLAIN)
    {
      keep_field (slot, old, MGT_DISK_LABEL, MGT_LABEL_SIZE);
      keep_field (slot, old, MGT_DISK_SIGNATURE, signature_size);
      keep_field (slot, old, MGT_DISK_LABEL_END, MGT_LABEL_END_SIZE);
    }
  else if (platter_mgt_has_sam_header (slot[MGT_ENTRY_TYPE] & MGT_TYPE_MASK))
    {
      slot[MGT_DISK_LABEL] = 0;
      if (span_matches (span_of (slot, MGT_ENTRY_SIZE), MGT_DISK_SIGNATURE, "BDOS"))
        memset (slot + MGT_DISK_SIGNATURE, SAM_NONE, signature_size);
    }
  /* Only for B-DOS is this byte part of the label. */
  if (dos == MGT_DOS_MASTERDOS)
    slot[MGT_ENTRY_PARENT_TAG] = MGT_ROOT_TAG;
}

static void
write_slot (PlatterEdit *edit, guint number, guint8 *slot)
{
  guint8 *first = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, 0));
  guint8 *target = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, number)) +
                   (gsize) (number % 2) * MGT_ENTRY_SIZE;

  if (number == 0)
    share_first_slot (platter_mgt_dos (edit->image), slot, first);
  memcpy (target, slot, MGT_ENTRY_SIZE);
  /* A first entry with no name would end the listing before this file. */
  if (first[MGT_ENTRY_TYPE] == 0 && first[MGT_ENTRY_NAME] == 0)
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
  bits = allocate (edit->image, needed, is_bootable (span_of (body->data, body->len)));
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

      platter_mgt_claim (slot, platter_indexes_get (bits, i));
      span_copy_padded (span_sub (span_of (body->data, body->len), (gsize) i * per_sector, per_sector),
                        sector, MGT_SECTOR_SIZE, 0);
      if (type != MGT_SPECIAL && i + 1 < needed)
        put_be16 (sector + MGT_LINK_TRACK, platter_mgt_pack_address (platter_indexes_get (bits, i + 1)));
    }
  write_slot (edit, number, slot);
  return TRUE;
}

gboolean
platter_mgt_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                 GError **error)
{
  g_autoptr (PlatterParcel) adopted = NULL;

  if (parcel->family != PLATTER_FAMILY_MGT || platter_mgt_parcel_type (parcel) == 0)
    adopted = adopt (edit->image, parcel);
  return add_native (edit, name, adopted ? adopted : parcel, error);
}
