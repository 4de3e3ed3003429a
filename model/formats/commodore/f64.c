#include "formats/commodore/f64.h"

#include "disk/draft.h"
#include "formats/commodore/cbm.h"

/* What FCOPY writes as the checksum where it read no data. */
#define FILLER_CHECKSUM 0x01
/* A whole track of error 27 has its H on some sector other than 0. */
#define BAD_HEADER_SECTOR 3

enum
{
  RECORD_FLAG,
  RECORD_MARKER,
  RECORD_CHECKSUM,
};

static PlatterF64Record
read_record (PlatterSpan f64, int sector)
{
  PlatterSpan record = span_sub (f64, F64_ID_SIZE + (gsize) sector * F64_RECORD_SIZE, F64_RECORD_SIZE);

  return (PlatterF64Record){ span_u8 (record, RECORD_FLAG), span_u8 (record, RECORD_MARKER),
                             span_u8 (record, RECORD_CHECKSUM), PLATTER_F64_ABSENT };
}

static int
count_records (PlatterSpan f64)
{
  return (int) MIN (span_from (f64, F64_ID_SIZE).size / F64_RECORD_SIZE, D64_SECTORS);
}

gboolean
platter_f64_recognise (PlatterSpan bytes)
{
  int plausible = 0;

  for (int i = 0; i < count_records (bytes); i++)
    plausible += platter_code_set_find (&platter_f64_codes, read_record (bytes, i).flag) != NULL;
  return bytes.size < 2 * (gsize) F64_SIZE && plausible * 2 > count_records (bytes);
}

static void
apply_record (PlatterSector *sector, PlatterF64Record record)
{
  const PlatterCode *code = platter_code_set_find (&platter_f64_codes, record.flag);
  PlatterSectorStatus status = code ? code->status : PLATTER_SECTOR_OTHER_ERROR;

  if (status == PLATTER_SECTOR_GOOD && record.marker != F64_DATA_MARKER)
    status = PLATTER_SECTOR_NO_DATA;

  if (status != PLATTER_SECTOR_GOOD)
    record.verdict = PLATTER_F64_ERROR;
  else if (record.flag == '-')
    record.verdict = PLATTER_F64_BLANK;
  else if (sector->stored == sector->size)
    record.verdict = span_xor (platter_sector_payload (sector)) == record.checksum ? PLATTER_F64_VALID
                                                                                   : PLATTER_F64_MISMATCH;

  sector->f64 = record;
  if (sector->status == PLATTER_SECTOR_GOOD)
    sector->status = status;
}

static PlatterSpan
bam_id (const PlatterImage *image)
{
  /* Track lookup is not ready while loading, and a D64's header never moves. */
  return span_sub (platter_image_payload (image, platter_image_track (image, CBM_DIRECTORY_TRACK - 1)->first),
                   CBM_HEADER_ID, F64_ID_SIZE);
}

static void
describe_id (PlatterImage *image, PlatterSpan f64)
{
  PlatterSpan id = bam_id (image);
  g_autofree char *text = platter_charset_to_text (PLATTER_CHARSET_PETSCII, span_sub (f64, 0, F64_ID_SIZE));
  /* The order of the two bytes in an F64 is not known. */
  gboolean same = span_le16 (id, 0) == span_le16 (f64, 0) || span_be16 (id, 0) == span_le16 (f64, 0);

  platter_facts_add (image->facts, _ ("F64 disk ID"),
                     same ? _ ("%s, as in the BAM") : _ ("%s, unlike the BAM"), text);
}

void
platter_f64_apply (PlatterImage *image)
{
  PlatterSpan f64 = span_of_bytes (image->sidecar);
  guint checked = 0;
  guint mismatched = 0;

  if (!platter_f64_recognise (f64))
    {
      platter_image_report (
          image, PLATTER_FINDING_WRONG_F64,
          _ ("The F64 of this disk holds no F64 records, so no sector was checked against it."));
      return;
    }
  if (f64.size < F64_SIZE)
    platter_image_report (
        image, PLATTER_FINDING_SHORT_IMAGE,
        _ ("The F64 is cut off at offset %'u, so later sectors were not checked against it."),
        (guint) f64.size);

  describe_id (image, f64);
  for (int i = 0; i < count_records (f64); i++)
    {
      PlatterSector *sector = platter_image_sector (image, i);

      apply_record (sector, read_record (f64, i));
      checked += sector->f64.verdict == PLATTER_F64_VALID || sector->f64.verdict == PLATTER_F64_MISMATCH;
      mismatched += sector->f64.verdict == PLATTER_F64_MISMATCH;
    }
  if (mismatched >= 2 && mismatched * 2 >= checked)
    platter_image_report (
        image, PLATTER_FINDING_WRONG_F64,
        _ ("This F64 probably belongs to another disk: %u of its %u checksums do not match."), mismatched,
        checked);
}

