/* Writing a file to a Commodore disk, in the order that its drive would. */
#include "formats/commodore/cbm.h"

#include "disk/draft.h"
#include "disk/free-space.h"

#define DIRECTORY_INTERLEAVE 3

typedef struct
{
  PlatterEdit *edit;
  PlatterCbmDisk disk;
  guint8 *available; /* for each sector */
  guint track;       /* zero before the first sector */
  guint sector;
  guint blocks;
} Writer;

void
platter_cbm_set_free (PlatterEdit *edit, const PlatterCbmDisk *disk, int sector, gboolean is_free)
{
  guint track = platter_image_track_of (edit->image, sector)->number;
  guint id = platter_image_sector (edit->image, sector)->id;
  PlatterCbmBamRow row;
  guint8 *bits;
  guint8 *count;

  if (track > disk->tracks)
    return;
  row = platter_cbm_bam_row (disk, track);
  bits = platter_edit_sector (edit, row.bits_sector) + row.bits_offset + id / 8;
  count = platter_edit_sector (edit, row.count_sector) + row.count_offset;
  if ((*bits >> id % 8 & 1) == is_free)
    return;
  platter_set_bits (bits, 1 << id % 8, is_free);
  *count = CLAMP (*count + (is_free ? 1 : -1), 0, G_MAXUINT8);
}

/* A drive goes by the track's count first, and a count of zero is one way to protect a track. */
static void
list_free_sectors (const Writer *writer, guint track, GArray *sectors)
{
  const PlatterImage *image = writer->disk.image;
  PlatterCbmBamRow row = platter_cbm_bam_row (&writer->disk, track);
  guint most = sectors->len + span_u8 (platter_image_payload (image, row.count_sector), row.count_offset);

  for (guint id = 0; id < platter_cbm_sectors_on (&writer->disk, track) && sectors->len < most; id++)
    if (platter_is_allocatable (image, platter_cbm_locate (image, track, id)))
      platter_indexes_add (sectors, platter_cbm_locate (image, track, id));
}

/* Makes those of @sectors available that @needed blocks can take with the least loss. */
static void
offer (Writer *writer, GArray *sectors, guint needed)
{
  memset (writer->available, FALSE, platter_image_n_sectors (writer->disk.image));
  platter_spare_sectors (writer->disk.image, sectors, needed);
  for (guint i = 0; i < sectors->len; i++)
    writer->available[platter_indexes_get (sectors, i)] = TRUE;
}

static int
find_on_track (const Writer *writer, guint track, guint from)
{
  guint sectors = platter_cbm_sectors_on (&writer->disk, track);

  for (guint i = 0; i < sectors; i++)
    {
      int sector = platter_cbm_locate (writer->disk.image, track, (from + i) % sectors);

      if (sector != PLATTER_NONE && writer->available[sector])
        return sector;
    }
  return PLATTER_NONE;
}

/* On wrapping round, the 1541's ROM steps back by one. */
static guint
interleave (const Writer *writer, guint track, guint sector, guint step)
{
  guint sectors = platter_cbm_sectors_on (&writer->disk, track);

  if (writer->disk.drive == CBM_DRIVE_1581)
    return sector + 1;
  sector += step;
  if (sector < sectors)
    return sector;
  return MAX (sector - sectors, 1) - 1;
}

static gboolean
is_data_track (const Writer *writer, int track)
{
  return track >= 1 && track <= (int) writer->disk.tracks &&
         !platter_cbm_is_system_track (&writer->disk, track);
}

/* The first free sector on the track nearest to the directory, side by side. */
static int
find_first (const Writer *writer)
{
  guint sides = writer->disk.drive == CBM_DRIVE_1571 ? 2 : 1;
  int side_tracks = (int) (writer->disk.tracks / sides);

  for (int side = 0; side < (int) sides; side++)
    for (int step = 2; step < 2 * side_tracks; step++)
      {
        int track = (int) writer->disk.directory_track + (step % 2 ? step / 2 : -step / 2);
        int sector = track >= 1 && track <= side_tracks
                         ? find_on_track (writer, track + side * side_tracks, 0)
                         : PLATTER_NONE;

        if (sector != PLATTER_NONE)
          return sector;
      }
  return PLATTER_NONE;
}

