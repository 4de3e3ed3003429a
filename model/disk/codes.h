/* The error codes that images store, and what they mean. */
#pragma once

#include "disk/image.h"

typedef struct
{
  int code;
  PlatterSectorStatus status;
  PlatterSectorFlags flags;
  const char *tag;   /* what the machine calls it, short enough for a map cell; may be NULL */
  const char *title; /* title and explanation await translation */
  const char *explanation;
} PlatterCode;

struct PlatterCodeSet
{
  const char *name;
  const char *tag_prefix; /* before a tag in a sentence */
  gboolean is_error_byte; /* as opposed to a pair of controller status bytes */
  const PlatterCode *codes;
  guint n_codes;
};

extern const PlatterCodeSet platter_fsd_codes;
extern const PlatterCodeSet platter_cbm_codes;
extern const PlatterCodeSet platter_fdc_codes;
/* Keyed by the record's letter. */
extern const PlatterCodeSet platter_f64_codes;

/* NULL for a code that the set does not know. */
const PlatterCode *platter_code_set_find (const PlatterCodeSet *set, int code);
/* The first code with that status and those flags, or failing that with that status. */
const PlatterCode *platter_code_set_choose (const PlatterCodeSet *set, PlatterSectorStatus status,
                                            PlatterSectorFlags flags);
/* "Data CRC error (0E)" */
char *platter_code_describe (const PlatterCodeSet *set, const PlatterCode *code);
/* Sets a sector's code, and from it the status and flags. */
void platter_sector_set_code (PlatterSector *sector, const PlatterCodeSet *set, int code);
