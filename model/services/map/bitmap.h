/* A file's own bitmap, held against the sectors that its links lead to. */
#pragma once

#include "services/map/look.h"

static inline gboolean
platter_entry_has_own_bitmap (const PlatterEntry *entry)
{
  return entry->bitmap && !(entry->flags & PLATTER_ENTRY_DIRECTORY);
}

/* The sectors that a file's links lead to. */
GArray *platter_entry_list_chain (const PlatterImage *image, const PlatterEntry *entry);
/* A PlatterLookKind for each sector of the disk: in both, in one only, or PLATTER_LOOK_FREE for neither. */
guint8 *platter_compare_bitmap (const PlatterImage *image, const PlatterEntry *entry);
