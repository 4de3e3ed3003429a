/* SSD and DSD: plain dumps of one or both sides of an Acorn DFS disk, which may stop anywhere. */
#include "disk/filler.h"
#include "formats/acorn/dfs.h"
#include "formats/acorn/formats.h"
#include "formats/acorn/ssd-layout.h"

#define TRACK_SIZE ((gsize) DFS_SECTORS * DFS_SECTOR_SIZE)
#define LARGEST_IMAGE ((gsize) 2 * SSD_MOST_TRACKS * DFS_DOUBLE_DENSITY_SECTORS * DFS_SECTOR_SIZE)

static PlatterDfsQuality
quality_at (PlatterSpan bytes, gsize offset)
{
  return platter_dfs_judge_catalogue (span_sub (bytes, offset, DFS_SECTOR_SIZE),
                                      span_sub (bytes, offset + DFS_SECTOR_SIZE, DFS_SECTOR_SIZE));
}

static gboolean
may_have_lost_catalogue (PlatterSpan bytes)
{
  PlatterSpan details = span_sub (bytes, DFS_SECTOR_SIZE, DFS_SECTOR_SIZE);

  if (bytes.size > TRACK_SIZE * 2 * SSD_MOST_TRACKS)
    return FALSE;
  return platter_dump_unpad (bytes, TRACK_SIZE).size % TRACK_SIZE == 0 || platter_filler_identify (details) ||
         (bytes.size % DFS_SECTOR_SIZE == 0 && span_is_filled (details, 0));
}

static PlatterProbe
probe_sides (PlatterSpan bytes, gboolean named, guint sides)
{
  PlatterDfsQuality quality = quality_at (bytes, 0);
  PlatterSsdLayout one;
  PlatterSsdLayout two;
  int lead;
  int score;

  if (bytes.size > LARGEST_IMAGE)
    return (PlatterProbe){ 0 };
  if (quality < (named ? PLATTER_DFS_READABLE : PLATTER_DFS_SOUND))
    return (PlatterProbe){ named && may_have_lost_catalogue (bytes) ? PLATTER_SCORE_NAME : 0,
                           _ ("only the extension speaks for it") };

  one = platter_ssd_choose_layout (bytes, 1);
  two = platter_ssd_choose_layout (bytes, 2);
  lead = sides == 2 ? platter_ssd_lead_of_two (&two, &one) : -platter_ssd_lead_of_two (&two, &one);
  if (lead <= -PLATTER_FIT_MARGIN || (!one.is_possible && !two.is_possible) ||
      (sides == 2 && bytes.size <= TRACK_SIZE))
    return (PlatterProbe){ 0 };
  if (sides == 2 && two.has_two_catalogues && lead >= PLATTER_FIT_MARGIN)
    return (PlatterProbe){ PLATTER_SCORE_STRUCTURE, _ ("each side has a DFS catalogue") };

  score = quality == PLATTER_DFS_SOUND ? PLATTER_SCORE_LIKELY + 10 : PLATTER_SCORE_SIZE;
  /* A small lead settles it only where the extension agrees. */
  return (PlatterProbe){ score + (named && lead > 0),
                         sides == 2 ? _ ("it starts with a DFS catalogue, and its files fit two sides")
                                    : _ ("it starts with a DFS catalogue, and its files fit one side") };
}

static PlatterProbe
ssd_probe (PlatterSpan bytes, gboolean named)
{
  return probe_sides (bytes, named, 1);
}

static PlatterProbe
dsd_probe (PlatterSpan bytes, gboolean named)
{
  return probe_sides (bytes, named, 2);
}

static gboolean
ssd_load (PlatterImage *image, GError **error)
{
  PlatterSsdLayout layout = platter_ssd_choose_layout (span_of_bytes (image->bytes),
                                                       image->container == &platter_container_dsd ? 2 : 1);

  if (image->geometry.cylinders == 0)
    image->geometry = layout.geometry;
  image->rival_geometry = layout.rival;
  platter_dump_load (image, 0);
  return TRUE;
}

static guint
count_sectors_to_encode (const PlatterImage *source)
{
  const PlatterTrack *track = platter_image_find_track (source, 0, 0);

  if (platter_image_find_sector (source, 0, 0, DFS_DOUBLE_DENSITY_SECTORS - 1) != PLATTER_NONE)
    return DFS_DOUBLE_DENSITY_SECTORS;
  return track && track->mfm && track->count == DFS_SOLIDISK_SECTORS ? DFS_SOLIDISK_SECTORS : DFS_SECTORS;
}

/* Emulators refuse a file of more than 80 tracks, so only a filesystem that goes further gets them. */
static guint
count_tracks_to_encode (const PlatterImage *source)
{
  guint most = source->filesystem ? SSD_LONG_DISK_TRACKS : SSD_MOST_TRACKS;
  guint cylinders;
  guint sides;

  for (int i = 0; i < platter_image_n_sectors (source); i++)
    if (platter_image_sector (source, i)->claim != PLATTER_CLAIM_OUTSIDE)
      most = MAX (most, platter_image_logical_cylinder (source, platter_image_track_of (source, i)) + 1);
  platter_dump_measure (source, 0, DFS_SECTOR_SIZE, &cylinders, &sides);
  return CLAMP (cylinders, SSD_SHORT_DISK_TRACKS, most);
}

static GBytes *
encode_sides (const PlatterImage *source, guint sides)
{
  PlatterGeometry geometry =
      platter_ssd_geometry (count_tracks_to_encode (source), sides, count_sectors_to_encode (source));

  return platter_dump_encode (source, &geometry, span_of (NULL, 0));
}

static GBytes *
ssd_encode (const PlatterImage *source)
{
  return encode_sides (source, 1);
}

static GBytes *
dsd_encode (const PlatterImage *source)
{
  return encode_sides (source, 2);
}

const PlatterContainer platter_container_ssd = {
  .id = "ssd",
  .name = "SSD",
  .extensions = "ssd sdd",
  .families = PLATTER_FAMILY_ACORN,
  .probe = ssd_probe,
  .load = ssd_load,
  .encode = ssd_encode,
  .is_plain_dump = TRUE,
  .may_be_short = TRUE,
};

const PlatterContainer platter_container_dsd = {
  .id = "dsd",
  .name = "DSD",
  .extensions = "dsd ddd",
  .families = PLATTER_FAMILY_ACORN,
  .probe = dsd_probe,
  .load = ssd_load,
  .encode = dsd_encode,
  .is_plain_dump = TRUE,
  .may_be_short = TRUE,
};
