/* DSK and Extended DSK: sectors with their IDs and the status bytes of a NEC 765 controller. */
#include "base/crc.h"
#include "disk/container.h"
#include "disk/draft.h"
#include "formats/generic/formats.h"

#define STANDARD_SIGNATURE "MV - CPC"
#define EXTENDED_SIGNATURE "EXTENDED"
#define TRACK_SIGNATURE "Track-Info"

enum
{
  BLOCK = 256,
  HEADER_CREATOR = 34,
  CREATOR_SIZE = 14,
  HEADER_CYLINDERS = 48,
  HEADER_SIDES = 49,
  SIDES_MASK = 0x7F,
  HEADER_TRACK_SIZE = 50,
  HEADER_TRACK_SIZES = 52,
  MOST_TRACKS = BLOCK - HEADER_TRACK_SIZES,

  TRACK_CYLINDER = 16,
  TRACK_SIDE = 17,
  TRACK_RATE = 18,
  TRACK_ENCODING = 19,
  TRACK_SIZE_CODE = 20,
  TRACK_SECTORS = 21,
  TRACK_GAP = 22,
  TRACK_FILLER = 23,
  TRACK_SECTOR_LIST = 24,
  ENCODING_FM = 1,
  ENCODING_MFM = 2,

  SECTOR_TRACK = 0,
  SECTOR_HEAD = 1,
  SECTOR_ID = 2,
  SECTOR_SIZE_CODE = 3,
  SECTOR_STATUS = 4,
  SECTOR_STORED = 6,
  SECTOR_INFO_SIZE = 8,

  /* ST1 in the high byte, ST2 in the low. */
  STATUS_CRC = 0x2000,
  STATUS_NOT_FOUND = 0x0400,
  STATUS_NO_MARK = 0x0100,
  STATUS_DELETED = 0x0040,
  STATUS_DATA_CRC = 0x0020,
  STATUS_NO_DATA_MARK = 0x0001,
};

static PlatterProbe
dsk_probe (PlatterSpan bytes, gboolean named)
{
  return platter_probe_signature (bytes, STANDARD_SIGNATURE);
}

static PlatterProbe
edsk_probe (PlatterSpan bytes, gboolean named)
{
  return platter_probe_signature (bytes, EXTENDED_SIGNATURE);
}

static PlatterSectorStatus
decode_status (guint status)
{
  if (status & STATUS_DATA_CRC)
    return PLATTER_SECTOR_DATA_ERROR;
  if (status & STATUS_CRC)
    return PLATTER_SECTOR_HEADER_ERROR;
  if (status & STATUS_NO_DATA_MARK)
    return PLATTER_SECTOR_NO_DATA;
  return status & (STATUS_NOT_FOUND | STATUS_NO_MARK) ? PLATTER_SECTOR_MISSING : PLATTER_SECTOR_GOOD;
}

static void
read_sector (PlatterImage *image, gsize info_offset, gsize data_offset, guint stored)
{
  PlatterSpan info = span_sub (span_of_bytes (image->bytes), info_offset, SECTOR_INFO_SIZE);
  guint size = platter_size_from_code (span_u8 (info, SECTOR_SIZE_CODE));
  PlatterSector *sector = platter_image_add_sector (image, span_u8 (info, SECTOR_ID), size);

  sector->id_track = span_u8 (info, SECTOR_TRACK);
  sector->id_head = span_u8 (info, SECTOR_HEAD);
  sector->id_size = span_u8 (info, SECTOR_SIZE_CODE);
  sector->code = (int) span_be16 (info, SECTOR_STATUS);
  sector->code_offset = info_offset + SECTOR_STATUS;
  sector->status = decode_status (sector->code);
  if (sector->code & STATUS_DELETED)
    sector->flags |= PLATTER_SECTOR_DELETED_MARK;

  if (stored == 0 && sector->status == PLATTER_SECTOR_GOOD)
    sector->status = PLATTER_SECTOR_NO_DATA;
  else if (stored > 0 && stored < size)
    sector->size = stored;
  else if (stored > size && stored % size == 0 && sector->status == PLATTER_SECTOR_DATA_ERROR)
    sector->flags |= PLATTER_SECTOR_WEAK;
  else if (stored > size && image->container == &platter_container_edsk)
    sector->flags |= PLATTER_SECTOR_OVER_READ;
  else
    stored = MIN (stored, size);
  platter_image_place_sector (image, sector, data_offset, stored);
}

static guint
track_header_size (guint sectors)
{
  return platter_divide_up (TRACK_SECTOR_LIST + sectors * SECTOR_INFO_SIZE, BLOCK) * BLOCK;
}

