/* Weak bits, which read differently each time. Protected disks check for them. */
#pragma once

#include "disk/image.h"

/* FSD has no flag for weak bits, but the disks that are known to have them all use one of two sectors. */
gboolean platter_sector_is_possibly_weak (const PlatterImage *image, const PlatterSector *sector);
/* Whether the image's copies of a sector disagree at @offset, or an emulator takes an FSD to mean that. */
gboolean platter_byte_is_weak (const PlatterImage *image, const PlatterSector *sector, guint offset);
