/* HFE versions 1 and 3: bit streams for floppy emulators. Written as version 1, unless there are weak bits.
 */
#include "codec/ibm-track.h"
#include "disk/container.h"
#include "formats/generic/formats.h"

#define SIGNATURE_V1 "HXCPICFE"
#define SIGNATURE_V3 "HXCHFEV3"

enum
{
  BLOCK = 512,
  HALF_BLOCK = BLOCK / 2,
  HEADER_REVISION = 8,
  HEADER_CYLINDERS = 9,
  HEADER_SIDES = 10,
  HEADER_ENCODING = 11,
  HEADER_BIT_RATE = 12,
  HEADER_RPM = 14,
  HEADER_INTERFACE = 16,
  HEADER_UNUSED = 17,
  HEADER_TABLE = 18,
  ENCODING_MFM = 0,
  ENCODING_FM = 2,
  INTERFACE_SHUGART = 7,

  TABLE_BLOCK = 0,
  TABLE_LENGTH = 2,
  TABLE_ROW = 4,

  /* Version 3, with the bits reversed. */
  OPCODE_FIRST = 0xF0,
  OPCODE_BIT_RATE = 0xF2,
  OPCODE_SKIP = 0xF3,
  OPCODE_WEAK = 0xF4,
};

static PlatterProbe
hfe_probe (PlatterSpan bytes, gboolean named)
{
  return platter_probe_signature (bytes, span_matches (bytes, 0, SIGNATURE_V3) ? SIGNATURE_V3 : SIGNATURE_V1);
}

/* Each block holds half a block of side 0 and then half a block of side 1. */
static gsize
side_offset (guint side, gsize position)
{
  return position / HALF_BLOCK * BLOCK + (gsize) side * HALF_BLOCK + position % HALF_BLOCK;
}

static guint
reverse_bits (guint byte)
{
  byte = (byte & 0x0F) << 4 | byte >> 4;
  byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
  return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

/* Bits run from the least significant. Returns the number of cells. */
static gsize
unpack_cells (PlatterSpan track, gsize length, guint side, gboolean has_opcodes, guint8 *cells)
{
  gsize count = 0;
  guint skip = 0;

  for (gsize i = 0; i < length; i++)
    {
      guint byte = span_u8 (track, side_offset (side, i));
      guint opcode = has_opcodes && skip == 0 ? reverse_bits (byte) : 0;

      if (opcode == OPCODE_WEAK)
        {
          memset (cells + count, PLATTER_CELL_WEAK, 8);
          count += 8;
        }
      else if (opcode == OPCODE_SKIP)
        skip = reverse_bits (span_u8 (track, side_offset (side, ++i))) & 7;
      else if (opcode == OPCODE_BIT_RATE)
        i++;
      else if (opcode < OPCODE_FIRST)
        {
          /* Spreads the eight bits over eight bytes. */
          guint64 spread = GUINT64_TO_LE (((((byte >> skip) * G_GUINT64_CONSTANT (0x0101010101010101) &
                                             G_GUINT64_CONSTANT (0x8040201008040201)) +
                                            G_GUINT64_CONSTANT (0x7F7F7F7F7F7F7F7F)) >>
                                           7) &
                                          G_GUINT64_CONSTANT (0x0101010101010101));

          memcpy (cells + count, &spread, 8);
          count += 8 - skip;
          skip = 0;
        }
    }
  return count;
}

static gboolean
hfe_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  gboolean is_v3 = span_matches (bytes, 0, SIGNATURE_V3);
  guint cylinders = span_u8 (bytes, HEADER_CYLINDERS);
  guint sides = span_u8 (bytes, HEADER_SIDES);
  PlatterSpan table = span_from (bytes, (gsize) span_le16 (bytes, HEADER_TABLE) * BLOCK);
  g_autofree guint8 *cells = g_malloc (8 * (gsize) (G_MAXUINT16 / 2 + 1));
  g_autoptr (GByteArray) decoded = g_byte_array_new ();

  if (!is_v3 && !span_matches (bytes, 0, SIGNATURE_V1))
    return platter_fail_signature (image, error);
  if (bytes.size < BLOCK || table.size < (gsize) cylinders * TABLE_ROW)
    return platter_fail_cut_off (image, error);
  if (sides < 1 || sides > 2)
    return platter_fail_geometry (HEADER_SIDES, error);

  for (guint i = 0; i < cylinders * sides; i++)
    {
      PlatterSpan row = span_from (table, (gsize) (i / sides) * TABLE_ROW);
      PlatterSpan track = span_from (bytes, (gsize) span_le16 (row, TABLE_BLOCK) * BLOCK);
      gsize length = span_le16 (row, TABLE_LENGTH) / 2;

      if (length && side_offset (i % sides, length - 1) >= track.size)
        {
          platter_report_cut_off (image);
          break;
        }
      platter_image_add_track (image, i / sides, i % sides);
      platter_ibm_decode (image, span_of (cells, unpack_cells (track, length, i % sides, is_v3, cells)),
                          decoded);
      if (decoded->len > PLATTER_MAX_DECODED || platter_image_n_sectors (image) > PLATTER_MAX_SECTORS)
        return platter_fail (error, PLATTER_ERROR_TOO_LARGE,
                             _ ("The tracks hold more sectors than any floppy disk"));
    }
  platter_image_attach_decoded (image, g_steal_pointer (&decoded));
  return TRUE;
}

