/* An MGT file's sectors are on record twice, as a chain and as a bitmap. This reads both and picks. */
#include "formats/sinclair/mgt.h"

#include "disk/suspicion.h"
#include "formats/common/chain-fault.h"

#define MOST_LINKS_NAMED 3

/* The records of a G+DOS Microdrive file. */
enum
{
  RECORD_SIZE = 540,
  RECORD_LENGTH = 14,
  RECORD_DATA = 27,
  RECORD_CAPACITY = 512,
};

typedef struct
{
  gint16 bits[MGT_BITS];
  guint length;
} Run;

typedef struct
{
  PlatterImage *image;
  PlatterEntry *entry;
  PlatterSpan slot;
  Run bitmap; /* from the first sector on */
  guint claimed;
  Run chain;
  PlatterChainEnd end;
  PlatterMgtAddress last_link;
} File;

static int
sector_in (const File *file, const Run *run, guint position)
{
  return platter_mgt_sector_of_bit (file->image, run->bits[position]);
}

static void
read_bitmap (File *file)
{
  int start = platter_mgt_bit_of_address (platter_mgt_read_address (file->slot, MGT_ENTRY_START));

  if (start == PLATTER_NONE || !platter_mgt_has_bit (file->slot, start))
    start = 0;
  file->entry->bitmap = platter_indexes_new ();
  for (int bit = 0; (bit = platter_mgt_next_bit (file->slot, bit)) != PLATTER_NONE; bit++)
    {
      int sector = platter_mgt_sector_of_bit (file->image, bit);

      if (!platter_image_take_step (file->image, file->entry))
        return;
      file->claimed++;
      if (bit >= start)
        file->bitmap.bits[file->bitmap.length++] = (gint16) bit;
      if (sector != PLATTER_NONE)
        platter_indexes_add (file->entry->bitmap, sector);
      if (!(file->entry->flags & PLATTER_ENTRY_DELETED))
        platter_mark_claim (file->image, sector, PLATTER_CLAIM_USED);
    }
}

static void
follow_chain (File *file, guint limit)
{
  guint8 seen[MGT_BITS] = { 0 };

  file->last_link = platter_mgt_read_address (file->slot, MGT_ENTRY_START);
  for (file->end = PLATTER_CHAIN_ENDS; file->last_link.track || file->last_link.sector;)
    {
      int bit = platter_mgt_bit_of_address (file->last_link);
      PlatterSpan data;

      if (bit == PLATTER_NONE || seen[bit] || file->chain.length >= limit)
        {
          file->end = bit == PLATTER_NONE ? PLATTER_CHAIN_ILLEGAL
                      : seen[bit]         ? PLATTER_CHAIN_LOOPS
                                          : PLATTER_CHAIN_RUNS_ON;
          return;
        }
      seen[bit] = TRUE;
      file->chain.bits[file->chain.length++] = (gint16) bit;
      data = platter_image_payload (file->image, platter_mgt_sector_of_bit (file->image, bit));
      if (data.size < MGT_SECTOR_SIZE || !platter_image_take_step (file->image, file->entry))
        {
          file->end = PLATTER_CHAIN_UNREADABLE;
          return;
        }
      file->last_link = platter_mgt_read_address (data, MGT_LINK_TRACK);
    }
}

static gboolean
chain_stays_in_bitmap (const File *file)
{
  for (guint i = 0; i < file->chain.length; i++)
    if (!platter_mgt_has_bit (file->slot, file->chain.bits[i]))
      return FALSE;
  return TRUE;
}

/* Adds a range of the file's data, which has 510 bytes in each sector of the run. */
static void
add_range (const File *file, const Run *run, guint start, guint length)
{
  guint end = MIN (start + length, run->length * MGT_DATA_SIZE);

  while (start < end)
    {
      guint part = MIN (MGT_DATA_SIZE - start % MGT_DATA_SIZE, end - start);

      platter_entry_add_extent (file->entry, sector_in (file, run, start / MGT_DATA_SIZE),
                                start % MGT_DATA_SIZE, part);
      start += part;
    }
}

static guint
read_data_byte (const File *file, const Run *run, guint position)
{
  return span_u8 (platter_image_payload (file->image, sector_in (file, run, position / MGT_DATA_SIZE)),
                  position % MGT_DATA_SIZE);
}

