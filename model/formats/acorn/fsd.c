/* FSD: one side of a BBC Micro disk, as an 8271 controller reported it. */
#include "base/crc.h"
#include "disk/container.h"
#include "disk/draft.h"
#include "formats/acorn/formats.h"
#include "formats/acorn/fsd-sides.h"

#define SIGNATURE "FSD"

enum
{
  HEADER_CREATOR = 3,
  CREATOR_SIZE = 5,
  HEADER_TITLE = 8,

  TRACK_NUMBER = 0,
  TRACK_SECTORS = 1,
  TRACK_READABLE = 2,
  READABLE = 0xFF,
  UNREADABLE = 0x00,

  ID_TRACK = 0,
  ID_HEAD = 1,
  ID_SECTOR = 2,
  ID_SIZE = 3,
  ID_LENGTH = 4,
  DATA_SIZE = 0,
  DATA_CODE = 1,
  DATA_BYTES = 2,
  LARGEST_SIZE_CODE = 7,

  CODE_GOOD_AT_128 = 0xE0,
  CODE_GOOD_AT_512 = 0xE2,
};

typedef enum
{
  RECORD_READ,
  RECORD_CUT_OFF,
  RECORD_CORRUPT,
} RecordResult;

typedef struct
{
  PlatterImage *image;
  PlatterSpan bytes;
  gsize position;
} Reader;

static PlatterSpan
title_of (PlatterSpan bytes)
{
  return span_until (span_from (bytes, HEADER_TITLE), 0);
}

static gsize
first_track_offset (PlatterSpan bytes)
{
  /* The title's terminator and the last track's number. */
  return HEADER_TITLE + title_of (bytes).size + 2;
}

static PlatterProbe
fsd_probe (PlatterSpan bytes, gboolean named)
{
  gsize track = first_track_offset (bytes);
  gboolean starts_well = span_u8 (bytes, track + TRACK_NUMBER) == 0 &&
                         span_u8 (bytes, track + TRACK_SECTORS) > 0 &&
                         span_u8 (bytes, track + TRACK_READABLE) == READABLE;
  PlatterProbe probe = platter_probe_signature (bytes, SIGNATURE);

  /* Three letters could as well begin the title of a plain dump. */
  if (!starts_well)
    probe.score = MIN (probe.score, PLATTER_SCORE_SIZE);
  return probe;
}

static void
describe_header (PlatterImage *image, PlatterSpan bytes)
{
  PlatterSpan creator = span_sub (bytes, HEADER_CREATOR, CREATOR_SIZE);
  g_autofree char *title =
      platter_charset_to_text (PLATTER_CHARSET_ASCII, span_sub (title_of (bytes), 0, 200));
  guint day = span_u8 (creator, 0) >> 3;
  guint month = span_u8 (creator, 2) & 0x0F;
  guint year = span_be16 (creator, 0) & 0x07FF;

  if (*title)
    platter_facts_add (image->facts, _ ("FSD title"), "%s", title);
  if (span_is_filled (creator, 0))
    return;
  if (!g_date_valid_dmy (day, month, year))
    {
      platter_facts_add (image->facts, _ ("Creator field"), "%02X %02X %02X %02X %02X", span_u8 (creator, 0),
                         span_u8 (creator, 1), span_u8 (creator, 2), span_u8 (creator, 3),
                         span_u8 (creator, 4));
      return;
    }
  platter_facts_add (image->facts, _ ("Dumped on"), "%04u-%02u-%02u", year, month, day);
  platter_facts_add (image->facts, _ ("Creator ID"), "%u", span_u8 (creator, 2) >> 4);
  platter_facts_add (image->facts, _ ("Release"), "%u",
                     (span_u8 (creator, 4) >> 6) << 8 | span_u8 (creator, 3));
}

static gboolean
is_over_read_code (int code)
{
  return code >= CODE_GOOD_AT_128 && code <= CODE_GOOD_AT_512;
}

