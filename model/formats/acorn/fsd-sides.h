#pragma once

#include "disk/image.h"

/* Makes two sides of an image whose tracks each hold both. Any other is left as it is. */
void platter_fsd_separate_sides (PlatterImage *image);
