#include "services/map/layout.h"

#include <math.h>

#define TURN (2 * (float) G_PI)
#define LABEL_WIDTH 26.0F
#define LINE_HEIGHT 15.0F
#define MARGIN 8.0F
#define LARGEST_CELL 34.0F
#define MOST_BLOCKS 4
#define HUB 0.24F
#define COVER_LENGTH 6

typedef struct
{
  guint blocks; /* on each side */
  guint rows;   /* in each block */
  float cell_width;
  float cell_height;
} Grid;

PlatterColumns
platter_columns_find (const PlatterImage *image)
{
  guint by_count[256] = { 0 };
  guint by_first_id[256] = { 0 };
  PlatterColumns columns = { 1, 0 };
  guint formatted = 0;

  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);
      guint lowest = G_MAXUINT8;

      for (int j = 0; j < track->count; j++)
        lowest = MIN (lowest, platter_image_sector (image, track->first + j)->id);
      by_count[MIN (track->count, G_MAXUINT8)]++;
      by_first_id[lowest] += track->count > 0;
      formatted += track->count > 0;
    }
  /* A few crowded tracks get narrower cells rather than squeezing the whole disk. */
  for (guint value = 1; value < 256; value++)
    {
      if (by_count[value] && by_count[value] * 8 >= formatted)
        columns.count = value;
      if (by_first_id[value] > by_first_id[columns.first_id])
        columns.first_id = value;
    }
  return columns;
}

gboolean
platter_columns_fit (PlatterColumns columns, const PlatterImage *image, const PlatterTrack *track)
{
  for (int i = 0; i < track->count; i++)
    {
      const PlatterSector *sector = platter_image_sector (image, track->first + i);

      if (sector->id - columns.first_id >= columns.count || sector->flags & PLATTER_SECTOR_DUPLICATE_ID)
        return FALSE;
    }
  return TRUE;
}

G_GNUC_PRINTF (5, 6)
static PlatterLabel *
add_label (PlatterLayout *layout, float x, float y, float alignment, const char *format, ...)
{
  PlatterLabel label = { x, y, alignment };
  va_list arguments;

  va_start (arguments, format);
  g_vsnprintf (label.text, sizeof label.text, format, arguments);
  va_end (arguments);
  g_array_append_val (layout->labels, label);
  return &g_array_index (layout->labels, PlatterLabel, layout->labels->len - 1);
}

/* Every first, second, fifth or tenth, as there is room. */
static guint
label_interval (float spacing, float needed)
{
  static const guint intervals[] = { 1, 2, 5, 10, 20 };

  for (guint i = 0; i < G_N_ELEMENTS (intervals); i++)
    if (spacing * (float) intervals[i] >= needed)
      return intervals[i];
  return 50;
}

static float
header_height (const PlatterImage *image)
{
  return (image->n_sides > 1 ? 3 * LINE_HEIGHT : 2 * LINE_HEIGHT) + MARGIN / 2;
}

/* Long sides are cut into blocks that stand next to each other, if that gives larger cells. */
static Grid
fit_grid (const PlatterImage *image, guint columns, float width, float height)
{
  Grid best = { 0 };

  for (guint blocks = 1; blocks <= MOST_BLOCKS; blocks *= 2)
    {
      Grid grid = { blocks, platter_divide_up (MAX (image->n_cylinders, 1), blocks) };

      grid.cell_width = MAX (
          ((width - MARGIN) / (float) (blocks * image->n_sides) - LABEL_WIDTH - MARGIN) / (float) columns, 2);
      grid.cell_height = MAX ((height - header_height (image) - MARGIN) / (float) grid.rows, 2);
      if (blocks == 1 ||
          (MIN (grid.cell_width, grid.cell_height) > 1.2F * MIN (best.cell_width, best.cell_height) &&
           MIN (best.cell_width, best.cell_height) < LINE_HEIGHT - 3))
        best = grid;
    }
  best.cell_height = MIN (MIN (best.cell_height, LARGEST_CELL), 1.6F * best.cell_width);
  best.cell_width = MIN (best.cell_width, MAX (3 * best.cell_height, LARGEST_CELL));
  return best;
}

