/* What the parts of the MGT editor share. */
#pragma once

#include "formats/sinclair/mgt.h"

enum
{
  MGT_ROOT_TAG = 0,
  SAM_LARGEST_VALUE = SAM_PAGES * SAM_PAGE_SIZE - 1,
  /* Addresses are stored as they appear with their page in section C. */
  SAM_SECTION_C = 0x8000,
};

static inline void
platter_mgt_claim (guint8 *slot, int bit)
{
  slot[MGT_ENTRY_BITMAP + bit / 8] |= 1 << bit % 8;
}

void platter_sam_put_triple (guint8 *target, guint value, guint section);
void platter_sam_put_start (guint8 *slot, guint8 *header, guint address);
gboolean platter_mgt_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                          GError **error);
