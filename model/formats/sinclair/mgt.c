/* Reading an MGT directory. */
#include "formats/sinclair/mgt.h"

#include "disk/places.h"
#include "formats/sinclair/formats.h"

#define STANDARD_SLOTS (MGT_DIRECTORY_TRACKS * MGT_SLOTS_PER_TRACK)
#define MOST_EXTRA_TRACKS 35

int
platter_mgt_locate (const PlatterImage *image, PlatterMgtAddress address)
{
  return platter_image_find_sector (image, platter_mgt_cylinder (address), platter_mgt_side (address),
                                    address.sector);
}

int
platter_mgt_sector_of_bit (const PlatterImage *image, int bit)
{
  return platter_mgt_locate (image, platter_mgt_address_of_bit (bit));
}

int
platter_mgt_bit_of_sector (const PlatterImage *image, int sector)
{
  const PlatterTrack *track = platter_image_track_of (image, sector);

  if (platter_image_skips_track (image, track))
    return PLATTER_NONE;
  return platter_mgt_bit_of_address (
      (PlatterMgtAddress){ track->side * MGT_SECOND_SIDE + platter_image_logical_cylinder (image, track),
                           platter_image_sector (image, sector)->id });
}

int
platter_mgt_slot_sector (const PlatterImage *image, guint slot)
{
  /* A longer directory skips the boot sector, which is the first of track 4. */
  guint sector = slot / 2 + (slot >= STANDARD_SLOTS);

  return platter_mgt_locate (image, (PlatterMgtAddress){ sector / MGT_SECTORS, sector % MGT_SECTORS + 1 });
}

PlatterSpan
platter_mgt_read_slot (const PlatterImage *image, guint slot)
{
  return span_sub (platter_image_payload (image, platter_mgt_slot_sector (image, slot)),
                   (gsize) (slot % 2) * MGT_ENTRY_SIZE, MGT_ENTRY_SIZE);
}

PlatterMgtDos
platter_mgt_dos (const PlatterImage *image)
{
  PlatterSpan first = platter_mgt_read_slot (image, 0);
  guint type = span_u8 (first, MGT_ENTRY_TYPE) & MGT_TYPE_MASK;
  guint label = span_u8 (first, MGT_DISK_LABEL);

  if (span_matches (first, MGT_DISK_SIGNATURE, "BDOS"))
    return MGT_DOS_BDOS;
  /* ZX files use the label's first byte for the top of a length, which is never this large. */
  if (label >= ' ' && label != 0xFF && !platter_mgt_has_zx_header (type))
    return MGT_DOS_MASTERDOS;
  return MGT_DOS_PLAIN;
}

guint
platter_mgt_count_slots (const PlatterImage *image)
{
  guint extra = span_u8 (platter_mgt_read_slot (image, 0), MGT_DISK_EXTRA_TRACKS);

  if (platter_mgt_dos (image) != MGT_DOS_MASTERDOS || extra == 0 || extra > MOST_EXTRA_TRACKS)
    return STANDARD_SLOTS;
  /* Other DOSes leave junk in that byte, and put files on those tracks. */
  for (guint slot = 0; slot < STANDARD_SLOTS; slot++)
    {
      PlatterSpan entry = platter_mgt_read_slot (image, slot);
      int bit = platter_mgt_next_bit (entry, 1);

      if (span_u8 (entry, MGT_ENTRY_TYPE) && bit != PLATTER_NONE && bit < (int) extra * MGT_SECTORS)
        return STANDARD_SLOTS;
    }
  return STANDARD_SLOTS + extra * MGT_SLOTS_PER_TRACK - 2;
}

gboolean
platter_mgt_is_sam_disk (const PlatterImage *image)
{
  int balance = platter_mgt_dos (image) != MGT_DOS_PLAIN;

  for (guint i = 0; i < image->entries->len; i++)
    if (!(platter_image_entry (image, i)->flags & PLATTER_ENTRY_DELETED))
      balance += platter_image_entry (image, i)->type_code >= MGT_SAM_BASIC ? 1 : -1;
  return balance > 0;
}

