#include "formats/common/plain-dump.h"

/* XMODEM and CP/M fill the last block with this, and other programs with zeros. */
#define END_OF_TEXT 0x1A
#define LARGEST_BLOCK 1024

gsize
platter_dump_size (const PlatterGeometry *geometry)
{
  return (gsize) geometry->cylinders * geometry->sides * geometry->sectors * geometry->sector_size;
}

gsize
platter_dump_offset (const PlatterGeometry *geometry, guint cylinder, guint side, guint id)
{
  gsize track =
      geometry->side_after_side ? side * geometry->cylinders + cylinder : cylinder * geometry->sides + side;

  return (track * geometry->sectors + id - geometry->first_id) * geometry->sector_size;
}

PlatterSpan
platter_dump_unpad (PlatterSpan bytes, gsize unit)
{
  gsize end = span_trim_end (bytes, END_OF_TEXT).size;
  gsize whole = platter_divide_up (end, unit) * unit;
  PlatterSpan rest = span_from (bytes, bytes.size - bytes.size % unit);

  if (whole < bytes.size && bytes.size - whole <= LARGEST_BLOCK)
    return span_sub (bytes, 0, whole);
  if (rest.size <= LARGEST_BLOCK && rest.size < bytes.size && span_is_filled (rest, 0))
    return span_sub (bytes, 0, bytes.size - rest.size);
  return bytes;
}

void
platter_dump_load (PlatterImage *image, gsize header_size)
{
  const PlatterGeometry *geometry = &image->geometry;
  gsize end = header_size + platter_dump_size (geometry);

  /* Side after side whatever the file's order, so that one disk numbers its sectors alike in every dump. */
  for (guint side = 0; side < geometry->sides; side++)
    for (guint cylinder = 0; cylinder < geometry->cylinders; cylinder++)
      {
        platter_image_add_track (image, cylinder, side)->mfm = geometry->mfm;
        for (guint id = geometry->first_id; id < geometry->first_id + geometry->sectors; id++)
          platter_image_place_sector (image, platter_image_add_sector (image, id, geometry->sector_size),
                                      header_size + platter_dump_offset (geometry, cylinder, side, id),
                                      geometry->sector_size);
      }

  if (g_bytes_get_size (image->bytes) < end)
    platter_report_cut_off (image);
  platter_report_trailing (image, end);
}

GBytes *
platter_dump_encode (const PlatterImage *source, const PlatterGeometry *geometry, PlatterSpan header)
{
  GByteArray *bytes = g_byte_array_new ();
  guint8 *data;

  append_span (bytes, header);
  data = append_fill (bytes, 0, platter_dump_size (geometry));
  for (guint side = 0; side < geometry->sides; side++)
    for (guint cylinder = 0; cylinder < geometry->cylinders; cylinder++)
      for (guint id = geometry->first_id; id < geometry->first_id + geometry->sectors; id++)
        span_copy_padded (
            platter_image_payload (source, platter_image_find_sector (source, cylinder, side, id)),
            data + platter_dump_offset (geometry, cylinder, side, id), geometry->sector_size, 0);
  return g_byte_array_free_to_bytes (bytes);
}

void
platter_dump_measure (const PlatterImage *source, guint id, guint size, guint *cylinders, guint *sides)
{
  *cylinders = 1;
  *sides = 1;
  for (int i = 0; i < platter_image_n_sectors (source); i++)
    {
      const PlatterSector *sector = platter_image_sector (source, i);
      const PlatterTrack *track = platter_image_track_of (source, i);

      if (sector->id != id || sector->size != size)
        continue;
      *cylinders = MAX (*cylinders, platter_image_logical_cylinder (source, track) + 1);
      *sides = MAX (*sides, track->side + 1U);
    }
}
