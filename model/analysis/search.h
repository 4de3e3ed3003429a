/* Finding text or bytes anywhere on a disk. */
#pragma once

#include "disk/image.h"

#define PLATTER_MAX_HITS 10000

typedef struct
{
  int sector; /* where it starts */
  guint offset;
  guint length;    /* within that sector */
  int last_sector; /* differs if the hit runs on into a file's next sector */
  int entry;       /* the live file it lies in, or PLATTER_NONE */
  guint position;  /* in that file's payload */
} PlatterHit;

/* Pairs of digits, with any spaces, commas, "$", "&" or "0x" between them. */
GBytes *platter_parse_hex (const char *text, GError **error);
/* Text matches in the machine's character set and in ASCII, in either case. Hits are in the order of the
 * disk. */
GArray *platter_search (const PlatterImage *image, const char *query, gboolean is_hex, GError **error);
