/* Telling how many sides a DFS dump has, in which order, and how long its tracks are. */
#pragma once

#include "formats/acorn/acorn-fit.h"

enum
{
  SSD_SHORT_DISK_TRACKS = 40,
  SSD_LONG_DISK_TRACKS = 80,
  SSD_MOST_TRACKS = 86,
};

typedef struct
{
  PlatterGeometry geometry;
  PlatterPoints points;
  gboolean is_possible;
  gboolean has_two_catalogues;
  gboolean has_stray_side; /* data where side 1 would be, and no catalogue for it */
  PlatterGeometry rival;   /* with as many sides, that fits as well; no cylinders if there is none */
} PlatterSsdLayout;

PlatterGeometry platter_ssd_geometry (guint cylinders, guint sides, guint sectors);
/* The reading with that many sides that the files bear out best. */
PlatterSsdLayout platter_ssd_choose_layout (PlatterSpan bytes, guint sides);
/* By how much two sides fit better than one. Negative if they fit worse. */
int platter_ssd_lead_of_two (const PlatterSsdLayout *two, const PlatterSsdLayout *one);
