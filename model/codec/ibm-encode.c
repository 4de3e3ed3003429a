#include "codec/ibm-track.h"

#include "base/crc.h"
#include "codec/ibm-layout.h"
#include "codec/weak.h"

#define FM_CELLS_PER_BYTE 32
#define MFM_CELLS_PER_BYTE 16

typedef struct
{
  const PlatterImage *source;
  PlatterIbmLayout layout;
  GByteArray *cells;
} Writer;

static guint
cells_per_byte (const Writer *writer)
{
  return writer->layout.mfm ? MFM_CELLS_PER_BYTE : FM_CELLS_PER_BYTE;
}

static void
put_fm (Writer *writer, guint8 clock, guint8 byte)
{
  guint8 *cells = append_fill (writer->cells, 0, FM_CELLS_PER_BYTE);

  for (int bit = 7; bit >= 0; bit--, cells += 4)
    {
      cells[1] = clock >> bit & 1;
      cells[3] = byte >> bit & 1;
    }
}

static void
put_byte (Writer *writer, guint8 byte)
{
  guint previous = writer->cells->len ? writer->cells->data[writer->cells->len - 1] & PLATTER_CELL_FLUX : 0;
  guint8 *cells;

  if (!writer->layout.mfm)
    {
      put_fm (writer, 0xFF, byte);
      return;
    }
  cells = append_fill (writer->cells, 0, MFM_CELLS_PER_BYTE);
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
put_mark (Writer *writer, guint8 mark)
{
  put_run (writer, 0x00, writer->layout.sync);
  if (!writer->layout.mfm)
    {
      put_fm (writer, IBM_FM_MARK_CLOCK, mark);
      return;
    }
  for (guint i = 0; i < IBM_MFM_SYNC_MARKS; i++)
    for (int cell = MFM_CELLS_PER_BYTE - 1; cell >= 0; cell--)
      append_u8 (writer->cells, IBM_MFM_SYNC >> cell & 1);
  put_byte (writer, mark);
}

static void
put_crc (Writer *writer, guint8 mark, PlatterSpan body, gboolean sound)
{
  guint crc = platter_field_crc (writer->layout.mfm, mark, body) ^ (sound ? 0 : G_MAXUINT16);

  put_byte (writer, crc >> 8);
  put_byte (writer, crc & 0xFF);
}

static void
put_data (Writer *writer, const PlatterIbmRecord *record)
{
  g_autofree guint8 *body = g_malloc (record->length + 1);

  span_copy_padded (platter_sector_payload (record->sector), body, record->length, 0);
  put_mark (writer, record->mark);
  for (guint i = 0; i < record->length; i++)
    if (record->crc != IBM_CRC_GOOD && platter_byte_is_weak (writer->source, record->sector, i))
      append_fill (writer->cells, PLATTER_CELL_WEAK, cells_per_byte (writer));
    else
      put_byte (writer, body[i]);
  if (record->crc != IBM_CRC_NONE)
    put_crc (writer, record->mark, span_of (body, record->length), record->crc == IBM_CRC_GOOD);
}

static void
put_record (Writer *writer, const PlatterIbmRecord *record)
{
  const PlatterSector *sector = record->sector;
  const guint8 id[IBM_ID_LENGTH] = { sector->id_track, sector->id_head, sector->id, sector->id_size };
  PlatterSpan tail = span_sub (record->tail, 0, record->gap);

  put_mark (writer, PLATTER_MARK_ID);
  put_span (writer, span_of (id, sizeof id));
  put_crc (writer, PLATTER_MARK_ID, span_of (id, sizeof id), record->id_is_sound);
  put_run (writer, writer->layout.gap_byte, writer->layout.id_gap);
  if (record->mark)
    put_data (writer, record);
  put_span (writer, tail);
  put_run (writer, writer->layout.gap_byte, record->gap - tail.size);
}

GByteArray *
platter_ibm_encode (const PlatterImage *source, const PlatterTrack *track)
{
  Writer writer = { source, platter_ibm_lay_out (source, track), g_byte_array_new () };
  g_autoptr (GArray) records = writer.layout.records;

  put_run (&writer, writer.layout.gap_byte, writer.layout.lead_in);
  for (guint i = 0; i < records->len; i++)
    put_record (&writer, &g_array_index (records, PlatterIbmRecord, i));
  while (writer.cells->len < writer.layout.turn * cells_per_byte (&writer))
    put_byte (&writer, writer.layout.gap_byte);
  return writer.cells;
}