static RecordResult
read_data (Reader *reader, PlatterSector *sector)
{
  PlatterSpan record = span_from (reader->bytes, reader->position);
  guint stored = platter_size_from_code (span_u8 (record, DATA_SIZE));

  sector->status = PLATTER_SECTOR_NOT_IN_IMAGE;
  if (record.size < DATA_BYTES)
    return RECORD_CUT_OFF;
  if (span_u8 (record, DATA_SIZE) > LARGEST_SIZE_CODE)
    return RECORD_CORRUPT;

  platter_sector_set_code (sector, &platter_fsd_codes, (int) span_u8 (record, DATA_CODE));
  sector->code_offset = reader->position + DATA_CODE;
  sector->size = stored;
  if (is_over_read_code (sector->code))
    sector->size = MIN (stored, platter_size_from_code (sector->code - CODE_GOOD_AT_128));
  if (sector->size < stored)
    sector->flags |= PLATTER_SECTOR_OVER_READ;
  platter_image_place_sector (reader->image, sector, reader->position + DATA_BYTES, stored);
  reader->position += DATA_BYTES + stored;
  return sector->stored < stored ? RECORD_CUT_OFF : RECORD_READ;
}

static RecordResult
read_sector (Reader *reader, gboolean readable)
{
  PlatterSpan id = span_sub (reader->bytes, reader->position, ID_LENGTH);
  PlatterSector *sector;

  if (id.size < ID_LENGTH)
    return RECORD_CUT_OFF;
  if (platter_image_n_sectors (reader->image) >= PLATTER_MAX_SECTORS)
    return RECORD_CORRUPT;

  sector = platter_image_add_sector (reader->image, span_u8 (id, ID_SECTOR),
                                     platter_size_from_code (span_u8 (id, ID_SIZE)));
  sector->id_track = span_u8 (id, ID_TRACK);
  sector->id_head = span_u8 (id, ID_HEAD);
  sector->id_size = span_u8 (id, ID_SIZE);
  reader->position += ID_LENGTH;
  if (readable)
    return read_data (reader, sector);
  sector->status = PLATTER_SECTOR_NO_DATA;
  return RECORD_READ;
}

/* Most writers leave the "readable" byte out of an unformatted track; one does not. */
static gboolean
blank_track_has_flag (PlatterSpan record, gboolean is_last)
{
  guint next_track = (span_u8 (record, TRACK_NUMBER) + 1) & 0xFF;
  guint flag = span_u8 (record, TRACK_READABLE);

  if (record.size <= TRACK_READABLE || flag == next_track || (flag != READABLE && flag != UNREADABLE))
    return FALSE;
  if (record.size == TRACK_READABLE + 1)
    return TRUE;
  return !is_last && span_u8 (record, TRACK_READABLE + 1) == next_track;
}

static RecordResult
read_track (Reader *reader, guint number, gboolean is_last)
{
  PlatterSpan record = span_from (reader->bytes, reader->position);
  guint count = span_u8 (record, TRACK_SECTORS);
  RecordResult result = RECORD_READ;

  if (record.size <= (count ? TRACK_READABLE : TRACK_SECTORS))
    return RECORD_CUT_OFF;
  if (span_u8 (record, TRACK_NUMBER) != number)
    platter_image_report (reader->image, PLATTER_FINDING_BAD_RECORD,
                          _ ("The record of track %u, at offset %'u, calls itself track %u."), number,
                          (guint) reader->position, span_u8 (record, TRACK_NUMBER));

  platter_image_add_track (reader->image, number, 0);
  reader->position += TRACK_READABLE + (count || blank_track_has_flag (record, is_last));
  for (guint i = 0; i < count && result == RECORD_READ; i++)
    result = read_sector (reader, span_u8 (record, TRACK_READABLE) == READABLE);
  return result;
}

static gboolean
fsd_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  Reader reader = { image, bytes, first_track_offset (bytes) };
  guint last = span_u8 (bytes, reader.position - 1);
  RecordResult result = RECORD_READ;
  guint number = 0;

  if (!span_matches (bytes, 0, SIGNATURE))
    return platter_fail_signature (image, error);
  describe_header (image, bytes);
  for (; number <= last && result == RECORD_READ && reader.position < bytes.size; number++)
    result = read_track (&reader, number, number == last);

  if (image->tracks->len == 0)
    return platter_fail_cut_off (image, error);
  platter_fsd_separate_sides (image);
  if (result == RECORD_CORRUPT)
    platter_report_bad_record (image, reader.position);
  else if (result == RECORD_CUT_OFF || number < last)
    platter_report_cut_off (image);
  else if (number == last)
    platter_image_report (
        image, PLATTER_FINDING_SHORT_IMAGE,
        _ ("The image ends at offset %'u, one track earlier than its header says. Some dumpers store the number of tracks there."),
        (guint) bytes.size);
  else
    platter_report_trailing (image, reader.position);
  return TRUE;
}

