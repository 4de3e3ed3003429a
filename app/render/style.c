#include "render/style.h"

#include <math.h>

typedef enum
{
  SOLID,
  DOT,
  BAR,
  POST,
  CROSS,
  SLASH,
  BACKSLASH,
  PLUS,
  RING,
  SQUARE,
  CHEVRON,
  CARET,
  BANG,
  EQUALS,
} Pattern;

/* Healthy looks are calm and cool, so that red and orange only ever mean damage. */
#define IN_USE 0xA9BDD4, 0x566C88
#define UNUSED 0xEBEDF0, 0x2F3136
#define RED 0xE01B24, 0xFF4B4B
#define DARK_RED 0x8E1424, 0xD13A52
#define ORANGE 0xF06400, 0xFF9A3C
#define MAGENTA 0xC0268F, 0xF066C4
#define YELLOW 0xF3CF55, 0xB8962B
#define PURPLE 0xC9A5DC, 0x8659A3
#define GREEN 0x8FD3A8, 0x35845A
#define TEAL 0x7CCBD0, 0x2D8288

static const struct
{
  guint32 light;
  guint32 dark;
  Pattern pattern;
} styles[PLATTER_N_LOOKS] = {
  [PLATTER_LOOK_DATA_ERROR] = { RED, CROSS },
  [PLATTER_LOOK_NO_DATA] = { ORANGE, SLASH },
  [PLATTER_LOOK_HEADER_ERROR] = { MAGENTA, CARET },
  [PLATTER_LOOK_MISSING] = { DARK_RED, RING },
  [PLATTER_LOOK_OTHER_ERROR] = { 0xA8482B, 0xD9775A, BACKSLASH },
  [PLATTER_LOOK_F64_ERROR] = { RED, CROSS },
  [PLATTER_LOOK_BAD_LINK] = { RED, CHEVRON },
  [PLATTER_LOOK_INFERRED] = { RED, SQUARE },
  [PLATTER_LOOK_CUT_OFF] = { DARK_RED, POST },
  [PLATTER_LOOK_DIFFERENT] = { RED, CROSS },
  [PLATTER_LOOK_CONFLICT] = { RED, BANG },
  [PLATTER_LOOK_VOTED] = { ORANGE, CROSS },
  [PLATTER_LOOK_MISMATCH] = { ORANGE, BANG },
  [PLATTER_LOOK_BLANK_IN_FILE] = { MAGENTA, SQUARE },
  [PLATTER_LOOK_CROSS_LINK] = { ORANGE, PLUS },
  [PLATTER_LOOK_MARKED_FREE] = { 0xE5A50A, 0xF5C211, EQUALS },
  [PLATTER_LOOK_BITMAP_ONLY] = { MAGENTA, SQUARE },
  [PLATTER_LOOK_CHAIN_ONLY] = { 0xE5A50A, 0xF5C211, EQUALS },
  [PLATTER_LOOK_GOOD_IN_FIRST] = { 0x26A269, 0x57E389, POST },
  [PLATTER_LOOK_GOOD_IN_SECOND] = { 0x9141AC, 0xDC8ADD, EQUALS },
  [PLATTER_LOOK_RESCUED] = { 0x26A269, 0x57E389, PLUS },
  [PLATTER_LOOK_CHOSEN] = { 0x9141AC, 0xDC8ADD, RING },
  [PLATTER_LOOK_CONFIRMED] = { 0x1C71D8, 0x78AEED, CARET },
  [PLATTER_LOOK_SHARED_ERROR] = { YELLOW, SLASH },
  [PLATTER_LOOK_UNOWNED] = { 0xE3D9AE, 0x6E6540, BACKSLASH },
  [PLATTER_LOOK_DELETED_MARK] = { PURPLE, POST },
  [PLATTER_LOOK_OVER_READ] = { TEAL, EQUALS },
  [PLATTER_LOOK_ODD_ID] = { YELLOW, SQUARE },
  [PLATTER_LOOK_OWN_BITMAP] = { 0x26A269, 0x3FB87A, SOLID },
  [PLATTER_LOOK_SAME] = { 0xDDE3EA, 0x3A4049, SOLID },
  [PLATTER_LOOK_GOOD] = { IN_USE, SOLID },
  [PLATTER_LOOK_UNCHECKED] = { IN_USE, SOLID },
  [PLATTER_LOOK_VALID] = { GREEN, SOLID },
  [PLATTER_LOOK_USED] = { IN_USE, SOLID },
  [PLATTER_LOOK_FILE] = { IN_USE, SOLID },
  [PLATTER_LOOK_SYSTEM] = { 0x77859B, 0x8E9BB0, BAR },
  [PLATTER_LOOK_GOOD_UNUSED] = { UNUSED, DOT },
  [PLATTER_LOOK_UNUSED] = { UNUSED, DOT },
  [PLATTER_LOOK_BLANK] = { UNUSED, DOT },
  [PLATTER_LOOK_FREE] = { UNUSED, DOT },
  [PLATTER_LOOK_OUTSIDE] = { 0xF4F1EA, 0x2B2925, POST },
  [PLATTER_LOOK_NO_RECORD] = { 0xF4F1EA, 0x2B2925, POST },
  [PLATTER_LOOK_NOT_IN_IMAGE] = { 0xF8F8F8, 0x242424, SLASH },
  [PLATTER_LOOK_UNFORMATTED] = { 0xF8F8F8, 0x242424, BAR },
};