static void
place_row (PlatterLayout *layout, const PlatterImage *image, const PlatterTrack *track,
           PlatterColumns columns, PlatterBox row)
{
  gboolean by_id = platter_columns_fit (columns, image, track);
  float slots = (float) MAX (columns.count, track->count);

  for (int i = 0; i < track->count; i++)
    {
      PlatterCell *cell = &layout->cells[track->first + i];
      float slot =
          (float) (by_id ? platter_image_sector (image, track->first + i)->id - columns.first_id : (guint) i);
      float left = roundf (row.x + row.width * slot / slots);

      cell->start = slot / slots;
      cell->end = (slot + 1) / slots;
      cell->box = (PlatterBox){ left, row.y, roundf (row.x + row.width * cell->end) - left, row.height };
    }
}

static void
label_block (PlatterLayout *layout, PlatterColumns columns, const Grid *grid, float left, float top)
{
  guint interval = label_interval (grid->cell_width, columns.first_id + columns.count > 100 ? 22 : 16);

  for (guint column = 0; column < columns.count; column++)
    if (columns.first_id == 1 && interval == 2 ? column % 2 == 0
                                               : (columns.first_id + column) % interval == 0 || column == 0)
      add_label (layout, left + grid->cell_width * ((float) column + 0.5F), top - LINE_HEIGHT / 2, 0.5F, "%u",
                 columns.first_id + column);
}

static void
lay_out_grid (PlatterLayout *layout, const PlatterImage *image, float width, float height, float zoom)
{
  PlatterColumns columns = platter_columns_find (image);
  Grid grid = fit_grid (image, columns.count, width, height);
  float row_width;
  float pitch;
  float left;
  float top;
  guint interval;

  /* Whole pixels keep the cells even, but small cells cannot spare the remainder. */
  grid.cell_width *= zoom;
  grid.cell_height *= zoom;
  grid.cell_width = grid.cell_width >= 8 ? floorf (grid.cell_width) : grid.cell_width;
  grid.cell_height = grid.cell_height >= 8 ? floorf (grid.cell_height) : grid.cell_height;
  row_width = grid.cell_width * (float) columns.count;
  pitch = LABEL_WIDTH + row_width + MARGIN;
  interval = label_interval (grid.cell_height, grid.cell_height >= 12 ? 12 : 20);

  left = pitch * (float) (grid.blocks * image->n_sides) + MARGIN;
  top = header_height (image) + grid.cell_height * (float) grid.rows + MARGIN;
  layout->width = MAX (width, floorf (left));
  layout->height = MAX (height, floorf (top));
  left = floorf ((layout->width - left) / 2) + LABEL_WIDTH + MARGIN / 2;
  top = floorf ((layout->height - top) / 2) + header_height (image);

  add_label (layout, left - LABEL_WIDTH + 2, top - header_height (image) + (LINE_HEIGHT + MARGIN) / 2, 0,
             "%s", _ ("Tracks down, sectors across"));
  for (guint block = 0; block < grid.blocks * image->n_sides; block++)
    {
      label_block (layout, columns, &grid, left + pitch * (float) block, top);
      if (image->n_sides > 1 && block % grid.blocks == 0)
        add_label (layout, left + pitch * (float) block, top - 1.5F * LINE_HEIGHT, 0, _ ("Side %u"),
                   block / grid.blocks)
            ->is_title = TRUE;
    }
  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);
      guint block = track->side * grid.blocks + track->cylinder / grid.rows;
      guint row = track->cylinder % grid.rows;
      float y = roundf (top + grid.cell_height * (float) row);
      PlatterBox box = { roundf (left + pitch * (float) block), y, roundf (row_width),
                         roundf (top + grid.cell_height * (float) (row + 1)) - y };

      layout->tracks[i].box = box;
      place_row (layout, image, track, columns, box);
      if (interval <= 2 ? row % interval == 0
                        : row == 0 || (track->number % interval == 0 && row * 2 >= interval))
        add_label (layout, box.x - 4, box.y + box.height / 2, 1, "%u", track->number);
    }
}

static void
bound_arc (PlatterCell *cell)
{
  float low_x = G_MAXFLOAT, low_y = G_MAXFLOAT, high_x = -G_MAXFLOAT, high_y = -G_MAXFLOAT;

  /* The ends, and any quarter turn between them. */
  for (int quarter = (int) (cell->start * 4); quarter <= (int) (cell->end * 4) + 1; quarter++)
    {
      float turn = CLAMP ((float) quarter / 4, cell->start, cell->end);
      float x = sinf (turn * TURN);
      float y = -cosf (turn * TURN);

      low_x = MIN (low_x, x * (x < 0 ? cell->outer : cell->inner));
      high_x = MAX (high_x, x * (x > 0 ? cell->outer : cell->inner));
      low_y = MIN (low_y, y * (y < 0 ? cell->outer : cell->inner));
      high_y = MAX (high_y, y * (y > 0 ? cell->outer : cell->inner));
    }
  cell->box = (PlatterBox){ cell->centre_x + low_x, cell->centre_y + low_y, high_x - low_x, high_y - low_y };
}