static PlatterMount
mgt_probe (const PlatterImage *image)
{
  guint present = 0;
  guint plausible = 0;
  guint odd = 0;

  for (guint slot = 0; slot < STANDARD_SLOTS; slot++)
    {
      int sector = platter_mgt_slot_sector (image, slot);
      PlatterSpan entry = platter_mgt_read_slot (image, slot);
      guint type = span_u8 (entry, MGT_ENTRY_TYPE);

      present += sector != PLATTER_NONE && platter_image_sector (image, sector)->size == MGT_SECTOR_SIZE;
      if (platter_is_unreadable (image, sector))
        continue;
      if (platter_mgt_starts_at_lowest_bit (entry) || (type & MGT_TYPE_MASK) == MGT_MASTERDOS_DIRECTORY)
        plausible++;
      else if (type)
        odd++;
    }

  /* Nine-sector disks are CP/M or +3, whatever their first sectors hold. */
  if (present <= STANDARD_SLOTS * 9 / 10 && plausible == 0)
    return PLATTER_MOUNT_NO;
  /* One spoilt sector must not hide a disk, but a directory of junk is some other filesystem. */
  return odd <= 2 + 3 * plausible ? PLATTER_MOUNT_YES : PLATTER_MOUNT_NO;
}

/* Erasing zeroes the type, so it is guessed from the file's header, or from its size. */
static guint
guess_erased_type (const PlatterImage *image, PlatterSpan slot)
{
  PlatterSpan body = platter_image_payload (
      image, platter_mgt_locate (image, platter_mgt_read_address (slot, MGT_ENTRY_START)));
  PlatterSpan header = span_sub (slot, MGT_ENTRY_HEADER, MGT_HEADER_SIZE);
  guint count = span_be16 (slot, MGT_ENTRY_COUNT);
  guint first = span_u8 (body, MGT_HEADER_TYPE);

  if (platter_mgt_has_sam_header (first) &&
      span_le16 (body, MGT_HEADER_LENGTH) % SAM_PAGE_SIZE ==
          platter_sam_read_triple (slot, MGT_ENTRY_SAM_LENGTH) % SAM_PAGE_SIZE)
    return first;
  if (first < MGT_ZX_CODE && !span_is_uniform (header) &&
      span_equal (header, span_sub (body, 0, MGT_HEADER_SIZE)))
    return first + 1 == MGT_ZX_CODE && span_le16 (header, MGT_HEADER_START) == ZX_SCREEN_ADDRESS &&
                   span_le16 (header, MGT_HEADER_LENGTH) == ZX_SCREEN_SIZE
               ? MGT_ZX_SCREEN
               : first + 1;
  if (span_le16 (header, MGT_HEADER_LENGTH) == 0 &&
      count == platter_divide_up (ZX_SNAPSHOT_48K_SIZE, MGT_DATA_SIZE))
    return MGT_ZX_SNAPSHOT_48K;
  if (count == platter_divide_up (ZX_SNAPSHOT_128K_SIZE, MGT_DATA_SIZE) &&
      platter_mgt_length (slot, MGT_OPENTYPE) <= 1)
    return MGT_ZX_SNAPSHOT_128K;
  if (count == MAX (platter_divide_up (platter_mgt_length (slot, MGT_OPENTYPE), MGT_DATA_SIZE), 1))
    return platter_mgt_length (slot, MGT_OPENTYPE) ? MGT_OPENTYPE : MGT_ZX_EXECUTE;
  return 0;
}

static void
report_odd_type (PlatterImage *image, const PlatterEntry *entry, guint type_byte)
{
  if (type_byte & MGT_UNDEFINED_BIT || !platter_mgt_type_name (type_byte))
    platter_image_report_entry (image, entry, entry->slot_sector, PLATTER_FINDING_ODD_ENTRY,
                                _ ("“%s” has the type byte %02X, which no DOS defines. It is read as “%s”."),
                                entry->name, type_byte, entry->type);
}

