/* A container turns a file's bytes into tracks and sectors. */
#pragma once

#include "disk/codes.h"

/* How strongly the content speaks for a container. An extension only breaks ties. */
enum
{
  PLATTER_SCORE_NONE = 0,
  PLATTER_SCORE_NAME = 20,
  PLATTER_SCORE_SIZE = 40,
  PLATTER_SCORE_LIKELY = 60,
  PLATTER_SCORE_STRUCTURE = 80,
  PLATTER_SCORE_CONFIRMED = 90,
  PLATTER_SCORE_SIGNATURE = 100,
};

typedef struct
{
  int score;
  const char *reason; /* completes "Chosen because …" */
} PlatterProbe;

/* A file beside the image, with a record for each sector. */
typedef struct
{
  gsize size;
  /* Whether the bytes are one, or the start of one. */
  gboolean (*recognise) (PlatterSpan bytes);
  /* One that describes the image as it is. */
  GBytes *(*create) (const PlatterImage *image);
  /* The rest of the record follows from the letter and the sector's bytes. */
  void (*set_letter) (PlatterEdit *edit, int sector, guint8 letter);
} PlatterSidecarFormat;

struct PlatterContainer
{
  const char *id;
  const char *name;
  const char *extensions; /* separated by spaces, the usual one first */
  PlatterFamily families;

  /* @named says whether the file has one of the extensions. */
  PlatterProbe (*probe) (PlatterSpan bytes, gboolean named);
  /* After an edit, image->geometry is set beforehand and holds. */
  gboolean (*load) (PlatterImage *image, GError **error);
  /* A new image with as much of @source as fits. May be NULL. */
  GBytes *(*encode) (const PlatterImage *source);

  /* Keeps what depends on a sector's bytes true once they have changed. May be NULL. */
  void (*after_write) (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload);
  gboolean (*set_code) (PlatterEdit *edit, int sector, int code, GError **error);
  const PlatterCodeSet *codes;
  /* The code that says the most about a sector, its sidecar included. NULL if its own code always does. */
  int (*code_for) (const PlatterImage *image, int sector);

  gboolean stores_tracks; /* encoded tracks rather than sectors, so it cannot be edited */
  gboolean is_plain_dump; /* no IDs of its own, so it is only used with a known filesystem */
  gboolean may_be_short;  /* unused sectors at the end are left out by custom */
  const char *sidecar_extension;
  const PlatterSidecarFormat *sidecar_format;
};

PlatterProbe platter_probe_signature (PlatterSpan bytes, const char *signature);

/* Reports for loaders. */
void platter_report_cut_off (PlatterImage *image);
void platter_report_trailing (PlatterImage *image, gsize end);
gboolean platter_fail_cut_off (const PlatterImage *image, GError **error);
gboolean platter_fail_signature (const PlatterImage *image, GError **error);
gboolean platter_fail_geometry (gsize offset, GError **error);
void platter_report_bad_record (PlatterImage *image, gsize offset);

/* For after_write. Wherever a CRC in the sector's stored bytes held before the edit, it holds again. */
void platter_renew_stored_crcs (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload);

/* For encoders. A sector that a short image leaves out is blank if nothing needs its bytes, else missing. */
PlatterSectorStatus platter_status_to_encode (const PlatterImage *source, const PlatterSector *sector);