/* On the same track, and then further from the directory. */
static int
find_next (const Writer *writer)
{
  gboolean is_1571 = writer->disk.drive == CBM_DRIVE_1571;
  guint on_side = is_1571 ? (writer->track - 1) % CBM_SIDE_TRACKS + 1 : writer->track;
  int direction = on_side < writer->disk.directory_track ? -1 : 1;

  for (int track = (int) writer->track; is_data_track (writer, track); track += direction)
    {
      int sector =
          find_on_track (writer, track, interleave (writer, track, writer->sector, is_1571 ? 6 : 10));

      if (sector != PLATTER_NONE)
        return sector;
      if (is_1571 && track == CBM_SIDE_TRACKS + (direction < 0))
        break;
    }
  return find_first (writer);
}

static guint8 *
take (Writer *writer, int sector)
{
  writer->available[sector] = FALSE;
  platter_cbm_set_free (writer->edit, &writer->disk, sector, FALSE);
  return memset (platter_edit_sector (writer->edit, sector), 0, CBM_SECTOR_SIZE);
}

static void
put_link (const Writer *writer, guint8 *link, int sector)
{
  link[CBM_LINK_TRACK] = platter_image_track_of (writer->disk.image, sector)->number;
  link[CBM_LINK_SECTOR] = platter_image_sector (writer->disk.image, sector)->id;
}

/* Points @link at a new, empty sector. The caller has made sure that there is room. */
static guint8 *
append_sector (Writer *writer, guint8 *link)
{
  int sector = writer->track ? find_next (writer) : find_first (writer);

  put_link (writer, link, sector);
  writer->track = link[CBM_LINK_TRACK];
  writer->sector = link[CBM_LINK_SECTOR];
  writer->blocks++;
  return take (writer, sector);
}

static guint
count_blocks (gsize length)
{
  return MAX (platter_divide_up (length, CBM_DATA_SIZE), 1);
}

/* @addresses, if given, collects each sector's track and number. */
static void
write_chain (Writer *writer, guint8 *link, PlatterSpan data, GByteArray *addresses)
{
  do
    {
      PlatterSpan part = span_sub (data, 0, CBM_DATA_SIZE);
      guint8 *sector = append_sector (writer, link);

      if (addresses)
        append_span (addresses, span_of (link, 2));
      span_copy_padded (part, sector + CBM_DATA, CBM_DATA_SIZE, 0);
      sector[CBM_LINK_SECTOR] = part.size + 1;
      link = sector;
      data = span_from (data, CBM_DATA_SIZE);
    }
  while (data.size > 0);
}

static void
write_side_sectors (Writer *writer, guint8 *slot, PlatterSpan addresses)
{
  const gsize per_side = 2 * (gsize) CBM_POINTERS_PER_SIDE;
  guint8 *super =
      writer->disk.drive == CBM_DRIVE_1581 ? append_sector (writer, slot + CBM_ENTRY_EXTRA) : NULL;
  guint8 *link = super ? super : slot + CBM_ENTRY_EXTRA;
  guint8 *group[CBM_SIDES_PER_GROUP];

  for (gsize number = 0; number * per_side < addresses.size; number++)
    {
      PlatterSpan part = span_sub (addresses, number * per_side, per_side);
      gsize position = number % CBM_SIDES_PER_GROUP;
      guint8 *side = group[position] = append_sector (writer, link);

      side[CBM_LINK_SECTOR] = CBM_SIDE_POINTERS + part.size - 1;
      side[CBM_SIDE_NUMBER] = position;
      side[CBM_SIDE_RECORD_SIZE] = slot[CBM_ENTRY_RECORD_SIZE];
      span_copy_padded (part, side + CBM_SIDE_POINTERS, per_side, 0);
      /* Each side sector lists all of its group. */
      memcpy (group[0] + CBM_SIDE_GROUP + 2 * position, link, 2);
      for (gsize other = 1; other <= position; other++)
        memcpy (group[other] + CBM_SIDE_GROUP, group[0] + CBM_SIDE_GROUP, 2 * (gsize) CBM_SIDES_PER_GROUP);
      if (super && position == 0)
        memcpy (super + CBM_SUPER_SIDE_GROUPS + 2 * (number / CBM_SIDES_PER_GROUP), link, 2);
      link = side;
    }
  if (super)
    super[CBM_SIDE_NUMBER] = CBM_SUPER_SIDE_MARK;
}

