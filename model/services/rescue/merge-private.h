/* What the parts of a merge share. */
#pragma once

#include "services/rescue/merge.h"

/* Why a copy that its own dump calls good is not believed. */
typedef enum
{
  PLATTER_DISTRUST_NONE,
  PLATTER_DISTRUST_FAILED_READ, /* it is what another dump got when it failed there */
  PLATTER_DISTRUST_EMPTY,       /* it is zeros or filler, where another dump has real bytes */
  PLATTER_DISTRUST_STALE,       /* it is from before or after the file that the merged catalogue has there */
} PlatterDistrust;

static inline guint8 *
platter_merge_distrust (const PlatterMerge *merge, int sector, guint dump)
{
  return &merge->distrust[(gsize) sector * merge->overlay->n_dumps + dump];
}

/* NULL unless the copy is good and believed. */
static inline const PlatterSector *
platter_merge_good_copy (const PlatterMerge *merge, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (merge->overlay, sector, dump);

  return copy && platter_sector_is_trusted (copy) && !*platter_merge_distrust (merge, sector, dump) ? copy
                                                                                                    : NULL;
}

/* merge-trust.c */
/* Whether the dumper got something other than filler or one byte repeated. */
gboolean platter_copy_has_real_bytes (const PlatterSector *copy);
/* Judges every copy afresh. Without @merged, the disk as it is decided so far, none is found stale. */
void platter_merge_judge_copies (PlatterMerge *merge, const PlatterImage *merged);

/* merge-vote.c. The voters are bad copies of one size. */
GBytes *platter_vote (const PlatterSector *const *voters, guint count, gboolean *is_confirmed);
