#include "formats/acorn/adfs.h"

#include "disk/filler.h"
#include "disk/places.h"
#include "formats/acorn/formats.h"

#define TRACKS_PER_SIDE 80
#define LARGEST_DISK (2 * TRACKS_PER_SIDE * ADFS_SECTORS)
#define DIRECTORY_SIZE (ADFS_DIRECTORY_SECTORS * ADFS_SECTOR_SIZE)

/* An L disk numbers all of side 0 first. */
static int
locate (gconstpointer image, guint address)
{
  guint track = address / ADFS_SECTORS;

  if (address >= LARGEST_DISK)
    return PLATTER_NONE;
  return platter_image_find_sector (image, track % TRACKS_PER_SIDE, track / TRACKS_PER_SIDE,
                                    address % ADFS_SECTORS);
}

static guint
address_of (const PlatterImage *image, int sector)
{
  const PlatterTrack *track = platter_image_track_of (image, sector);

  return (track->side * TRACKS_PER_SIDE + platter_image_logical_cylinder (image, track)) * ADFS_SECTORS +
         platter_image_sector (image, sector)->id;
}

static PlatterSpan
read_sector (const PlatterImage *image, guint address)
{
  return platter_image_payload (image, locate (image, address));
}

/* Entries run across sector borders. */
static PlatterSpan
read_run (const PlatterImage *image, guint address, guint8 buffer[DIRECTORY_SIZE])
{
  for (gsize i = 0; i < ADFS_DIRECTORY_SECTORS; i++)
    span_copy_padded (read_sector (image, address + i), buffer + i * ADFS_SECTOR_SIZE, ADFS_SECTOR_SIZE, 0);
  return span_of (buffer, (gsize) DIRECTORY_SIZE);
}

static gboolean
has_attribute (PlatterSpan slot, guint attribute)
{
  return (span_u8 (slot, attribute) & ACORN_FLAG) != 0;
}

static PlatterSpan
strip_text (PlatterSpan stored, guint8 *buffer)
{
  gsize length = 0;

  for (; length < stored.size && (span_u8 (stored, length) & ACORN_CHARACTER) >= ' '; length++)
    buffer[length] = span_u8 (stored, length) & ACORN_CHARACTER;
  return span_trim_end (span_of (buffer, length), ' ');
}

static guint
map_checksum (PlatterSpan map)
{
  guint sum = 0;

  for (guint i = ADFS_MAP_CHECKSUM; i-- > 0;)
    sum = (sum & 0xFF) + (sum >> 8) + span_u8 (map, i);
  return sum & 0xFF;
}

gboolean
platter_adfs_is_map (PlatterSpan starts, PlatterSpan lengths)
{
  guint total = span_le24 (starts, ADFS_MAP_TOTAL);

  return (total == LARGEST_DISK || total == LARGEST_DISK / 2 || total == LARGEST_DISK / 4) &&
         map_checksum (starts) == span_u8 (starts, ADFS_MAP_CHECKSUM) &&
         map_checksum (lengths) == span_u8 (lengths, ADFS_MAP_CHECKSUM);
}

static PlatterMount
adfs_probe (const PlatterImage *image)
{
  /* With its map alone, the root directory is where the damage is. */
  if (span_matches (read_sector (image, ADFS_ROOT), ADFS_DIRECTORY_MARK, ADFS_MARK) ||
      platter_adfs_is_map (read_sector (image, 0), read_sector (image, 1)))
    return PLATTER_MOUNT_YES;
  return PLATTER_MOUNT_NO;
}

static guint
count_map_rows (const PlatterImage *image)
{
  return MIN (span_u8 (read_sector (image, 1), ADFS_MAP_END) / ADFS_MAP_ROW, ADFS_MAP_ROWS);
}

/* ADFS keeps the free spaces in rising order and apart, and refuses a map that has them otherwise. */
static void
check_map_order (PlatterImage *image)
{
  guint end = 0;

  for (gsize row = 0; row < count_map_rows (image); row++)
    {
      guint start = span_le24 (read_sector (image, 0), row * ADFS_MAP_ROW);

      if (start < end)
        {
          platter_finding_add_sector (
              platter_image_report (
                  image, PLATTER_FINDING_BAD_BOOKKEEPING,
                  _ ("The free spaces in the map overlap or are out of order, so ADFS will report a bad map.")),
              locate (image, 0));
          return;
        }
      end = start + span_le24 (read_sector (image, 1), row * ADFS_MAP_ROW);
    }
}

