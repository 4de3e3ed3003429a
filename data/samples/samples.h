/* The sample disks are made at build time, by the model itself, from the contents in these files. */
#pragma once

#include "edit/edit.h"

enum
{
  SCENE_SKY,
  SCENE_SEA,
  SCENE_LAND,
  SCENE_LIGHT,
  SCENE_TOWER,
};

/* A lighthouse on a rock. @x and @y run from 0 to 1. */
guint sample_scene (double x, double y);

PlatterEdit *sample_begin (const char *kind, const char *label);
/* Takes the parcel. Returns the new entry. */
const PlatterEntry *sample_add (PlatterEdit *edit, PlatterParcel *parcel);
/* Takes the array. */
PlatterParcel *sample_parcel (PlatterFamily family, const char *name, GByteArray *payload);
GByteArray *sample_text (const char *text);
/* Repeatable bytes that look like level or music data. */
GByteArray *sample_data (gsize size, guint32 seed);
void sample_delete (PlatterEdit *edit, const PlatterEntry *entry);
int sample_sector_of (const PlatterEdit *edit, const char *name, guint block);
/* Flips some bits, as a bad read would. */
void sample_spoil (PlatterEdit *edit, int sector);
void sample_check (gboolean ok);
extern GError *sample_error;

PlatterImage *sample_make_bbc (void);
PlatterImage *sample_make_spectrum (void);
PlatterImage *sample_make_commodore (void);
