/* FM and MFM tracks as rings of 2 µs cells, one to a byte. */
#pragma once

#include "disk/image.h"

enum
{
  PLATTER_CELL_FLUX = 1 << 0,
  PLATTER_CELL_WEAK = 1 << 1,
};

/* Adds the sectors in @cells to the image's last track. Their bytes go to @decoded, at sector->offset. */
void platter_ibm_decode (PlatterImage *image, PlatterSpan cells, GByteArray *decoded);
/* One revolution. Weak cells come eight in a row, at multiples of eight. @track may be NULL for an
 * unformatted one. */
GByteArray *platter_ibm_encode (const PlatterImage *source, const PlatterTrack *track);

/* Marks break the encoding's rules, so that data cannot imitate them. */
#define IBM_FM_MARK_CLOCK 0xC7
#define IBM_MFM_SYNC 0x4489
