/* D64, D71 and D81: plain dumps of Commodore disks, with or without an error byte for each sector. */
#include "formats/commodore/d64.h"

#include "disk/draft.h"
#include "formats/commodore/cbm.h"
#include "formats/commodore/f64.h"
#include "formats/commodore/formats.h"
#include "formats/common/plain-dump.h"

#define HEADER_OFFSET_1541 0x16500
#define HEADER_OFFSET_1581 0x61800
#define LARGEST_ERROR_BYTE 0x10
#define EXTENDED_TRACKS 40

static guint
sectors_on (const PlatterGeometry *geometry, guint cylinder)
{
  return geometry->sectors ? geometry->sectors : platter_d64_sectors_on (cylinder + 1);
}

static gsize
count_sectors (const PlatterGeometry *geometry)
{
  gsize count = 0;

  for (guint cylinder = 0; cylinder < geometry->cylinders; cylinder++)
    count += sectors_on (geometry, cylinder);
  return count * geometry->sides;
}

static PlatterGeometry
smallest_geometry (const PlatterContainer *container)
{
  if (container == &platter_container_d81)
    return (PlatterGeometry){ .cylinders = D81_TRACKS, .sides = 1, .sectors = D81_SECTORS_PER_TRACK };
  return (PlatterGeometry){ .cylinders = D64_TRACKS, .sides = container == &platter_container_d71 ? 2 : 1 };
}

static guint
most_cylinders (const PlatterContainer *container)
{
  if (container == &platter_container_d64)
    return D64_MOST_TRACKS;
  return container == &platter_container_d81 ? D81_TRACKS + 3 : D64_TRACKS;
}

static gboolean
fits_exactly (PlatterSpan bytes, const PlatterGeometry *geometry)
{
  gsize count = count_sectors (geometry);

  return bytes.size == count * D64_SECTOR_SIZE || bytes.size == count * (D64_SECTOR_SIZE + 1);
}

/* What follows the sectors, if it is a table of error bytes. It may be cut off or have bytes behind it. */
static PlatterSpan
find_error_table (PlatterSpan bytes, const PlatterGeometry *geometry)
{
  gsize count = count_sectors (geometry);
  PlatterSpan table = span_sub (bytes, count * D64_SECTOR_SIZE, count);
  gsize plausible = 0;

  /* Padding can happen to have the size of a table. */
  if (fits_exactly (bytes, geometry) && !(span_is_uniform (table) && span_u8 (table, 0) > LARGEST_ERROR_BYTE))
    return table;
  for (gsize i = 0; i < table.size; i++)
    plausible += table.data[i] != D64_NOT_RECORDED && table.data[i] <= LARGEST_ERROR_BYTE;
  /* The first byte tells a table from the format fill of one more track. */
  if (plausible * 10 < table.size * 9 || span_u8 (table, 0) > LARGEST_ERROR_BYTE)
    return span_of (NULL, 0);
  return table;
}

static PlatterGeometry
choose_geometry (PlatterSpan bytes, const PlatterContainer *container)
{
  PlatterGeometry best = smallest_geometry (container);
  gboolean settled = FALSE;

  for (PlatterGeometry next = best; next.cylinders <= most_cylinders (container); next.cylinders++)
    {
      if (fits_exactly (bytes, &next))
        return next;
      if (!settled && count_sectors (&next) * D64_SECTOR_SIZE <= bytes.size)
        {
          best = next;
          settled = find_error_table (bytes, &next).size > 0;
        }
    }
  return best;
}

/* Whether the start of a disk that is cut off before its directory looks like linked or unused sectors. */
static gboolean
looks_like_chains (PlatterSpan bytes)
{
  gsize count = bytes.size / D64_SECTOR_SIZE;
  gsize plausible = 0;

  for (gsize i = 0; i < count; i++)
    {
      PlatterSpan sector = span_sub (bytes, i * D64_SECTOR_SIZE, D64_SECTOR_SIZE);

      plausible += platter_is_drive_fill (sector) || span_u8 (sector, CBM_LINK_TRACK) == 0 ||
                   (span_u8 (sector, CBM_LINK_TRACK) <= D81_TRACKS &&
                    span_u8 (sector, CBM_LINK_SECTOR) < platter_d64_sectors_on (1));
    }
  return count > 0 && plausible * 2 > count;
}

