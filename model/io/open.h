/* From bytes to an analysed image: container, filesystem, analysis. */
#pragma once

#include "disk/container.h"

typedef struct
{
  const char *name;               /* for its extension; may be NULL */
  const PlatterContainer *format; /* NULL to detect it */
  GBytes *sidecar;                /* ignored if the container has none */
  const char *packing_fault;
  gboolean packing_is_corrupt;
} PlatterOpenOptions;

PlatterImage *platter_image_open (GBytes *bytes, const PlatterOpenOptions *options, GError **error);
/* Other bytes in the same container and geometry, so that sector indexes hold. */
PlatterImage *platter_image_reopen (const PlatterImage *like, GBytes *bytes, GBytes *sidecar, GError **error);
gboolean platter_is_image (PlatterSpan bytes, const char *name);