int
platter_f64_to_error_byte (const PlatterImage *image, int index)
{
  const PlatterTrack *track = platter_image_track_of (image, index);
  const PlatterSector *sectors = platter_image_sector (image, track->first);
  guint8 flag = platter_image_sector (image, index)->f64.flag;
  guint not_found = 0;
  guint header = 0;

  if (flag == 'C')
    return D64_BAD_CHECKSUM;
  if (flag == 'I' || flag == '+' || flag == '-')
    return D64_NO_DATA;
  if (flag == 'L' || flag == 'F' ||
      (flag == '?' && (sectors[0].f64.flag == 'L' || sectors[0].f64.flag == 'F')))
    return D64_NO_SYNC;

  for (guint i = 0; i < track->count; i++)
    {
      not_found += sectors[i].f64.flag == '?';
      if (sectors[i].f64.flag == 'H')
        header = i;
    }
  if (not_found + 1 == track->count)
    return header ? D64_BAD_HEADER : D64_NO_HEADER;
  return flag == 'H' ? D64_BAD_HEADER : D64_NO_HEADER;
}

PlatterF64Record
platter_f64_record_for (guint8 letter, PlatterSpan payload)
{
  PlatterF64Record record = { letter, F64_DATA_MARKER, span_xor (payload), PLATTER_F64_ABSENT };

  if (letter == 'C')
    record.checksum ^= 0xFF;
  else if (letter == 'I')
    record.marker = 0;
  else if (letter != '+' && letter != '-')
    record.checksum = FILLER_CHECKSUM;
  return record;
}

void
platter_f64_put_record (GByteArray *f64, int sector, PlatterF64Record record)
{
  guint8 *target = f64->data + F64_ID_SIZE + (gsize) sector * F64_RECORD_SIZE;

  target[RECORD_FLAG] = record.flag;
  target[RECORD_MARKER] = record.marker;
  target[RECORD_CHECKSUM] = record.checksum;
}

static guint8
letter_for (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  const PlatterTrack *track = platter_image_track_of (image, index);
  int code = platter_d64_code_for (image, index);
  gboolean whole_track = TRUE;

  if (sector->status == PLATTER_SECTOR_GOOD)
    return platter_is_drive_fill (platter_sector_payload (sector)) && sector->owner == PLATTER_NONE ? '-'
                                                                                                    : '+';
  for (int i = 0; i < track->count; i++)
    whole_track &= platter_d64_code_for (image, track->first + i) == code;

  switch (code)
    {
    case D64_NO_DATA:
      return 'I';
    case D64_NO_SYNC:
      return whole_track && sector->id == 0 ? 'L' : '?';
    case D64_NO_HEADER:
      return whole_track && sector->id == 0 ? 'H' : '?';
    case D64_BAD_HEADER:
      return !whole_track || sector->id == BAD_HEADER_SECTOR ? 'H' : '?';
    case D64_WRONG_ID:
      return 'H';
    default:
      return 'C';
    }
}

GBytes *
platter_f64_create (const PlatterImage *image)
{
  GByteArray *f64 = g_byte_array_new ();

  append_padded (f64, bam_id (image), F64_SIZE, 0);
  for (int i = 0; i < D64_SECTORS; i++)
    platter_f64_put_record (f64, i,
                            platter_f64_record_for (letter_for (image, i), platter_image_payload (image, i)));
  return g_byte_array_free_to_bytes (f64);
}

/* A record that already disagrees with its sector is evidence, and an edit leaves it alone. */
void
platter_f64_after_write (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload)
{
  if (sector->f64.verdict == PLATTER_F64_VALID || sector->f64.verdict == PLATTER_F64_BLANK)
    platter_f64_put_record (edit->sidecar, (int) (sector->offset / D64_SECTOR_SIZE),
                            platter_f64_record_for ('+', payload));
}

const char *
platter_f64_verdict_nick (PlatterF64Verdict verdict)
{
  static const char *const nicks[] = { NULL, "valid", "mismatch", "blank", "error" };

  return nicks[verdict];
}

static void
set_letter (PlatterEdit *edit, int sector, guint8 letter)
{
  platter_f64_put_record (edit->sidecar, sector,
                          platter_f64_record_for (letter, platter_image_payload (edit->image, sector)));
}

const PlatterSidecarFormat platter_f64_format = { F64_SIZE, platter_f64_recognise, platter_f64_create,
                                                  set_letter };
