/* Plain dumps of ADFS S, M and L disks, and the sectors of Acorn's later ones. */
#include "formats/acorn/acorn-fit.h"
#include "formats/acorn/adfs.h"
#include "formats/acorn/formats.h"
#include "formats/acorn/later-disks.h"

enum
{
  S_TRACKS = 40,
  M_TRACKS = 80,
  LARGE_SECTORS = 5,
  LARGE_SECTOR_SIZE = 1024,
  POINTS_FOR_DIRECTORY = 200,
  /* More than enough to tell the orders apart, and an end to directories that contain themselves. */
  ENTRIES_TO_WEIGH = 256,
};

#define LARGE_DISK_SIZE ((gsize) 2 * M_TRACKS * LARGE_SECTORS * LARGE_SECTOR_SIZE)

static PlatterGeometry
make_geometry (guint sectors)
{
  return (PlatterGeometry){ .cylinders = sectors > S_TRACKS * ADFS_SECTORS ? M_TRACKS : S_TRACKS,
                            .sides = sectors > M_TRACKS * ADFS_SECTORS ? 2 : 1,
                            .sectors = ADFS_SECTORS,
                            .sector_size = ADFS_SECTOR_SIZE,
                            .mfm = TRUE };
}

static void
add_directory (PlatterFit *fit, guint address, guint *entries_left)
{
  guint8 buffer[ADFS_DIRECTORY_SECTORS * ADFS_SECTOR_SIZE] = { 0 };
  PlatterSpan directory = span_of (buffer, sizeof buffer);

  if (!span_matches (platter_fit_read (fit, address), ADFS_DIRECTORY_MARK, ADFS_MARK))
    return;
  fit->points.proof += POINTS_FOR_DIRECTORY;
  platter_fit_add_catalogue (fit, address, ADFS_DIRECTORY_SECTORS);
  for (gsize i = 0; i < ADFS_DIRECTORY_SECTORS; i++)
    span_copy_padded (platter_fit_read (fit, address + i), buffer + i * ADFS_SECTOR_SIZE, ADFS_SECTOR_SIZE,
                      0);
  for (guint i = 0; i < ADFS_ENTRIES && span_u8 (platter_adfs_entry (directory, i), 0) && *entries_left; i++)
    {
      PlatterSpan slot = platter_adfs_entry (directory, i);

      --*entries_left;
      if (span_u8 (slot, ADFS_IS_DIRECTORY) & ACORN_FLAG)
        add_directory (fit, span_le24 (slot, ADFS_ENTRY_START), entries_left);
      else
        platter_fit_add_file (fit, span_le24 (slot, ADFS_ENTRY_START), span_le32 (slot, ADFS_ENTRY_LENGTH));
    }
}

static PlatterPoints
weigh (PlatterSpan bytes, PlatterGeometry geometry)
{
  PlatterFit fit = platter_fit_begin (bytes, geometry);
  guint entries_left = ENTRIES_TO_WEIGH;

  platter_fit_add_catalogue (&fit, 0, ADFS_ROOT);
  add_directory (&fit, ADFS_ROOT, &entries_left);
  return platter_fit_end (&fit);
}

/* The 800K disks of the Archimedes and the Master 512, and the Archimedes' 1600K ones. */
static gboolean
has_large_sectors (PlatterSpan bytes)
{
  PlatterSpan disk = platter_dump_unpad (bytes, LARGE_DISK_SIZE);

  if (disk.size == LARGE_DISK_SIZE && platter_is_master_512_disk (disk))
    return TRUE;
  return disk.size <= 2 * LARGE_DISK_SIZE && platter_is_archimedes_disk (disk);
}

static PlatterProbe
adfs_probe (PlatterSpan bytes, gboolean named)
{
  PlatterGeometry largest = make_geometry (G_MAXUINT);

  if (has_large_sectors (bytes))
    return (PlatterProbe){ PLATTER_SCORE_CONFIRMED,
                           _ ("it starts as Acorn’s disks with 1,024-byte sectors do") };
  if (!span_matches (bytes, ADFS_ROOT * ADFS_SECTOR_SIZE + ADFS_DIRECTORY_MARK, ADFS_MARK) &&
      bytes.size <= platter_dump_size (&largest) &&
      platter_adfs_is_map (bytes, span_from (bytes, ADFS_SECTOR_SIZE)))
    return (PlatterProbe){ PLATTER_SCORE_STRUCTURE, _ ("it starts with an ADFS free space map") };
  /* Hard disks carry the same mark. */
  if (!span_matches (bytes, ADFS_ROOT * ADFS_SECTOR_SIZE + ADFS_DIRECTORY_MARK, ADFS_MARK) ||
      bytes.size > 2 * platter_dump_size (&largest))
    return (PlatterProbe){ 0 };
  return (PlatterProbe){ PLATTER_SCORE_CONFIRMED, _ ("sector 2 begins an ADFS root directory") };
}

static PlatterGeometry
choose_geometry (PlatterSpan bytes, PlatterGeometry *rival)
{
  PlatterSpan disk = platter_dump_unpad (bytes, (gsize) ADFS_SECTORS * ADFS_SECTOR_SIZE);
  PlatterGeometry own = make_geometry (span_le24 (bytes, ADFS_MAP_TOTAL));
  PlatterGeometry alternating =
      make_geometry (MAX (span_le24 (bytes, ADFS_MAP_TOTAL), disk.size / ADFS_SECTOR_SIZE));
  /* A one-sided disk with more behind it reads as side after side does. */
  PlatterGeometry sequential = alternating;
  int lead;

  if (has_large_sectors (bytes))
    return (PlatterGeometry){ M_TRACKS, 2,
                              disk.size > LARGE_DISK_SIZE + LARGE_DISK_SIZE / 2 ? 2 * LARGE_SECTORS
                                                                                : LARGE_SECTORS,
                              LARGE_SECTOR_SIZE, .mfm = TRUE };
  if (alternating.sides == 1)
    return alternating;
  sequential.side_after_side = TRUE;
  lead = platter_fit_lead (weigh (disk, sequential), weigh (disk, alternating));
  if (own.sides == 1)
    lead += PLATTER_FIT_MARGIN;
  if (ABS (lead) < PLATTER_FIT_MARGIN)
    *rival = sequential;
  return lead >= PLATTER_FIT_MARGIN ? sequential : alternating;
}

static gboolean
adfs_load (PlatterImage *image, GError **error)
{
  PlatterGeometry geometry = choose_geometry (span_of_bytes (image->bytes), &image->rival_geometry);

  if (image->geometry.cylinders == 0)
    image->geometry = geometry;
  platter_dump_load (image, 0);
  return TRUE;
}

static GBytes *
adfs_encode (const PlatterImage *source)
{
  PlatterGeometry geometry;
  guint cylinders;
  guint sides;

  platter_dump_measure (source, 0, ADFS_SECTOR_SIZE, &cylinders, &sides);
  geometry = make_geometry (MIN (cylinders, M_TRACKS) * sides * ADFS_SECTORS);
  return platter_dump_encode (source, &geometry, span_of (NULL, 0));
}

const PlatterContainer platter_container_adfs = {
  .id = "adfs",
  .name = "ADFS",
  .extensions = "adl adm ads adf",
  .families = PLATTER_FAMILY_ACORN,
  .probe = adfs_probe,
  .load = adfs_load,
  .encode = adfs_encode,
  .is_plain_dump = TRUE,
  .may_be_short = TRUE,
};
