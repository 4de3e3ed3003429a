/* Where two readings of a dump fit equally well, the files on which they disagree. */
#pragma once

#include "disk/image.h"

/* Both are mounted, and neither is analysed. Returns whether any file of @image became suspect. */
gboolean platter_doubt_against_rival (PlatterImage *image, const PlatterImage *rival);