static PlatterProbe
probe_drive (PlatterSpan bytes, gboolean named, const PlatterContainer *container)
{
  gboolean is_1581 = container == &platter_container_d81;
  gsize header_offset = is_1581 ? HEADER_OFFSET_1581 : HEADER_OFFSET_1541;
  PlatterSpan header = span_sub (bytes, header_offset, D64_SECTOR_SIZE);
  PlatterGeometry geometry = choose_geometry (bytes, container);
  gsize size = count_sectors (&geometry) * D64_SECTOR_SIZE;
  gboolean has_header = platter_cbm_is_header (header, is_1581);
  gboolean two_sided = span_u8 (header, CBM_HEADER_SIDES) == CBM_DOUBLE_SIDED &&
                       bytes.size > (gsize) (D64_SECTORS + 8) * D64_SECTOR_SIZE;

  if (fits_exactly (bytes, &geometry) || fits_exactly (platter_dump_unpad (bytes, size), &geometry))
    return has_header ? (PlatterProbe){ PLATTER_SCORE_CONFIRMED,
                                        _ ("it has the size of such a disk and a Commodore DOS header") }
                      : (PlatterProbe){ PLATTER_SCORE_SIZE, _ ("it has the size of such a disk") };
  if (has_header && (is_1581 || two_sided == (geometry.sides == 2)) && bytes.size < size + size / 4)
    return (PlatterProbe){ PLATTER_SCORE_LIKELY,
                           _ ("it has a Commodore DOS header, though not a standard size") };
  if (named && bytes.size < size && (size - bytes.size < D64_SECTOR_SIZE || looks_like_chains (bytes)))
    return (PlatterProbe){ PLATTER_SCORE_NAME, _ ("only the extension speaks for it") };
  return (PlatterProbe){ 0 };
}

static PlatterProbe
d64_probe (PlatterSpan bytes, gboolean named)
{
  return probe_drive (bytes, named, &platter_container_d64);
}

static PlatterProbe
d71_probe (PlatterSpan bytes, gboolean named)
{
  return probe_drive (bytes, named, &platter_container_d71);
}

static PlatterProbe
d81_probe (PlatterSpan bytes, gboolean named)
{
  return probe_drive (bytes, named, &platter_container_d81);
}

static gboolean
d64_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  const PlatterGeometry *geometry = &image->geometry;
  PlatterSpan errors;
  gsize count = 0;

  if (geometry->cylinders == 0)
    image->geometry = choose_geometry (bytes, image->container);
  errors = find_error_table (bytes, geometry);

  for (guint track = 0; track < geometry->cylinders * geometry->sides; track++)
    {
      guint cylinder = track % geometry->cylinders;

      platter_image_add_track (image, cylinder, track / geometry->cylinders)->number = track + 1;
      for (guint id = 0; id < sectors_on (geometry, cylinder); id++, count++)
        {
          PlatterSector *sector = platter_image_add_sector (image, id, D64_SECTOR_SIZE);

          if (count < errors.size)
            platter_sector_set_code (sector, &platter_cbm_codes, (int) span_u8 (errors, count));
          platter_image_place_sector (image, sector, count * D64_SECTOR_SIZE, D64_SECTOR_SIZE);
        }
    }

  if (bytes.size < count * D64_SECTOR_SIZE || (errors.size > 0 && errors.size < count))
    platter_report_cut_off (image);
  platter_report_trailing (image, count * D64_SECTOR_SIZE + errors.size);
  if (image->sidecar)
    platter_f64_apply (image);
  return TRUE;
}