/* Neighbours differ in lightness as well as hue. */
static const guint32 file_tints[][2] = {
  { 0x8FB8E8, 0x3F6CA3 }, { 0xBFE3B4, 0x5C8A55 }, { 0xB39DDB, 0x65509A }, { 0xA8E0E0, 0x4A8F92 },
  { 0xC4BE78, 0x77722F }, { 0xD3C4EC, 0x8878AD }, { 0x79C2A4, 0x2B7358 }, { 0xC5D8F0, 0x6A86AA },
};

guint32
platter_theme_background (PlatterTheme theme)
{
  return theme.dark ? 0x1E1E1E : 0xFFFFFF;
}

guint32
platter_theme_foreground (PlatterTheme theme)
{
  return theme.dark ? 0xFFFFFF : 0x000000;
}

guint32
platter_mix (guint32 from, guint32 to, double amount)
{
  guint32 mixed = 0;

  for (int shift = 0; shift < 24; shift += 8)
    mixed |= (guint32) lround ((from >> shift & 0xFF) * (1 - amount) + (to >> shift & 0xFF) * amount)
             << shift;
  return mixed;
}

void
platter_set_colour (cairo_t *cr, guint32 rgb)
{
  cairo_set_source_rgb (cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0);
}

guint32
platter_chosen_colour (PlatterTheme theme)
{
  return theme.dark ? 0x78AEED : 0x1C71D8;
}

guint32
platter_outline_colour (PlatterTheme theme)
{
  return theme.dark ? 0xB5D5FF : 0x0B3D91;
}

guint32
platter_look_fill (PlatterTheme theme, const PlatterLook *look)
{
  guint32 fill = theme.dark ? styles[look->kind].dark : styles[look->kind].light;

  if (platter_look_is_alarm (look->kind))
    return fill;
  if (look->kind == PLATTER_LOOK_FILE)
    fill = file_tints[look->tint % G_N_ELEMENTS (file_tints)][theme.dark];
  if (theme.high_contrast)
    return platter_mix (fill, platter_theme_foreground (theme),
                        look->kind >= PLATTER_LOOK_GOOD_UNUSED ? 0.08 : 0.3);
  return fill;
}

guint32
platter_ink_on (guint32 fill)
{
  return 299 * (fill >> 16) + 587 * (fill >> 8 & 0xFF) + 114 * (fill & 0xFF) > 140000 ? 0x000000 : 0xFFFFFF;
}

static void
add_line (cairo_t *cr, double x, double y, double radius, const double ends[4])
{
  cairo_move_to (cr, x + ends[0] * radius, y + ends[1] * radius);
  cairo_line_to (cr, x + ends[2] * radius, y + ends[3] * radius);
}

static void
stroke_pattern (cairo_t *cr, Pattern pattern, double x, double y, double radius)
{
  /* Up to two strokes each, within a square from -1 to 1. */
  static const double strokes[][2][4] = {
    [CROSS] = { { -1, -1, 1, 1 }, { -1, 1, 1, -1 } },
    [SLASH] = { { -1, 1, 1, -1 } },
    [BACKSLASH] = { { -1, -1, 1, 1 } },
    [PLUS] = { { -1, 0, 1, 0 }, { 0, -1, 0, 1 } },
    [CHEVRON] = { { -0.5, -1, 0.7, 0 }, { 0.7, 0, -0.5, 1 } },
    [CARET] = { { -1, 0.6, 0, -0.7 }, { 0, -0.7, 1, 0.6 } },
    [BANG] = { { 0, -1.1, 0, 0.2 }, { 0, 1, 0, 1.1 } },
    [EQUALS] = { { -1, -0.6, 1, -0.6 }, { -1, 0.6, 1, 0.6 } },
  };

  if (pattern == RING)
    cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  else if (pattern == SQUARE)
    cairo_rectangle (cr, x - radius * 0.8, y - radius * 0.8, radius * 1.6, radius * 1.6);
  for (int i = 0; i < 2; i++)
    if (strokes[pattern][i][1] != strokes[pattern][i][3] || strokes[pattern][i][0] != strokes[pattern][i][2])
      add_line (cr, x, y, radius, strokes[pattern][i]);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (cr, CLAMP (radius / 2, 1, 2));
  cairo_stroke (cr);
}

static double
find_ink_strength (PlatterTheme theme, PlatterLookKind kind)
{
  if (platter_look_is_alarm (kind))
    return 1;
  if (theme.high_contrast)
    return 0.7;
  return kind >= PLATTER_LOOK_GOOD_UNUSED ? 0.17 : 0.55;
}

void
platter_paint_pattern (cairo_t *cr, PlatterTheme theme, const PlatterLook *look, double x, double y,
                       double size)
{
  Pattern pattern = styles[look->kind].pattern;
  double radius = MIN (size * 0.27, 5);
  guint32 fill;

  if (pattern == SOLID)
    return;
  fill = platter_look_fill (theme, look);
  platter_set_colour (cr, platter_mix (fill, platter_ink_on (fill), find_ink_strength (theme, look->kind)));
  /* The patterns of common looks are whole pixels, which cairo fills fastest. */
  if (pattern <= POST)
    {
      double thickness = pattern == DOT && size >= 10 ? 2 : 1;
      double width = pattern == BAR ? 2 * ceil (radius) : thickness;
      double height = pattern == POST ? 2 * ceil (radius) : thickness;

      cairo_rectangle (cr, round (x - width / 2), round (y - height / 2), width, height);
      cairo_fill (cr);
    }
  else
    stroke_pattern (cr, pattern, x, y, radius);
}
