/* What the plain dumps of MGT disks share. */
#pragma once

#include "formats/common/plain-dump.h"

/* How well chains, bitmaps and headers agree when the bytes are read this way. */
int platter_mgt_score_geometry (PlatterSpan bytes, const PlatterGeometry *geometry);
