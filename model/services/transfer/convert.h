/* A disk in another container. The result is read back and compared, so the list of losses is exact. */
#pragma once

#include "disk/container.h"

typedef struct
{
  PlatterImage *result;
  GPtrArray *losses;  /* sentences: what the disk holds and the result does not */
  GPtrArray *remarks; /* sentences: what only described the old file */
} PlatterConversion;

/* The same, and the result would be more than a copy. */
gboolean platter_is_worth_converting (const PlatterImage *source, const PlatterContainer *target);
/* The container that a file name asks for, among those that suit the disk. */
const PlatterContainer *platter_convert_target_for_name (const PlatterImage *source, const char *name,
                                                         GError **error);
PlatterConversion *platter_convert (const PlatterImage *source, const PlatterContainer *target,
                                    GError **error);
/* For @bytes that were made some other way. */
PlatterConversion *platter_conversion_new (const PlatterImage *source, const PlatterContainer *target,
                                           GBytes *bytes, GError **error);
/* Adds the remark that an F64 stays behind. */
void platter_conversion_remark_on_f64 (PlatterConversion *conversion);
void platter_conversion_free (PlatterConversion *conversion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterConversion, platter_conversion_free)

/* Writes the result under a name, gzipped if that ends in .gz. What it replaces is kept as a backup. */
gboolean platter_conversion_save (const PlatterConversion *conversion, const char *path, GError **error);
