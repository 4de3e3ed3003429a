/* What there is to know about a disk, a file or a sector, as lists of PlatterFact. */
#pragma once

#include "disk/image.h"

GPtrArray *platter_image_list_facts (const PlatterImage *image);
GPtrArray *platter_entry_list_facts (const PlatterImage *image, const PlatterEntry *entry);
GPtrArray *platter_sector_list_facts (const PlatterImage *image, int sector);