/* Eight cells. The shorter side, and the rest of the last block, repeat the end of the gap. */
static guint8
pack_cells (const GByteArray *cells, gsize position)
{
  gsize first = 8 * position < cells->len ? 8 * position : cells->len - 32 + 8 * position % 32;
  guint byte = 0;

  if (cells->data[first] & PLATTER_CELL_WEAK)
    return reverse_bits (OPCODE_WEAK);
  for (guint cell = 0; cell < 8; cell++)
    byte |= cells->data[first + cell] << cell;
  return byte;
}

static gboolean
has_weak_cells (const GByteArray *cells)
{
  return memchr (cells->data, PLATTER_CELL_WEAK, cells->len) != NULL;
}

static void
encode_cylinder (GByteArray *bytes, const PlatterImage *source, guint cylinder)
{
  g_autoptr (GByteArray) front = platter_ibm_encode (source, platter_image_find_track (source, cylinder, 0));
  g_autoptr (GByteArray) back = platter_ibm_encode (source, platter_image_find_track (source, cylinder, 1));
  gsize length = MAX (front->len, back->len) / 8;
  guint8 *row = bytes->data + BLOCK + (gsize) cylinder * TABLE_ROW;
  guint8 *track;

  put_le16 (row + TABLE_BLOCK, bytes->len / BLOCK);
  put_le16 (row + TABLE_LENGTH, 2 * length);
  track = append_fill (bytes, 0, (gsize) platter_divide_up (length, HALF_BLOCK) * BLOCK);
  for (guint side = 0; side < 2; side++)
    for (gsize i = 0; i < (gsize) platter_divide_up (length, HALF_BLOCK) * HALF_BLOCK; i++)
      track[side_offset (side, i)] = pack_cells (side ? back : front, i);
  /* No FM or MFM byte looks like an opcode, so the other tracks are the same in both versions. */
  if (has_weak_cells (front) || has_weak_cells (back))
    put_text (bytes->data, SIGNATURE_V3);
}

static GBytes *
hfe_encode (const PlatterImage *source)
{
  GByteArray *bytes = g_byte_array_new ();
  guint cylinders = MIN (source->n_cylinders, G_MAXUINT8);
  guint8 *header = append_fill (
      bytes, 0xFF, (gsize) BLOCK * (1 + platter_divide_up (MAX (cylinders, 1) * TABLE_ROW, BLOCK)));

  put_text (header, SIGNATURE_V1);
  header[HEADER_REVISION] = 0;
  header[HEADER_CYLINDERS] = cylinders;
  header[HEADER_SIDES] = source->n_sides;
  header[HEADER_ENCODING] =
      source->tracks->len && platter_image_track (source, 0)->mfm ? ENCODING_MFM : ENCODING_FM;
  put_le16 (header + HEADER_BIT_RATE, 250);
  put_le16 (header + HEADER_RPM, 300);
  header[HEADER_INTERFACE] = INTERFACE_SHUGART;
  header[HEADER_UNUSED] = 1;
  put_le16 (header + HEADER_TABLE, 1);
  for (guint cylinder = 0; cylinder < cylinders; cylinder++)
    encode_cylinder (bytes, source, cylinder);
  return g_byte_array_free_to_bytes (bytes);
}

const PlatterContainer platter_container_hfe = {
  .id = "hfe",
  .name = "HFE",
  .extensions = "hfe",
  .families = PLATTER_FAMILY_ACORN | PLATTER_FAMILY_MGT,
  .probe = hfe_probe,
  .load = hfe_load,
  .encode = hfe_encode,
  .stores_tracks = TRUE,
};