static PlatterEntry *
read_entry (PlatterImage *image, int sector, guint half)
{
  PlatterSpan slot =
      span_sub (platter_image_payload (image, sector), (gsize) half * MGT_ENTRY_SIZE, MGT_ENTRY_SIZE);
  guint type_byte = span_u8 (slot, MGT_ENTRY_TYPE);
  PlatterEntry *entry;
  gint64 address;

  if (slot.size < MGT_ENTRY_SIZE ||
      (type_byte == 0 && (span_u8 (slot, MGT_ENTRY_NAME) == 0 || !platter_mgt_starts_at_lowest_bit (slot))))
    return NULL;
  /* What a failed read left in the sector is not a file. */
  if (platter_is_unreadable (image, sector) && !platter_mgt_starts_at_lowest_bit (slot) &&
      platter_image_sector (image, sector)->status != PLATTER_SECTOR_DATA_ERROR)
    return NULL;
  entry = platter_image_add_entry (image, span_trim_end (span_sub (slot, MGT_ENTRY_NAME, MGT_NAME_SIZE), ' '),
                                   PLATTER_CHARSET_SINCLAIR);
  if (!entry)
    return NULL;

  entry->slot_sector = sector;
  entry->slot_offset = half * MGT_ENTRY_SIZE;
  entry->type_code = type_byte ? type_byte & MGT_TYPE_MASK : guess_erased_type (image, slot);
  entry->type =
      platter_mgt_type_name (entry->type_code) ? platter_mgt_type_name (entry->type_code) : "Unknown";
  entry->flags = (type_byte ? 0 : PLATTER_ENTRY_DELETED | PLATTER_ENTRY_TYPE_LOST) |
                 (type_byte & MGT_PROTECTED ? PLATTER_ENTRY_LOCKED : 0) |
                 (type_byte & MGT_HIDDEN ? PLATTER_ENTRY_HIDDEN : 0) |
                 (platter_mgt_is_compressed (slot, entry->type_code) ? PLATTER_ENTRY_COMPRESSED : 0);
  if (entry->type_code == MGT_UNIDOS_DIRECTORY || entry->type_code == MGT_MASTERDOS_DIRECTORY)
    entry->flags |= PLATTER_ENTRY_DIRECTORY;
  if (platter_mgt_get (slot, entry->type_code, PLATTER_PROPERTY_LOAD, &address))
    entry->address = address;

  report_odd_type (image, entry, type_byte);
  platter_mgt_read_file (image, entry);
  return entry;
}

/* A UNI-DOS directory is a file of entries, whose bitmap also covers the files in it. */
static void
read_unidos_directory (PlatterImage *image, PlatterEntry *directory)
{
  guint capacity = span_u8 (platter_image_slot (image, directory), MGT_ENTRY_CAPACITY);

  for (guint i = 0; i < platter_divide_up (capacity, 2) && i < directory->bitmap->len; i++)
    {
      int sector = platter_indexes_get (directory->bitmap, i);

      if (platter_image_sector (image, sector)->role != PLATTER_ROLE_NONE)
        continue;
      platter_mark_role (image, sector, PLATTER_ROLE_CATALOGUE);
      platter_entry_add_extent (directory, sector, 0, 0);
      for (guint half = 0; half < 2; half++)
        {
          PlatterEntry *entry = read_entry (image, sector, half);

          if (entry)
            entry->parent = directory->index;
        }
    }
}

/* The MasterDOS directory stays flat; entries name their parent by its tag. */
static void
link_masterdos_directories (PlatterImage *image)
{
  int tagged[256];

  for (guint tag = 0; tag < G_N_ELEMENTS (tagged); tag++)
    tagged[tag] = PLATTER_NONE;
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);
      guint tag = span_u8 (platter_image_slot (image, entry), MGT_ENTRY_OWN_TAG);

      if (entry->type_code == MGT_MASTERDOS_DIRECTORY && tag != 0 && tag != 0xFF)
        tagged[tag] = entry->index;
    }
  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      entry->parent = tagged[span_u8 (platter_image_slot (image, entry), MGT_ENTRY_PARENT_TAG)];
    }
}

