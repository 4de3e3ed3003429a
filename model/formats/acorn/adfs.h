/* Acorn ADFS with the old free space map, on S, M and L disks. */
#pragma once

#include "formats/acorn/acorn.h"

#define ADFS_MARK "Hugo"

enum
{
  ADFS_SECTOR_SIZE = 256,
  ADFS_SECTORS = 16,

  /* Sector 0 lists the starts of free space and sector 1 the lengths. */
  ADFS_MAP_ROW = 3,
  ADFS_MAP_ROWS = 82,
  ADFS_MAP_TOTAL = 0xFC,
  ADFS_MAP_BOOT = 0xFD,
  ADFS_MAP_END = 0xFE,
  ADFS_MAP_CHECKSUM = 0xFF,

  ADFS_ROOT = 2,
  ADFS_DIRECTORY_SECTORS = 5,
  ADFS_DIRECTORY_SEQUENCE = 0,
  ADFS_DIRECTORY_MARK = 1,
  ADFS_DIRECTORY_ENTRIES = 5,
  ADFS_DIRECTORY_TITLE = 0x4D9,
  ADFS_TITLE_SIZE = 19,
  ADFS_DIRECTORY_END_SEQUENCE = 0x4FA,

  ADFS_ENTRIES = 47,
  ADFS_NAME_SIZE = 10,
  ADFS_ENTRY_LOAD = 10,
  ADFS_ENTRY_EXEC = 14,
  ADFS_ENTRY_LENGTH = 18,
  ADFS_ENTRY_START = 22,
  ADFS_ENTRY_SIZE = 26,

  /* The name bytes whose top bits are the attributes. */
  ADFS_READ = 0,
  ADFS_WRITE = 1,
  ADFS_LOCKED = 2,
  ADFS_IS_DIRECTORY = 3,
  ADFS_EXECUTE = 4,
};

static inline PlatterSpan
platter_adfs_entry (PlatterSpan directory, guint position)
{
  return span_sub (directory, ADFS_DIRECTORY_ENTRIES + (gsize) position * ADFS_ENTRY_SIZE, ADFS_ENTRY_SIZE);
}

/* Whether two sectors are a floppy disk's free space map, with both checksums right. */
gboolean platter_adfs_is_map (PlatterSpan starts, PlatterSpan lengths);
