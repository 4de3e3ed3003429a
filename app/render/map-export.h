/* Maps as files. */
#pragma once

#include "render/map-painter.h"

typedef enum
{
  PLATTER_PICTURE_PNG,
  PLATTER_PICTURE_SVG,
} PlatterPictureFormat;

/* By a file name's extension. */
gboolean platter_picture_format_for_name (const char *name, PlatterPictureFormat *format, GError **error);
/* With a title and a legend. */
GBytes *platter_export_map (const PlatterImage *image, const char *title, PlatterLayer layer,
                            PlatterShape shape, PlatterPictureFormat format);
/* A square PNG of the platter alone. */
GBytes *platter_export_thumbnail (const PlatterImage *image, int size);