static PlatterVolume *
add_volume (PlatterImage *image)
{
  PlatterSpan first = platter_mgt_read_slot (image, 0);
  PlatterMgtDos dos = platter_mgt_dos (image);
  guint8 label[MGT_LABEL_SIZE + MGT_LABEL_END_SIZE] = { 0 };

  if (dos == MGT_DOS_BDOS || (dos == MGT_DOS_MASTERDOS && span_u8 (first, MGT_DISK_LABEL) != '*'))
    span_copy_padded (span_from (first, MGT_DISK_LABEL), label, MGT_LABEL_SIZE, 0);
  if (dos == MGT_DOS_BDOS)
    span_copy_padded (span_from (first, MGT_DISK_LABEL_END), label + MGT_LABEL_SIZE, MGT_LABEL_END_SIZE, 0);
  return platter_image_add_volume (
      image, span_trim_end (span_until (span_until (span_of (label, sizeof label), 0), 0xFF), ' '),
      PLATTER_CHARSET_SINCLAIR);
}

static void
name_dialect (const PlatterImage *image, PlatterVolume *volume)
{
  static const char *const names[] = { [MGT_DOS_MASTERDOS] = "MasterDOS", [MGT_DOS_BDOS] = "B-DOS" };
  gboolean is_sam = platter_mgt_is_sam_disk (image);

  volume->machine = is_sam ? "SAM Coupé" : image->entries->len ? "ZX Spectrum" : "ZX Spectrum / SAM Coupé";
  volume->dialect = names[platter_mgt_dos (image)];
  for (guint i = 0; i < image->entries->len && !volume->dialect; i++)
    {
      guint type = platter_image_entry (image, i)->type_code;

      if (type == MGT_MASTERDOS_DIRECTORY)
        volume->dialect = "MasterDOS";
      else if (type == MGT_UNIDOS_DIRECTORY || type == MGT_UNIDOS_CREATE)
        volume->dialect = "UNI-DOS";
    }
  if (!volume->dialect)
    volume->dialect = is_sam ? "SAMDOS" : "GDOS / G+DOS";
}

static gboolean
is_in_some_bitmap (const PlatterImage *image, int bit)
{
  for (guint i = 0; i < image->entries->len; i++)
    if (platter_mgt_has_bit (platter_image_slot (image, platter_image_entry (image, i)), bit))
      return TRUE;
  return FALSE;
}

/* Whether data that no bitmap claims lies in front of the file's, where an earlier file would have been. */
static gboolean
has_unlisted_data_before (const PlatterImage *image, const PlatterEntry *entry)
{
  for (int bit = 0; bit < platter_mgt_next_bit (platter_image_slot (image, entry), 0); bit++)
    {
      int sector = platter_mgt_sector_of_bit (image, bit);

      if (sector != PLATTER_NONE && platter_image_sector (image, sector)->claim == PLATTER_CLAIM_FREE &&
          !platter_sector_is_blank (platter_image_sector (image, sector)) && !is_in_some_bitmap (image, bit))
        return TRUE;
    }
  return FALSE;
}

/* The DOS fills the directory from the front, and erasing leaves the name, so it never leaves such a gap. */
static void
report_gap (PlatterImage *image, guint slots)
{
  int blank = PLATTER_NONE;

  for (guint slot = 0, next = 0; slot < slots && next < image->entries->len; slot += 2)
    {
      int sector = platter_mgt_slot_sector (image, slot);
      const PlatterEntry *entry = platter_image_entry (image, next);
      g_autofree char *place = NULL;
      PlatterFinding *finding;

      if (!platter_is_unreadable (image, sector) &&
          span_is_filled (platter_image_payload (image, sector), 0) && blank == PLATTER_NONE)
        blank = sector;
      while (next < image->entries->len && platter_image_entry (image, next)->slot_sector == sector)
        next++;
      if (blank == PLATTER_NONE || entry->slot_sector != sector || !platter_entry_is_live_file (entry))
        continue;

      place = platter_describe_place (image, blank);
      if (has_unlisted_data_before (image, entry))
        {
          platter_image_sector (image, blank)->suspicion = PLATTER_SUSPICION_BLANK;
          finding = platter_finding_set_inferred (platter_image_report (
              image, PLATTER_FINDING_BAD_CATALOGUE,
              _ ("The directory is blank at %s, between its entries, so two of them were probably lost."),
              place));
        }
      else
        finding = platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_ODD_ENTRY,
                                              _ ("The DOS stops listing at %s, before it comes to “%s”."),
                                              place, entry->name);
      platter_finding_add_sector (finding, blank);
      return;
    }
}

