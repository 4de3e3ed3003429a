/* New, empty disks. */
#pragma once

#include "containers/plain-dump.h"

typedef struct
{
  const char *id;
  const char *title; /* awaits translation */
  const PlatterContainer *container;
  const PlatterContainer *base; /* the plain dump that it is formatted in */
  const PlatterFilesystem *filesystem;
  gsize size;
  PlatterGeometry geometry; /* zero where the size settles it */
} PlatterBlankKind;

/* Ends with a row whose id is NULL. */
extern const PlatterBlankKind platter_blank_kinds[];

const PlatterBlankKind *platter_blank_kind_for_id (const char *id, GError **error);
/* @label may be NULL. */
PlatterImage *platter_image_new_blank (const PlatterBlankKind *kind, const char *label, GError **error);
