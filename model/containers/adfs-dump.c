/* Plain dumps of ADFS S, M and L disks. */
#include "containers/plain-dump.h"
#include "filesystems/adfs.h"

enum
{
  S_TRACKS = 40,
  M_TRACKS = 80,
};

static PlatterGeometry
make_geometry (guint sectors)
{
  return (PlatterGeometry){ .cylinders = sectors > S_TRACKS * ADFS_SECTORS ? M_TRACKS : S_TRACKS,
                            .sides = sectors > M_TRACKS * ADFS_SECTORS ? 2 : 1,
                            .sectors = ADFS_SECTORS,
                            .sector_size = ADFS_SECTOR_SIZE,
                            .mfm = TRUE };
}

static gboolean
has_directory_at (PlatterSpan bytes, const PlatterGeometry *geometry, guint address)
{
  guint track = address / ADFS_SECTORS;

  return span_matches (
      bytes,
      platter_dump_offset (geometry, track % M_TRACKS, track / M_TRACKS, address % ADFS_SECTORS) +
          ADFS_DIRECTORY_MARK,
      ADFS_MARK);
}

static guint
count_subdirectories (PlatterSpan bytes, const PlatterGeometry *geometry)
{
  PlatterSpan root = span_from (bytes, (gsize) ADFS_ROOT * ADFS_SECTOR_SIZE);
  guint count = 0;

  for (guint i = 0; i < ADFS_ENTRIES && span_u8 (platter_adfs_entry (root, i), 0); i++)
    count += has_directory_at (bytes, geometry, span_le24 (platter_adfs_entry (root, i), ADFS_ENTRY_START));
  return count;
}

static PlatterProbe
adfs_probe (PlatterSpan bytes, gboolean named)
{
  PlatterGeometry largest = make_geometry (G_MAXUINT);

  /* Hard disks carry the same mark. */
  if (!span_matches (bytes, ADFS_ROOT * ADFS_SECTOR_SIZE + ADFS_DIRECTORY_MARK, ADFS_MARK) ||
      bytes.size > 2 * platter_dump_size (&largest))
    return (PlatterProbe){ 0 };
  return (PlatterProbe){ PLATTER_SCORE_CONFIRMED, _ ("sector 2 begins an ADFS root directory") };
}

static gboolean
adfs_load (PlatterImage *image, GError **error)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);

  if (image->geometry.cylinders == 0)
    {
      PlatterGeometry alternating =
          make_geometry (MAX (span_le24 (bytes, ADFS_MAP_TOTAL), bytes.size / ADFS_SECTOR_SIZE));
      PlatterGeometry sequential = alternating;

      sequential.side_after_side = TRUE;
      image->geometry = count_subdirectories (bytes, &sequential) > count_subdirectories (bytes, &alternating)
                            ? sequential
                            : alternating;
    }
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
