#include "codec/ibm-track.h"

#include "base/crc.h"

enum
{
  MOST_MARKS = 256,
  MOST_SECTORS = 64,
  ID_TRACK = 0,
  ID_HEAD = 1,
  ID_SECTOR = 2,
  ID_SIZE = 3,
  ID_LENGTH = 4,
  CRC_LENGTH = 2,
  SMALLEST_SECTOR = 128,
  LARGEST_PROBED = 2048,
  LARGEST_SECTOR = 8192,
  /* How far after an ID a controller looks for its data, in bytes. */
  DATA_WINDOW = 64,
  MARK_DELETED_ALTERNATIVE = 0xF9,
  MARK_INDEX = 0xFC,
};

typedef struct
{
  PlatterSpan cells;
  gboolean mfm;
  guint cells_per_bit;
  gsize marks[MOST_MARKS]; /* the cell after each mark */
  guint8 kinds[MOST_MARKS];
  guint n_marks;
} Track;

/* Returns whether any of the cells was weak. */
static gboolean
read_bytes (const Track *track, gsize cell, guint8 *bytes, guint count)
{
  gsize size = track->cells.size;
  guint seen = 0;

  cell = (cell + track->cells_per_bit - 1) % size;
  for (guint i = 0; i < count; i++)
    {
      guint byte = 0;

      for (guint bit = 0; bit < 8; bit++)
        {
          seen |= track->cells.data[cell];
          byte = byte << 1 | (track->cells.data[cell] & PLATTER_CELL_FLUX);
          cell += track->cells_per_bit;
          if (cell >= size)
            cell -= size;
        }
      bytes[i] = byte;
    }
  return (seen & PLATTER_CELL_WEAK) != 0;
}

/* The cells of an FM byte, given its clock and data. */
static guint32
fm_cells (guint8 clock, guint8 data, guint cells_per_bit)
{
  guint32 cells = 0;

  for (int bit = 7; bit >= 0; bit--)
    cells = (cells << cells_per_bit / 2 | (clock >> bit & 1)) << cells_per_bit / 2 | (data >> bit & 1);
  return cells;
}

static void
add_mark (Track *track, gsize cell)
{
  gsize mark_cells = 8 * (gsize) track->cells_per_bit;
  gsize size = track->cells.size;
  guint8 kind;

  /* In MFM the mark follows the sync; in FM it is the sync. */
  if (track->mfm)
    cell += mark_cells;
  read_bytes (track, (cell + size - mark_cells) % size, &kind, 1);
  if (track->n_marks < MOST_MARKS && kind >= PLATTER_MARK_DELETED && kind != MARK_INDEX &&
      kind <= PLATTER_MARK_ID)
    {
      track->marks[track->n_marks] = cell % size;
      track->kinds[track->n_marks++] = kind;
    }
}

static void
find_marks (Track *track)
{
  /* The low three bits of an FM mark say which it is, and the gap before it ends in a zero byte. */
  guint64 fm_lead = (guint64) fm_cells (0xFF, 0x00, track->cells_per_bit) << 8 * track->cells_per_bit;
  guint64 fm_length = G_MAXUINT64 >> (64 - 12 * track->cells_per_bit);
  guint64 mask =
      track->mfm ? 0xFFFFFFFFFFFF : fm_length & ~(guint64) fm_cells (0x00, 0x07, track->cells_per_bit);
  guint64 sync =
      track->mfm
          ? IBM_MFM_SYNC * G_GUINT64_CONSTANT (0x100010001)
          : (fm_lead | fm_cells (IBM_FM_MARK_CLOCK, PLATTER_MARK_DELETED, track->cells_per_bit)) & mask;
  guint64 window = 0;

  track->n_marks = 0;
  for (gsize i = track->cells.size - 64; i < track->cells.size; i++)
    window = window << 1 | (track->cells.data[i] & PLATTER_CELL_FLUX);
  for (gsize i = 0; i < track->cells.size; i++)
    {
      window = window << 1 | (track->cells.data[i] & PLATTER_CELL_FLUX);
      if (G_UNLIKELY ((window & mask) == sync))
        add_mark (track, i + 1);
    }
}

static gboolean
crc_holds (const Track *track, guint8 mark, const guint8 *field, guint length)
{
  return platter_field_crc (track->mfm, mark, span_of (field, length + CRC_LENGTH)) == 0;
}