static void
read_map (PlatterImage *image, PlatterVolume *volume)
{
  PlatterSpan starts = read_sector (image, 0);
  PlatterSpan lengths = read_sector (image, 1);
  guint total = MIN (span_le24 (starts, ADFS_MAP_TOTAL), LARGEST_DISK);

  for (guint address = 0; address < total; address++)
    platter_mark_claim (image, locate (image, address), PLATTER_CLAIM_USED);
  check_map_order (image);
  for (gsize row = 0; row < count_map_rows (image); row++)
    {
      guint start = span_le24 (starts, row * ADFS_MAP_ROW);
      guint end = MIN (start + span_le24 (lengths, row * ADFS_MAP_ROW), total);

      for (guint address = start; address < end; address++, volume->free_sectors++)
        platter_mark_claim (image, locate (image, address), PLATTER_CLAIM_FREE);
    }
  volume->free_bytes = volume->free_sectors * ADFS_SECTOR_SIZE;
  platter_facts_add (image->facts, _ ("Boot option"), "%s",
                     platter_acorn_boot_option (span_u8 (lengths, ADFS_MAP_BOOT)));

  for (guint address = 0; address < ADFS_ROOT; address++)
    {
      PlatterSpan map = read_sector (image, address);

      platter_mark_role (image, locate (image, address), PLATTER_ROLE_ALLOCATION);
      /* Zeros add up too. */
      if (map_checksum (map) != span_u8 (map, ADFS_MAP_CHECKSUM) || (address == 0 && span_is_filled (map, 0)))
        platter_finding_add_sector (
            platter_image_report (
                image, PLATTER_FINDING_BAD_BOOKKEEPING,
                _ ("Sector %u of the free space map does not match its checksum, so ADFS will report a bad map."),
                address),
            locate (image, address));
    }
}

static PlatterEntry *
read_entry (PlatterImage *image, guint directory_address, PlatterSpan directory, guint position)
{
  PlatterSpan slot = platter_adfs_entry (directory, position);
  guint offset = slot.data - directory.data;
  guint length = span_le32 (slot, ADFS_ENTRY_LENGTH);
  guint8 name[ADFS_NAME_SIZE];
  PlatterEntry *entry = platter_image_add_entry (image, strip_text (span_sub (slot, 0, ADFS_NAME_SIZE), name),
                                                 PLATTER_CHARSET_ACORN);

  if (!entry)
    return NULL;
  entry->slot_sector = locate (image, directory_address + offset / ADFS_SECTOR_SIZE);
  entry->slot_offset = offset % ADFS_SECTOR_SIZE;
  entry->address = span_le32 (slot, ADFS_ENTRY_LOAD);
  entry->flags = (has_attribute (slot, ADFS_LOCKED) ? PLATTER_ENTRY_LOCKED : 0) |
                 (has_attribute (slot, ADFS_IS_DIRECTORY) ? PLATTER_ENTRY_DIRECTORY : 0);
  /* One sector more than any disk has is enough to show that a length is impossible. */
  platter_add_contiguous (image, entry, span_le24 (slot, ADFS_ENTRY_START),
                          entry->flags & PLATTER_ENTRY_DIRECTORY
                              ? DIRECTORY_SIZE
                              : MIN (length, (LARGEST_DISK + 1) * ADFS_SECTOR_SIZE),
                          locate, image);
  entry->type =
      entry->flags & PLATTER_ENTRY_DIRECTORY ? "Directory" : platter_acorn_guess_type (image, entry);
  return entry;
}

static void
report_directory (PlatterImage *image, const PlatterEntry *owner, int sector, gboolean listed)
{
  platter_finding_add_sector (
      platter_image_report (
          image, PLATTER_FINDING_BAD_CATALOGUE,
          listed ? _ ("The directory “%s” was not written to its end, so its entries may be wrong.")
                 : _ ("The directory “%s” is missing or contains itself, so its files cannot be listed."),
          owner ? owner->name : "$"),
      sector);
}

/* Whether the entry lies in a sector that was not read. Entries cross the border of each, so a blank one
 * shows in an entry that has a name and no place. */
static gboolean
is_lost (PlatterImage *image, guint address, PlatterSpan directory, guint position)
{
  gsize offset = platter_adfs_entry (directory, position).data - directory.data;
  int first = locate (image, address + offset / ADFS_SECTOR_SIZE);
  int last = locate (image, address + (offset + ADFS_ENTRY_START) / ADFS_SECTOR_SIZE);
  g_autofree char *place = NULL;

  if (platter_filler_identify (platter_image_payload (image, first)) ||
      platter_filler_identify (platter_image_payload (image, last)))
    return TRUE;
  if (platter_is_unreadable (image, last) || !span_is_uniform (platter_image_payload (image, last)))
    return FALSE;
  if (platter_image_sector (image, last)->suspicion)
    return TRUE;
  place = platter_describe_place (image, last);
  platter_image_sector (image, last)->suspicion = PLATTER_SUSPICION_BLANK;
  platter_finding_add_sector (
      platter_finding_set_inferred (platter_image_report (
          image, PLATTER_FINDING_BAD_CATALOGUE,
          _ ("A directory is blank at %s, in the middle of an entry, so files are missing from the list."),
          place)),
      last);
  return TRUE;
}

