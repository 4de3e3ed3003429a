/* Acorn's disks with 1,024-byte sectors, which Platter only names. */
#pragma once

#include "base/span.h"

/* @start is the disk from its first byte, as far as the first track goes or further. */
gboolean platter_is_archimedes_disk (PlatterSpan start);
gboolean platter_is_master_512_disk (PlatterSpan start);
