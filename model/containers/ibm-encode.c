#include "containers/ibm-track.h"

#include "containers/container.h"
#include "core/crc.h"

/* 200 ms of 2 µs cells. */
#define CELLS_PER_REVOLUTION 100000
#define SMALLEST_GAP 3
#define CRC_LENGTH 2

typedef struct
{
  gboolean mfm;
  guint8 gap_byte;
  guint lead_in;
  guint sync;
  guint id_gap;
  guint data_gap;
} Layout;

static const Layout fm_layout = { FALSE, 0xFF, 16, 6, 11, 21 };
static const Layout mfm_layout = { TRUE, 0x4E, 32, 12, 22, 54 };

typedef struct
{
  const PlatterImage *source;
  Layout layout;
  gboolean whole_over_reads;
  GByteArray *cells;
} Writer;

static void
put_fm (Writer *writer, guint8 clock, guint8 byte)
{
  guint8 *cells = append_fill (writer->cells, 0, 32);

  for (int bit = 7; bit >= 0; bit--, cells += 4)
    {
      cells[1] = clock >> bit & 1;
      cells[3] = byte >> bit & 1;
    }
}

static void
put_byte (Writer *writer, guint8 byte)
{
  guint previous = writer->cells->len ? writer->cells->data[writer->cells->len - 1] : 0;
  guint8 *cells;

  if (!writer->layout.mfm)
    {
      put_fm (writer, 0xFF, byte);
      return;
    }
  cells = append_fill (writer->cells, 0, 16);
  for (int bit = 7; bit >= 0; bit--, cells += 2)
    {
      cells[1] = byte >> bit & 1;
      cells[0] = !previous && !cells[1];
      previous = cells[1];
    }
}

static void
put_run (Writer *writer, guint8 byte, guint count)
{
  while (count--)
    put_byte (writer, byte);
}

static void
put_span (Writer *writer, PlatterSpan bytes)
{
  for (gsize i = 0; i < bytes.size; i++)
    put_byte (writer, bytes.data[i]);
}

static void
put_field (Writer *writer, guint8 mark, PlatterSpan body, gboolean sound)
{
  guint crc = platter_field_crc (writer->layout.mfm, mark, body) ^ (sound ? 0 : 0xFFFF);

  put_run (writer, 0x00, writer->layout.sync);
  if (writer->layout.mfm)
    {
      for (guint cell = 0; cell < 3 * 16; cell++)
        append_u8 (writer->cells, IBM_MFM_SYNC >> (15 - cell % 16) & 1);
      put_byte (writer, mark);
    }
  else
    put_fm (writer, IBM_FM_MARK_CLOCK, mark);
  put_span (writer, body);
  put_byte (writer, crc >> 8);
  put_byte (writer, crc & 0xFF);
}

static void
put_sector (Writer *writer, const PlatterSector *sector)
{
  PlatterSectorStatus status = platter_status_to_encode (writer->source, sector);
  const guint8 id[] = { sector->id_track, sector->id_head, sector->id, sector->id_size };
  g_autofree guint8 *payload = NULL;

  if (status == PLATTER_SECTOR_MISSING)
    return;
  put_field (writer, PLATTER_MARK_ID, span_of (id, sizeof id), status != PLATTER_SECTOR_HEADER_ERROR);
  put_run (writer, writer->layout.gap_byte, writer->layout.id_gap);

  if (status != PLATTER_SECTOR_NO_DATA)
    {
      payload = g_malloc (sector->size);
      span_copy_padded (platter_sector_payload (sector), payload, sector->size, 0);
      put_field (writer,
                 sector->flags & PLATTER_SECTOR_DELETED_MARK ? PLATTER_MARK_DELETED : PLATTER_MARK_DATA,
                 span_of (payload, sector->size),
                 status == PLATTER_SECTOR_GOOD || status == PLATTER_SECTOR_HEADER_ERROR);
      if (writer->whole_over_reads && sector->flags & PLATTER_SECTOR_OVER_READ)
        put_span (writer, span_from (platter_sector_stored (sector), sector->size + CRC_LENGTH));
    }
  put_run (writer, writer->layout.gap_byte, writer->layout.data_gap);
}

static gboolean
try_track (Writer *writer, const PlatterTrack *track)
{
  g_byte_array_set_size (writer->cells, 0);
  put_run (writer, writer->layout.gap_byte, writer->layout.lead_in);
  for (int i = 0; i < track->count && writer->cells->len < 4 * CELLS_PER_REVOLUTION; i++)
    put_sector (writer, platter_image_sector (writer->source, track->first + i));
  return writer->cells->len <= CELLS_PER_REVOLUTION;
}

static gboolean
try_gaps (Writer *writer, const PlatterTrack *track)
{
  writer->layout = track->mfm ? mfm_layout : fm_layout;
  while (!try_track (writer, track))
    {
      if (writer->layout.data_gap <= SMALLEST_GAP)
        return FALSE;
      writer->layout.data_gap -= SMALLEST_GAP;
    }
  return TRUE;
}

GByteArray *
platter_ibm_encode (const PlatterImage *source, const PlatterTrack *track)
{
  Writer writer = { source, fm_layout, TRUE, g_byte_array_sized_new (CELLS_PER_REVOLUTION) };

  /* Loaders use over-read bytes as keys, so they are dropped only when the track cannot hold them. */
  if (track && !try_gaps (&writer, track))
    {
      writer.whole_over_reads = FALSE;
      try_gaps (&writer, track);
    }
  while (writer.cells->len < CELLS_PER_REVOLUTION)
    put_byte (&writer, writer.layout.gap_byte);
  return writer.cells;
}
