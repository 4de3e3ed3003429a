/* The table of containers. */
#pragma once

#include "disk/container.h"

/* NULL-terminated. */
extern const PlatterContainer *const platter_containers[];

const PlatterContainer *platter_container_for_id (const char *id, GError **error);
gboolean platter_container_claims (const PlatterContainer *container, const char *extension);
/* The first container with that extension that can be written for those machines. */
const PlatterContainer *platter_container_for_extension (const char *extension, PlatterFamily families);
char *platter_container_dup_extension (const PlatterContainer *container);
/* Whether some container uses the extension. */
gboolean platter_is_image_extension (const char *extension);
/* The one that can have an F64 beside it. */
const PlatterContainer *platter_container_with_sidecar (void);

gboolean platter_can_convert (const PlatterImage *source, const PlatterContainer *target);
