#include "formats/acorn/ssd-layout.h"

#include "formats/acorn/dfs.h"

/* File data can pass for an empty catalogue, but hardly for one with files that are in order. */
#define POINTS_FOR_EMPTY_CATALOGUE 24
#define POINTS_FOR_CATALOGUE 200

PlatterGeometry
platter_ssd_geometry (guint cylinders, guint sides, guint sectors)
{
  return (PlatterGeometry){ .cylinders = MIN (cylinders, SSD_MOST_TRACKS),
                            .sides = sides,
                            .sectors = sectors,
                            .sector_size = DFS_SECTOR_SIZE,
                            .mfm = sectors > DFS_SECTORS };
}

static guint
first_total (PlatterSpan bytes)
{
  PlatterSpan second_catalogue = span_from (bytes, 2 * (gsize) DFS_SECTOR_SIZE);
  guint total = platter_dfs_total (span_from (bytes, DFS_SECTOR_SIZE));

  /* Watford's first catalogue ends the disk below the files of its second. */
  if (platter_dfs_has_watford_mark (second_catalogue))
    return MAX (total, platter_dfs_total (span_from (second_catalogue, DFS_SECTOR_SIZE)));
  return total;
}

/* The sector behind the first catalogue's last file. */
static guint
first_files_end (PlatterSpan bytes, guint sectors)
{
  PlatterSpan details = span_from (bytes, DFS_SECTOR_SIZE);
  guint end = 0;

  for (guint slot = 0; slot < span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE; slot++)
    {
      PlatterDfsFile file = platter_dfs_decode_slot (bytes, details, slot, sectors);

      end = MAX (end, file.start + platter_divide_up (file.length, DFS_SECTOR_SIZE));
    }
  return end;
}

static void
add_files (PlatterFit *fit, guint side_start, guint catalogue)
{
  PlatterSpan names = platter_fit_read (fit, side_start + catalogue);
  PlatterSpan details = platter_fit_read (fit, side_start + catalogue + 1);

  platter_fit_add_catalogue (fit, side_start + catalogue, 2);
  for (guint slot = 0; slot < span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE; slot++)
    {
      PlatterDfsFile file = platter_dfs_decode_slot (names, details, slot, fit->geometry.sectors);

      platter_fit_add_file (fit, side_start + file.start, file.length);
    }
}

/* Returns whether the side has a catalogue. */
static gboolean
add_side (PlatterFit *fit, guint side)
{
  guint start = side * fit->geometry.cylinders * fit->geometry.sectors;
  PlatterSpan details = platter_fit_read (fit, start + 1);
  PlatterSpan names = platter_fit_read (fit, start);

  if (side ? !platter_dfs_proves_a_side (names, details) : !platter_dfs_judge_catalogue (names, details))
    return FALSE;
  if (side)
    fit->points.proof +=
        span_u8 (details, DFS_SLOT_BYTES) ? POINTS_FOR_CATALOGUE : POINTS_FOR_EMPTY_CATALOGUE;
  add_files (fit, start, 0);
  if (platter_dfs_has_watford_mark (platter_fit_read (fit, start + 2)))
    add_files (fit, start, 2);
  return TRUE;
}

static gboolean
is_blank (PlatterSpan bytes)
{
  for (gsize offset = 0; offset < bytes.size; offset += DFS_SECTOR_SIZE)
    if (!span_is_uniform (span_sub (bytes, offset, DFS_SECTOR_SIZE)))
      return FALSE;
  return TRUE;
}

/* Some tools write only the first byte of the last sector. */
static gboolean
has_tracks (PlatterSpan disk, gsize cylinder_size, guint tracks)
{
  return (gsize) platter_divide_up (disk.size, DFS_SECTOR_SIZE) * DFS_SECTOR_SIZE == tracks * cylinder_size;
}