static int
compare_names (const PlatterEntry *a, const PlatterEntry *b)
{
  for (guint i = 0; i < ADFS_NAME_SIZE; i++)
    if (g_ascii_toupper ((char) a->raw_name[i]) != g_ascii_toupper ((char) b->raw_name[i]))
      return g_ascii_toupper ((char) a->raw_name[i]) - g_ascii_toupper ((char) b->raw_name[i]);
  return 0;
}

static void
read_directory (PlatterImage *image, guint address, const PlatterEntry *owner, guint depth)
{
  guint8 buffer[DIRECTORY_SIZE];
  PlatterSpan directory = read_run (image, address, buffer);
  int first = locate (image, address);
  const PlatterEntry *latest = NULL;

  if (!span_matches (directory, ADFS_DIRECTORY_MARK, ADFS_MARK) || depth > PLATTER_MAX_DEPTH ||
      platter_image_sector (image, first)->role != PLATTER_ROLE_NONE)
    {
      report_directory (image, owner, first, FALSE);
      return;
    }
  for (guint i = 0; i < ADFS_DIRECTORY_SECTORS; i++)
    platter_mark_role (image, locate (image, address + i), PLATTER_ROLE_CATALOGUE);
  if (span_u8 (directory, ADFS_DIRECTORY_SEQUENCE) != span_u8 (directory, ADFS_DIRECTORY_END_SEQUENCE) ||
      !span_matches (directory, ADFS_DIRECTORY_END_SEQUENCE + 1, ADFS_MARK))
    report_directory (image, owner, first, TRUE);

  for (guint position = 0; position < ADFS_ENTRIES && span_u8 (platter_adfs_entry (directory, position), 0);
       position++)
    {
      PlatterEntry *entry;

      if (is_lost (image, address, directory, position))
        continue;
      entry = read_entry (image, address, directory, position);
      if (!entry)
        return;
      entry->parent = owner ? owner->index : PLATTER_NONE;
      /* ADFS gives up its search at the first name that sorts later. */
      if (latest && compare_names (entry, latest) < 0)
        platter_image_report_entry (image, entry, entry->slot_sector, PLATTER_FINDING_BAD_BOOKKEEPING,
                                    _ ("“%s” is out of order in its directory, so ADFS will not find it."),
                                    entry->name);
      else
        latest = entry;
      if (entry->flags & PLATTER_ENTRY_DIRECTORY)
        read_directory (image, span_le24 (platter_adfs_entry (directory, position), ADFS_ENTRY_START), entry,
                        depth + 1);
    }
}

static void
adfs_read (PlatterImage *image)
{
  guint8 buffer[DIRECTORY_SIZE];
  guint8 title[ADFS_TITLE_SIZE];
  PlatterSpan root = read_run (image, ADFS_ROOT, buffer);
  PlatterVolume *volume = platter_image_add_volume (
      image, strip_text (span_sub (root, ADFS_DIRECTORY_TITLE, ADFS_TITLE_SIZE), title),
      PLATTER_CHARSET_ACORN);

  volume->machine = "BBC Micro";
  volume->dialect = "Acorn ADFS";
  read_map (image, volume);
  read_directory (image, ADFS_ROOT, NULL, 0);
}

static PlatterSpan
read_slot (const PlatterImage *image, const PlatterEntry *entry, guint8 buffer[DIRECTORY_SIZE])
{
  if (entry->slot_sector == PLATTER_NONE)
    return span_of (NULL, 0);
  return span_from (read_run (image, address_of (image, entry->slot_sector), buffer), entry->slot_offset);
}

static void
adfs_pack (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel)
{
  guint8 buffer[DIRECTORY_SIZE];
  PlatterSpan slot = read_slot (image, entry, buffer);

  parcel->exec = span_le32 (slot, ADFS_ENTRY_EXEC);
  parcel->access = has_attribute (slot, ADFS_READ) * ACORN_ACCESS_READ |
                   has_attribute (slot, ADFS_WRITE) * ACORN_ACCESS_WRITE |
                   has_attribute (slot, ADFS_EXECUTE) * ACORN_ACCESS_EXECUTE |
                   has_attribute (slot, ADFS_LOCKED) * ACORN_ACCESS_LOCKED;
  parcel->name_may_change = TRUE;
}

