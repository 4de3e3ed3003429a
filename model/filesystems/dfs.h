/* Acorn DFS, with Watford's second catalogue and double density. */
#pragma once

#include "filesystems/acorn.h"

enum
{
  DFS_SECTOR_SIZE = 256,
  DFS_SECTORS = 10,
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

static inline guint
platter_dfs_total (PlatterSpan details)
{
  guint ten_bits = span_be16 (details, DFS_OPTIONS) & 0x3FF;
  guint eleven_bits = span_be16 (details, DFS_OPTIONS) & 0x7FF;

  return eleven_bits == 80 * DFS_DOUBLE_DENSITY_SECTORS ? eleven_bits : ten_bits;
}

static inline gboolean
platter_dfs_is_double_density (guint total)
{
  return total == 40 * DFS_DOUBLE_DENSITY_SECTORS || total == 80 * DFS_DOUBLE_DENSITY_SECTORS;
}

static inline guint
platter_dfs_slot_offset (guint slot)
{
  return (slot + 1) * DFS_SLOT_SIZE;
}

PlatterDfsQuality platter_dfs_judge_catalogue (PlatterSpan names, PlatterSpan details);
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
