/* What a new file would destroy. The DOS calls a sector or a catalogue slot free whatever it holds. */
#pragma once

#include "disk/image.h"

/* In the order in which they are given up. */
typedef enum
{
  PLATTER_WORTH_NOTHING,
  PLATTER_WORTH_REMAINS,     /* of a deleted file that is beyond recovery */
  PLATTER_WORTH_UNLISTED,    /* data that no entry explains, which a program may load directly */
  PLATTER_WORTH_RECOVERABLE, /* part of a deleted file that is still whole */
} PlatterWorth;

/* A PlatterWorth for each sector, were it free. */
guint8 *platter_weigh_sectors (const PlatterImage *image);
/* The same for a catalogue slot that no live file has. */
PlatterWorth platter_weigh_slot (const PlatterImage *image, int sector, guint offset);
/* Drops from @sectors those that a file of @needed sectors can spare. The rest keep their order. */
void platter_spare_sectors (const PlatterImage *image, GArray *sectors, guint needed);
