/* The table of the blank disks that can be made. */
#pragma once

#include "disk/container.h"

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
