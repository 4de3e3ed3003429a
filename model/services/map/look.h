/* What each sector shows on the map. Colours and patterns are the renderer's business. */
#pragma once

#include "disk/image.h"

typedef enum
{
  PLATTER_LAYER_STATUS,
  PLATTER_LAYER_ALLOCATION,
  PLATTER_LAYER_FILES,
  PLATTER_LAYER_VALIDITY,
  PLATTER_N_LAYERS
} PlatterLayer;

/* In the order of the legend. look.c names them. */
typedef enum
{
  PLATTER_LOOK_DATA_ERROR,
  PLATTER_LOOK_NO_DATA,
  PLATTER_LOOK_HEADER_ERROR,
  PLATTER_LOOK_MISSING,
  PLATTER_LOOK_OTHER_ERROR,
  PLATTER_LOOK_F64_ERROR,
  PLATTER_LOOK_BAD_LINK,
  PLATTER_LOOK_INFERRED,
  PLATTER_LOOK_CUT_OFF,
  PLATTER_LOOK_DIFFERENT,
  PLATTER_LOOK_CONFLICT,
  PLATTER_LOOK_VOTED,
  PLATTER_LOOK_MISMATCH,
  PLATTER_LOOK_BLANK_IN_FILE,
  PLATTER_LOOK_CROSS_LINK,
  PLATTER_LOOK_MARKED_FREE,
  PLATTER_LOOK_BITMAP_ONLY,
  PLATTER_LOOK_CHAIN_ONLY,
  PLATTER_LOOK_LAST_ALARM = PLATTER_LOOK_CHAIN_ONLY,

  PLATTER_LOOK_GOOD_IN_FIRST,
  PLATTER_LOOK_GOOD_IN_SECOND,
  PLATTER_LOOK_RESCUED,
  PLATTER_LOOK_CHOSEN,
  PLATTER_LOOK_CONFIRMED,
  PLATTER_LOOK_SHARED_ERROR,
  PLATTER_LOOK_UNOWNED,
  PLATTER_LOOK_DELETED_MARK,
  PLATTER_LOOK_OVER_READ,
  PLATTER_LOOK_ODD_ID,
  PLATTER_LOOK_OWN_BITMAP,
  PLATTER_LOOK_SAME,
  PLATTER_LOOK_GOOD,
  PLATTER_LOOK_UNCHECKED,
  PLATTER_LOOK_VALID,
  PLATTER_LOOK_USED,
  PLATTER_LOOK_FILE,
  PLATTER_LOOK_SYSTEM,
  PLATTER_LOOK_GOOD_UNUSED,
  PLATTER_LOOK_UNUSED,
  PLATTER_LOOK_BLANK,
  PLATTER_LOOK_FREE,
  PLATTER_LOOK_OUTSIDE,
  PLATTER_LOOK_NO_RECORD,
  PLATTER_LOOK_NOT_IN_IMAGE,
  PLATTER_LOOK_UNFORMATTED, /* of tracks */
  PLATTER_N_LOOKS
} PlatterLookKind;

typedef enum
{
  PLATTER_MARK_CHANGED = 1 << 0,
  PLATTER_MARK_HIT = 1 << 1,
  PLATTER_MARK_IN_PROBLEM = 1 << 2,
} PlatterLookMarks;

typedef struct
{
  guint8 kind;
  guint8 marks;
  guint16 tint;  /* tells files apart */
  guint16 order; /* its place in the chosen file, from 1; otherwise zero */
  char tag[4];
} PlatterLook;

static inline gboolean
platter_look_is_alarm (PlatterLookKind kind)
{
  return kind <= PLATTER_LOOK_LAST_ALARM;
}

const char *platter_look_get_name (PlatterLookKind kind);
/* One character for the terminal. */
char platter_look_get_symbol (PlatterLookKind kind);

const char *platter_layer_get_id (PlatterLayer layer);
gboolean platter_layer_applies (PlatterLayer layer, const PlatterImage *image);
/* The one with the most to tell. */
PlatterLayer platter_layer_choose (const PlatterImage *image);

/* A look for each sector. The files in @chosen, which may be NULL, get an order, and on the allocation layer
 * show their own bitmaps. */
PlatterLook *platter_looks_new (const PlatterImage *image, PlatterLayer layer, const GArray *chosen);
/* Marks the sectors that differ from @saved, an earlier state of the same disk. */
void platter_looks_mark_changes (PlatterLook *looks, const PlatterImage *image, const PlatterImage *saved);
void platter_looks_count (const PlatterImage *image, const PlatterLook *looks, guint counts[PLATTER_N_LOOKS]);
