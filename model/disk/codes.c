#include "disk/codes.h"

#define GOOD PLATTER_SECTOR_GOOD
#define DATA_ERROR PLATTER_SECTOR_DATA_ERROR
#define NO_DATA PLATTER_SECTOR_NO_DATA
#define HEADER_ERROR PLATTER_SECTOR_HEADER_ERROR
#define MISSING PLATTER_SECTOR_MISSING
#define OTHER_ERROR PLATTER_SECTOR_OTHER_ERROR

#define READ_CORRECTLY N_ ("The drive read this sector without an error.")
#define BAD_CRC N_ ("The data was read but does not match its CRC, so at least one byte is wrong.")
#define DELETED_MARK                                                                                         \
  N_ ("Written with a deleted-data mark. The data is good; protected disks use the mark as a check.")
#define DELETED_BAD_CRC N_ ("Written with a deleted-data mark, and the data does not match its CRC.")
#define BAD_ID_CRC                                                                                           \
  N_ ("The sector’s ID field does not match its CRC, so the data may belong to another sector.")
#define NOT_FOUND                                                                                            \
  N_ ("The drive could not find this sector. Any bytes that the image holds for it are filler.")
#define OVER_READ                                                                                            \
  N_ ("The data is good when read at its true length. The image also holds what follows on the track, starting with the CRC; loaders use those bytes as a key.")
#define DRIVE_FAULT N_ ("The drive failed while it was at this sector, so the bytes cannot be trusted.")
#define WRITE_FAULT                                                                                          \
  N_ ("This error arises only when writing. The sector may hold old or partly written data.")
#define NO_SYNC                                                                                              \
  N_ ("The track has no sync marks: it is unformatted, erased or protected. The image holds filler.")
#define NO_MARKER N_ ("The header was found, but no data block follows it. The bytes may be junk or filler.")
#define BAD_CHECKSUM N_ ("The data was read but does not match its checksum, so at least one byte is wrong.")

/* Results of the Intel 8271, and FSD's own E0-E2. */
static const PlatterCode fsd_codes[] = {
  { 0x00, GOOD, 0, "00", N_ ("Good"), READ_CORRECTLY },
  { 0x0E, DATA_ERROR, 0, "0E", N_ ("Data CRC error"), BAD_CRC },
  { 0x0C, HEADER_ERROR, 0, "0C", N_ ("ID CRC error"), BAD_ID_CRC },
  { 0x18, MISSING, 0, "18", N_ ("Sector not found"), NOT_FOUND },
  { 0x20, GOOD, PLATTER_SECTOR_DELETED_MARK, "20", N_ ("Deleted data"), DELETED_MARK },
  { 0x2E, DATA_ERROR, PLATTER_SECTOR_DELETED_MARK, "2E", N_ ("Deleted data with a CRC error"),
    DELETED_BAD_CRC },
  { 0xE0, GOOD, 0, "E0", N_ ("Good at 128 bytes"), OVER_READ },
  { 0xE1, GOOD, 0, "E1", N_ ("Good at 256 bytes"), OVER_READ },
  { 0xE2, GOOD, 0, "E2", N_ ("Good at 512 bytes"), OVER_READ },
  { 0x08, OTHER_ERROR, 0, "08", N_ ("Clock error"), DRIVE_FAULT },
  { 0x0A, OTHER_ERROR, 0, "0A", N_ ("Late DMA"), DRIVE_FAULT },
  { 0x10, OTHER_ERROR, 0, "10", N_ ("Drive not ready"), DRIVE_FAULT },
  { 0x12, OTHER_ERROR, 0, "12", N_ ("Write protected"), WRITE_FAULT },
  { 0x14, OTHER_ERROR, 0, "14", N_ ("Track 0 not found"), DRIVE_FAULT },
  { 0x16, OTHER_ERROR, 0, "16", N_ ("Write fault"), WRITE_FAULT },
  { 0x1E, OTHER_ERROR, 0, "1E", N_ ("No drive"), DRIVE_FAULT },
};

/* Job codes of the 1541, tagged with the error number that DOS prints. */
static const PlatterCode cbm_codes[] = {
  { 0x01, GOOD, 0, NULL, N_ ("Good"), READ_CORRECTLY },
  { 0x00, GOOD, 0, NULL, N_ ("Not recorded"),
    N_ ("The copier recorded no result. It may have skipped this sector because the BAM called it free.") },
  { 0x02, MISSING, 0, "20", N_ ("Header not found"), NOT_FOUND },
  { 0x03, MISSING, 0, "21", N_ ("No sync"), NO_SYNC },
  { 0x04, NO_DATA, 0, "22", N_ ("Data block not found"), NO_MARKER },
  { 0x05, DATA_ERROR, 0, "23", N_ ("Data checksum error"), BAD_CHECKSUM },
  { 0x06, OTHER_ERROR, 0, "24", N_ ("Format verify error"), WRITE_FAULT },
  { 0x07, OTHER_ERROR, 0, "25", N_ ("Write verify error"), WRITE_FAULT },
  { 0x08, OTHER_ERROR, 0, "26", N_ ("Write protected"), WRITE_FAULT },
  { 0x09, HEADER_ERROR, 0, "27", N_ ("Header checksum error"),
    N_ ("The header does not match its checksum, so a drive does not read the data.") },
  { 0x0A, OTHER_ERROR, 0, "28", N_ ("Data block too long"), WRITE_FAULT },
  { 0x0B, HEADER_ERROR, 0, "29", N_ ("Disk ID mismatch"),
    N_ ("The header carries another disk ID than track 18, so a drive does not read the data.") },
  { 0x0F, OTHER_ERROR, 0, "74", N_ ("Drive not ready"), DRIVE_FAULT },
  { 0x10, OTHER_ERROR, 0, "24", N_ ("GCR decoding error"),
    N_ ("The track holds bit patterns that stand for no byte.") },
};

