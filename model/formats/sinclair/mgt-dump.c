/* MGT and IMG: plain dumps of a DISCiPLE, +D or SAM disk that differ only in the order of the sides. */
#include "formats/sinclair/mgt-dump.h"

#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"

/* Enough links of one file to tell the orders apart. */
#define LINKS_TO_TRY 24

static PlatterGeometry
make_geometry (guint cylinders, guint sides, gboolean side_after_side)
{
  return (PlatterGeometry){ cylinders, sides, MGT_SECTORS, MGT_SECTOR_SIZE, 1, side_after_side, TRUE };
}

static gboolean
has_place (const PlatterGeometry *geometry, PlatterMgtAddress address)
{
  return platter_mgt_cylinder (address) < geometry->cylinders && platter_mgt_side (address) < geometry->sides;
}

static PlatterSpan
sector_at (PlatterSpan bytes, const PlatterGeometry *geometry, PlatterMgtAddress address)
{
  if (!has_place (geometry, address))
    return span_of (NULL, 0);
  return span_sub (bytes,
                   platter_dump_offset (geometry, platter_mgt_cylinder (address), platter_mgt_side (address),
                                        address.sector),
                   MGT_SECTOR_SIZE);
}

static int
score_entry (PlatterSpan bytes, const PlatterGeometry *geometry, PlatterSpan entry)
{
  int bit = platter_mgt_next_bit (entry, 0);
  PlatterSpan sector = sector_at (bytes, geometry, platter_mgt_address_of_bit (bit));
  /* A file that runs off a small disk shows it to be the start of a full-sized one. */
  gboolean is_small = geometry->cylinders * geometry->sides < 2 * MGT_CYLINDERS;
  int score = 1 + !span_is_uniform (sector);

  if (!span_is_uniform (span_sub (sector, 0, MGT_HEADER_SIZE)))
    score += 4 * span_equal (span_sub (sector, 0, MGT_HEADER_SIZE),
                             span_sub (entry, MGT_ENTRY_HEADER, MGT_HEADER_SIZE));
  for (int i = 0;
       (is_small || i < LINKS_TO_TRY) && (bit = platter_mgt_next_bit (entry, bit + 1)) != PLATTER_NONE; i++)
    {
      PlatterMgtAddress next = platter_mgt_address_of_bit (bit);

      if (!has_place (geometry, next))
        return score - 1;
      if (i >= LINKS_TO_TRY)
        continue;
      score += 4 * (span_u8 (sector, MGT_LINK_TRACK) == next.track &&
                    span_u8 (sector, MGT_LINK_SECTOR) == next.sector);
      sector = sector_at (bytes, geometry, next);
    }
  return score;
}

int
platter_mgt_score_geometry (PlatterSpan bytes, const PlatterGeometry *geometry)
{
  int score = 0;
  int junk = 0;

  for (guint slot = 0; slot < MGT_SLOTS_PER_TRACK * MGT_DIRECTORY_TRACKS; slot++)
    {
      PlatterMgtAddress address = { slot / MGT_SLOTS_PER_TRACK, slot % MGT_SLOTS_PER_TRACK / 2 + 1 };
      PlatterSpan entry = span_sub (sector_at (bytes, geometry, address), (gsize) (slot % 2) * MGT_ENTRY_SIZE,
                                    MGT_ENTRY_SIZE);

      if (platter_mgt_starts_at_lowest_bit (entry))
        score += score_entry (bytes, geometry, entry);
      else
        junk += span_u8 (entry, MGT_ENTRY_TYPE) != 0;
    }
  /* In the wrong order, file data stands where the directory should. */
  return score ? score + MGT_SLOTS_PER_TRACK * MGT_DIRECTORY_TRACKS - junk : 0;
}

