/* Pictures as host files. */
#pragma once

#include "disk/preview.h"

/* One image pixel for each pixel of the machine. */
GBytes *platter_preview_to_png (const PlatterPreview *preview);
