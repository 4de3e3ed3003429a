/* Faults that linked filesystems have in common. */
#pragma once

#include "disk/places.h"

typedef enum
{
  PLATTER_CHAIN_ENDS,
  PLATTER_CHAIN_ILLEGAL,
  PLATTER_CHAIN_LOOPS,
  PLATTER_CHAIN_UNREADABLE,
  PLATTER_CHAIN_RUNS_ON,
  PLATTER_CHAIN_BLANK,
  PLATTER_CHAIN_SKIPS,
} PlatterChainEnd;

typedef struct
{
  PlatterChainEnd end;
  int sector; /* the last one reached, which holds the link */
  guint link_track;
  guint link_sector;
  guint sectors_read;
} PlatterChainFault;

/* For a chain that stops before the file's end. The file becomes partial. */
void platter_report_broken_chain (PlatterImage *image, PlatterEntry *entry, const PlatterChainFault *fault);
void platter_report_wrong_count (PlatterImage *image, PlatterEntry *entry, guint stated, guint actual,
                                 gboolean is_harmless);
