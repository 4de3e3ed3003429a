/* Commodore's formats, for the registry. */
#pragma once

#include "disk/container.h"
#include "disk/filesystem.h"
#include "disk/form.h"
#include "disk/preview.h"

extern const PlatterContainer platter_container_d64, platter_container_d71, platter_container_d81,
    platter_container_g64;
extern const PlatterFilesystem platter_filesystem_cbm;
extern const PlatterForm platter_form_cvt, platter_form_p00, platter_form_prg;

PLATTER_DECLARE_DECODER (cbm_basic);
PLATTER_DECLARE_DECODER (c64_picture);
PLATTER_DECLARE_DECODER (geos_icon);

enum
{
  PLATTER_C64_KOALA,
  PLATTER_C64_ART_STUDIO,
  PLATTER_C64_DOODLE,
};
