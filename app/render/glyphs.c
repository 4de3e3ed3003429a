#include "render/glyphs.h"

/* All shapes are on a cell of 8 by 8, with strokes two wide as on the Commodore 64. */
typedef struct
{
  guint8 x, y, width, height;
} Block;

#define ACROSS                                                                                               \
  {                                                                                                          \
    0, 3, 8, 2                                                                                               \
  }
#define DOWN                                                                                                 \
  {                                                                                                          \
    3, 0, 2, 8                                                                                               \
  }
#define TO_LEFT                                                                                              \
  {                                                                                                          \
    0, 3, 5, 2                                                                                               \
  }
#define TO_RIGHT                                                                                             \
  {                                                                                                          \
    3, 3, 5, 2                                                                                               \
  }
#define TO_TOP                                                                                               \
  {                                                                                                          \
    3, 0, 2, 5                                                                                               \
  }
#define TO_BOTTOM                                                                                            \
  {                                                                                                          \
    3, 3, 2, 5                                                                                               \
  }
#define LEFT(n)                                                                                              \
  {                                                                                                          \
    0, 0, n, 8                                                                                               \
  }
#define RIGHT(n)                                                                                             \
  {                                                                                                          \
    8 - (n), 0, n, 8                                                                                         \
  }
#define TOP(n)                                                                                               \
  {                                                                                                          \
    0, 0, 8, n                                                                                               \
  }
#define BOTTOM(n)                                                                                            \
  {                                                                                                          \
    0, 8 - (n), 8, n                                                                                         \
  }
#define QUARTER(x, y)                                                                                        \
  {                                                                                                          \
    4 * (x), 4 * (y), 4, 4                                                                                   \
  }

static const struct
{
  gunichar character;
  Block blocks[2];
} block_glyphs[] = {
  { 0x2500, { ACROSS } },
  { 0x2502, { DOWN } },
  { 0x250C, { TO_RIGHT, TO_BOTTOM } },
  { 0x2510, { TO_LEFT, TO_BOTTOM } },
  { 0x2514, { TO_RIGHT, TO_TOP } },
  { 0x2518, { TO_LEFT, TO_TOP } },
  { 0x251C, { DOWN, TO_RIGHT } },
  { 0x2524, { DOWN, TO_LEFT } },
  { 0x252C, { ACROSS, TO_BOTTOM } },
  { 0x2534, { ACROSS, TO_TOP } },
  { 0x253C, { ACROSS, DOWN } },
  { 0x2580, { TOP (4) } },
  { 0x2581, { BOTTOM (1) } },
  { 0x2582, { BOTTOM (2) } },
  { 0x2583, { BOTTOM (3) } },
  { 0x2584, { BOTTOM (4) } },
  { 0x2588, { BOTTOM (8) } },
  { 0x258C, { LEFT (4) } },
  { 0x258D, { LEFT (3) } },
  { 0x258E, { LEFT (2) } },
  { 0x258F, { LEFT (2) } },
  { 0x2590, { RIGHT (4) } },
  { 0x2594, { TOP (1) } },
  { 0x2595, { RIGHT (2) } },
  { 0x2596, { QUARTER (0, 1) } },
  { 0x2597, { QUARTER (1, 1) } },
  { 0x2598, { QUARTER (0, 0) } },
  { 0x2599, { LEFT (4), BOTTOM (4) } },
  { 0x259A, { QUARTER (0, 0), QUARTER (1, 1) } },
  { 0x259B, { LEFT (4), TOP (4) } },
  { 0x259C, { RIGHT (4), TOP (4) } },
  { 0x259D, { QUARTER (1, 0) } },
  { 0x259E, { QUARTER (1, 0), QUARTER (0, 1) } },
  { 0x259F, { RIGHT (4), BOTTOM (4) } },
  { 0x1FB70, { { 1, 0, 2, 8 } } },
  { 0x1FB71, { { 2, 0, 2, 8 } } },
  { 0x1FB72, { DOWN } },
  { 0x1FB74, { { 4, 0, 2, 8 } } },
  { 0x1FB75, { { 5, 0, 2, 8 } } },
  { 0x1FB76, { { 0, 1, 8, 2 } } },
  { 0x1FB77, { { 0, 2, 8, 2 } } },
  { 0x1FB78, { ACROSS } },
  { 0x1FB7A, { { 0, 4, 8, 2 } } },
  { 0x1FB7B, { { 0, 5, 8, 2 } } },
  { 0x1FB7C, { LEFT (2), BOTTOM (2) } },
  { 0x1FB7D, { LEFT (2), TOP (2) } },
  { 0x1FB7E, { RIGHT (2), TOP (2) } },
  { 0x1FB7F, { RIGHT (2), BOTTOM (2) } },
  { 0x1FB82, { TOP (2) } },
  { 0x1FB83, { TOP (3) } },
  { 0x1FB87, { RIGHT (2) } },
  { 0x1FB88, { RIGHT (3) } },
};