static void
read_directory (PlatterImage *image)
{
  guint slots = platter_mgt_count_slots (image);

  for (guint slot = 0; slot < slots; slot += 2)
    {
      int sector = platter_mgt_slot_sector (image, slot);

      platter_mark_role (image, sector, PLATTER_ROLE_CATALOGUE);
      platter_mark_claim (image, sector, PLATTER_CLAIM_USED);
      if (sector == PLATTER_NONE)
        platter_image_report (
            image, PLATTER_FINDING_BAD_CATALOGUE,
            _ ("The sector with directory entries %u and %u was not found, so files may be missing from the list."),
            slot + 1, slot + 2);
    }
  /* The DOS stops at the first unused entry, but files get hidden behind it. */
  for (guint slot = 0; slot < slots; slot++)
    read_entry (image, platter_mgt_slot_sector (image, slot), slot % 2);
  report_gap (image, slots);
  link_masterdos_directories (image);
  for (guint i = 0; i < image->entries->len; i++)
    if (platter_image_entry (image, i)->type_code == MGT_UNIDOS_DIRECTORY)
      read_unidos_directory (image, platter_image_entry (image, i));
}

static void
mgt_read (PlatterImage *image)
{
  PlatterVolume *volume = add_volume (image);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (platter_mgt_bit_of_sector (image, i) != PLATTER_NONE)
      platter_mark_claim (image, i, PLATTER_CLAIM_FREE);
  read_directory (image);
  name_dialect (image, volume);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    volume->free_sectors += platter_image_sector (image, i)->claim == PLATTER_CLAIM_FREE;
  volume->free_bytes = volume->free_sectors * MGT_DATA_SIZE;
}

static void
mgt_pack (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel)
{
  span_copy_padded (platter_image_slot (image, entry), parcel->slot, MGT_ENTRY_SIZE, 0);
  parcel->slot[MGT_ENTRY_TYPE] |= entry->type_code;
  if (platter_mgt_header_size (entry->type_code) && entry->extents->len)
    {
      guint8 header[MGT_HEADER_SIZE];

      span_copy_padded (platter_image_payload (image, platter_entry_extent (entry, 0)->sector), header,
                        sizeof header, 0);
      parcel->header = g_bytes_new (header, sizeof header);
    }

  /* The disk's label does not travel with its first file. */
  if (entry->slot_sector == platter_mgt_slot_sector (image, 0) && entry->slot_offset == 0 &&
      platter_mgt_dos (image) != MGT_DOS_PLAIN)
    {
      parcel->slot[MGT_DISK_LABEL] = 0;
      span_copy_padded (span_of_bytes (parcel->header), parcel->slot + MGT_ENTRY_HEADER, MGT_HEADER_SIZE, 0);
      memset (parcel->slot + MGT_DISK_SIGNATURE, 0xFF, strlen ("BDOS"));
    }
}

const PlatterFilesystem platter_filesystem_mgt = {
  .id = "mgt",
  .family = PLATTER_FAMILY_MGT,
  .charset = PLATTER_CHARSET_SINCLAIR,
  /* Translators: this always follows “in”. */
  .map_name = N_ ("the bitmaps"),
  .second_side_base = MGT_SECOND_SIDE,
  .probe = mgt_probe,
  .read = mgt_read,
  .check_contents = platter_mgt_check_contents,
  .pack = mgt_pack,
  .describe = platter_mgt_describe,
  .annotate = platter_mgt_annotate,
  .sector_of_bit = platter_mgt_sector_of_bit,
  .editor = &platter_mgt_editor,
};
