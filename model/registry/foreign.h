/* Disks of systems that Platter does not read, so that they are not taken for damaged ones of its own. */
#pragma once

#include "disk/image.h"

/* The system's name, or NULL. */
const char *platter_identify_foreign (const PlatterImage *image);