static void
add_extents (const File *file, const Run *run, int length)
{
  guint header = platter_mgt_header_size (file->entry->type_code);
  guint capacity = run->length * MGT_DATA_SIZE;
  guint used = 0;

  if (file->entry->type_code == MGT_ZX_MICRODRIVE && length == PLATTER_NONE)
    for (guint record = 0; record + RECORD_SIZE <= capacity; record += RECORD_SIZE)
      {
        guint size = MIN (read_data_byte (file, run, record + RECORD_LENGTH) |
                              read_data_byte (file, run, record + RECORD_LENGTH + 1) << 8,
                          RECORD_CAPACITY);

        add_range (file, run, record + RECORD_DATA, size);
        used = size ? platter_divide_up (record + RECORD_DATA + size, MGT_DATA_SIZE) : used;
      }
  else if (length != 0)
    {
      add_range (file, run, header, length == PLATTER_NONE ? capacity : (guint) length);
      used = file->entry->extents->len;
    }
  for (; used < run->length; used++)
    platter_entry_add_extent (file->entry, sector_in (file, run, used), 0, 0);
}

/* The sectors of the bitmap whose links do not lead to the next one. */
static GArray *
find_bad_links (const File *file)
{
  GArray *bad = platter_indexes_new ();

  if (span_be16 (file->slot, MGT_ENTRY_START) != platter_mgt_pack_address (file->bitmap.bits[0]))
    platter_indexes_add (bad, file->entry->slot_sector);
  for (guint i = 0; i < file->bitmap.length; i++)
    {
      int sector = sector_in (file, &file->bitmap, i);
      PlatterSpan data = platter_image_payload (file->image, sector);
      guint expected = i + 1 < file->bitmap.length ? platter_mgt_pack_address (file->bitmap.bits[i + 1]) : 0;

      if (data.size >= MGT_SECTOR_SIZE && span_be16 (data, MGT_LINK_TRACK) != expected)
        platter_indexes_add (bad, sector);
    }
  return bad;
}

/* "track 4 sector 10 links to track 0 sector 0", for the first few. */
static char *
describe_links (const File *file, const GArray *bad)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (bad->len, MOST_LINKS_NAMED); i++)
    {
      int sector = platter_indexes_get (bad, i);
      g_autofree char *place = platter_describe_place (file->image, sector);
      PlatterMgtAddress link =
          sector == file->entry->slot_sector
              ? platter_mgt_read_address (file->slot, MGT_ENTRY_START)
              : platter_mgt_read_address (platter_image_payload (file->image, sector), MGT_LINK_TRACK);

      g_string_append (text, i ? "; " : "");
      g_string_append_printf (text, _ ("%s links to track %u sector %u"), place, link.track, link.sector);
    }
  g_string_append (text, bad->len > MOST_LINKS_NAMED ? "; …" : "");
  return g_string_free (text, FALSE);
}

static void
report_fallback (const File *file)
{
  g_autoptr (GArray) bad = find_bad_links (file);
  g_autofree char *links = NULL;
  PlatterFinding *finding;

  platter_entry_degrade (file->entry, PLATTER_HEALTH_SUSPECT);
  file->entry->flags |= PLATTER_ENTRY_FROM_BITMAP;
  /* With no bad link, a sector could not be read, and the analysis says so. */
  if (bad->len == 0 || file->entry->flags & PLATTER_ENTRY_DELETED)
    return;

  file->entry->suspicion = PLATTER_SUSPICION_CHAIN;
  links = describe_links (file, bad);
  finding = platter_image_report_entry (
      file->image, file->entry, PLATTER_NONE,
      file->end == PLATTER_CHAIN_LOOPS ? PLATTER_FINDING_CHAIN_LOOP : PLATTER_FINDING_BROKEN_CHAIN,
      P_ ("“%s” has a bad link: %s. It was read in the order of its bitmap instead; that sector may hold wrong data.",
          "“%s” has bad links: %s. It was read in the order of its bitmap instead; those sectors may hold wrong data.",
          bad->len),
      file->entry->name, links);
  platter_finding_add_sectors (platter_finding_set_inferred (finding), bad);
  platter_finding_offer (
      finding, PLATTER_REPAIR_RELINK,
      P_ ("Rewrite %u link so that the chain follows the bitmap. The data stays as it is, right or wrong, and the file will count as intact.",
          "Rewrite %u links so that the chain follows the bitmap. The data stays as it is, right or wrong, and the file will count as intact.",
          bad->len),
      bad->len);
  for (guint i = 0; i < bad->len; i++)
    platter_mark_dispute (file->image, platter_indexes_get (bad, i), PLATTER_DISPUTE_BAD_LINK);
}

