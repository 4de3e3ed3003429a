/* The table of filesystems, and finding the one that a disk has. */
#pragma once

#include "disk/filesystem.h"

/* Finds and reads the filesystem of an image whose tracks are all there. */
void platter_image_mount (PlatterImage *image);
/* Numbers side 1 as the machine does. @numbering may be NULL. */
void platter_image_number_tracks (PlatterImage *image, const PlatterFilesystem *numbering);
/* For a disk on which none was detected. */
gboolean platter_may_have_lost_catalogue (const PlatterImage *image);
