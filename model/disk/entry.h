/* A catalogue entry, as any filesystem describes it. */
#pragma once

#include "base/base.h"
#include "base/charset.h"
#include "disk/sector.h"

typedef enum
{
  PLATTER_ENTRY_DELETED = 1 << 0,
  PLATTER_ENTRY_RECOVERABLE = 1 << 1,
  PLATTER_ENTRY_DIRECTORY = 1 << 2,
  PLATTER_ENTRY_LOCKED = 1 << 3,
  PLATTER_ENTRY_HIDDEN = 1 << 4,
  PLATTER_ENTRY_UNCLOSED = 1 << 5,
  PLATTER_ENTRY_ART = 1 << 6, /* a line in the listing with no file behind it */
  PLATTER_ENTRY_COMPRESSED = 1 << 7,
  PLATTER_ENTRY_CROSS_LINKED = 1 << 8, /* another file may have overwritten it */
  PLATTER_ENTRY_FROM_BITMAP = 1 << 9,
  PLATTER_ENTRY_MISCOUNTED = 1 << 10,  /* its chain has another length than its entry says */
  PLATTER_ENTRY_FOR_SHOW = 1 << 11,    /* its count or place is made up, so it may lead into other files */
  PLATTER_ENTRY_BAD_INDEX = 1 << 12,   /* the machine cannot seek in it */
  PLATTER_ENTRY_PLACEHOLDER = 1 << 13, /* it reserves sectors that no DOS can read */
  PLATTER_ENTRY_UNCHECKED = 1 << 14,   /* the image has no record of how its sectors read */
  PLATTER_ENTRY_PROGRAM = 1 << 15,     /* its own grammar vouches for it to its last byte */
  PLATTER_ENTRY_TYPE_LOST = 1 << 16,   /* deleting erased its type, so this one is a guess */
  PLATTER_ENTRY_DRAWN = 1 << 17,       /* its name is a picture, not one to type */
} PlatterEntryFlags;

/* A piece of a file. With no length, the sector belongs to the file but holds none of its payload.
 * With no sector, the bytes are missing. */
typedef struct
{
  int sector;
  guint16 offset;
  guint16 length;
  PlatterSuspicion suspicion;
} PlatterExtent;

#define PLATTER_NAME_SIZE 16

typedef struct
{
  int index;
  char *name;
  char *path;       /* with its volume and directories */
  const char *type; /* never translated */
  guint8 raw_name[PLATTER_NAME_SIZE];
  guint8 raw_name_length;
  guint8 type_code;
  guint8 volume;
  PlatterCharset charset;
  PlatterEntryFlags flags;
  PlatterHealth health;
  PlatterSuspicion suspicion; /* the first that was raised against it */
  int parent;

  int slot_sector; /* where the catalogue keeps it */
  guint slot_offset;

  guint size;          /* of the payload that can be read */
  guint stated_blocks; /* where the catalogue gives a count and no length */
  gint64 address;      /* where the payload loads, or PLATTER_NONE */
  GArray *extents;
  GArray *bitmap; /* the sectors that its own bitmap claims; NULL if it has none */
} PlatterEntry;

static inline gboolean
platter_entry_is_live_file (const PlatterEntry *entry)
{
  return !(entry->flags & (PLATTER_ENTRY_DELETED | PLATTER_ENTRY_DIRECTORY));
}

static inline gboolean
platter_entry_is_hurt (const PlatterEntry *entry)
{
  return platter_entry_is_live_file (entry) && entry->health != PLATTER_HEALTH_INTACT &&
         !(entry->flags & PLATTER_ENTRY_PLACEHOLDER);
}

static inline PlatterSpan
platter_entry_raw_name (const PlatterEntry *entry)
{
  return span_of (entry->raw_name, entry->raw_name_length);
}

static inline const PlatterExtent *
platter_entry_extent (const PlatterEntry *entry, guint position)
{
  return &g_array_index (entry->extents, PlatterExtent, position);
}

static inline void
platter_entry_degrade (PlatterEntry *entry, PlatterHealth health)
{
  entry->health = MAX (entry->health, health);
}

void platter_entry_free (PlatterEntry *entry);
void platter_entry_add_extent (PlatterEntry *entry, int sector, guint offset, guint length);
/* What its extents add up to, whether or not the bytes are there. */
guint platter_entry_measure (const PlatterEntry *entry);
/* Its sectors in reading order. */
GArray *platter_entry_list_sectors (const PlatterEntry *entry);
/* The sector that holds a byte of the payload, and where in that sector. */
int platter_entry_locate (const PlatterEntry *entry, guint position, guint *offset);
