/* A named range of a sector's bytes. */
#pragma once

#include "disk/image.h"

typedef enum
{
  PLATTER_FIELD_NAME,
  PLATTER_FIELD_TYPE,
  PLATTER_FIELD_NUMBER,
  PLATTER_FIELD_LINK,
  PLATTER_FIELD_BITMAP,
  PLATTER_FIELD_OTHER,
} PlatterFieldKind;

typedef struct
{
  guint offset;
  guint length;
  PlatterFieldKind kind;
  const char *name;
  char *value;
  int link;  /* the sector it points at, or PLATTER_NONE */
  int entry; /* the entry it describes, or PLATTER_NONE */
} PlatterField;

/* All fields of a sector: the filesystem's, and the container's over-read. */
GArray *platter_fields_for_sector (const PlatterImage *image, int sector);
const PlatterField *platter_fields_at (const GArray *fields, guint offset);

/* The result is valid until the next field is added. */
PlatterField *platter_fields_add (GArray *fields, guint offset, guint length, PlatterFieldKind kind,
                                  const char *name, const char *format, ...) G_GNUC_PRINTF (6, 7);
void platter_fields_add_text (GArray *fields, PlatterSpan sector, guint offset, guint length,
                              const char *name, PlatterCharset charset);
/* A pair of track and sector. @target is where it leads. */
void platter_fields_add_link (GArray *fields, PlatterSpan sector, guint offset, const char *name, int target);
