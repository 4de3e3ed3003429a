/* Tracks and sectors: plain structs over the image's bytes. */
#pragma once

#include "base/base.h"
#include "base/span.h"

typedef enum
{
  PLATTER_F64_ABSENT,
  PLATTER_F64_VALID,
  PLATTER_F64_MISMATCH,
  PLATTER_F64_BLANK,
  PLATTER_F64_ERROR,
} PlatterF64Verdict;

typedef struct
{
  guint8 flag;
  guint8 marker;
  guint8 checksum;
  guint8 verdict; /* PlatterF64Verdict */
} PlatterF64Record;

/* What the filesystem keeps in a sector for itself. */
typedef enum
{
  PLATTER_ROLE_NONE,
  PLATTER_ROLE_CATALOGUE,
  PLATTER_ROLE_ALLOCATION,
  PLATTER_ROLE_RESERVED,
} PlatterRole;

/* What the allocation map says of a sector, whichever file reaches it. */
typedef enum
{
  PLATTER_CLAIM_OUTSIDE,
  PLATTER_CLAIM_FREE,
  PLATTER_CLAIM_USED,
} PlatterClaim;

/* Where the bookkeeping contradicts itself, least serious first. */
typedef enum
{
  PLATTER_DISPUTE_NONE,
  PLATTER_DISPUTE_UNOWNED,
  PLATTER_DISPUTE_MARKED_FREE,
  PLATTER_DISPUTE_CROSS_LINK,
  PLATTER_DISPUTE_BAD_LINK,
} PlatterDispute;

/* What damage was inferred from, where no error is recorded. */
typedef enum
{
  PLATTER_SUSPICION_NONE,
  PLATTER_SUSPICION_FILLER,
  PLATTER_SUSPICION_COPIED_FILLER,
  PLATTER_SUSPICION_BLANK,
  PLATTER_SUSPICION_CHAIN,
  PLATTER_SUSPICION_OVERWRITTEN,
  PLATTER_SUSPICION_BASIC,
  PLATTER_SUSPICION_TEXT,
  PLATTER_SUSPICION_HEADER,
  PLATTER_SUSPICION_LAYOUT,
  PLATTER_SUSPICION_TRANSFER,
  PLATTER_SUSPICION_SLIP,
  PLATTER_N_SUSPICIONS
} PlatterSuspicion;

/* The check value that the disk itself stores after the data. */
typedef enum
{
  PLATTER_CHECK_NONE,
  PLATTER_CHECK_XOR,
  PLATTER_CHECK_CRC_FM,
  PLATTER_CHECK_CRC_MFM,
} PlatterCheckKind;

typedef struct
{
  const guint8 *data;
  guint32 offset;      /* of the data in the image's bytes */
  guint32 code_offset; /* of the error code in the image's bytes */
  gint32 code;         /* in the image's code set, or PLATTER_NONE */
  guint16 size;        /* of the payload */
  guint16 stored;      /* bytes at @data: more for an over-read, fewer if cut off */
  guint16 track;       /* index into the image's tracks */
  guint8 position;
  guint8 id_track;
  guint8 id_head;
  guint8 id;
  guint8 id_size;
  guint8 status; /* PlatterSectorStatus */
  guint8 flags;  /* PlatterSectorFlags */
  guint8 check_kind;
  guint16 check;
  guint16 illegal_start; /* from the first to behind the last byte whose code stands for none */
  guint16 illegal_end;
  PlatterF64Record f64;

  /* Set by the filesystem and the analysis. */
  guint8 role;
  guint8 claim;
  guint8 dispute;
  guint8 suspicion;
  gint16 owner; /* the live entry whose data it holds */
} PlatterSector;

typedef struct
{
  guint16 cylinder; /* physical, from 0 */
  guint16 number;   /* as the machine counts */
  guint8 side;
  guint8 mfm;
  guint16 count; /* zero if unformatted */
  int first;
} PlatterTrack;

static inline PlatterSpan
platter_sector_stored (const PlatterSector *sector)
{
  return span_of (sector->data, sector->stored);
}

static inline PlatterSpan
platter_sector_payload (const PlatterSector *sector)
{
  return span_of (sector->data, MIN (sector->size, sector->stored));
}

/* Whether the drive reported an error. A sector beyond the end of the image is unknown, not bad. */
static inline gboolean
platter_sector_is_bad (const PlatterSector *sector)
{
  return sector->status != PLATTER_SECTOR_GOOD && sector->status != PLATTER_SECTOR_NOT_IN_IMAGE;
}

/* The same, or its F64 contradicts it. */
static inline gboolean
platter_sector_is_faulty (const PlatterSector *sector)
{
  return platter_sector_is_bad (sector) || sector->f64.verdict == PLATTER_F64_MISMATCH;
}

/* Formatters and copiers fill a sector with one byte repeated, some after a first byte of their own. */
static inline gboolean
platter_sector_is_blank (const PlatterSector *sector)
{
  return span_is_uniform (span_from (platter_sector_payload (sector), 1));
}

/* A Commodore drive formats bytes 1-255 with 01 and leaves byte 0 to chance. */
static inline gboolean
platter_is_drive_fill (PlatterSpan sector)
{
  return span_is_filled (span_from (sector, 1), 0x01);
}

/* Whether it holds the catalogue or the allocation map. */
static inline gboolean
platter_sector_is_catalogue (const PlatterSector *sector)
{
  return sector->role == PLATTER_ROLE_CATALOGUE || sector->role == PLATTER_ROLE_ALLOCATION;
}

/* Whether the drive never got as far as the data. */
static inline gboolean
platter_sector_holds_filler (const PlatterSector *sector)
{
  return sector->stored == 0 || sector->suspicion == PLATTER_SUSPICION_FILLER ||
         (platter_sector_is_bad (sector) && sector->status != PLATTER_SECTOR_DATA_ERROR &&
          platter_sector_is_blank (sector));
}

/* Whether its bytes are all there and nothing speaks against them. */
static inline gboolean
platter_sector_is_trusted (const PlatterSector *sector)
{
  return sector->status == PLATTER_SECTOR_GOOD && sector->stored >= sector->size &&
         sector->f64.verdict != PLATTER_F64_MISMATCH;
}

/* Size codes are raw ID bytes, so any value can turn up. */
static inline guint
platter_size_from_code (guint code)
{
  return 128U << MIN (code, 8);
}

static inline guint8
platter_size_to_code (guint size)
{
  guint8 code = 0;

  while (platter_size_from_code (code) < size && code < 8)
    code++;
  return code;
}