/* Adds the part of a field that lies in this sector. @offset is negative if the field began in the last. */
static PlatterField *
add_clipped (GArray *fields, int offset, int length, PlatterFieldKind kind, const char *name, char *value)
{
  g_autofree char *owned = value;
  int start = CLAMP (offset, 0, ADFS_SECTOR_SIZE);

  return platter_fields_add (fields, start, CLAMP (offset + length, start, ADFS_SECTOR_SIZE) - start, kind,
                             name, "%s", owned);
}

static void
annotate_entry (const PlatterImage *image, const PlatterEntry *entry, int offset, GArray *fields)
{
  guint8 buffer[DIRECTORY_SIZE];
  PlatterSpan slot = read_slot (image, entry, buffer);
  guint start = span_le24 (slot, ADFS_ENTRY_START);

  add_clipped (fields, offset, ADFS_NAME_SIZE, PLATTER_FIELD_NAME, _ ("Name and attributes"),
               g_strdup_printf ("“%s”", entry->name));
  add_clipped (fields, offset + ADFS_ENTRY_LOAD, 4, PLATTER_FIELD_TYPE, _ ("Load address"),
               g_strdup_printf ("&%08X", span_le32 (slot, ADFS_ENTRY_LOAD)));
  add_clipped (fields, offset + ADFS_ENTRY_EXEC, 4, PLATTER_FIELD_OTHER, _ ("Execution address"),
               g_strdup_printf ("&%08X", span_le32 (slot, ADFS_ENTRY_EXEC)));
  add_clipped (fields, offset + ADFS_ENTRY_LENGTH, 4, PLATTER_FIELD_NUMBER, _ ("Length"),
               g_strdup_printf ("%'u", span_le32 (slot, ADFS_ENTRY_LENGTH)));
  add_clipped (fields, offset + ADFS_ENTRY_START, 3, PLATTER_FIELD_LINK, _ ("First sector"),
               g_strdup_printf ("&%06X", start))
      ->link = locate (image, start);
}

static void
annotate_map (const PlatterImage *image, guint address, GArray *fields)
{
  PlatterSpan map = read_sector (image, address);

  for (guint offset = 0; offset < count_map_rows (image) * ADFS_MAP_ROW; offset += ADFS_MAP_ROW)
    platter_fields_add (fields, offset, ADFS_MAP_ROW, address ? PLATTER_FIELD_NUMBER : PLATTER_FIELD_LINK,
                        address ? _ ("Length of free space") : _ ("Start of free space"), "&%06X",
                        span_le24 (map, offset))
        ->link = address ? PLATTER_NONE : locate (image, span_le24 (map, offset));
  if (address == 0)
    platter_fields_add (fields, ADFS_MAP_TOTAL, 3, PLATTER_FIELD_NUMBER, _ ("Sectors on the disk"), "%'u",
                        span_le24 (map, ADFS_MAP_TOTAL));
  platter_fields_add (fields, ADFS_MAP_CHECKSUM, 1, PLATTER_FIELD_OTHER, _ ("Checksum"),
                      _ ("%02X; the bytes give %02X"), span_u8 (map, ADFS_MAP_CHECKSUM), map_checksum (map));
}

static void
adfs_annotate (const PlatterImage *image, int sector, GArray *fields)
{
  guint address = address_of (image, sector);

  if (platter_image_sector (image, sector)->role == PLATTER_ROLE_ALLOCATION)
    annotate_map (image, address, fields);
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->slot_sector == sector)
        annotate_entry (image, entry, (int) entry->slot_offset, fields);
      else if (entry->slot_sector == locate (image, address - 1) &&
               entry->slot_offset + ADFS_ENTRY_SIZE > ADFS_SECTOR_SIZE)
        annotate_entry (image, entry, (int) entry->slot_offset - ADFS_SECTOR_SIZE, fields);
    }
}

const PlatterFilesystem platter_filesystem_adfs = {
  .id = "acorn-adfs",
  .family = PLATTER_FAMILY_ACORN,
  .charset = PLATTER_CHARSET_ACORN,
  /* Translators: this always follows “in”. */
  .map_name = N_ ("the free space map"),
  .hex_addresses = TRUE,
  .is_contiguous = TRUE,
  .probe = adfs_probe,
  .read = adfs_read,
  .check_contents = platter_acorn_check_contents,
  .check_together = platter_acorn_check_slip,
  .pack = adfs_pack,
  .describe = platter_acorn_describe,
  .annotate = adfs_annotate,
};
