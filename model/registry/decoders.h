/* The table of previews. */
#pragma once

#include "disk/preview.h"

/* Ends with a row whose id is NULL. */
extern const PlatterDecoder platter_decoders[];
/* By content. NULL if only hex suits the file. */
const PlatterDecoder *platter_decoder_choose (const PlatterParcel *parcel);
const PlatterDecoder *platter_decoder_for_id (const char *id, GError **error);
