#include "codec/weak.h"

#include "disk/codes.h"

enum
{
  FSD_DATA_ERROR = 0x0E,
  /* The loaders run the code at the start of the sector, so that part is stable. */
  STABLE_BYTES = 24,
  FOLIO_STABLE_BYTES = 128,
  FOLIO_NAME = 0x20,
};

/* Sherston and Folio disks re-read these until they change. */
gboolean
platter_sector_is_possibly_weak (const PlatterImage *image, const PlatterSector *sector)
{
  return image->codes == &platter_fsd_codes && sector->code == FSD_DATA_ERROR &&
         ((sector->id_track == 39 && sector->id == 9) || (sector->id_track == 0 && sector->id == 2));
}

gboolean
platter_byte_is_weak (const PlatterImage *image, const PlatterSector *sector, guint offset)
{
  PlatterSpan stored = platter_sector_stored (sector);

  if (platter_sector_is_possibly_weak (image, sector))
    {
      gboolean is_folio = stored.size > FOLIO_STABLE_BYTES && span_matches (stored, FOLIO_NAME, "Folio");

      return offset >= (is_folio ? FOLIO_STABLE_BYTES : STABLE_BYTES);
    }
  if (!(sector->flags & PLATTER_SECTOR_WEAK) || sector->size == 0)
    return FALSE;
  for (gsize copy = offset + sector->size; copy < stored.size; copy += sector->size)
    if (span_u8 (stored, copy) != span_u8 (stored, offset))
      return TRUE;
  return FALSE;
}