static void
read_track (PlatterImage *image, PlatterTrack *track, gsize offset, gsize size)
{
  PlatterSpan header = span_from (span_of_bytes (image->bytes), offset);
  guint count = span_u8 (header, TRACK_SECTORS);
  gsize used = track_header_size (count);

  track->mfm = span_u8 (header, TRACK_ENCODING) != ENCODING_FM;
  for (guint i = 0; i < count; i++)
    {
      gsize info = TRACK_SECTOR_LIST + i * SECTOR_INFO_SIZE;
      guint stored = image->container == &platter_container_edsk
                         ? span_le16 (header, info + SECTOR_STORED)
                         : platter_size_from_code (span_u8 (header, TRACK_SIZE_CODE));

      if (!span_has (header, info, SECTOR_INFO_SIZE))
        return;
      /* Sectors must not reach into the next track, or an edit would change two. */
      stored = MIN (stored, size - MIN (used, size));
      read_sector (image, offset + info, offset + used, stored);
      used += stored;
    }
}

static gboolean
track_is_possible (const PlatterImage *image, PlatterSpan track, gsize size)
{
  guint count = span_u8 (track, TRACK_SECTORS);

  return span_matches (track, 0, TRACK_SIGNATURE) && track_header_size (count) <= size &&
         platter_image_n_sectors (image) + count <= PLATTER_MAX_SECTORS;
}

static void
describe_creator (PlatterImage *image, PlatterSpan bytes)
{
  g_autofree char *creator = platter_charset_to_text (
      PLATTER_CHARSET_ASCII,
      span_trim_end (span_until (span_sub (bytes, HEADER_CREATOR, CREATOR_SIZE), 0), ' '));

  if (*creator)
    platter_facts_add (image->facts, _ ("Written by"), "%s", creator);
}

static gboolean
dsk_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  gboolean extended = image->container == &platter_container_edsk;
  guint sides = span_u8 (bytes, HEADER_SIDES) & SIDES_MASK;
  guint tracks = span_u8 (bytes, HEADER_CYLINDERS) * sides;
  gsize offset = BLOCK;

  if (!span_matches (bytes, 0, extended ? EXTENDED_SIGNATURE : STANDARD_SIGNATURE))
    return platter_fail_signature (image, error);
  if (bytes.size < BLOCK)
    return platter_fail_cut_off (image, error);
  if (sides < 1 || sides > 2 || (extended && tracks > MOST_TRACKS))
    return platter_fail_geometry (HEADER_CYLINDERS, error);

  describe_creator (image, bytes);
  for (guint i = 0; i < tracks; i++)
    {
      gsize size =
          extended ? span_u8 (bytes, HEADER_TRACK_SIZES + i) * BLOCK : span_le16 (bytes, HEADER_TRACK_SIZE);
      PlatterTrack *track;

      if (size && !span_has (bytes, offset, TRACK_SECTOR_LIST))
        {
          offset += size;
          break;
        }
      if (size && !track_is_possible (image, span_from (bytes, offset), size))
        {
          platter_report_bad_record (image, offset);
          return TRUE;
        }
      track = platter_image_add_track (image, i / sides, i % sides);
      if (size)
        read_track (image, track, offset, size);
      offset += size;
    }

  if (offset > bytes.size)
    platter_report_cut_off (image);
  else if (span_matches (bytes, offset, "Offset-Info"))
    platter_facts_add (image->facts, _ ("Sector positions"), "%s", _ ("Recorded"));
  else
    platter_report_trailing (image, offset);
  return TRUE;
}

/* Programs that rebuild the track take the CRC from the gap data, so it must agree with the status. */
static void
make_gap_crc_agree (PlatterEdit *edit, const PlatterSector *sector, guint status)
{
  guint8 *stored = edit->bytes->data + sector->offset;
  guint crc = platter_field_crc (platter_image_track (edit->image, sector->track)->mfm,
                                 status & STATUS_DELETED ? PLATTER_MARK_DELETED : PLATTER_MARK_DATA,
                                 span_of (stored, sector->size));

  if (decode_status (status) == PLATTER_SECTOR_GOOD)
    put_be16 (stored + sector->size, crc);
  else if (status & STATUS_DATA_CRC && span_be16 (span_of (stored, sector->stored), sector->size) == crc)
    put_be16 (stored + sector->size, ~crc);
}

static gboolean
dsk_set_code (PlatterEdit *edit, int index, int code, GError **error)
{
  const PlatterSector *sector = platter_image_sector (edit->image, index);

  put_be16 (edit->bytes->data + sector->code_offset, code);
  if (code != sector->code && sector->flags & PLATTER_SECTOR_OVER_READ && sector->stored > sector->size + 1)
    make_gap_crc_agree (edit, sector, code);
  return TRUE;
}

