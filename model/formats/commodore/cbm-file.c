/* The sectors of a Commodore file: chains, REL side sectors, GEOS records and partitions. */
#include "formats/commodore/cbm.h"

#include "disk/suspicion.h"
#include "formats/common/chain-fault.h"

#define MOST_SECTORS 3320
#define FORMAT_FILL 0x01
#define FORMAT_FILL_START 0x4B

typedef struct
{
  PlatterImage *image;
  PlatterEntry *entry;
  PlatterSpan slot;
  guint blocks;
  guint8 seen[MOST_SECTORS];
} File;

/* DOS writes neither: zeros have no last byte to point to, and the format's fill links to track 75 or 0. */
static gboolean
was_never_written (PlatterSpan sector)
{
  return span_is_filled (sector, 0) ||
         (span_is_filled (span_from (sector, CBM_LINK_SECTOR), FORMAT_FILL) &&
          (span_u8 (sector, CBM_LINK_TRACK) == FORMAT_FILL_START || span_u8 (sector, CBM_LINK_TRACK) == 0));
}

/* Follows the chain that starts at a link in @from. Without @is_payload, its sectors add no bytes. */
static PlatterChainFault
follow_chain (File *file, int from, PlatterSpan link, gboolean is_payload)
{
  PlatterChainFault fault = { .sector = from };

  for (;;)
    {
      int sector = platter_cbm_follow (file->image, link, 0);
      guint length = CBM_DATA_SIZE;

      fault.link_track = span_u8 (link, CBM_LINK_TRACK);
      fault.link_sector = span_u8 (link, CBM_LINK_SECTOR);
      fault.sectors_read = file->blocks;
      if (sector == PLATTER_NONE || sector >= MOST_SECTORS || file->seen[sector])
        {
          fault.end = sector == PLATTER_NONE ? PLATTER_CHAIN_ILLEGAL : PLATTER_CHAIN_LOOPS;
          return fault;
        }
      file->seen[sector] = TRUE;
      fault.sector = sector;
      fault.sectors_read = ++file->blocks;
      link = platter_image_payload (file->image, sector);

      /* In the last sector, the second byte is the index of the last one in use. */
      if (link.size >= CBM_DATA && span_u8 (link, CBM_LINK_TRACK) == 0)
        length = MAX (span_u8 (link, CBM_LINK_SECTOR), 1) - 1;
      platter_entry_add_extent (file->entry, sector, CBM_DATA, is_payload ? length : 0);

      fault.end = PLATTER_CHAIN_UNREADABLE;
      if (link.size < CBM_DATA || platter_sector_holds_filler (platter_image_sector (file->image, sector)) ||
          !platter_image_take_step (file->image, file->entry))
        return fault;
      fault.end = PLATTER_CHAIN_BLANK;
      if (span_u8 (link, CBM_LINK_SECTOR) <= FORMAT_FILL && was_never_written (link))
        return fault;
      fault.end = PLATTER_CHAIN_ENDS;
      if (span_u8 (link, CBM_LINK_TRACK) == 0)
        return fault;
    }
}

static void
read_payload (File *file, int from, PlatterSpan link)
{
  PlatterChainFault fault = follow_chain (file, from, link, TRUE);
  PlatterSpan last = platter_image_payload (file->image, fault.sector);

  if (fault.end != PLATTER_CHAIN_ENDS)
    platter_report_broken_chain (file->image, file->entry, &fault);
  /* Even an empty last sector points at its link, and this one has data behind that. */
  else if (span_u8 (last, CBM_LINK_SECTOR) == 0 && file->entry->type_code != CBM_REL &&
           !(file->entry->flags & PLATTER_ENTRY_FOR_SHOW))
    platter_report_broken_chain (
        file->image, file->entry,
        &(PlatterChainFault){ PLATTER_CHAIN_ENDS, fault.sector, .sectors_read = fault.sectors_read - 1 });
}

static int
add_single (File *file, guint link_offset)
{
  int sector = platter_cbm_follow (file->image, file->slot, link_offset);

  if (sector != PLATTER_NONE)
    {
      platter_entry_add_extent (file->entry, sector, 0, 0);
      file->blocks++;
    }
  return sector;
}

