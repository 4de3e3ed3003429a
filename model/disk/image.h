/* One state of a disk: its bytes, and all that follows from them. Once made it never changes, so threads
 * may share it. An edit makes a new one. */
#pragma once

#include "disk/entry.h"
#include "disk/finding.h"
#include "disk/sector.h"

typedef struct PlatterContainer PlatterContainer;
typedef struct PlatterFilesystem PlatterFilesystem;
typedef struct PlatterCodeSet PlatterCodeSet;
typedef struct PlatterEdit PlatterEdit;

typedef enum
{
  PLATTER_FAMILY_ACORN = 1 << 0,
  PLATTER_FAMILY_MGT = 1 << 1,
  PLATTER_FAMILY_COMMODORE = 1 << 2,
} PlatterFamily;

/* The layout of a container that has no header to state it. */
typedef struct
{
  guint cylinders;
  guint sides;
  guint sectors;
  guint sector_size;
  guint first_id;
  gboolean side_after_side; /* otherwise the sides alternate track by track */
  gboolean mfm;
} PlatterGeometry;

typedef struct
{
  char *label;
  GBytes *raw_label;
  PlatterCharset charset; /* of the label */
  const char *prefix;     /* before the paths of its files */
  const char *dialect;
  const char *machine;
  guint side;
  guint free_sectors;
  guint free_bytes;
} PlatterVolume;

#define PLATTER_MAX_VOLUMES 2

/* What a verdict rests on, the weakest first. */
typedef enum
{
  PLATTER_BASIS_STRUCTURE,
  PLATTER_BASIS_REPORTED,
  PLATTER_BASIS_VERIFIED,
} PlatterBasis;

typedef struct
{
  GBytes *bytes;
  GBytes *sidecar;     /* the F64, if any */
  GBytes *decoded;     /* sector data, where the container holds it encoded */
  GBytes *restored;    /* what the sectors lie in, if a transfer as text had to be undone */
  char *packing_fault; /* what went wrong while unpacking the bytes */
  gboolean packing_is_corrupt;

  const PlatterContainer *container;
  const PlatterCodeSet *codes;
  char *format_reason;
  char *detected_as; /* the name that detection went by; NULL if the user chose the format */
  PlatterGeometry geometry;
  PlatterGeometry rival_geometry; /* one that fits as well; no cylinders if there is none */
  GPtrArray *facts;

  GArray *tracks;
  GArray *sectors;
  guint n_cylinders;
  guint n_sides;
  guint step[2];     /* 2 where a 40-track disk was read in an 80-track drive */
  int *track_lookup; /* by cylinder and side */

  const PlatterFilesystem *filesystem; /* NULL if unknown */
  const char *foreign_system;          /* what the disk is for instead, if that is known */
  const char *why_files_read_only;     /* NULL unless this one disk is unsafe to write files to */
  PlatterVolume volumes[PLATTER_MAX_VOLUMES];
  guint n_volumes;
  GPtrArray *entries;
  guint chain_steps;

  GPtrArray *findings;
  guint finding_counts[PLATTER_N_FINDING_KINDS];
  PlatterVerdict verdict;
  PlatterBasis basis;
  guint n_files;
  guint n_hurt_files;
  guint n_bad_sectors;
} PlatterImage;

PlatterImage *platter_image_alloc (GBytes *bytes, GBytes *sidecar, const PlatterContainer *container);
PlatterImage *platter_image_ref (PlatterImage *image);
void platter_image_unref (PlatterImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterImage, platter_image_unref)

static inline int
platter_image_n_sectors (const PlatterImage *image)
{
  return (int) image->sectors->len;
}

static inline PlatterSector *
platter_image_sector (const PlatterImage *image, int index)
{
  return &g_array_index (image->sectors, PlatterSector, index);
}

static inline PlatterTrack *
platter_image_track (const PlatterImage *image, guint index)
{
  return &g_array_index (image->tracks, PlatterTrack, index);
}

static inline const PlatterTrack *
platter_image_track_of (const PlatterImage *image, int sector)
{
  return platter_image_track (image, platter_image_sector (image, sector)->track);
}

/* As the filesystem counts, which differs where the drive took double steps. */
static inline guint
platter_image_logical_cylinder (const PlatterImage *image, const PlatterTrack *track)
{
  return track->cylinder / image->step[track->side];
}

