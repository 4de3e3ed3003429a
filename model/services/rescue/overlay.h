/* Several dumps laid over each other: every sector that any of them has, with its copy in each. */
#pragma once

#include "services/map/look.h"

#define PLATTER_MAX_DUMPS 16

typedef struct
{
  PlatterImage *dumps[PLATTER_MAX_DUMPS];
  guint n_dumps;
  PlatterImage *frame; /* the tracks and sectors, as the first dump with each has them; no files */
  GArray *copies;      /* for each of those sectors, its index in each dump or PLATTER_NONE */
} PlatterOverlay;

/* Refuses disks of different machines. */
PlatterOverlay *platter_overlay_new (PlatterImage *const *dumps, guint count, GError **error);
void platter_overlay_free (PlatterOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterOverlay, platter_overlay_free)

/* Tracks like the frame's, and no sectors' data yet; not indexed. */
PlatterImage *platter_overlay_copy_frame (const PlatterOverlay *overlay);

static inline int
platter_overlay_index (const PlatterOverlay *overlay, int sector, guint dump)
{
  return platter_indexes_get (overlay->copies, sector * overlay->n_dumps + dump);
}

/* NULL if that dump lacks the sector. */
static inline const PlatterSector *
platter_overlay_copy (const PlatterOverlay *overlay, int sector, guint dump)
{
  int index = platter_overlay_index (overlay, sector, dump);

  return index == PLATTER_NONE ? NULL : platter_image_sector (overlay->dumps[dump], index);
}

/* Whether two good copies say the same. */
gboolean platter_copies_agree (const PlatterSector *a, const PlatterSector *b);
