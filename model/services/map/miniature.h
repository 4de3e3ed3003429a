/* A disk's status layer in a few bytes, for showing many disks at once. */
#pragma once

#include "services/map/look.h"

#define PLATTER_MINIATURE_RINGS 5
#define PLATTER_MINIATURE_WEDGES 20

typedef struct
{
  guint8 patches[PLATTER_MINIATURE_RINGS][PLATTER_MINIATURE_WEDGES]; /* of PlatterLookKind */
} PlatterMiniature;

PlatterMiniature platter_miniature (const PlatterImage *image);