static PlatterGeometry
choose_geometry (PlatterSpan bytes, gboolean side_after_side)
{
  const PlatterGeometry small[] = { make_geometry (MGT_CYLINDERS, 1, FALSE),
                                    make_geometry (MGT_CYLINDERS / 2, 2, FALSE),
                                    make_geometry (MGT_CYLINDERS / 2, 1, FALSE) };
  PlatterGeometry best = make_geometry (MGT_CYLINDERS, 2, side_after_side);

  for (guint i = 0; i < G_N_ELEMENTS (small) && !side_after_side; i++)
    if (platter_dump_size (&small[i]) == bytes.size)
      {
        int lead = platter_mgt_score_geometry (bytes, &small[i]) - platter_mgt_score_geometry (bytes, &best);

        if (lead > 0 || (lead == 0 && platter_dump_size (&best) != bytes.size))
          best = small[i];
      }
  return best;
}

static PlatterSpan
unpad (PlatterSpan bytes)
{
  return platter_dump_unpad (bytes, (gsize) MGT_CYLINDERS / 2 * MGT_SECTORS * MGT_SECTOR_SIZE);
}

static PlatterProbe
probe_order (PlatterSpan bytes, gboolean named, gboolean side_after_side)
{
  PlatterGeometry geometry = choose_geometry (bytes, side_after_side);
  PlatterGeometry other = choose_geometry (bytes, !side_after_side);
  int score = platter_mgt_score_geometry (bytes, &geometry);
  int other_score = score ? platter_mgt_score_geometry (bytes, &other) : 0;
  gboolean whole = platter_dump_size (&geometry) == bytes.size;
  int base = whole ? PLATTER_SCORE_STRUCTURE : PLATTER_SCORE_LIKELY;

  if (score == 0)
    return (PlatterProbe){ whole && (named || geometry.cylinders * geometry.sides == 2 * MGT_CYLINDERS)
                               ? PLATTER_SCORE_SIZE
                               : 0,
                           _ ("it has the size of such a disk") };
  if (score > other_score)
    return (PlatterProbe){ base + 5,
                           _ ("its files’ chains and headers agree with the directory in this side order") };
  return (PlatterProbe){ score == other_score ? base : 0, _ ("it starts with an MGT directory") };
}

static PlatterProbe
mgt_probe (PlatterSpan bytes, gboolean named)
{
  return probe_order (unpad (bytes), named, FALSE);
}

static PlatterProbe
img_probe (PlatterSpan bytes, gboolean named)
{
  return probe_order (unpad (bytes), named, TRUE);
}

static gboolean
mgt_load (PlatterImage *image, GError **error)
{
  if (image->geometry.cylinders == 0)
    image->geometry =
        choose_geometry (unpad (span_of_bytes (image->bytes)), image->container == &platter_container_img);
  platter_dump_load (image, 0);
  return TRUE;
}

/* SAMdisk and SimCoupe take no other size, whatever the disk had. */
static GBytes *
mgt_encode (const PlatterImage *source)
{
  PlatterGeometry geometry = make_geometry (MGT_CYLINDERS, 2, FALSE);

  return platter_dump_encode (source, &geometry, span_of (NULL, 0));
}

static GBytes *
img_encode (const PlatterImage *source)
{
  PlatterGeometry geometry = make_geometry (MGT_CYLINDERS, 2, TRUE);

  return platter_dump_encode (source, &geometry, span_of (NULL, 0));
}

const PlatterContainer platter_container_mgt = {
  .id = "mgt",
  .name = "MGT",
  .extensions = "mgt dsk",
  .families = PLATTER_FAMILY_MGT,
  .probe = mgt_probe,
  .load = mgt_load,
  .encode = mgt_encode,
  .is_plain_dump = TRUE,
};

const PlatterContainer platter_container_img = {
  .id = "img",
  .name = "IMG",
  .extensions = "img",
  .families = PLATTER_FAMILY_MGT,
  .probe = img_probe,
  .load = mgt_load,
  .encode = img_encode,
  .is_plain_dump = TRUE,
};