static void
report_chain_end (const File *file, gboolean complete)
{
  PlatterChainFault fault = {
    .end = file->end,
    .sector = file->chain.length ? sector_in (file, &file->chain, file->chain.length - 1)
                                 : file->entry->slot_sector,
    .link_track = file->last_link.track,
    .link_sector = file->last_link.sector,
    .sectors_read = file->chain.length,
  };

  if (!complete)
    platter_report_broken_chain (file->image, file->entry, &fault);
  else if (file->end == PLATTER_CHAIN_ILLEGAL && file->entry->extents->len)
    /* The DOS ends every file with a link of zeros, so something else wrote this sector. */
    platter_report_suspicion (file->image, file->entry,
                              (PlatterExtentRun){ file->entry->extents->len - 1, 1 },
                              PLATTER_SUSPICION_CHAIN);
  else if (file->end != PLATTER_CHAIN_ENDS && file->end != PLATTER_CHAIN_UNREADABLE)
    {
      file->entry->flags |= PLATTER_ENTRY_MISCOUNTED;
      platter_image_report_entry (
          file->image, file->entry, fault.sector, PLATTER_FINDING_BAD_BOOKKEEPING,
          _ ("The chain of “%s” goes on to track %u sector %u after its data has ended."), file->entry->name,
          fault.link_track, fault.link_sector);
    }
}

static void
read_chained (File *file)
{
  guint type = file->entry->type_code;
  int length =
      file->entry->flags & PLATTER_ENTRY_COMPRESSED ? PLATTER_NONE : platter_mgt_length (file->slot, type);
  guint needed = length == PLATTER_NONE
                     ? MIN (file->bitmap.length, span_be16 (file->slot, MGT_ENTRY_COUNT) + 1)
                     : platter_divide_up (platter_mgt_header_size (type) + length, MGT_DATA_SIZE);
  gboolean complete;

  follow_chain (file, length == PLATTER_NONE ? MGT_BITS : MAX (needed, file->bitmap.length));
  complete = file->chain.length >= needed && (length != PLATTER_NONE || file->end == PLATTER_CHAIN_ENDS);

  /* A chain that is long enough can still have jumped into another file. Unless it also ends in the right
   * place, a bitmap of the right size is the better witness. */
  if (complete &&
      (chain_stays_in_bitmap (file) || file->bitmap.length < needed ||
       (file->chain.length == needed && file->end == PLATTER_CHAIN_ENDS && file->bitmap.length != needed)))
    {
      add_extents (file, &file->chain, length);
      report_chain_end (file, TRUE);
    }
  else if (file->bitmap.length > 0 &&
           (file->bitmap.length >= needed || file->bitmap.length > file->chain.length))
    {
      file->bitmap.length = MIN (file->bitmap.length, MAX (needed, 1));
      add_extents (file, &file->bitmap, length);
      if (file->bitmap.length >= needed)
        report_fallback (file);
      else
        report_chain_end (file, FALSE);
    }
  else
    {
      add_extents (file, &file->chain, length);
      report_chain_end (file, FALSE);
    }
}

static void
check_count (const File *file)
{
  guint stated = span_be16 (file->slot, MGT_ENTRY_COUNT);

  if (stated == file->claimed || file->entry->health == PLATTER_HEALTH_PARTIAL)
    return;
  /* Where the count agrees with the chain it is the bitmap that is wrong, and the analysis says so. */
  if (stated == file->chain.length && !(file->entry->flags & PLATTER_ENTRY_FROM_BITMAP))
    return;
  /* The DOS goes by the length and the bitmap. Some tools round the count down. */
  platter_report_wrong_count (file->image, file->entry, stated, file->claimed, stated + 1 == file->claimed);
}

void
platter_mgt_read_file (PlatterImage *image, PlatterEntry *entry)
{
  File file;

  if (entry->type_code == MGT_MASTERDOS_DIRECTORY)
    return;
  file.image = image;
  file.entry = entry;
  file.slot = platter_image_slot (image, entry);
  file.claimed = file.bitmap.length = file.chain.length = 0;

  read_bitmap (&file);
  if (entry->type_code == MGT_SPECIAL)
    for (guint i = 0; i < file.bitmap.length; i++)
      platter_entry_add_extent (entry, sector_in (&file, &file.bitmap, i), 0, MGT_SECTOR_SIZE);
  else if (entry->type_code != MGT_UNIDOS_DIRECTORY)
    read_chained (&file);
  check_count (&file);
}
