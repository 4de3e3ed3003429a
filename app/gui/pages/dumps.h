/* The disks that a comparison or a merge is about. */
#pragma once

#include "api/private.h"
#include "services/rescue/merge.h"

typedef struct
{
  gboolean merges;
  GStrv locations; /* still to be read */
  GPtrArray *images;
  GPtrArray *titles;
  GPtrArray *paths; /* NULL-terminated */

  /* After loading, one of these. */
  PlatterMerge *merge;
  PlatterOverlay *comparison;
} PlatterDumps;

/* @first, which may be NULL, takes part as it is now, edits included. */
PlatterDumps *platter_dumps_new (PlatterDisk *first, const char *const *locations, gboolean merge);
PlatterDumps *platter_dumps_ref (PlatterDumps *dumps);
void platter_dumps_unref (PlatterDumps *dumps);
/* For a worker thread. */
gboolean platter_dumps_load (PlatterDumps *dumps, GError **error);