/* Emulators ignore "not found", and some of them "no data" if there is any. All heed a CRC error. */
static guint
encode_status (const PlatterImage *source, const PlatterSector *sector)
{
  PlatterSectorStatus status = platter_status_to_encode (source, sector);
  gboolean was_not_read = status == PLATTER_SECTOR_MISSING || status == PLATTER_SECTOR_NO_DATA;

  if (source->codes == &platter_fdc_codes && sector->code != PLATTER_NONE &&
      status != PLATTER_SECTOR_MISSING && decode_status (sector->code) == sector->status)
    return sector->code;
  if (was_not_read && sector->stored == 0 && sector->status != PLATTER_SECTOR_NOT_IN_IMAGE)
    status = PLATTER_SECTOR_NO_DATA;
  else if (was_not_read || status == PLATTER_SECTOR_OTHER_ERROR)
    status = PLATTER_SECTOR_DATA_ERROR;
  return platter_code_set_choose (&platter_fdc_codes, status, sector->flags)->code;
}

/* Returns the track's size in blocks. Sectors that would overflow that byte are left out. */
static guint
encode_track (GByteArray *bytes, const PlatterImage *source, const PlatterTrack *track)
{
  gsize start = bytes->len;
  guint count = MIN (track->count, (BLOCK - TRACK_SECTOR_LIST) / SECTOR_INFO_SIZE);
  guint8 header[BLOCK] = TRACK_SIGNATURE "\r\n";

  append_fill (bytes, 0, BLOCK);
  for (guint i = 0; i < count; i++)
    {
      const PlatterSector *sector = platter_image_sector (source, track->first + (int) i);
      guint8 *info = header + TRACK_SECTOR_LIST + (gsize) i * SECTOR_INFO_SIZE;
      guint stored = sector->status == PLATTER_SECTOR_NOT_IN_IMAGE ? sector->size : sector->stored;

      if (bytes->len - start + stored > (gsize) G_MAXUINT8 * BLOCK)
        break;
      info[SECTOR_TRACK] = sector->id_track;
      info[SECTOR_HEAD] = sector->id_head;
      info[SECTOR_ID] = sector->id;
      info[SECTOR_SIZE_CODE] = header[TRACK_SIZE_CODE] = sector->id_size;
      put_be16 (info + SECTOR_STATUS, encode_status (source, sector));
      put_le16 (info + SECTOR_STORED, stored);
      append_padded (bytes, platter_sector_stored (sector), stored, 0);
      header[TRACK_SECTORS]++;
    }
  append_fill (bytes, 0, (BLOCK - bytes->len % BLOCK) % BLOCK);

  header[TRACK_CYLINDER] = track->cylinder;
  header[TRACK_SIDE] = track->side;
  header[TRACK_RATE] = 1;
  header[TRACK_ENCODING] = track->mfm ? ENCODING_MFM : ENCODING_FM;
  header[TRACK_GAP] = 0x18;
  header[TRACK_FILLER] = 0xE5;
  memcpy (bytes->data + start, header, BLOCK);
  return (bytes->len - start) / BLOCK;
}

static GBytes *
edsk_encode (const PlatterImage *source)
{
  GByteArray *bytes = g_byte_array_new ();
  guint cylinders = MIN (source->n_cylinders, MOST_TRACKS / source->n_sides);
  guint8 header[BLOCK] = EXTENDED_SIGNATURE " CPC DSK File\r\nDisk-Info\r\nPlatter";

  append_fill (bytes, 0, BLOCK);
  header[HEADER_CYLINDERS] = cylinders;
  header[HEADER_SIDES] = source->n_sides;
  for (guint i = 0; i < cylinders * source->n_sides; i++)
    {
      const PlatterTrack *track = platter_image_find_track (source, i / source->n_sides, i % source->n_sides);

      if (track && track->count)
        header[HEADER_TRACK_SIZES + i] = encode_track (bytes, source, track);
    }
  memcpy (bytes->data, header, BLOCK);
  return g_byte_array_free_to_bytes (bytes);
}

const PlatterContainer platter_container_dsk = {
  .id = "dsk",
  .name = "DSK",
  .extensions = "dsk",
  .families = PLATTER_FAMILY_MGT | PLATTER_FAMILY_ACORN,
  .probe = dsk_probe,
  .load = dsk_load,
  .set_code = dsk_set_code,
  .codes = &platter_fdc_codes,
};

const PlatterContainer platter_container_edsk = {
  .id = "edsk",
  .name = "Extended DSK",
  .extensions = "dsk edsk",
  .families = PLATTER_FAMILY_MGT | PLATTER_FAMILY_ACORN,
  .probe = edsk_probe,
  .load = dsk_load,
  .encode = edsk_encode,
  .after_write = platter_renew_stored_crcs,
  .set_code = dsk_set_code,
  .codes = &platter_fdc_codes,
};
