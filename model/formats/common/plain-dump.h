/* What all containers share that are just sectors in a row. */
#pragma once

#include "disk/container.h"

gsize platter_dump_size (const PlatterGeometry *geometry);
gsize platter_dump_offset (const PlatterGeometry *geometry, guint cylinder, guint side, guint id);
/* Without what a transfer in blocks added behind the last whole @unit. For telling the geometry only. */
PlatterSpan platter_dump_unpad (PlatterSpan bytes, gsize unit);
/* Lays image->geometry over the bytes that follow a header. */
void platter_dump_load (PlatterImage *image, gsize header_size);
GBytes *platter_dump_encode (const PlatterImage *source, const PlatterGeometry *geometry, PlatterSpan header);

/* How many logical cylinders and sides of @source hold a sector with this ID and size. */
void platter_dump_measure (const PlatterImage *source, guint id, guint size, guint *cylinders, guint *sides);