static gboolean
d64_set_code (PlatterEdit *edit, int index, int code, GError **error)
{
  PlatterSpan bytes = span_of_bytes (edit->image->bytes);
  gsize count = platter_image_n_sectors (edit->image);
  gsize table = count * D64_SECTOR_SIZE;

  if (bytes.size < table)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("The image is cut off, so it has no place for error bytes"));

  /* The table is added or completed on first use, in front of any trailing bytes. */
  if (edit->bytes->len == bytes.size)
    {
      gsize present = find_error_table (bytes, &edit->image->geometry).size;

      if (present < count)
        {
          g_byte_array_set_size (edit->bytes, table + present);
          append_fill (edit->bytes, present ? D64_NOT_RECORDED : D64_GOOD, count - present);
          append_span (edit->bytes, span_from (bytes, table + present));
        }
    }
  edit->bytes->data[table + index] = code;
  return TRUE;
}

int
platter_d64_code_for (const PlatterImage *image, int index)
{
  const PlatterSector *sector = index == PLATTER_NONE ? NULL : platter_image_sector (image, index);

  if (!sector || sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return D64_NO_HEADER;
  if (sector->f64.verdict == PLATTER_F64_ERROR && sector->code <= D64_GOOD)
    return platter_f64_to_error_byte (image, index);
  return sector->code == PLATTER_NONE ? D64_GOOD : sector->code;
}

static GBytes *
encode_drive (const PlatterImage *source, const PlatterContainer *container)
{
  PlatterGeometry geometry = smallest_geometry (container);
  g_autoptr (GByteArray) errors = g_byte_array_new ();
  GByteArray *bytes = g_byte_array_new ();

  geometry.cylinders = CLAMP (source->n_cylinders, geometry.cylinders, most_cylinders (container));
  /* Most programs know a D64 by its size, and know only those of 35, 40 and 42 tracks. */
  if (container == &platter_container_d64 && geometry.cylinders > D64_TRACKS)
    geometry.cylinders = geometry.cylinders > EXTENDED_TRACKS ? D64_MOST_TRACKS : EXTENDED_TRACKS;
  for (guint track = 0; track < geometry.cylinders * geometry.sides; track++)
    for (guint id = 0; id < sectors_on (&geometry, track % geometry.cylinders); id++)
      {
        int index =
            platter_image_find_sector (source, track % geometry.cylinders, track / geometry.cylinders, id);
        gboolean is_padding =
            container == &platter_container_d64 && track >= MAX (source->n_cylinders, D64_TRACKS);

        append_padded (bytes, platter_image_payload (source, index), D64_SECTOR_SIZE, 0);
        append_u8 (errors, is_padding ? D64_GOOD : platter_d64_code_for (source, index));
      }
  /* Many readers refuse error bytes, so a table that says nothing is left out. */
  if (!span_is_filled (span_of (errors->data, errors->len), D64_GOOD))
    append_span (bytes, span_of (errors->data, errors->len));
  return g_byte_array_free_to_bytes (bytes);
}

static GBytes *
d64_encode (const PlatterImage *source)
{
  return encode_drive (source, &platter_container_d64);
}

static GBytes *
d71_encode (const PlatterImage *source)
{
  return encode_drive (source, &platter_container_d71);
}

static GBytes *
d81_encode (const PlatterImage *source)
{
  return encode_drive (source, &platter_container_d81);
}

#define COMMODORE_DUMP                                                                                       \
  .families = PLATTER_FAMILY_COMMODORE, .load = d64_load, .set_code = d64_set_code,                          \
  .codes = &platter_cbm_codes, .code_for = platter_d64_code_for, .is_plain_dump = TRUE

const PlatterContainer platter_container_d64 = {
  .id = "d64",
  .name = "D64",
  .extensions = "d64 d41",
  .probe = d64_probe,
  .encode = d64_encode,
  .after_write = platter_f64_after_write,
  .sidecar_extension = F64_EXTENSION,
  .sidecar_format = &platter_f64_format,
  COMMODORE_DUMP,
};

const PlatterContainer platter_container_d71 = {
  .id = "d71", .name = "D71", .extensions = "d71", .probe = d71_probe, .encode = d71_encode, COMMODORE_DUMP
};

const PlatterContainer platter_container_d81 = {
  .id = "d81", .name = "D81", .extensions = "d81", .probe = d81_probe, .encode = d81_encode, COMMODORE_DUMP
};
