/* Fitting a track's sectors into one turn of an FM or MFM disk. */
#pragma once

#include "disk/image.h"

enum
{
  IBM_ID_LENGTH = 4,
  IBM_CRC_LENGTH = 2,
  IBM_MFM_SYNC_MARKS = 3,
};

typedef enum
{
  IBM_CRC_GOOD,
  IBM_CRC_BAD,
  IBM_CRC_NONE, /* the field is cut short, so a drive reads on into what follows it */
} PlatterIbmCrc;

/* What is written for one sector. */
typedef struct
{
  const PlatterSector *sector;
  gboolean id_is_sound;
  guint8 mark;  /* of the data field; zero if there is none */
  guint length; /* of the data field */
  PlatterIbmCrc crc;
  PlatterSpan tail; /* what the image shows to follow the field */
  guint gap;        /* how many bytes do: as much of the tail as fits, and then gap bytes */
} PlatterIbmRecord;

typedef struct
{
  gboolean mfm;
  guint8 gap_byte;
  guint turn; /* in bytes, like the rest */
  guint lead_in;
  guint sync;
  guint id_gap;
  guint data_gap;
  GArray *records;
} PlatterIbmLayout;

/* @track may be NULL for an unformatted one. The caller frees the records. */
PlatterIbmLayout platter_ibm_lay_out (const PlatterImage *source, const PlatterTrack *track);