/* Status registers 1 and 2 of the NEC 765. */
static const PlatterCode fdc_codes[] = {
  { 0x0000, GOOD, 0, NULL, N_ ("Good"), READ_CORRECTLY },
  { 0x2020, DATA_ERROR, 0, NULL, N_ ("Data CRC error"), BAD_CRC },
  { 0x2000, HEADER_ERROR, 0, NULL, N_ ("ID CRC error"), BAD_ID_CRC },
  { 0x0101, NO_DATA, 0, NULL, N_ ("Data block not found"), NO_MARKER },
  { 0x0400, MISSING, 0, NULL, N_ ("Sector not found"), NOT_FOUND },
  { 0x0040, GOOD, PLATTER_SECTOR_DELETED_MARK, NULL, N_ ("Deleted data"), DELETED_MARK },
  { 0x2060, DATA_ERROR, PLATTER_SECTOR_DELETED_MARK, NULL, N_ ("Deleted data with a CRC error"),
    DELETED_BAD_CRC },
};

static const PlatterCode f64_codes[] = {
  { '+', GOOD, 0, "+", N_ ("Good"), READ_CORRECTLY },
  { '-', GOOD, 0, "-", N_ ("Blank"),
    N_ ("The sector read correctly and held only the format pattern, so the copier did not transfer it.") },
  { 'C', DATA_ERROR, 0, "C", N_ ("Data checksum error"), BAD_CHECKSUM },
  { 'I', NO_DATA, 0, "I", N_ ("Data block not found"), NO_MARKER },
  { 'H', HEADER_ERROR, 0, "H", N_ ("Header missing or bad"),
    N_ ("The header is missing or does not match its checksum. The image holds filler.") },
  { '?', MISSING, 0, "?", N_ ("Sector not found"), NOT_FOUND },
  { 'L', MISSING, 0, "L", N_ ("No sync"), NO_SYNC },
  { 'F', MISSING, 0, "F", N_ ("Track of sync only"),
    N_ ("The whole track is probably one sync mark, which protected disks use to stall copiers.") },
};

const PlatterCodeSet platter_fsd_codes = { N_ ("FSD codes"), "", TRUE, fsd_codes, G_N_ELEMENTS (fsd_codes) };
const PlatterCodeSet platter_cbm_codes = { N_ ("Commodore DOS errors"), "DOS ", TRUE, cbm_codes,
                                           G_N_ELEMENTS (cbm_codes) };
const PlatterCodeSet platter_fdc_codes = { N_ ("DSK status"), "", FALSE, fdc_codes,
                                           G_N_ELEMENTS (fdc_codes) };
const PlatterCodeSet platter_f64_codes = { N_ ("F64 letters"), "F64 ", FALSE, f64_codes,
                                           G_N_ELEMENTS (f64_codes) };

const PlatterCode *
platter_code_set_find (const PlatterCodeSet *set, int code)
{
  for (guint i = 0; set && i < set->n_codes; i++)
    if (set->codes[i].code == code)
      return &set->codes[i];
  return NULL;
}

const PlatterCode *
platter_code_set_choose (const PlatterCodeSet *set, PlatterSectorStatus status, PlatterSectorFlags flags)
{
  const PlatterCode *fallback = NULL;

  for (guint i = 0; i < set->n_codes; i++)
    {
      if (set->codes[i].status != status)
        continue;
      if (set->codes[i].flags == (flags & PLATTER_SECTOR_DELETED_MARK))
        return &set->codes[i];
      if (!fallback)
        fallback = &set->codes[i];
    }
  return fallback;
}

char *
platter_code_describe (const PlatterCodeSet *set, const PlatterCode *code)
{
  if (!code->tag)
    return g_strdup (_ (code->title));
  return g_strdup_printf (set == &platter_f64_codes ? "%s (%s“%s”)" : "%s (%s%s)", _ (code->title),
                          set->tag_prefix, code->tag);
}

void
platter_sector_set_code (PlatterSector *sector, const PlatterCodeSet *set, int code)
{
  const PlatterCode *known = platter_code_set_find (set, code);

  sector->code = code;
  sector->status = known ? known->status : PLATTER_SECTOR_OTHER_ERROR;
  sector->flags |= known ? known->flags : 0;
}
