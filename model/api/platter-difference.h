#pragma once

#include "platter-file.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_DIFFERENCE (platter_difference_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterDifference, platter_difference, PLATTER, DIFFERENCE, GObject)

PLATTER_EXPORT PlatterDifferenceKind platter_difference_get_kind (PlatterDifference *self);
PLATTER_EXPORT const char *platter_difference_get_message (PlatterDifference *self);
PLATTER_EXPORT PlatterFile *platter_difference_get_file (PlatterDifference *self);
PLATTER_EXPORT void platter_difference_get_sectors (PlatterDifference *self, int *in_first, int *in_second);

G_END_DECLS
