/* A file away from its disk, with all that its catalogue knew of it. Exports, imports, previews and copies
 * between disks all go through one. */
#pragma once

#include "disk/image.h"

#define PLATTER_SLOT_SIZE 256
#define PLATTER_RECORD_ABSENT (-1)

typedef struct
{
  PlatterFamily family; /* zero for a plain host file */
  char *title;          /* the name as text, to be fitted to any filesystem */
  GBytes *name;         /* the name in the machine's bytes; may be NULL */
  gboolean name_may_change;
  PlatterCharset charset;
  GBytes *payload;
  gint64 address;
  gboolean compressed;

  /* Acorn */
  guint32 exec;
  guint8 access;

  /* MGT and Commodore */
  guint8 slot[PLATTER_SLOT_SIZE]; /* the directory entry */
  GBytes *header;                 /* MGT's nine bytes, or a GEOS info block */
  GArray *records;                /* of int: the lengths of a VLIR file's records */
} PlatterParcel;

PlatterParcel *platter_parcel_new (PlatterFamily family, const char *title, GBytes *payload);
PlatterParcel *platter_parcel_pack (const PlatterImage *image, const PlatterEntry *entry);
void platter_parcel_free (PlatterParcel *parcel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterParcel, platter_parcel_free)

void platter_parcel_set_name (PlatterParcel *parcel, PlatterSpan name, PlatterCharset charset);
GPtrArray *platter_parcels_new (void);

static inline PlatterSpan
platter_parcel_slot (const PlatterParcel *parcel)
{
  return span_of (parcel->slot, sizeof parcel->slot);
}

static inline PlatterSpan
platter_parcel_payload (const PlatterParcel *parcel)
{
  return span_of_bytes (parcel->payload);
}

/* Where the payload's first byte would lie in memory, or zero if that is not known. */
guint platter_parcel_first_address (const PlatterParcel *parcel);
