/* SAD: a SAM Coupé dump, side after side, behind a header that gives its geometry. */
#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt-dump.h"
#include "formats/sinclair/mgt.h"

#define SIGNATURE "Aley's disk backup"

enum
{
  HEADER_SIDES = 18,
  HEADER_CYLINDERS = 19,
  HEADER_SECTORS = 20,
  HEADER_SECTOR_SIZE = 21,
  HEADER_SIZE = 22,
  SIZE_UNIT = 64,
};

static PlatterProbe
sad_probe (PlatterSpan bytes, gboolean named)
{
  return platter_probe_signature (bytes, SIGNATURE);
}

/* Descriptions of the format disagree about the order of the sides, and so do the tools that write it. */
static PlatterGeometry
choose_order (PlatterSpan sectors, PlatterGeometry usual)
{
  PlatterGeometry alternating = usual;

  alternating.side_after_side = FALSE;
  if (usual.sides < 2 || usual.sectors != MGT_SECTORS || usual.sector_size != MGT_SECTOR_SIZE)
    return usual;
  return platter_mgt_score_geometry (sectors, &alternating) > platter_mgt_score_geometry (sectors, &usual)
             ? alternating
             : usual;
}

static gboolean
sad_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  PlatterGeometry geometry = {
    .cylinders = span_u8 (bytes, HEADER_CYLINDERS),
    .sides = span_u8 (bytes, HEADER_SIDES),
    .sectors = span_u8 (bytes, HEADER_SECTORS),
    .sector_size = span_u8 (bytes, HEADER_SECTOR_SIZE) * SIZE_UNIT,
    .first_id = 1,
    .side_after_side = TRUE,
    .mfm = TRUE,
  };

  if (!span_matches (bytes, 0, SIGNATURE))
    return platter_fail_signature (image, error);
  if (bytes.size <= HEADER_SIZE)
    return platter_fail_cut_off (image, error);
  if (geometry.sides > 2 || platter_dump_size (&geometry) == 0 ||
      platter_dump_size (&geometry) > PLATTER_MAX_DECODED ||
      geometry.cylinders * geometry.sides * geometry.sectors > PLATTER_MAX_SECTORS)
    return platter_fail_geometry (HEADER_SIDES, error);

  if (image->geometry.cylinders == 0)
    image->geometry = choose_order (span_from (bytes, HEADER_SIZE), geometry);
  platter_dump_load (image, HEADER_SIZE);
  return TRUE;
}

static GBytes *
sad_encode (const PlatterImage *source)
{
  PlatterGeometry geometry = {
    .sectors = MGT_SECTORS, .sector_size = MGT_SECTOR_SIZE, .first_id = 1, .side_after_side = TRUE
  };
  guint8 header[HEADER_SIZE] = SIGNATURE;

  platter_dump_measure (source, 1, MGT_SECTOR_SIZE, &geometry.cylinders, &geometry.sides);
  header[HEADER_SIDES] = geometry.sides;
  header[HEADER_CYLINDERS] = geometry.cylinders = MIN (geometry.cylinders, G_MAXUINT8);
  header[HEADER_SECTORS] = geometry.sectors;
  header[HEADER_SECTOR_SIZE] = geometry.sector_size / SIZE_UNIT;
  return platter_dump_encode (source, &geometry, span_of (header, sizeof header));
}

const PlatterContainer platter_container_sad = {
  .id = "sad",
  .name = "SAD",
  .extensions = "sad",
  .families = PLATTER_FAMILY_MGT,
  .probe = sad_probe,
  .load = sad_load,
  .encode = sad_encode,
  .is_plain_dump = TRUE,
};