/* A drive that takes double steps never sees these, whatever an older format left on them. */
static inline gboolean
platter_image_skips_track (const PlatterImage *image, const PlatterTrack *track)
{
  return image->step[track->side] == 2 && track->cylinder % 2 != 0;
}

static inline PlatterEntry *
platter_image_entry (const PlatterImage *image, guint index)
{
  return g_ptr_array_index (image->entries, index);
}

static inline PlatterFinding *
platter_image_finding (const PlatterImage *image, guint index)
{
  return g_ptr_array_index (image->findings, index);
}

/* Empty for PLATTER_NONE. */
static inline PlatterSpan
platter_image_payload (const PlatterImage *image, int sector)
{
  return sector == PLATTER_NONE ? span_of (NULL, 0)
                                : platter_sector_payload (platter_image_sector (image, sector));
}

/* The catalogue sector from the start of an entry's slot. */
static inline PlatterSpan
platter_image_slot (const PlatterImage *image, const PlatterEntry *entry)
{
  return span_from (platter_image_payload (image, entry->slot_sector), entry->slot_offset);
}

static inline const char *
platter_image_label (const PlatterImage *image)
{
  return image->n_volumes ? image->volumes[0].label : "";
}

/* By physical cylinder; NULL if the image has no such track. */
const PlatterTrack *platter_image_find_track (const PlatterImage *image, guint cylinder, guint side);
/* The sector that the machine would read: by logical cylinder and ID, the best of any duplicates. */
int platter_image_find_sector (const PlatterImage *image, guint cylinder, guint side, guint id);
/* The same by the track number that the user sees. A negative @side means any. */
int platter_image_find_numbered (const PlatterImage *image, guint number, int side, guint id);
/* The sector of @other that is the same place on the disk. */
int platter_image_match_sector (const PlatterImage *image, int sector, const PlatterImage *other);

/* A file's payload. Missing bytes before the last readable one are zero, so that offsets hold. */
GBytes *platter_image_read_entry (const PlatterImage *image, const PlatterEntry *entry);
/* The same for its first @size bytes, while the entry is still being read. */
GBytes *platter_image_read_extents (const PlatterImage *image, const PlatterEntry *entry, guint size);
/* Whether it lies in one of these directories, at any depth. A deleted file lies in none. */
gboolean platter_entry_is_within (const PlatterImage *image, const PlatterEntry *entry,
                                  const GArray *directories);
/* Entries by path, by name, by either without regard to case, or as "#N". Returns their indexes. */
GArray *platter_image_find_entries (const PlatterImage *image, const char *name, gboolean deleted);

/* Building, for containers. A sector is added to the last track, and is valid until the next is added. */
PlatterTrack *platter_image_add_track (PlatterImage *image, guint cylinder, guint side);
PlatterSector *platter_image_add_sector (PlatterImage *image, guint id, guint size);
/* Points a sector at the image's bytes, as far as they go. */
void platter_image_place_sector (PlatterImage *image, PlatterSector *sector, gsize offset, guint length);
/* Takes @decoded, and points each sector at its offset in that. */
void platter_image_attach_decoded (PlatterImage *image, GByteArray *decoded);
void platter_image_index_tracks (PlatterImage *image);

/* Building, for filesystems. Returns NULL, and says so, once the catalogue is beyond the limit. */
PlatterEntry *platter_image_add_entry (PlatterImage *image, PlatterSpan name, PlatterCharset charset);
PlatterVolume *platter_image_add_volume (PlatterImage *image, PlatterSpan label, PlatterCharset charset);
/* Counts one step along a file against the limit. At the limit the file is partial and this is FALSE. */
gboolean platter_image_take_step (PlatterImage *image, PlatterEntry *entry);

/* Returns NULL once there are too many of the kind. */
PlatterFinding *platter_image_report (PlatterImage *image, PlatterFindingKind kind, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* The same about one entry. Faults of deleted files are not problems of the disk. */
PlatterFinding *platter_image_report_entry (PlatterImage *image, const PlatterEntry *entry, int sector,
                                            PlatterFindingKind kind, const char *format, ...)
    G_GNUC_PRINTF (5, 6);
