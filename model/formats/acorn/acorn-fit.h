/* How well an Acorn disk's files fit one reading of a dump. They have no links or checksums to go by. */
#pragma once

#include "formats/common/plain-dump.h"

/* A reading that leads by less has not been confirmed. */
#define PLATTER_FIT_MARGIN 10

/* Both mean something only against those of another reading. */
typedef struct
{
  int proof; /* structures that are whole, and sizes that come out even */
  int hints; /* where data and blanks lie, which chance can mimic */
} PlatterPoints;

typedef struct
{
  PlatterSpan bytes;
  PlatterGeometry geometry;
  guint8 *is_listed; /* for each sector of the bytes */
  PlatterPoints points;
  guint cut_off; /* sectors of files that the bytes lack */
  gsize end;     /* of the last listed sector in the bytes */
} PlatterFit;

PlatterFit platter_fit_begin (PlatterSpan bytes, PlatterGeometry geometry);
/* Addresses run on from side 0 to side 1. */
PlatterSpan platter_fit_read (const PlatterFit *fit, guint address);
void platter_fit_add_catalogue (PlatterFit *fit, guint address, guint sectors);
void platter_fit_add_file (PlatterFit *fit, guint address, guint length);
PlatterPoints platter_fit_end (PlatterFit *fit);
/* Negative if @a fits worse. */
int platter_fit_lead (PlatterPoints a, PlatterPoints b);
