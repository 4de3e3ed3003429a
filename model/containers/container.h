/* A container turns a file's bytes into tracks and sectors. container.c holds the table of them all. */
#pragma once

#include "core/codes.h"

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

  gboolean stores_tracks; /* encoded tracks rather than sectors, so it cannot be edited */
  gboolean is_plain_dump; /* no IDs of its own, so it is only used with a known filesystem */
  gboolean may_be_short;  /* unused sectors at the end are left out by custom */
  const char *sidecar_extension;
};

extern const PlatterContainer platter_container_fsd, platter_container_ssd, platter_container_dsd,
    platter_container_adfs, platter_container_hfe, platter_container_mgt, platter_container_img,
    platter_container_sad, platter_container_dsk, platter_container_edsk, platter_container_d64,
    platter_container_d71, platter_container_d81, platter_container_g64;

/* NULL-terminated. */
extern const PlatterContainer *const platter_containers[];

const PlatterContainer *platter_container_for_id (const char *id, GError **error);
gboolean platter_container_claims (const PlatterContainer *container, const char *extension);
/* The first container with that extension that can be written for those machines. */
const PlatterContainer *platter_container_for_extension (const char *extension, PlatterFamily families);
char *platter_container_dup_extension (const PlatterContainer *container);
/* Whether some container uses the extension. */
gboolean platter_is_image_extension (const char *extension);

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