static void
read_geos (File *file)
{
  PlatterSpan index;
  int sector;

  if (add_single (file, CBM_ENTRY_EXTRA) == PLATTER_NONE)
    platter_image_report_entry (
        file->image, file->entry, file->entry->slot_sector, PLATTER_FINDING_BAD_BOOKKEEPING,
        _ ("The GEOS info block of “%s” does not exist. Its data is not affected."), file->entry->name);
  if (span_u8 (file->slot, CBM_ENTRY_GEOS_STRUCTURE) != GEOS_VLIR ||
      (sector = add_single (file, CBM_ENTRY_START)) == PLATTER_NONE)
    {
      read_payload (file, file->entry->slot_sector, span_from (file->slot, CBM_ENTRY_START));
      return;
    }

  index = platter_image_payload (file->image, sector);
  if (index.size < CBM_SECTOR_SIZE ||
      platter_sector_holds_filler (platter_image_sector (file->image, sector)))
    {
      platter_report_broken_chain (
          file->image, file->entry,
          &(PlatterChainFault){ PLATTER_CHAIN_UNREADABLE, sector, .sectors_read = file->blocks });
      return;
    }
  if (was_never_written (index))
    {
      platter_report_broken_chain (
          file->image, file->entry,
          &(PlatterChainFault){ PLATTER_CHAIN_BLANK, sector, .sectors_read = file->blocks });
      return;
    }
  for (guint offset = CBM_DATA; span_be16 (index, offset) != 0; offset += 2)
    if (span_u8 (index, offset) != 0)
      read_payload (file, sector, span_from (index, offset));
}

/* How many blocks of data the side sectors, which follow them among the extents, list as the chain has them.
 */
static guint
count_agreeing_blocks (const File *file, guint data_blocks)
{
  guint block = 0;

  for (guint i = data_blocks; i < file->entry->extents->len; i++)
    {
      PlatterSpan side = platter_image_payload (file->image, platter_entry_extent (file->entry, i)->sector);

      if (span_u8 (side, CBM_SIDE_NUMBER) == CBM_SUPER_SIDE_MARK)
        continue;
      for (guint pointer = 0; pointer < CBM_POINTERS_PER_SIDE && block < data_blocks; pointer++, block++)
        if (platter_cbm_follow (file->image, side, CBM_SIDE_POINTERS + 2 * pointer) !=
            platter_entry_extent (file->entry, block)->sector)
          return block;
    }
  return block;
}

/* FALSE if they are not side sectors at all, or not this file's. */
static gboolean
read_side_sectors (File *file)
{
  PlatterSpan first =
      platter_image_payload (file->image, platter_cbm_follow (file->image, file->slot, CBM_ENTRY_EXTRA));
  guint data_blocks = file->entry->extents->len;
  guint agreeing;

  if (span_u8 (first, CBM_SIDE_NUMBER) != CBM_SUPER_SIDE_MARK &&
      span_be16 (first, CBM_SIDE_POINTERS) != span_be16 (file->slot, CBM_ENTRY_START))
    return FALSE;
  /* A 1581's super side sector links to the first side sector, so one chain covers both. */
  if (follow_chain (file, file->entry->slot_sector, span_from (file->slot, CBM_ENTRY_EXTRA), FALSE).end !=
      PLATTER_CHAIN_ENDS)
    return FALSE;
  agreeing = count_agreeing_blocks (file, data_blocks);
  if (agreeing > 0 && agreeing < data_blocks && file->entry->health == PLATTER_HEALTH_INTACT)
    platter_report_suspicion (file->image, file->entry,
                              (PlatterExtentRun){ agreeing - 1, data_blocks - agreeing + 1 },
                              PLATTER_SUSPICION_CHAIN);
  return agreeing > 0;
}

static void
read_partition (File *file)
{
  int first = platter_cbm_follow (file->image, file->slot, CBM_ENTRY_START);
  guint blocks = file->entry->stated_blocks;

  for (int sector = first; file->blocks < blocks && platter_image_take_step (file->image, file->entry);
       sector++, file->blocks++)
    {
      gboolean exists = first != PLATTER_NONE && sector < platter_image_n_sectors (file->image);

      platter_entry_add_extent (file->entry, exists ? sector : PLATTER_NONE, 0, CBM_SECTOR_SIZE);
      if (!exists)
        return;
    }
}

/* Whether the name is a picture or a rule rather than something to type. */
static gboolean
has_drawn_name (const PlatterEntry *entry)
{
  guint letters = 0;
  guint shifted = 0;

  for (guint i = 0; i < entry->raw_name_length; i++)
    {
      guint8 byte = entry->raw_name[i];

      /* Amid other letters, these are capitals. */
      if (platter_petscii_is_shifted_letter (byte))
        shifted++;
      else if (entry->charset == PLATTER_CHARSET_PETSCII && (byte < ' ' || byte > '_'))
        return TRUE;
      letters += g_ascii_isalnum (byte);
    }
  return letters <= shifted || entry->raw_name[0] == ' ';
}

/* Lines of directory art lead nowhere, or back into the directory. */
static gboolean
is_art (const File *file)
{
  int start = platter_cbm_follow (file->image, file->slot, CBM_ENTRY_START);

  if (start == PLATTER_NONE)
    return file->entry->flags & PLATTER_ENTRY_FOR_SHOW || span_u8 (file->slot, CBM_ENTRY_START) == 0;
  return file->entry->flags & PLATTER_ENTRY_FOR_SHOW &&
         platter_image_sector (file->image, start)->role != PLATTER_ROLE_NONE;
}

