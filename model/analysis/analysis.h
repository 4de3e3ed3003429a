/* The one analysis for all filesystems: from entries and sectors to health, findings and a verdict. */
#pragma once

#include "analysis/words.h"

void platter_analyse (PlatterImage *image);

/* Its steps, in order. */
void platter_analyse_contents (PlatterImage *image);
void platter_analyse_sharing (PlatterImage *image);
void platter_analyse_owners (PlatterImage *image);
void platter_analyse_health (PlatterImage *image);
void platter_analyse_sectors (PlatterImage *image);

PlatterBasis platter_sector_basis (const PlatterImage *image, const PlatterSector *sector);

/* Whether two sectors are bad for the same reason. */
static inline gboolean
platter_same_cause (const PlatterSector *a, const PlatterSector *b)
{
  /* An F64 puts the letter on one sector of a lost track and "?" on the rest. */
  return a->status == b->status && a->code == b->code && a->f64.verdict == b->f64.verdict &&
         (a->f64.flag == b->f64.flag || (a->track == b->track && b->f64.flag == '?'));
}

typedef struct
{
  guint start;
  guint end;
  int sector; /* PLATTER_NONE if it was not found */
  gboolean missing;
} PlatterDoubt;

/* The ranges of a file's payload that cannot be trusted, as PlatterDoubt. */
GArray *platter_entry_list_doubts (const PlatterImage *image, const PlatterEntry *entry);
/* Whether something speaks against its bytes, as the disk or as the file on it has them. */
gboolean platter_sector_is_doubtful (const PlatterImage *image, int sector);
/* The first that overlaps the range, or NULL. @doubts may be NULL. */
const PlatterDoubt *platter_doubts_find (const GArray *doubts, gsize start, gsize end);
