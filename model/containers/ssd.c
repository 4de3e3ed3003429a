/* SSD and DSD: plain dumps of one or both sides of an Acorn DFS disk, which may stop anywhere. */
#include "containers/plain-dump.h"
#include "filesystems/dfs.h"

enum
{
  SHORT_DISK_TRACKS = 40,
  LONG_DISK_TRACKS = 80,
  MOST_TRACKS = 86,
  SOLIDISK_SECTORS = 16,
};

static PlatterDfsQuality
quality_at (PlatterSpan bytes, gsize offset)
{
  return platter_dfs_judge_catalogue (span_sub (bytes, offset, DFS_SECTOR_SIZE),
                                      span_sub (bytes, offset + DFS_SECTOR_SIZE, DFS_SECTOR_SIZE));
}

static guint
total_at (PlatterSpan bytes, gsize offset)
{
  return platter_dfs_total (span_sub (bytes, offset + DFS_SECTOR_SIZE, DFS_SECTOR_SIZE));
}

static guint
sectors_per_track (PlatterSpan bytes)
{
  return platter_dfs_is_double_density (total_at (bytes, 0)) ? DFS_DOUBLE_DENSITY_SECTORS : DFS_SECTORS;
}

static gsize
track_size (PlatterSpan bytes)
{
  return (gsize) sectors_per_track (bytes) * DFS_SECTOR_SIZE;
}

static gboolean
has_second_side_at (PlatterSpan bytes, guint track)
{
  gsize offset = track * track_size (bytes);
  guint total = total_at (bytes, offset);

  /* File data can pass for a catalogue, but hardly for one that also gives a whole disk's size. */
  return quality_at (bytes, offset) == PLATTER_DFS_SOUND &&
         (total == SHORT_DISK_TRACKS * sectors_per_track (bytes) ||
          total == LONG_DISK_TRACKS * sectors_per_track (bytes));
}

/* The track at which a second side follows the whole first one, or zero. */
static guint
find_following_side (PlatterSpan bytes)
{
  if (has_second_side_at (bytes, 1))
    return 0;
  if (has_second_side_at (bytes, LONG_DISK_TRACKS))
    return LONG_DISK_TRACKS;
  if (total_at (bytes, 0) <= SHORT_DISK_TRACKS * sectors_per_track (bytes) &&
      has_second_side_at (bytes, SHORT_DISK_TRACKS))
    return SHORT_DISK_TRACKS;
  return 0;
}

/* Whether the tracks that would be side 1 (or side 0) hold anything but filler. */
static gboolean
alternate_tracks_hold_data (PlatterSpan bytes, guint side)
{
  for (gsize offset = (side ? 1 : 2) * track_size (bytes); offset < bytes.size;
       offset += 2 * track_size (bytes))
    if (!span_is_uniform (span_sub (bytes, offset, track_size (bytes))))
      return TRUE;
  return FALSE;
}

/* What speaks for one side (negative) or two (positive) when there is no second catalogue. */
static int
guess_sides (PlatterSpan bytes)
{
  if (bytes.size > MOST_TRACKS * track_size (bytes))
    return 1;
  if (bytes.size <= track_size (bytes))
    return -1;
  if (alternate_tracks_hold_data (bytes, 1))
    {
      PlatterSpan beyond = span_from (bytes, (gsize) total_at (bytes, 0) * DFS_SECTOR_SIZE);

      /* Twice the catalogue's size, and not just padding: side 1 may hold another filesystem. */
      return 2 * beyond.size == bytes.size && !span_is_uniform (beyond) ? 0 : -1;
    }
  return alternate_tracks_hold_data (bytes, 0) ? 1 : 0;
}

static PlatterProbe
probe_sides (PlatterSpan bytes, gboolean named, guint sides)
{
  PlatterDfsQuality quality = quality_at (bytes, 0);
  int guess;

  if (bytes.size > 2 * (gsize) MOST_TRACKS * track_size (bytes))
    return (PlatterProbe){ 0 };
  if (quality < (named ? PLATTER_DFS_READABLE : PLATTER_DFS_SOUND))
    return (PlatterProbe){ named && bytes.size % track_size (bytes) == 0 ? PLATTER_SCORE_NAME : 0,
                           _ ("only the extension speaks for it") };
  if (has_second_side_at (bytes, 1) || find_following_side (bytes))
    return (PlatterProbe){ sides == 2 ? PLATTER_SCORE_STRUCTURE : 0, _ ("each side has a DFS catalogue") };

  guess = guess_sides (bytes);
  if (guess != 0 && (guess > 0) != (sides == 2))
    return (PlatterProbe){ 0 };
  return (PlatterProbe){ quality == PLATTER_DFS_SOUND ? PLATTER_SCORE_LIKELY + 10 : PLATTER_SCORE_SIZE,
                         sides == 2 ? _ ("it starts with a DFS catalogue and has room for two sides")
                                    : _ ("it starts with a DFS catalogue, and no second side has one") };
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

static PlatterGeometry
make_geometry (guint cylinders, guint sides, guint sectors)
{
  return (PlatterGeometry){ .cylinders = MIN (cylinders, MOST_TRACKS),
                            .sides = sides,
                            .sectors = sectors,
                            .sector_size = DFS_SECTOR_SIZE,
                            .mfm = sectors > DFS_SECTORS };
}

static gboolean
ssd_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  guint sides = image->container == &platter_container_dsd ? 2 : 1;
  guint sectors = sectors_per_track (bytes);

  if (image->geometry.cylinders == 0)
    {
      guint following = sides == 2 ? find_following_side (bytes) : 0;
      guint claimed =
          total_at (bytes, 0) > SHORT_DISK_TRACKS * sectors ? LONG_DISK_TRACKS : SHORT_DISK_TRACKS;
      guint present = platter_divide_up (bytes.size, track_size (bytes) * sides);

      image->geometry = make_geometry (following ? following : MAX (claimed, present), sides, sectors);
      image->geometry.side_after_side = following > 0;
    }
  platter_dump_load (image, 0);
  return TRUE;
}

static guint
count_sectors_to_encode (const PlatterImage *source)
{
  const PlatterTrack *track = platter_image_find_track (source, 0, 0);

  if (platter_image_find_sector (source, 0, 0, DFS_DOUBLE_DENSITY_SECTORS - 1) != PLATTER_NONE)
    return DFS_DOUBLE_DENSITY_SECTORS;
  return track && track->mfm && track->count == SOLIDISK_SECTORS ? SOLIDISK_SECTORS : DFS_SECTORS;
}

/* Emulators refuse a file of more than 80 tracks, so only a filesystem that goes further gets them. */
static guint
count_tracks_to_encode (const PlatterImage *source)
{
  guint most = source->filesystem ? LONG_DISK_TRACKS : MOST_TRACKS;
  guint cylinders;
  guint sides;

  for (int i = 0; i < platter_image_n_sectors (source); i++)
    if (platter_image_sector (source, i)->claim != PLATTER_CLAIM_OUTSIDE)
      most = MAX (most, platter_image_logical_cylinder (source, platter_image_track_of (source, i)) + 1);
  platter_dump_measure (source, 0, DFS_SECTOR_SIZE, &cylinders, &sides);
  return CLAMP (cylinders, SHORT_DISK_TRACKS, most);
}

static GBytes *
encode_sides (const PlatterImage *source, guint sides)
{
  PlatterGeometry geometry =
      make_geometry (count_tracks_to_encode (source), sides, count_sectors_to_encode (source));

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
