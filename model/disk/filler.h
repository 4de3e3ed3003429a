/* What dumping tools write in place of a sector that they could not read. */
#pragma once

#include "disk/image.h"

/* The tool whose filler this is, from the first byte to the last, or NULL. */
const char *platter_filler_identify (PlatterSpan payload);
/* The same for filler in a part of the bytes, as a file has it once it was copied off a bad dump. */
const char *platter_filler_find (PlatterSpan bytes);
/* Makes each sector that holds filler missing, unless the image says itself that it is bad. */
void platter_image_mark_filler (PlatterImage *image);
