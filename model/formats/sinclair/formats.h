/* The formats of the ZX Spectrum and the SAM Coupé, for the registry. */
#pragma once

#include "disk/container.h"
#include "disk/filesystem.h"
#include "disk/form.h"
#include "disk/preview.h"

extern const PlatterContainer platter_container_mgt, platter_container_img, platter_container_sad;
extern const PlatterFilesystem platter_filesystem_mgt;
extern const PlatterForm platter_form_tap, platter_form_z80;

PLATTER_DECLARE_DECODER (zx_basic);
PLATTER_DECLARE_DECODER (sam_basic);
PLATTER_DECLARE_DECODER (zx_array);
PLATTER_DECLARE_DECODER (zx_screen);
PLATTER_DECLARE_DECODER (zx_snapshot);
PLATTER_DECLARE_DECODER (sam_screen);