/* IDs lie about sizes, so a field that fails its CRC is tried at the other lengths. Zero if none holds. */
static guint
find_true_size (const Track *track, guint mark, guint8 *field, guint claimed)
{
  read_bytes (track, track->marks[mark], field, claimed + CRC_LENGTH);
  if (crc_holds (track, track->kinds[mark], field, claimed))
    return claimed;
  read_bytes (track, track->marks[mark], field, LARGEST_PROBED + CRC_LENGTH);
  for (guint size = SMALLEST_SECTOR; size <= LARGEST_PROBED; size *= 2)
    if (crc_holds (track, track->kinds[mark], field, size))
      return size;
  return 0;
}

static void
read_data (const Track *track, guint mark, PlatterSector *sector, GByteArray *decoded)
{
  guint8 field[LARGEST_SECTOR + CRC_LENGTH];
  guint claimed = MIN (sector->size, LARGEST_SECTOR);
  guint size = find_true_size (track, mark, field, claimed);

  if (size == 0 && sector->status == PLATTER_SECTOR_GOOD)
    sector->status = PLATTER_SECTOR_DATA_ERROR;
  sector->size = size ? size : claimed;
  sector->stored = MAX (sector->size, claimed);
  if (sector->size < claimed)
    sector->flags |= PLATTER_SECTOR_OVER_READ;
  if (track->kinds[mark] == PLATTER_MARK_DELETED || track->kinds[mark] == MARK_DELETED_ALTERNATIVE)
    sector->flags |= PLATTER_SECTOR_DELETED_MARK;
  if (size == 0 && read_bytes (track, track->marks[mark], field, sector->size))
    sector->flags |= PLATTER_SECTOR_WEAK;

  sector->check_kind = track->mfm ? PLATTER_CHECK_CRC_MFM : PLATTER_CHECK_CRC_FM;
  sector->check = span_be16 (span_of (field, sizeof field), sector->size);
  sector->offset = decoded->len;
  append_span (decoded, span_of (field, sector->stored));
}

static void
read_sector (PlatterImage *image, const Track *track, guint mark, GByteArray *decoded)
{
  guint next = (mark + 1) % track->n_marks;
  gsize distance = (track->marks[next] + track->cells.size - track->marks[mark]) % track->cells.size;
  guint8 id[ID_LENGTH + CRC_LENGTH];
  PlatterSector *sector;

  read_bytes (track, track->marks[mark], id, sizeof id);
  sector = platter_image_add_sector (image, id[ID_SECTOR], platter_size_from_code (id[ID_SIZE]));
  sector->id_track = id[ID_TRACK];
  sector->id_head = id[ID_HEAD];
  sector->id_size = id[ID_SIZE];
  if (!crc_holds (track, PLATTER_MARK_ID, id, ID_LENGTH))
    sector->status = PLATTER_SECTOR_HEADER_ERROR;

  if (track->kinds[next] != PLATTER_MARK_ID && distance <= (gsize) DATA_WINDOW * 8 * track->cells_per_bit)
    read_data (track, next, sector, decoded);
  else if (sector->status == PLATTER_SECTOR_GOOD)
    sector->status = PLATTER_SECTOR_NO_DATA;
}

/* A sound ID outweighs any number of marks, which noise or the other encoding can imitate. */
static guint
weigh (const Track *track)
{
  guint weight = 0;

  for (guint mark = 0; mark < track->n_marks; mark++)
    {
      guint8 id[ID_LENGTH + CRC_LENGTH];

      if (track->kinds[mark] != PLATTER_MARK_ID)
        continue;
      read_bytes (track, track->marks[mark], id, sizeof id);
      if (crc_holds (track, PLATTER_MARK_ID, id, ID_LENGTH))
        weight += MOST_MARKS;
      else
        weight += track->mfm || track->kinds[(mark + 1) % track->n_marks] != PLATTER_MARK_ID;
    }
  return weight;
}

void
platter_ibm_decode (PlatterImage *image, PlatterSpan cells, GByteArray *decoded)
{
  /* FM is usually sampled at twice its rate, but not always. */
  Track candidates[] = { { cells, FALSE, 4 }, { cells, TRUE, 2 }, { cells, FALSE, 2 } };
  PlatterTrack *target = platter_image_track (image, image->tracks->len - 1);
  const Track *track = NULL;
  guint best = 0;

  for (guint i = 0; i < G_N_ELEMENTS (candidates) && best < MOST_MARKS && cells.size >= 64; i++)
    {
      guint weight;

      find_marks (&candidates[i]);
      weight = weigh (&candidates[i]);
      if (weight > best)
        {
          best = weight;
          track = &candidates[i];
        }
    }
  if (!track)
    return;

  target->mfm = track->mfm;
  for (guint mark = 0; mark < track->n_marks && target->count < MOST_SECTORS; mark++)
    if (track->kinds[mark] == PLATTER_MARK_ID)
      read_sector (image, track, mark, decoded);
}