static void
write_records (Writer *writer, guint8 *slot, const PlatterParcel *parcel)
{
  PlatterSpan rest = platter_parcel_payload (parcel);
  guint8 *index = append_sector (writer, slot + CBM_ENTRY_START);

  index[CBM_LINK_SECTOR] = 0xFF;
  for (gsize i = 0; i < parcel->records->len && i < GEOS_RECORDS; i++)
    {
      int length = platter_indexes_get (parcel->records, i);

      if (length == PLATTER_RECORD_ABSENT)
        index[CBM_DATA + 2 * i + 1] = GEOS_RECORD_ABSENT;
      else
        write_chain (writer, index + CBM_DATA + 2 * i, span_sub (rest, 0, length), NULL);
      rest = span_from (rest, MAX (length, 0));
    }
}

static guint
count_needed (const Writer *writer, const guint8 *slot, const PlatterParcel *parcel, gboolean is_geos)
{
  guint needed = count_blocks (g_bytes_get_size (parcel->payload));

  if (platter_cbm_type (span_of (slot, CBM_ENTRY_SIZE)) == CBM_REL)
    return needed + platter_divide_up (needed, CBM_POINTERS_PER_SIDE) +
           (writer->disk.drive == CBM_DRIVE_1581);
  if (!is_geos || !parcel->records)
    return needed + is_geos;
  needed = 2;
  for (guint i = 0; i < parcel->records->len; i++)
    if (platter_indexes_get (parcel->records, i) != PLATTER_RECORD_ABSENT)
      needed += count_blocks (platter_indexes_get (parcel->records, i));
  return needed;
}

typedef struct
{
  int sector; /* PLATTER_NONE if every slot has a file */
  guint offset;
  PlatterWorth worth;
} FreeSlot;

/* Returns the directory's last sector, or PLATTER_NONE if its chain breaks. */
static int
search_directory (const Writer *writer, FreeSlot *best)
{
  const PlatterImage *image = writer->disk.image;
  int sector = platter_cbm_first_directory_sector (&writer->disk);

  for (int steps = 0; steps < platter_image_n_sectors (image); steps++)
    {
      PlatterSpan data = platter_image_payload (image, sector);

      for (guint offset = 0; offset < data.size; offset += CBM_ENTRY_SIZE)
        if (span_u8 (data, offset + CBM_ENTRY_TYPE) == 0)
          {
            FreeSlot slot = { sector, offset, platter_weigh_slot (image, sector, offset) };

            if (best->sector == PLATTER_NONE || slot.worth < best->worth)
              *best = slot;
          }
      if (span_u8 (data, CBM_LINK_TRACK) == 0)
        return sector;
      sector = platter_cbm_follow (image, data, CBM_LINK_TRACK);
      if (sector == PLATTER_NONE ||
          platter_image_sector (image, sector)->dispute == PLATTER_DISPUTE_BAD_LINK ||
          platter_image_sector (image, sector)->role != PLATTER_ROLE_CATALOGUE)
        break;
    }
  return PLATTER_NONE;
}

static int
find_next_directory_sector (Writer *writer, int last)
{
  guint track = writer->disk.directory_track;
  g_autoptr (GArray) sectors = platter_indexes_new ();

  list_free_sectors (writer, track, sectors);
  offer (writer, sectors, 1);
  return find_on_track (
      writer, track,
      interleave (writer, track, platter_image_sector (writer->disk.image, last)->id, DIRECTORY_INTERLEAVE));
}