/* Codes E0-E2 promise that the over-read begins with the payload's CRC, even where it did not. */
static void
fsd_after_write (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload)
{
  if (sector->stored > sector->size + 1 &&
      !platter_find_crc_mark (FALSE, platter_sector_stored (sector), sector->size))
    put_be16 (edit->bytes->data + sector->offset + sector->size,
              platter_field_crc (FALSE, PLATTER_MARK_DATA, payload));
  platter_renew_stored_crcs (edit, sector, payload);
}

static gboolean
fsd_set_code (PlatterEdit *edit, int index, int code, GError **error)
{
  const PlatterSector *sector = platter_image_sector (edit->image, index);

  if (sector->code == PLATTER_NONE)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The image holds no data or code for this sector"));
  if (is_over_read_code (code) && platter_size_from_code (code - CODE_GOOD_AT_128) > sector->stored)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The sector is too short for code %02X"), code);
  edit->bytes->data[sector->code_offset] = code;
  return TRUE;
}

/* Emulators read a sector with code 18 as good, and refuse a file with most other codes. */
static int
choose_code (const PlatterImage *source, const PlatterSector *sector)
{
  PlatterSectorStatus status = platter_status_to_encode (source, sector);

  if (status != PLATTER_SECTOR_GOOD && status != PLATTER_SECTOR_HEADER_ERROR)
    status = PLATTER_SECTOR_DATA_ERROR;
  return platter_code_set_choose (&platter_fsd_codes, status, sector->flags)->code;
}

static void
encode_data (GByteArray *bytes, const PlatterImage *source, const PlatterSector *sector)
{
  guint size_code = MIN (platter_size_to_code (sector->size), LARGEST_SIZE_CODE);
  int code = choose_code (source, sector);

  if (code == 0 && sector->flags & PLATTER_SECTOR_OVER_READ &&
      is_over_read_code (CODE_GOOD_AT_128 + (int) size_code))
    {
      code = CODE_GOOD_AT_128 + (int) size_code;
      size_code = MIN (platter_size_to_code (sector->stored), LARGEST_SIZE_CODE);
    }
  append_u8 (bytes, size_code);
  append_u8 (bytes,
             source->codes == &platter_fsd_codes && sector->code != PLATTER_NONE ? sector->code : code);
  append_padded (bytes, platter_sector_stored (sector), platter_size_from_code (size_code), 0);
}

static void
encode_track (GByteArray *bytes, const PlatterImage *source, guint cylinder)
{
  const PlatterTrack *track = platter_image_find_track (source, cylinder * source->step[0], 0);
  guint count = track ? track->count : 0;
  gboolean readable = FALSE;

  append_u8 (bytes, cylinder);
  append_u8 (bytes, count);
  if (count == 0)
    return;
  for (int i = track->first; i < track->first + track->count; i++)
    readable |= platter_image_sector (source, i)->status != PLATTER_SECTOR_NO_DATA;
  append_u8 (bytes, readable ? READABLE : UNREADABLE);
  for (int i = track->first; i < track->first + track->count; i++)
    {
      const PlatterSector *sector = platter_image_sector (source, i);
      const guint8 id[ID_LENGTH] = { sector->id_track, sector->id_head, sector->id, sector->id_size };

      append_span (bytes, span_of (id, sizeof id));
      if (readable)
        encode_data (bytes, source, sector);
    }
}

static GBytes *
fsd_encode (const PlatterImage *source)
{
  GByteArray *bytes = g_byte_array_new ();
  guint cylinders = CLAMP (platter_divide_up (source->n_cylinders, source->step[0]), 1, 256);
  const char *label = platter_image_label (source);

  if (source->container == &platter_container_fsd)
    append_span (bytes, span_sub (span_of_bytes (source->bytes), 0,
                                  first_track_offset (span_of_bytes (source->bytes)) - 1));
  else
    {
      append_padded (bytes, span_of (SIGNATURE, strlen (SIGNATURE)), HEADER_TITLE, 0);
      append_span (bytes, span_of (label, strlen (label) + 1));
    }
  append_u8 (bytes, cylinders - 1);
  for (guint cylinder = 0; cylinder < cylinders; cylinder++)
    encode_track (bytes, source, cylinder);
  return g_byte_array_free_to_bytes (bytes);
}

const PlatterContainer platter_container_fsd = {
  .id = "fsd",
  .name = "FSD",
  .extensions = "fsd",
  .families = PLATTER_FAMILY_ACORN,
  .probe = fsd_probe,
  .load = fsd_load,
  .encode = fsd_encode,
  .after_write = fsd_after_write,
  .set_code = fsd_set_code,
  .codes = &platter_fsd_codes,
};