/* Others point anywhere, such as into a trackloader's data. A real file of a sector or none has a good chain.
 */
static gboolean
is_stray_art (const File *file)
{
  guint blocks = file->entry->stated_blocks;
  gboolean is_drawn = file->entry->type_code == CBM_DEL || (has_drawn_name (file->entry) && blocks <= 1);
  File trial;
  PlatterChainEnd end;

  if (!is_drawn || file->entry->flags & PLATTER_ENTRY_DELETED)
    return FALSE;
  trial = *file;
  end = follow_chain (&trial, PLATTER_NONE, span_from (file->slot, CBM_ENTRY_START), TRUE).end;
  g_array_set_size (file->entry->extents, 0);
  if (end == PLATTER_CHAIN_ENDS || end == PLATTER_CHAIN_UNREADABLE)
    return FALSE;
  return blocks == 0 || has_drawn_name (file->entry);
}

void
platter_cbm_read_file (PlatterImage *image, PlatterEntry *entry)
{
  File file = { image, entry, span_sub (platter_image_slot (image, entry), 0, CBM_ENTRY_SIZE) };
  PlatterSpan first = platter_image_payload (image, platter_cbm_follow (image, file.slot, CBM_ENTRY_START));

  entry->stated_blocks = span_le16 (file.slot, CBM_ENTRY_BLOCKS);
  if (entry->type_code == CBM_DEL || entry->stated_blocks == 0 || has_drawn_name (entry))
    entry->flags |= PLATTER_ENTRY_FOR_SHOW;
  if (has_drawn_name (entry))
    entry->flags |= PLATTER_ENTRY_DRAWN;
  if (is_art (&file) || is_stray_art (&file))
    {
      entry->flags |= PLATTER_ENTRY_ART;
      return;
    }

  if (platter_cbm_is_geos (file.slot))
    read_geos (&file);
  else if (entry->type_code == CBM_PARTITION && platter_cbm_open (image).drive == CBM_DRIVE_1581)
    read_partition (&file);
  else
    read_payload (&file, entry->slot_sector, span_from (file.slot, CBM_ENTRY_START));
  if (entry->type_code == CBM_PRG && !platter_cbm_is_geos (file.slot) && entry->extents->len &&
      platter_entry_extent (entry, 0)->length >= 2)
    entry->address = span_le16 (first, CBM_DATA);

  if (entry->type_code == CBM_REL && !read_side_sectors (&file))
    entry->flags |= PLATTER_ENTRY_BAD_INDEX;
}

/* Splits the extents where the index starts a record. */
static GArray *
measure_records (const PlatterImage *image, const PlatterEntry *entry, PlatterSpan index)
{
  GArray *lengths = platter_indexes_new ();
  guint position = 0;

  for (guint offset = CBM_DATA; span_be16 (index, offset) != 0; offset += 2)
    {
      int sector = platter_cbm_follow (image, index, offset);
      int length = span_u8 (index, offset) ? 0 : PLATTER_RECORD_ABSENT;

      while (position < entry->extents->len && platter_entry_extent (entry, position)->offset != CBM_DATA)
        position++;
      for (; position < entry->extents->len && platter_entry_extent (entry, position)->sector == sector;
           position++)
        {
          length += platter_entry_extent (entry, position)->length;
          sector = platter_cbm_follow (image, platter_image_payload (image, sector), CBM_LINK_TRACK);
        }
      platter_indexes_add (lengths, length);
    }
  return lengths;
}

void
platter_cbm_pack (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel)
{
  PlatterSpan slot = span_sub (platter_image_slot (image, entry), 0, CBM_ENTRY_SIZE);
  guint8 info[CBM_DATA_SIZE];

  span_copy_padded (slot, parcel->slot, CBM_ENTRY_SIZE, 0);
  if (entry->flags & PLATTER_ENTRY_DELETED)
    parcel->slot[CBM_ENTRY_TYPE] = CBM_CLOSED | entry->type_code;
  if (!platter_cbm_is_geos (slot))
    return;

  span_copy_padded (
      span_from (platter_image_payload (image, platter_cbm_follow (image, slot, CBM_ENTRY_EXTRA)), CBM_DATA),
      info, sizeof info, 0);
  parcel->header = g_bytes_new (info, sizeof info);
  if (span_u8 (slot, CBM_ENTRY_GEOS_STRUCTURE) == GEOS_VLIR)
    parcel->records = measure_records (
        image, entry, platter_image_payload (image, platter_cbm_follow (image, slot, CBM_ENTRY_START)));
}
