/* A disk's condition as one HTML file that needs nothing else. */
#pragma once

#include "disk/image.h"

/* Insists on an HTML name, so that a slip cannot overwrite a disk image. */
gboolean platter_check_report_name (const char *name, GError **error);
GBytes *platter_export_report (const PlatterImage *image, const char *title);
