/* One disk from several dumps of it. The dumps are never changed. */
#pragma once

#include "services/rescue/overlay.h"
#include "services/transfer/convert.h"

typedef enum
{
  PLATTER_ORIGIN_AGREED,       /* good in every dump */
  PLATTER_ORIGIN_RESCUED,      /* good in some, and those agree */
  PLATTER_ORIGIN_CONFLICT,     /* good copies disagree */
  PLATTER_ORIGIN_CONFIRMED,    /* no good copy, but the vote matches a stored checksum */
  PLATTER_ORIGIN_VOTED,        /* no good copy, and nothing confirms the vote */
  PLATTER_ORIGIN_SHARED_ERROR, /* bad in the same way in all */
  PLATTER_ORIGIN_UNMENDED,     /* the only copies that are called good are not to be believed */
  PLATTER_ORIGIN_ABSENT,       /* beyond the end of every image */
  PLATTER_N_ORIGINS
} PlatterOriginKind;

typedef struct
{
  PlatterOriginKind kind;
  int dump; /* that the sector is taken from; PLATTER_NONE for a conflict with no majority and no choice */
  gboolean chosen; /* by the user */
  GBytes *vote;
} PlatterOrigin;

typedef struct
{
  PlatterOverlay *overlay;
  GArray *origins;  /* for each sector of the overlay's frame */
  guint8 *distrust; /* for each of those and each dump; see merge-private.h */
} PlatterMerge;

/* Refuses dumps that are plainly of different disks. */
PlatterMerge *platter_merge_new (PlatterImage *const *dumps, guint count, GError **error);
void platter_merge_free (PlatterMerge *merge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterMerge, platter_merge_free)

static inline PlatterOrigin *
platter_merge_origin (const PlatterMerge *merge, int sector)
{
  return &g_array_index (merge->origins, PlatterOrigin, sector);
}

/* Settles a conflict. FALSE if the sector is in none, or that dump has no good copy. A choice in the
 * catalogue decides which files the disk has, so it can change the origins that are not chosen. */
gboolean platter_merge_choose (PlatterMerge *merge, int sector, guint dump);
/* Settles every conflict that is not chosen yet, where that dump has a good copy. */
void platter_merge_prefer (PlatterMerge *merge, guint dump);
guint platter_merge_count_undecided (const PlatterMerge *merge);
char *platter_merge_describe_origin (const PlatterMerge *merge, int sector);
PlatterLook *platter_merge_looks (const PlatterMerge *merge);

/* The merged disk, analysed but in no container yet. An undecided conflict is a bad sector in it. */
PlatterImage *platter_merge_assemble (const PlatterMerge *merge);
/* Fails while conflicts are undecided. */
PlatterConversion *platter_merge_finish (const PlatterMerge *merge, const PlatterContainer *target,
                                         GError **error);