gboolean
platter_is_cell_graphic (gunichar character)
{
  return (character >= 0x2500 && character <= 0x25FF) || character >= 0x1FB00 || character == 0x2022;
}

/* Whether a pixel of one of the patterned characters is set. */
static gboolean
pattern_has (gunichar character, int x, int y)
{
  gboolean checker = (x / 2 + y / 2) % 2 == 0;

  switch (character)
    {
    case 0x2592:
      return checker;
    case 0x1FB8C:
      return checker && x < 4;
    case 0x1FB8F:
      return checker && y >= 4;
    case 0x1FB96:
      return !checker;
    case 0x1FB98:
      return (x - y + 8) % 4 < 2;
    case 0x1FB99:
      return (x + y) % 4 < 2;
    default:
      return FALSE;
    }
}

static void
add_strokes (cairo_t *cr, gunichar character)
{
  /* The four rounded corners, clockwise from the top left, are quarter circles about a corner of the cell. */
  if (character >= 0x256D && character <= 0x2570)
    {
      guint corner = character - 0x256D;

      cairo_arc (cr, corner == 0 || corner == 3 ? 8 : 0, corner < 2 ? 8 : 0, 4, G_PI + corner * G_PI_2,
                 G_PI + (corner + 1) * G_PI_2);
    }
  if (character == 0x2571 || character == 0x2573)
    {
      cairo_move_to (cr, 0, 8);
      cairo_line_to (cr, 8, 0);
    }
  if (character == 0x2572 || character == 0x2573)
    {
      cairo_move_to (cr, 0, 0);
      cairo_line_to (cr, 8, 8);
    }
  if (character == 0x25CB)
    cairo_arc (cr, 4, 4, 2.2, 0, 2 * G_PI);
}

static void
add_areas (cairo_t *cr, gunichar character)
{
  for (guint i = 0; i < G_N_ELEMENTS (block_glyphs); i++)
    for (guint j = 0; j < 2 && block_glyphs[i].character == character; j++)
      {
        Block block = block_glyphs[i].blocks[j];

        cairo_rectangle (cr, block.x, block.y, block.width, block.height);
      }
  for (int y = 0; y < 8; y++)
    for (int x = 0; x < 8; x++)
      if (pattern_has (character, x, y))
        cairo_rectangle (cr, x, y, 1, 1);
  if (character == 0x25E4 || character == 0x25E5)
    {
      cairo_move_to (cr, 0, 0);
      cairo_line_to (cr, 8, 0);
      cairo_line_to (cr, character == 0x25E4 ? 0 : 8, 8);
    }
  if (character == 0x2022)
    cairo_arc (cr, 4, 4, 3, 0, 2 * G_PI);
}

void
platter_paint_cell_graphic (cairo_t *cr, gunichar character, double width, double height)
{
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_scale (cr, width / 8, height / 8);
  add_areas (cr, character);
  cairo_fill (cr);
  add_strokes (cr, character);
  cairo_set_line_width (cr, character == 0x25CB ? 1.4 : 2);
  cairo_stroke (cr);
  cairo_restore (cr);
}
