/* G64: the GCR bit streams of a 1541 disk. Errors are derived the way a drive would meet them. */
#include "formats/commodore/cbm.h"
#include "formats/commodore/d64.h"
#include "formats/commodore/formats.h"

#define SIGNATURE "GCR-1541"

enum
{
  HEADER_SLOTS = 9,
  HEADER_OFFSETS = 12,

  SYNC_BITS = 10,
  MOST_BLOCKS = 128,
  MOST_SECTORS = 21,

  BLOCK_HEADER = 0x08,
  HEADER_CHECKSUM = 1,
  HEADER_SECTOR = 2,
  HEADER_TRACK = 3,
  HEADER_DISK_ID = 4,
  HEADER_LENGTH = 6,

  BLOCK_DATA = 0x07,
  DATA_CHECKSUM = 1 + D64_SECTOR_SIZE,
  DATA_LENGTH = DATA_CHECKSUM + 1,
};

/* Five bits to four, plus one; zero for the sixteen patterns that stand for nothing. */
static const guint8 nibbles[32] = {
  [0x0A] = 1, [0x0B] = 2,  [0x12] = 3,  [0x13] = 4,  [0x0E] = 5,  [0x0F] = 6,  [0x16] = 7,  [0x17] = 8,
  [0x09] = 9, [0x19] = 10, [0x1A] = 11, [0x1B] = 12, [0x0D] = 13, [0x1D] = 14, [0x1E] = 15, [0x15] = 16,
};

typedef struct
{
  PlatterSpan bits;
  gsize blocks[MOST_BLOCKS]; /* the bit after each sync */
  guint n_blocks;
} Track;

/* From the first to behind the last byte whose bits stand for none. Empty if there is none. */
typedef struct
{
  guint start;
  guint end;
} Illegal;

typedef struct
{
  int code;
  gboolean has_data;
  guint8 block[DATA_LENGTH];
  Illegal illegal;
} Reading;

static PlatterProbe
g64_probe (PlatterSpan bytes, gboolean named)
{
  return platter_probe_signature (bytes, SIGNATURE);
}

static void
find_blocks (Track *track)
{
  gsize length = track->bits.size * 8;
  gsize ones = 0;

  /* The track is a ring, so a sync may start before its first bit. */
  while (ones < MIN (length, SYNC_BITS) && span_u8 (track->bits, (length - 1 - ones) / 8) >> ones % 8 & 1)
    ones++;
  for (gsize i = 0; i < track->bits.size && track->n_blocks < MOST_BLOCKS; i++)
    {
      guint zeros = ~span_u8 (track->bits, i) & 0xFF;
      guint leading;

      if (zeros == 0)
        {
          ones += 8;
          continue;
        }
      leading = 8 - g_bit_storage (zeros);
      if (ones + leading >= SYNC_BITS)
        track->blocks[track->n_blocks++] = i * 8 + leading;
      ones = __builtin_ctz (zeros);
    }
}

static Illegal
decode (const Track *track, gsize bit, guint8 *bytes, guint count)
{
  gsize next = bit / 8;
  guint window = 0;
  int held = -(int) (bit % 8);
  Illegal illegal = { 0 };

  for (guint i = 0; i < count; i++)
    {
      guint high;
      guint low;

      for (; held < 10; held += 8, next = next + 1 < track->bits.size ? next + 1 : 0)
        window = window << 8 | span_u8 (track->bits, next);
      held -= 10;
      high = nibbles[window >> (held + 5) & 0x1F];
      low = nibbles[window >> held & 0x1F];
      if (G_UNLIKELY (!high || !low))
        illegal = (Illegal){ illegal.end ? illegal.start : i, i + 1 };
      bytes[i] = (high ? high - 1 : 0) << 4 | (low ? low - 1 : 0);
    }
  return illegal;
}

static gboolean
read_header (const Track *track, guint block, guint number, guint8 header[HEADER_LENGTH])
{
  decode (track, track->blocks[block], header, HEADER_LENGTH);
  return header[0] == BLOCK_HEADER && header[HEADER_TRACK] == number &&
         header[HEADER_SECTOR] < platter_d64_sectors_on (number);
}

static gboolean
header_is_sound (const guint8 header[HEADER_LENGTH])
{
  return span_xor (span_of (header + HEADER_CHECKSUM, HEADER_LENGTH - HEADER_CHECKSUM)) == 0;
}

static Reading
read_sector (const Track *track, guint block, const guint8 header[HEADER_LENGTH], int disk_id)
{
  Reading reading = { D64_GOOD };

  reading.illegal = decode (track, track->blocks[(block + 1) % track->n_blocks], reading.block, DATA_LENGTH);
  reading.has_data = reading.block[0] != BLOCK_HEADER;
  if (!header_is_sound (header))
    reading.code = D64_BAD_HEADER;
  else if (disk_id != PLATTER_NONE &&
           (int) span_le16 (span_of (header, HEADER_LENGTH), HEADER_DISK_ID) != disk_id)
    reading.code = D64_WRONG_ID;
  else if (reading.block[0] != BLOCK_DATA)
    reading.code = D64_NO_DATA;
  else if (reading.illegal.end || span_xor (span_of (reading.block + 1, DATA_LENGTH - 1)) != 0)
    reading.code = D64_BAD_CHECKSUM;
  return reading;
}

/* How far a drive gets before it reports the code. */
static int
progress (int code)
{
  static const int order[] = { D64_NO_SYNC,  D64_NO_HEADER, D64_BAD_HEADER,
                               D64_WRONG_ID, D64_NO_DATA,   D64_BAD_CHECKSUM };
  int steps = 0;

  while (steps < (int) G_N_ELEMENTS (order) && order[steps] != code)
    steps++;
  return steps;
}

