/* Disks of systems that Platter does not read, so that they are not taken for damaged ones of its own. */
#pragma once

#include "core/image.h"

/* @start is the disk from its first byte, as far as the first track goes or further. */
gboolean platter_is_archimedes_disk (PlatterSpan start);
gboolean platter_is_master_512_disk (PlatterSpan start);

/* The system's name, or NULL. */
const char *platter_identify_foreign (const PlatterImage *image);