/* A drive takes the first scratched slot. This takes the one that costs least, or a new directory sector. */
static guint8 *
find_slot (Writer *writer)
{
  g_autofree guint8 *worths = platter_weigh_sectors (writer->disk.image);
  FreeSlot slot = { PLATTER_NONE };
  int last = search_directory (writer, &slot);
  int next = last == PLATTER_NONE ? PLATTER_NONE : find_next_directory_sector (writer, last);
  guint8 *fresh;

  if (slot.sector != PLATTER_NONE && (next == PLATTER_NONE || slot.worth <= worths[next]))
    return platter_edit_sector (writer->edit, slot.sector) + slot.offset;
  if (next == PLATTER_NONE)
    return NULL;
  put_link (writer, platter_edit_sector (writer->edit, last), next);
  fresh = take (writer, next);
  fresh[CBM_LINK_SECTOR] = 0xFF;
  return fresh;
}

static void
fill_slot (guint8 *slot, PlatterSpan name, const PlatterParcel *parcel)
{
  PlatterSpan original = span_sub (platter_parcel_slot (parcel), CBM_ENTRY_NAME, CBM_NAME_SIZE);

  memset (slot + CBM_ENTRY_TYPE, 0, CBM_ENTRY_SIZE - CBM_ENTRY_TYPE);
  slot[CBM_ENTRY_TYPE] = CBM_CLOSED | CBM_PRG;
  if (parcel->family == PLATTER_FAMILY_COMMODORE)
    {
      if (platter_cbm_type (platter_parcel_slot (parcel)) < CBM_PARTITION)
        slot[CBM_ENTRY_TYPE] = CBM_CLOSED | (parcel->slot[CBM_ENTRY_TYPE] & (CBM_TYPE_MASK | CBM_LOCKED));
      memcpy (slot + CBM_ENTRY_RECORD_SIZE, parcel->slot + CBM_ENTRY_RECORD_SIZE,
              CBM_ENTRY_BLOCKS - CBM_ENTRY_RECORD_SIZE);
      /* Listings show what follows the padding, such as ",8,1". */
      if (span_equal (span_until (original, CBM_PADDING), name))
        name = original;
    }
  span_copy_padded (name, slot + CBM_ENTRY_NAME, CBM_NAME_SIZE, CBM_PADDING);
}

gboolean
platter_cbm_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                 GError **error)
{
  g_autofree guint8 *available = g_malloc0 (platter_image_n_sectors (edit->image));
  g_autoptr (GByteArray) addresses = g_byte_array_new ();
  g_autoptr (GArray) sectors = platter_indexes_new ();
  Writer writer = { edit, platter_cbm_open (edit->image), available };
  gboolean is_geos = parcel->family == PLATTER_FAMILY_COMMODORE && parcel->header;
  guint8 *slot = find_slot (&writer);
  gboolean is_relative;
  guint needed;

  if (!slot)
    return platter_fail_directory_full (error);
  fill_slot (slot, name, parcel);
  is_relative = platter_cbm_type (span_of (slot, CBM_ENTRY_SIZE)) == CBM_REL;
  needed = count_needed (&writer, slot, parcel, is_geos);
  for (guint track = 1; track <= writer.disk.tracks; track++)
    if (is_data_track (&writer, (int) track))
      list_free_sectors (&writer, track, sectors);
  if (needed > sectors->len)
    return platter_fail_disk_full (needed, sectors->len, error);
  if (is_relative && writer.disk.drive != CBM_DRIVE_1581 &&
      needed > CBM_SIDES_PER_GROUP * (CBM_POINTERS_PER_SIDE + 1))
    return platter_fail_disk_full (needed, CBM_SIDES_PER_GROUP * (CBM_POINTERS_PER_SIDE + 1), error);

  offer (&writer, sectors, needed);
  if (is_geos && !is_relative)
    write_chain (&writer, slot + CBM_ENTRY_EXTRA, span_sub (span_of_bytes (parcel->header), 0, CBM_DATA_SIZE),
                 NULL);
  if (is_geos && !is_relative && parcel->records)
    write_records (&writer, slot, parcel);
  else
    write_chain (&writer, slot + CBM_ENTRY_START, platter_parcel_payload (parcel), addresses);
  if (is_relative)
    write_side_sectors (&writer, slot, span_of (addresses->data, addresses->len));
  put_le16 (slot + CBM_ENTRY_BLOCKS, writer.blocks);
  return TRUE;
}
