/* Damage that no error code records, and that is inferred from what the disk holds. */
#pragma once

#include "disk/places.h"

/* A run of a file's extents. */
typedef struct
{
  guint first;
  guint count;
} PlatterExtentRun;

/* Marks those extents and their sectors, and makes the file suspect. */
void platter_suspect_extents (PlatterImage *image, PlatterEntry *entry, PlatterExtentRun run,
                              PlatterSuspicion suspicion);
/* The same with a problem, unless a recorded error already explains it. */
void platter_report_suspicion (PlatterImage *image, PlatterEntry *entry, PlatterExtentRun run,
                               PlatterSuspicion suspicion);

/* The word that scripts match on; NULL for none. */
const char *platter_suspicion_get_id (PlatterSuspicion suspicion);
/* "its BASIC lines break off", to follow "because". */
const char *platter_suspicion_describe (PlatterSuspicion suspicion);
