/* A disk's condition as one HTML file that needs nothing else. */
#pragma once

#include "core/image.h"

GBytes *platter_export_report (const PlatterImage *image, const char *title);
