/* Places on a disk in words. All results are translated plain text. */
#pragma once

#include "disk/image.h"

/* Whether both sides count their tracks alike. */
gboolean platter_image_repeats_track_numbers (const PlatterImage *image);

/* "track 8 sector 3" */
char *platter_describe_place (const PlatterImage *image, int sector);
/* "all 21 sectors of track 2", "track 8 sectors 3–5", "40 sectors on tracks 1–4, 7" */
char *platter_describe_places (const PlatterImage *image, const GArray *sectors);
/* "1–4, 7" */
char *platter_describe_numbers (const GArray *numbers);
/* "$0300–$03FF", for the bytes before @end. Hexadecimal, as in the hex view. */
char *platter_describe_range (guint start, guint end);
/* "Track 8, sector 3" */
char *platter_describe_heading (const PlatterImage *image, int sector);