static void
place_ring (PlatterLayout *layout, const PlatterTrack *track, PlatterCell ring)
{
  /* A narrow gap at the top stands for the index, and has the track numbers. */
  float gap = MIN (11 / (TURN * (ring.inner + ring.outer) / 2), 0.08F);

  for (int i = 0; i < track->count; i++)
    {
      PlatterCell *cell = &layout->cells[track->first + i];

      *cell = ring;
      cell->start = MAX ((float) i / (float) track->count, MIN (gap, 0.5F / (float) track->count));
      cell->end = MIN ((float) (i + 1) / (float) track->count, 1 - MIN (gap, 0.5F / (float) track->count));
      bound_arc (cell);
    }
}

static void
lay_out_platter (PlatterLayout *layout, const PlatterImage *image, float width, float height, float zoom)
{
  float sides = (float) image->n_sides;
  gboolean stacked = MIN (width, height / sides) > MIN (width / sides, height);
  float size = zoom * (stacked ? MIN (width, height / sides) : MIN (width / sides, height));
  float radius = MAX (size / 2 - MARGIN, 4);
  float thickness = radius * (1 - HUB) / (float) MAX (image->n_cylinders, 1);
  guint interval = label_interval (thickness, 14);

  layout->width = MAX (width, stacked ? size : size * sides);
  layout->height = MAX (height, stacked ? size * sides : size);
  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);
      float shift = ((float) track->side - (sides - 1) / 2) * size;
      PlatterCell *ring = &layout->tracks[i];

      *ring = (PlatterCell){ .centre_x = layout->width / 2 + (stacked ? 0 : shift),
                             .centre_y = layout->height / 2 + (stacked ? shift : 0),
                             .outer = radius - thickness * (float) track->cylinder,
                             .end = 1 };
      ring->inner = ring->outer - thickness;
      bound_arc (ring);
      place_ring (layout, track, *ring);
      if (track->cylinder % interval == 0)
        add_label (layout, ring->centre_x, ring->centre_y - ring->outer + MAX (thickness, 8) / 2, 0.5F, "%u",
                   track->number);
      if (track->cylinder == 0 && image->n_sides > 1)
        add_label (layout, ring->centre_x, ring->centre_y, 0.5F, _ ("Side %u"), track->side)->is_title = TRUE;
    }
}

PlatterLayout *
platter_layout_new (const PlatterImage *image, PlatterShape shape, float width, float height, float zoom)
{
  PlatterLayout *layout = g_new0 (PlatterLayout, 1);

  layout->shape = shape;
  layout->n_cells = platter_image_n_sectors (image);
  layout->cells = g_new0 (PlatterCell, layout->n_cells + 1);
  layout->tracks = g_new0 (PlatterCell, image->tracks->len + 1);
  layout->labels = g_array_new (FALSE, FALSE, sizeof (PlatterLabel));
  layout->width = width;
  layout->height = height;
  if (image->tracks->len == 0)
    add_label (layout, width / 2, height / 2, 0.5F, "%s", _ ("The image holds no tracks"))->is_title = TRUE;
  else if (shape == PLATTER_SHAPE_GRID)
    lay_out_grid (layout, image, width, height, zoom);
  else
    lay_out_platter (layout, image, width, height, zoom);
  return layout;
}

void
platter_layout_free (PlatterLayout *layout)
{
  g_free (layout->cells);
  g_free (layout->tracks);
  g_array_unref (layout->labels);
  g_free (layout);
}

gboolean
platter_layout_is_shared (const PlatterImage *a, const PlatterImage *b)
{
  if (a == b)
    return TRUE;
  if (a->tracks->len != b->tracks->len || platter_image_n_sectors (a) != platter_image_n_sectors (b))
    return FALSE;
  for (guint i = 0; i < a->tracks->len; i++)
    {
      const PlatterTrack *first = platter_image_track (a, i);
      const PlatterTrack *second = platter_image_track (b, i);

      if (first->cylinder != second->cylinder || first->side != second->side ||
          first->number != second->number || first->count != second->count)
        return FALSE;
    }
  for (int i = 0; i < platter_image_n_sectors (a); i++)
    if (platter_image_sector (a, i)->id != platter_image_sector (b, i)->id)
      return FALSE;
  return TRUE;
}

