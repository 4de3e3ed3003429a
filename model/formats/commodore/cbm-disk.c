/* Where things are on a Commodore disk. */
#include "formats/commodore/cbm.h"

enum
{
  BAM_ROW_SIZE = 4,
  EXTRA_TRACKS = 5,
  SPEEDDOS_BAM = 0xC0,
  DOLPHINDOS_BAM = 0xAC,
  PROLOGIC_BAM = 0x90,
  PROLOGIC_NAME = 0xA4,
  PROLOGIC_VERSION = 'P',
  SECOND_SIDE_COUNTS = 0xDD,
  BAM_1581_ROWS = 0x10,
  BAM_1581_ROW_SIZE = 6,
  BAM_1581_TRACKS = 40,
};

const char *const platter_cbm_type_names[] = { "DEL", "SEQ", "PRG", "USR", "REL", "CBM", "???", "???", NULL };

gboolean
platter_cbm_is_header (PlatterSpan sector, gboolean is_1581)
{
  guint name = is_1581 ? CBM_1581_HEADER_NAME : CBM_HEADER_NAME;
  guint signs = 0;

  /* Any one of these is changed on some disk, for looks or for protection. */
  signs += span_u8 (sector, CBM_LINK_TRACK) == (is_1581 ? CBM_1581_DIRECTORY_TRACK : CBM_DIRECTORY_TRACK);
  signs += span_u8 (sector, CBM_HEADER_VERSION) == (is_1581 ? 'D' : 'A');
  signs += span_is_filled (span_sub (sector, name + CBM_NAME_SIZE, 2), CBM_PADDING);
  signs += span_matches (sector, name + CBM_NAME_TO_DOS_TYPE, is_1581 ? "3D" : "2A");
  return signs >= 2 && !span_is_uniform (sector);
}

int
platter_cbm_locate (const PlatterImage *image, guint track, guint sector)
{
  if (image->n_sides == 2 && track > CBM_SIDE_TRACKS)
    return platter_image_find_sector (image, track - CBM_SIDE_TRACKS - 1, 1, sector);
  return track ? platter_image_find_sector (image, track - 1, 0, sector) : PLATTER_NONE;
}

int
platter_cbm_follow (const PlatterImage *image, PlatterSpan bytes, guint offset)
{
  return platter_cbm_locate (image, span_u8 (bytes, offset), span_u8 (bytes, offset + 1));
}

guint
platter_cbm_sectors_on (const PlatterCbmDisk *disk, guint track)
{
  int first = platter_cbm_locate (disk->image, track, 0);

  return first == PLATTER_NONE ? 0 : platter_image_track_of (disk->image, first)->count;
}

/* Nothing marks these areas but counts that agree with their bits. */
static gboolean
holds_extra_bam (PlatterSpan header, guint offset)
{
  PlatterSpan area = span_sub (header, offset, (gsize) EXTRA_TRACKS * BAM_ROW_SIZE);

  for (gsize row = 0; row < area.size; row += BAM_ROW_SIZE)
    if (span_u8 (area, row) != (guint) __builtin_popcount (span_le24 (area, row + 1) & 0x1FFFF))
      return FALSE;
  return area.size > 0 && !span_is_filled (area, 0);
}

static gboolean
is_zero_bam (PlatterSpan header, guint offset)
{
  return span_is_filled (span_sub (header, offset, (gsize) EXTRA_TRACKS * BAM_ROW_SIZE), 0);
}

static void
find_extra_bam (PlatterCbmDisk *disk, PlatterSpan header)
{
  if (span_u8 (header, CBM_HEADER_VERSION) == PROLOGIC_VERSION &&
      (holds_extra_bam (header, PROLOGIC_BAM) || is_zero_bam (header, PROLOGIC_BAM)))
    {
      disk->extra_bam = PROLOGIC_BAM;
      disk->name_offset = PROLOGIC_NAME;
      disk->dialect = "PrologicDOS";
    }
  else if (holds_extra_bam (header, SPEEDDOS_BAM))
    {
      disk->extra_bam = SPEEDDOS_BAM;
      disk->dialect = "SpeedDOS";
    }
  else if (holds_extra_bam (header, DOLPHINDOS_BAM))
    {
      disk->extra_bam = DOLPHINDOS_BAM;
      disk->dialect = "DolphinDOS";
    }
  if (disk->extra_bam)
    disk->tracks = MIN (disk->image->n_cylinders, CBM_SIDE_TRACKS + EXTRA_TRACKS);
}