/* FALSE if the file ends before the track does. */
static gboolean
open_track (PlatterSpan bytes, guint number, Track *track)
{
  gsize slot = 2 * (gsize) (number - 1);
  gsize offset = slot < span_u8 (bytes, HEADER_SLOTS) ? span_le32 (bytes, HEADER_OFFSETS + 4 * slot) : 0;
  gboolean whole = offset == 0 || span_has (bytes, offset, 2 + span_le16 (bytes, offset));

  track->bits = offset && whole ? span_sub (bytes, offset + 2, span_le16 (bytes, offset)) : span_of (NULL, 0);
  track->n_blocks = 0;
  find_blocks (track);
  return whole;
}

static int
find_disk_id (PlatterSpan bytes)
{
  guint8 header[HEADER_LENGTH];
  Track track;

  open_track (bytes, CBM_DIRECTORY_TRACK, &track);
  for (guint block = 0; block < track.n_blocks; block++)
    if (read_header (&track, block, CBM_DIRECTORY_TRACK, header) && header[HEADER_SECTOR] == 0 &&
        header_is_sound (header))
      return (int) span_le16 (span_of (header, HEADER_LENGTH), HEADER_DISK_ID);
  return PLATTER_NONE;
}

/* Returns whether the track has any header of its own. */
static gboolean
read_track (const Track *track, guint number, int disk_id, Reading readings[MOST_SECTORS])
{
  gboolean formatted = FALSE;

  for (guint id = 0; id < MOST_SECTORS; id++)
    readings[id] = (Reading){ track->n_blocks ? D64_NO_HEADER : D64_NO_SYNC };
  for (guint block = 0; block < track->n_blocks; block++)
    {
      guint8 header[HEADER_LENGTH];
      Reading reading;

      if (!read_header (track, block, number, header))
        continue;
      formatted = TRUE;
      reading = read_sector (track, block, header, disk_id);
      if (progress (reading.code) > progress (readings[header[HEADER_SECTOR]].code))
        readings[header[HEADER_SECTOR]] = reading;
    }
  return formatted;
}

static void
add_sector (PlatterImage *image, guint id, const Reading *reading, guint8 *storage)
{
  PlatterSector *sector = platter_image_add_sector (image, id, D64_SECTOR_SIZE);

  if (!reading)
    {
      sector->status = PLATTER_SECTOR_NOT_IN_IMAGE;
      return;
    }
  platter_sector_set_code (sector, &platter_cbm_codes, reading->code);
  if (!reading->has_data)
    return;
  sector->data = memcpy (storage, reading->block + 1, D64_SECTOR_SIZE);
  sector->stored = D64_SECTOR_SIZE;
  sector->check_kind = PLATTER_CHECK_XOR;
  sector->check = reading->block[DATA_CHECKSUM];
  /* The payload follows the block's marker. */
  sector->illegal_start = MAX (reading->illegal.start, 1) - 1;
  sector->illegal_end = MAX (reading->illegal.end, 1) - 1;
}

static void
describe (PlatterImage *image, PlatterSpan bytes, int disk_id)
{
  guint half_tracks = 0;

  if (disk_id != PLATTER_NONE)
    {
      const guint8 id[] = { disk_id >> 8, disk_id & 0xFF };
      g_autofree char *text = platter_charset_to_text (PLATTER_CHARSET_PETSCII, span_of (id, sizeof id));

      platter_facts_add (image->facts, _ ("Disk ID in the headers"), "%s", text);
    }
  for (gsize slot = 1; slot < span_u8 (bytes, HEADER_SLOTS); slot += 2)
    half_tracks += span_le32 (bytes, HEADER_OFFSETS + 4 * slot) != 0;
  if (half_tracks)
    platter_facts_add (image->facts, _ ("Half tracks, not decoded"), "%u", half_tracks);
}

static gboolean
g64_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  const gsize capacity = (gsize) D64_MOST_TRACKS * MOST_SECTORS * D64_SECTOR_SIZE;
  int disk_id = find_disk_id (bytes);
  gboolean cut_off = FALSE;
  guint8 *storage;

  if (!span_matches (bytes, 0, SIGNATURE))
    return platter_fail_signature (image, error);
  if (!span_has (bytes, HEADER_OFFSETS, 4 * (gsize) span_u8 (bytes, HEADER_SLOTS)))
    return platter_fail_cut_off (image, error);

  storage = g_malloc0 (capacity);
  image->decoded = g_bytes_new_take (storage, capacity);
  for (guint number = 1; number <= D64_MOST_TRACKS; number++)
    {
      Reading readings[MOST_SECTORS];
      Track track;
      gboolean whole = open_track (bytes, number, &track);

      cut_off |= !whole;
      /* Dumpers store tracks past 35 whether or not they were ever formatted. */
      if (!read_track (&track, number, disk_id, readings) && number > D64_TRACKS)
        continue;
      platter_image_add_track (image, number - 1, 0)->number = number;
      for (guint id = 0; id < platter_d64_sectors_on (number); id++, storage += D64_SECTOR_SIZE)
        add_sector (image, id, whole ? &readings[id] : NULL, storage);
    }

  describe (image, bytes, disk_id);
  if (cut_off)
    platter_report_cut_off (image);
  return TRUE;
}

const PlatterContainer platter_container_g64 = {
  .id = "g64",
  .name = "G64",
  .extensions = "g64",
  .families = PLATTER_FAMILY_COMMODORE,
  .probe = g64_probe,
  .load = g64_load,
  .codes = &platter_cbm_codes,
  .code_for = platter_d64_code_for,
  .stores_tracks = TRUE,
};