static gboolean
cell_contains (const PlatterCell *cell, float x, float y)
{
  float radius;
  float turn;

  if (x < cell->box.x || y < cell->box.y || x >= cell->box.x + cell->box.width ||
      y >= cell->box.y + cell->box.height)
    return FALSE;
  if (cell->outer == 0)
    return TRUE;
  radius = hypotf (x - cell->centre_x, y - cell->centre_y);
  turn = atan2f (x - cell->centre_x, cell->centre_y - y) / TURN;
  turn -= floorf (turn);
  return radius >= cell->inner && radius < cell->outer && turn >= cell->start && turn < cell->end;
}

int
platter_layout_pick (const PlatterLayout *layout, float x, float y)
{
  for (guint i = 0; i < layout->n_cells; i++)
    if (cell_contains (&layout->cells[i], x, y))
      return (int) i;
  return PLATTER_NONE;
}

void
platter_cell_get_middle (const PlatterCell *cell, float *x, float *y)
{
  float turn = (cell->start + cell->end) / 2 * TURN;
  float radius = (cell->inner + cell->outer) / 2;

  *x = cell->outer > 0 ? cell->centre_x + radius * sinf (turn) : cell->box.x + cell->box.width / 2;
  *y = cell->outer > 0 ? cell->centre_y - radius * cosf (turn) : cell->box.y + cell->box.height / 2;
}

guint
platter_cell_cover (const PlatterCell *cell, PlatterBox boxes[PLATTER_MAX_COVER])
{
  float turns = cell->end - cell->start;
  guint count = CLAMP ((guint) (turns * TURN * cell->outer / COVER_LENGTH), 1, PLATTER_MAX_COVER);

  boxes[0] = cell->box;
  for (guint i = 0; i < count && count > 1; i++)
    {
      PlatterCell piece = *cell;

      piece.start = cell->start + turns * (float) i / (float) count;
      piece.end = cell->start + turns * (float) (i + 1) / (float) count;
      bound_arc (&piece);
      boxes[i] = piece.box;
    }
  return count;
}

/* The sector of a track whose middle is nearest to @along, and with a @direction strictly to that side. */
static int
find_along (const PlatterLayout *layout, const PlatterTrack *track, float along, int direction)
{
  int best = PLATTER_NONE;
  float best_distance = G_MAXFLOAT;

  for (int i = track->first; i < track->first + track->count; i++)
    {
      float distance = (layout->cells[i].start + layout->cells[i].end) / 2 - along;

      if ((direction == 0 || distance * (float) direction > 0) && fabsf (distance) < best_distance)
        {
          best = i;
          best_distance = fabsf (distance);
        }
    }
  return best;
}

/* Through all of side 0, then all of side 1. */
static const PlatterTrack *
next_formatted (const PlatterImage *image, const PlatterTrack *from, int direction)
{
  int count = (int) image->n_cylinders;

  for (int row = from->side * count + from->cylinder + direction; row >= 0 && row < 2 * count;
       row += direction)
    {
      const PlatterTrack *track = platter_image_find_track (image, row % count, row / count);

      if (track && track->count)
        return track;
    }
  return NULL;
}

int
platter_layout_step (const PlatterLayout *layout, const PlatterImage *image, int sector, PlatterStep step)
{
  int direction = step == PLATTER_STEP_LEFT || step == PLATTER_STEP_UP ? -1 : 1;
  const PlatterTrack *track;
  float along;
  int next;

  if (sector == PLATTER_NONE)
    return layout->n_cells ? 0 : PLATTER_NONE;
  track = platter_image_track_of (image, sector);
  along = (layout->cells[sector].start + layout->cells[sector].end) / 2;
  if (step == PLATTER_STEP_LEFT || step == PLATTER_STEP_RIGHT)
    {
      next = find_along (layout, track, along, direction);
      if (next != PLATTER_NONE)
        return next;
      along = direction > 0 ? 0 : 1;
    }
  track = next_formatted (image, track, direction);
  return track ? find_along (layout, track, along, 0) : sector;
}
