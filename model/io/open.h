/* From bytes to an analysed image: container, filesystem, analysis. */
#pragma once

#include "containers/container.h"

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
/* Finds and reads the filesystem of an image whose tracks are all there. */
void platter_image_mount (PlatterImage *image);
/* Numbers side 1 as the machine does. @numbering may be NULL. */
void platter_image_number_tracks (PlatterImage *image, const PlatterFilesystem *numbering);
gboolean platter_is_image (PlatterSpan bytes, const char *name);

/* A file name's extension in lower case, looking through ".gz" and ".bak". Empty if it has none. */
char *platter_name_extension (const char *name);
/* The name with that extension replaced, keeping ".bak" but not ".gz". */
char *platter_name_with_extension (const char *name, const char *extension);
/* The base name without any of the three. */
char *platter_name_stem (const char *name);
gboolean platter_name_has_suffix (const char *name, const char *suffix);
