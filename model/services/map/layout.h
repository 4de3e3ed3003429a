/* Where each sector lies on the map, as a grid or as a platter, and what a point or an arrow key picks. */
#pragma once

#include "disk/image.h"

typedef enum
{
  PLATTER_SHAPE_GRID,
  PLATTER_SHAPE_PLATTER,
} PlatterShape;

typedef enum
{
  PLATTER_STEP_LEFT,
  PLATTER_STEP_RIGHT,
  PLATTER_STEP_UP,
  PLATTER_STEP_DOWN,
} PlatterStep;

typedef struct
{
  float x, y, width, height;
} PlatterBox;

/* A rectangle, or on a platter a piece of a ring. Turns run clockwise from the top, from 0 to 1. */
typedef struct
{
  PlatterBox box;
  float centre_x, centre_y; /* of the disk */
  float inner, outer;
  float start, end; /* also on a grid: how far along its row */
} PlatterCell;

typedef struct
{
  float x, y;      /* y is the middle of the line */
  float alignment; /* 0 for text that starts at x, 1 for text that ends there */
  gboolean is_title;
  char text[40];
} PlatterLabel;

typedef struct
{
  PlatterShape shape;
  guint n_cells;
  PlatterCell *cells;  /* by sector */
  PlatterCell *tracks; /* whole tracks */
  GArray *labels;
  float width, height;
} PlatterLayout;

/* The map fits @width by @height, times @zoom. */
PlatterLayout *platter_layout_new (const PlatterImage *image, PlatterShape shape, float width, float height,
                                   float zoom);
void platter_layout_free (PlatterLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterLayout, platter_layout_free)

/* Whether a layout of one serves the other. */
gboolean platter_layout_is_shared (const PlatterImage *a, const PlatterImage *b);
int platter_layout_pick (const PlatterLayout *layout, float x, float y);
int platter_layout_step (const PlatterLayout *layout, const PlatterImage *image, int sector,
                         PlatterStep step);
void platter_cell_get_middle (const PlatterCell *cell, float *x, float *y);

#define PLATTER_MAX_COVER 12

/* Boxes that cover the cell, and return their number. An arc's own box also spans many other tracks. */
guint platter_cell_cover (const PlatterCell *cell, PlatterBox boxes[PLATTER_MAX_COVER]);

/* How the grid orders a track. */
typedef struct
{
  guint count;
  guint first_id;
} PlatterColumns;

PlatterColumns platter_columns_find (const PlatterImage *image);
/* Whether each sector of the track can stand in the column of its ID. Otherwise they stand in physical order.
 */
gboolean platter_columns_fit (PlatterColumns columns, const PlatterImage *image, const PlatterTrack *track);
