/* The formats that several machines share, for the registry. */
#pragma once

#include "disk/container.h"
#include "disk/preview.h"

extern const PlatterContainer platter_container_hfe, platter_container_dsk, platter_container_edsk;

PLATTER_DECLARE_DECODER (text);

enum
{
  PLATTER_TEXT_OWN,
  PLATTER_TEXT_LOWER_CASE,
  PLATTER_TEXT_ASCII,
};
