#include "formats/acorn/later-disks.h"

enum
{
  /* E and F disks describe themselves in a disc record, and D disks have a root directory here. */
  RECORD_OF_E = 0x004,
  RECORD_OF_F = 0xDC0,
  ROOT_MARK_OF_D = 0x401,
};

gboolean
platter_is_archimedes_disk (PlatterSpan start)
{
  /* 1,024 bytes a sector, 5 or 10 sectors a track, two sides, and the density. */
  return span_matches (start, RECORD_OF_E, "\x0A\x05\x02\x02") ||
         span_matches (start, RECORD_OF_F, "\x0A\x0A\x02\x04") ||
         span_matches (start, ROOT_MARK_OF_D, "Hugo") || span_matches (start, ROOT_MARK_OF_D, "Nick");
}

/* It has no boot sector, so the FAT comes first. */
gboolean
platter_is_master_512_disk (PlatterSpan start)
{
  return span_matches (start, 0, "\xFD\xFF\xFF");
}
