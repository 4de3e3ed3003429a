/* How two disks differ. */
#pragma once

#include "services/rescue/overlay.h"

typedef enum
{
  PLATTER_FILE_DIFFERS,
  PLATTER_FILE_METADATA_DIFFERS,
  PLATTER_FILE_ONLY_IN_FIRST,
  PLATTER_FILE_ONLY_IN_SECOND,
} PlatterFileChange;

typedef struct
{
  PlatterFileChange change;
  const PlatterEntry *entry; /* of the first disk, if it has the file */
  int sector;                /* of the overlay's frame: the first that differs, or PLATTER_NONE */
} PlatterFileDifference;

/* For each sector of the overlay's frame. The overlay has two dumps. */
PlatterLook *platter_compare_sectors (const PlatterOverlay *overlay);
/* The name of a sector's look, or what differs if it is not the bytes. */
char *platter_compare_describe_sector (const PlatterOverlay *overlay, int sector);
/* Of PlatterFileDifference. */
GArray *platter_compare_files (const PlatterOverlay *overlay, const PlatterLook *looks);
const char *platter_file_change_describe (PlatterFileChange change);

static inline gboolean
platter_compare_is_difference (PlatterLookKind kind)
{
  return kind == PLATTER_LOOK_DIFFERENT || kind == PLATTER_LOOK_GOOD_IN_FIRST ||
         kind == PLATTER_LOOK_GOOD_IN_SECOND;
}
