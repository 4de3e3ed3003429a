/* Acorn DFS, with Watford's second catalogue and double density. */
#pragma once

#include "formats/acorn/acorn.h"

enum
{
  DFS_SECTOR_SIZE = 256,
  DFS_SECTORS = 10,
  DFS_SOLIDISK_SECTORS = 16,
  DFS_DOUBLE_DENSITY_SECTORS = 18,
  DFS_SLOTS = 31,
  DFS_SLOT_SIZE = 8,

  /* The first sector of a catalogue holds the names. */
  DFS_TITLE_START_SIZE = 8,
  DFS_NAME_SIZE = 7,
  DFS_NAME_DIRECTORY = 7,
  DFS_LOCKED = 0x80,
  DFS_NAME_LENGTH_BIT_18 = 5,
  DFS_NAME_START_BIT_10 = 6,

  /* The second holds the rest. */
  DFS_TITLE_END_SIZE = 4,
  DFS_CYCLE = 4,
  DFS_SLOT_BYTES = 5,
  DFS_OPTIONS = 6,
  DFS_OPTIONS_NEVER_SET = 0xC0,
  DFS_OPTIONS_RARELY_SET = 0x0C,
  DFS_SHIFT_BOOT = 4,
  DFS_TOTAL = 7,
  DFS_LOAD = 0,
  DFS_EXEC = 2,
  DFS_LENGTH = 4,
  DFS_HIGH_BITS = 6,
  DFS_START = 7,

  /* Where each value keeps its top two bits in DFS_HIGH_BITS. */
  DFS_SHIFT_START = 0,
  DFS_SHIFT_LOAD = 2,
  DFS_SHIFT_LENGTH = 4,
  DFS_SHIFT_EXEC = 6,
};

typedef enum
{
  PLATTER_DFS_NOT_A_CATALOGUE,
  PLATTER_DFS_READABLE,
  PLATTER_DFS_SOUND,
} PlatterDfsQuality;

/* One side of a disk. */
typedef struct
{
  const PlatterImage *image;
  guint side;
  guint sectors_per_track;
  guint n_catalogues;
  guint total;
} PlatterDfsSide;

typedef struct
{
  guint32 load;
  guint32 exec;
  guint length;
  guint start;
} PlatterDfsFile;

/* How many sectors a track has on a disk of this size. */
static inline guint
platter_dfs_sectors_for_total (guint total)
{
  if (total == 40 * DFS_DOUBLE_DENSITY_SECTORS || total == 80 * DFS_DOUBLE_DENSITY_SECTORS)
    return DFS_DOUBLE_DENSITY_SECTORS;
  if (total == 40 * DFS_SOLIDISK_SECTORS || total == 80 * DFS_SOLIDISK_SECTORS)
    return DFS_SOLIDISK_SECTORS;
  return DFS_SECTORS;
}

static inline guint
platter_dfs_total (PlatterSpan details)
{
  guint ten_bits = span_be16 (details, DFS_OPTIONS) & 0x3FF;
  guint eleven_bits = span_be16 (details, DFS_OPTIONS) & 0x7FF;

  return platter_dfs_sectors_for_total (eleven_bits) == DFS_SECTORS ? ten_bits : eleven_bits;
}

static inline gboolean
platter_dfs_is_double_density (guint total)
{
  return platter_dfs_sectors_for_total (total) != DFS_SECTORS;
}

static inline guint
platter_dfs_slot_offset (guint slot)
{
  return (slot + 1) * DFS_SLOT_SIZE;
}

/* dfs-catalogue.c: what a pair of sectors says, wherever they come from. */
gboolean platter_dfs_name_is_legible (PlatterSpan name);
gboolean platter_dfs_has_watford_mark (PlatterSpan names);
PlatterDfsFile platter_dfs_decode_slot (PlatterSpan names, PlatterSpan details, guint slot,
                                        guint sectors_per_track);
PlatterDfsQuality platter_dfs_judge_catalogue (PlatterSpan names, PlatterSpan details);
/* For sectors that are as likely to lie in a file of the first side. */
gboolean platter_dfs_proves_a_side (PlatterSpan names, PlatterSpan details);

/* dfs-checks.c: once a side's entries, from @first_entry on, have their extents. */
void platter_dfs_check_side (PlatterImage *image, const PlatterDfsSide *side, guint first_entry);

/* dfs.c */
PlatterDfsSide platter_dfs_open_side (const PlatterImage *image, guint side);
int platter_dfs_locate (gconstpointer side, guint address);
PlatterSpan platter_dfs_read (const PlatterDfsSide *side, guint address);
PlatterDfsFile platter_dfs_decode (const PlatterDfsSide *side, guint catalogue, guint slot);
/* Which catalogue and slot an entry came from. */
PlatterDfsSide platter_dfs_place (const PlatterImage *image, const PlatterEntry *entry, guint *catalogue,
                                  guint *slot);

static inline guint
platter_dfs_count_files (const PlatterDfsSide *side, guint catalogue)
{
  return span_u8 (platter_dfs_read (side, 2 * catalogue + 1), DFS_SLOT_BYTES) / DFS_SLOT_SIZE;
}

void platter_dfs_annotate (const PlatterImage *image, int sector, GArray *fields);
extern const PlatterFilesystemEditor platter_dfs_editor;
