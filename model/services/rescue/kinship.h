/* Telling which images of a collection are the same disk, in time that grows linearly with it. */
#pragma once

#include "disk/image.h"

#define PLATTER_SKETCH_SIZE 16

/* Depends on the sectors alone, so it is the same in any container. */
typedef struct
{
  guint64 whole;
  guint32 sketch[PLATTER_SKETCH_SIZE]; /* a sample of the good sectors' hashes; zero where there was none */
} PlatterFingerprint;

PlatterFingerprint platter_fingerprint (const PlatterImage *image);

/* Earlier disks by the order in which they were added, or PLATTER_NONE. */
typedef struct
{
  int identical_to;
  int similar_to; /* likely another dump of the same disk */
} PlatterKin;

typedef struct PlatterKinship PlatterKinship;
PlatterKinship *platter_kinship_new (void);
void platter_kinship_free (PlatterKinship *kinship);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterKinship, platter_kinship_free)
PlatterKin platter_kinship_add (PlatterKinship *kinship, const PlatterFingerprint *fingerprint);
