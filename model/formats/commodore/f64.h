/* F64: FCOPY's companion to a D64, with a status letter, data marker and checksum for each sector. */
#pragma once

#include "formats/commodore/d64.h"

#define F64_EXTENSION "f64"

enum
{
  F64_ID_SIZE = 2,
  F64_RECORD_SIZE = 3,
  F64_SIZE = F64_ID_SIZE + D64_SECTORS * F64_RECORD_SIZE,
  F64_DATA_MARKER = 0x07,
};

extern const PlatterSidecarFormat platter_f64_format;

/* Whether the bytes are an F64, or the start of one. */
gboolean platter_f64_recognise (PlatterSpan bytes);
/* Lays image->sidecar over a loaded D64. */
void platter_f64_apply (PlatterImage *image);
int platter_f64_to_error_byte (const PlatterImage *image, int sector);
/* An F64 that describes the image as it is. */
GBytes *platter_f64_create (const PlatterImage *image);
/* The record that a letter stands for on a sector with these bytes. */
PlatterF64Record platter_f64_record_for (guint8 letter, PlatterSpan payload);
void platter_f64_put_record (GByteArray *f64, int sector, PlatterF64Record record);
void platter_f64_after_write (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload);

const char *platter_f64_verdict_nick (PlatterF64Verdict verdict);
