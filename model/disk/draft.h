/* What a format changes during an edit: drafts of sectors, or the bytes that hold them. */
#pragma once

#include "disk/image.h"

struct PlatterEdit
{
  PlatterImage *image; /* the state after the operations so far */

  /* What new files have destroyed so far. */
  GArray *overwritten_sectors;  /* in order */
  GPtrArray *overwritten_files; /* their paths */

  /* During an operation. */
  GByteArray *bytes;
  GByteArray *sidecar;
  GHashTable *drafts; /* by sector index */
  GArray *refused;    /* the sectors that were asked for and cannot be written */
};

/* A sector's bytes to change, valid until the edit settles. If the sector is absent or bad, this is scratch
 * space and settling fails, so filesystems need not check each step. */
guint8 *platter_edit_sector (PlatterEdit *edit, int sector);
/* The same, but a bad sector may be written. It stays bad. */
guint8 *platter_edit_any_sector (PlatterEdit *edit, int sector);
guint8 *platter_edit_slot (PlatterEdit *edit, const PlatterEntry *entry);

static inline void
platter_set_bits (guint8 *byte, guint mask, gboolean set)
{
  *byte = set ? *byte | mask : *byte & ~mask;
}
