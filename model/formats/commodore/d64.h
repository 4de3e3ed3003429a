/* The geometry of Commodore's drives. */
#pragma once

#include "disk/container.h"

enum
{
  D64_SECTOR_SIZE = 256,
  D64_TRACKS = 35,
  D64_MOST_TRACKS = 42,
  D64_SECTORS = 683,
  D81_TRACKS = 80,
  D81_SECTORS_PER_TRACK = 40,

  /* Error bytes. */
  D64_NOT_RECORDED = 0x00,
  D64_GOOD = 0x01,
  D64_NO_HEADER = 0x02,
  D64_NO_SYNC = 0x03,
  D64_NO_DATA = 0x04,
  D64_BAD_CHECKSUM = 0x05,
  D64_BAD_HEADER = 0x09,
  D64_WRONG_ID = 0x0B,
};

/* On a 1541 or one side of a 1571; tracks count from 1. */
static inline guint
platter_d64_sectors_on (guint track)
{
  return track <= 17 ? 21 : track <= 24 ? 19 : track <= 30 ? 18 : 17;
}

/* The error byte that says the most about a sector, its F64 record included. */
int platter_d64_code_for (const PlatterImage *image, int sector);
