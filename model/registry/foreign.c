#include "registry/foreign.h"

#include "disk/container.h"
#include "formats/acorn/later-disks.h"
#include "formats/commodore/cbm.h"

enum
{
  START_SIZE = 4096,

  FAT_SECTOR_SIZE = 11,
  FAT_CLUSTER_SIZE = 13,
  FAT_RESERVED = 14,
  FAT_COPIES = 16,
  FAT_MEDIUM = 21,
  FAT_FIRST_MEDIUM = 0xF0,
};

static gboolean
has_fat_boot_sector (PlatterSpan start)
{
  guint cluster = span_u8 (start, FAT_CLUSTER_SIZE);

  return span_le16 (start, FAT_SECTOR_SIZE) == 512 && (cluster == 1 || cluster == 2) &&
         span_le16 (start, FAT_RESERVED) == 1 && span_u8 (start, FAT_COPIES) == 2 &&
         span_u8 (start, FAT_MEDIUM) >= FAT_FIRST_MEDIUM;
}

/* CP/M keeps a header for the drive's sake, and uses the directory's sectors for its own data. */
static gboolean
is_commodore_cpm (const PlatterImage *image)
{
  PlatterCbmDisk disk = platter_cbm_open (image);
  PlatterSpan header = platter_image_payload (image, disk.header);

  return span_matches (header, disk.name_offset, "CP/M") &&
         span_u8 (header, CBM_LINK_TRACK) != disk.directory_track;
}

const char *
platter_identify_foreign (const PlatterImage *image)
{
  guint8 buffer[START_SIZE] = { 0 };
  PlatterSpan start = span_of (buffer, sizeof buffer);
  guint first_id = platter_image_find_sector (image, 0, 0, 0) == PLATTER_NONE;
  gsize sector_size = platter_image_payload (image, platter_image_find_sector (image, 0, 0, first_id)).size;

  if (image->container->families == PLATTER_FAMILY_COMMODORE)
    return is_commodore_cpm (image) ? "CP/M" : NULL;
  for (gsize id = 0; sector_size > 0 && (id + 1) * sector_size <= sizeof buffer; id++)
    span_copy_padded (platter_image_payload (image, platter_image_find_sector (image, 0, 0, first_id + id)),
                      buffer + id * sector_size, sector_size, 0);
  if (sector_size == 1024 && platter_is_archimedes_disk (start))
    return "Acorn Archimedes";
  if (sector_size == 1024 && platter_is_master_512_disk (start))
    return "DOS Plus";
  return sector_size == 512 && has_fat_boot_sector (start) ? "MS-DOS / Atari ST" : NULL;
}