/* @following is the track at which side 1 follows the whole of side 0, or zero. */
static PlatterSsdLayout
try_layout (PlatterSpan bytes, guint sides, guint sectors, guint following)
{
  gsize cylinder_size = (gsize) sides * sectors * DFS_SECTOR_SIZE;
  PlatterSpan disk = platter_dump_unpad (bytes, cylinder_size);
  guint claimed =
      first_total (bytes) > SSD_SHORT_DISK_TRACKS * sectors ? SSD_LONG_DISK_TRACKS : SSD_SHORT_DISK_TRACKS;
  guint present = platter_divide_up (disk.size, cylinder_size);
  PlatterSsdLayout layout = { platter_ssd_geometry (following ? following : MAX (claimed, present), sides,
                                                    sectors) };
  PlatterFit fit;

  layout.geometry.side_after_side = following > 0;
  /* A short image with no count to go by is as long as its files need. */
  if (first_total (bytes) < DFS_SECTORS && !following)
    layout.geometry.cylinders = MAX (layout.geometry.cylinders, SSD_LONG_DISK_TRACKS);
  fit = platter_fit_begin (disk, layout.geometry);
  add_side (&fit, 0);
  layout.has_two_catalogues = sides == 2 && add_side (&fit, 1);
  layout.points = platter_fit_end (&fit);

  if (has_tracks (disk, cylinder_size, claimed) ||
      (sides == 1 && has_tracks (disk, cylinder_size, SSD_LONG_DISK_TRACKS)))
    layout.points.proof += PLATTER_FIT_MARGIN;
  if (following)
    layout.is_possible = layout.has_two_catalogues;
  else
    layout.is_possible = is_blank (span_from (disk, SSD_MOST_TRACKS * cylinder_size));
  for (gsize at = cylinder_size / 2;
       sides == 2 && !layout.has_two_catalogues && !layout.has_stray_side && at < disk.size;
       at += cylinder_size)
    layout.has_stray_side = !is_blank (span_sub (disk, at, cylinder_size / 2));
  return layout;
}

static void
keep_better (PlatterSsdLayout *best, PlatterSsdLayout other)
{
  int lead = platter_fit_lead (other.points, best->points);

  if (!other.is_possible)
    return;
  if (!best->is_possible || lead >= PLATTER_FIT_MARGIN)
    *best = other;
  else if (lead > -PLATTER_FIT_MARGIN)
    best->rival = other.geometry;
}

PlatterSsdLayout
platter_ssd_choose_layout (PlatterSpan bytes, guint sides)
{
  guint usual = platter_dfs_sectors_for_total (first_total (bytes));
  PlatterSsdLayout best = try_layout (bytes, sides, usual, 0);

  /* The length of a track moves no file on a single side. */
  if (sides == 1)
    return best;
  for (guint following = SSD_SHORT_DISK_TRACKS; following <= SSD_LONG_DISK_TRACKS; following *= 2)
    if (bytes.size > (gsize) following * usual * DFS_SECTOR_SIZE &&
        first_files_end (bytes, usual) <= following * usual)
      keep_better (&best, try_layout (bytes, sides, usual, following));
  /* A single-density disk can have any count, those of double density too. */
  if (usual != DFS_SECTORS && first_total (bytes) <= SSD_LONG_DISK_TRACKS * DFS_SECTORS)
    keep_better (&best, try_layout (bytes, sides, DFS_SECTORS, 0));
  return best;
}

int
platter_ssd_lead_of_two (const PlatterSsdLayout *two, const PlatterSsdLayout *one)
{
  PlatterPoints points = two->points;

  if (!two->is_possible || !one->is_possible)
    return (two->is_possible - one->is_possible) * PLATTER_FIT_MARGIN;
  /* Every other track of a single side is a stray side too, and old data can happen to fill its files. */
  if (two->has_stray_side)
    points.hints = MIN (points.hints, one->points.hints);
  return platter_fit_lead (points, one->points);
}
