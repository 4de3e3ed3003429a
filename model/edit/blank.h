/* New, empty disks. */
#pragma once

#include "registry/blanks.h"

/* @label may be NULL. */
PlatterImage *platter_image_new_blank (const PlatterBlankKind *kind, const char *label, GError **error);
