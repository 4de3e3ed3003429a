/* Files to and from the host, in the form that suits each. */
#pragma once

#include "disk/form.h"

typedef enum
{
  PLATTER_EXPORT_NATIVE,
  PLATTER_EXPORT_RAW,
  PLATTER_EXPORT_CONVERTED,
} PlatterExportMode;

PlatterHostFile platter_export (const PlatterParcel *parcel, PlatterExportMode mode);
/* Reads host files for a disk of @family. A sidecar among @paths goes with its data file. */
GPtrArray *platter_import (const char *const *paths, PlatterFamily family, GPtrArray *warnings,
                           GError **error);