PlatterCbmDisk
platter_cbm_open (const PlatterImage *image)
{
  PlatterCbmDisk disk = { image,           CBM_DRIVE_1541, CBM_DIRECTORY_TRACK, 0, CBM_HEADER_NAME, 0,
                          CBM_SIDE_TRACKS, "CBM DOS" };
  PlatterSpan header;

  if (platter_cbm_sectors_on (&disk, 1) == BAM_1581_TRACKS)
    {
      disk.drive = CBM_DRIVE_1581;
      disk.directory_track = CBM_1581_DIRECTORY_TRACK;
      disk.name_offset = CBM_1581_HEADER_NAME;
      disk.tracks = 2 * BAM_1581_TRACKS;
    }
  disk.header = platter_cbm_locate (image, disk.directory_track, 0);
  header = platter_image_payload (image, disk.header);

  /* Without the flag a 1571 sees a 1541 disk, unless the flag is all that was lost. */
  if (image->n_sides == 2 && (span_u8 (header, CBM_HEADER_SIDES) & CBM_DOUBLE_SIDED ||
                              !span_is_filled (span_from (header, SECOND_SIDE_COUNTS), 0)))
    {
      disk.drive = CBM_DRIVE_1571;
      disk.tracks = 2 * CBM_SIDE_TRACKS;
    }
  else if (disk.drive == CBM_DRIVE_1541 && image->n_cylinders > CBM_SIDE_TRACKS)
    find_extra_bam (&disk, header);
  if (span_matches (header, CBM_HEADER_GEOS_SIGNATURE, "GEOS format"))
    disk.dialect = "GEOS";
  return disk;
}

/* A full disk does not say which DOS wrote it. SpeedDOS's place is the usual one, and spares GEOS's. */
PlatterCbmDisk
platter_cbm_open_to_free (const PlatterImage *image)
{
  const guint tracks = CBM_SIDE_TRACKS + EXTRA_TRACKS;
  PlatterCbmDisk disk = platter_cbm_open (image);

  if (disk.tracks != CBM_SIDE_TRACKS || image->n_cylinders < tracks ||
      !is_zero_bam (platter_image_payload (image, disk.header), SPEEDDOS_BAM))
    return disk;
  for (guint track = CBM_SIDE_TRACKS + 1; track <= tracks; track++)
    for (guint id = 0; id < platter_cbm_sectors_on (&disk, track); id++)
      if (platter_image_sector (image, platter_cbm_locate (image, track, id))->owner == PLATTER_NONE)
        return disk;
  disk.extra_bam = SPEEDDOS_BAM;
  disk.tracks = tracks;
  return disk;
}

/* The drive ignores the header's link. */
int
platter_cbm_first_directory_sector (const PlatterCbmDisk *disk)
{
  return platter_cbm_locate (disk->image, disk->directory_track, disk->drive == CBM_DRIVE_1581 ? 3 : 1);
}

PlatterCbmBamRow
platter_cbm_bam_row (const PlatterCbmDisk *disk, guint track)
{
  guint offset = track * BAM_ROW_SIZE;

  if (disk->drive == CBM_DRIVE_1581)
    {
      int sector = platter_cbm_locate (disk->image, disk->directory_track, 1 + (track - 1) / BAM_1581_TRACKS);

      offset = BAM_1581_ROWS + (track - 1) % BAM_1581_TRACKS * BAM_1581_ROW_SIZE;
      return (PlatterCbmBamRow){ sector, offset, sector, offset + 1, BAM_1581_ROW_SIZE - 1 };
    }
  if (disk->drive == CBM_DRIVE_1571 && track > CBM_SIDE_TRACKS)
    return (PlatterCbmBamRow){ disk->header, SECOND_SIDE_COUNTS + track - CBM_SIDE_TRACKS - 1,
                               platter_cbm_locate (disk->image, CBM_DIRECTORY_TRACK + CBM_SIDE_TRACKS, 0),
                               (track - CBM_SIDE_TRACKS - 1) * (BAM_ROW_SIZE - 1), BAM_ROW_SIZE - 1 };
  if (track > CBM_SIDE_TRACKS)
    offset = disk->extra_bam + (track - CBM_SIDE_TRACKS - 1) * BAM_ROW_SIZE;
  return (PlatterCbmBamRow){ disk->header, offset, disk->header, offset + 1, BAM_ROW_SIZE - 1 };
}

guint
platter_cbm_count_free_bits (const PlatterCbmDisk *disk, guint track)
{
  PlatterCbmBamRow row = platter_cbm_bam_row (disk, track);
  PlatterSpan bits =
      span_sub (platter_image_payload (disk->image, row.bits_sector), row.bits_offset, row.bits_size);
  guint64 all = span_le32 (bits, 0) | (guint64) span_u8 (bits, 4) << 32;

  return __builtin_popcountll (all & ((G_GUINT64_CONSTANT (1) << platter_cbm_sectors_on (disk, track)) - 1));
}

gboolean
platter_cbm_is_system_track (const PlatterCbmDisk *disk, guint track)
{
  return track == disk->directory_track ||
         (disk->drive == CBM_DRIVE_1571 && track == CBM_DIRECTORY_TRACK + CBM_SIDE_TRACKS);
}

gboolean
platter_cbm_is_geos (PlatterSpan slot)
{
  return platter_cbm_type (slot) < CBM_REL && span_u8 (slot, CBM_ENTRY_GEOS_TYPE) != 0 &&
         span_u8 (slot, CBM_ENTRY_GEOS_STRUCTURE) <= GEOS_VLIR && span_u8 (slot, CBM_ENTRY_EXTRA) != 0;
}
