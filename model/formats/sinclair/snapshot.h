/* The machine state in a DISCiPLE or +D snapshot. */
#pragma once

#include "disk/parcel.h"

#define ZX_BANK_SIZE ((gsize) 16384)

typedef struct
{
  guint af, bc, de, hl;
  guint af2, bc2, de2, hl2;
  guint ix, iy, sp, pc;
  guint i, r;
  gboolean interrupts;
  guint interrupt_mode; /* not saved, so guessed from I */
  gboolean is_128k;
  guint paging;       /* port 7FFD */
  PlatterSpan memory; /* from 4000 on a 48K machine; banks 0-7 on a 128K one */
} PlatterSnapshot;

gboolean platter_is_snapshot (const PlatterParcel *parcel);
/* FALSE if it is too short or its stack is not in RAM. The memory is set in any case. */
gboolean platter_snapshot_read (const PlatterParcel *parcel, PlatterSnapshot *snapshot);
PlatterSpan platter_snapshot_screen (const PlatterSnapshot *snapshot);
