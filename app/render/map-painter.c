#include "render/map-painter.h"

#include <math.h>

#include "render/map-outline.h"

#define MOST_HALOS 40
#define HALO_RADIUS 10.0
#define SMALLEST_PATTERN 4.5
#define TAG_HEIGHT 9
#define TAG_LETTER_WIDTH 6.0
#define THICK_RING 4
#define OUTLINE_REACH 4
/* Thin rings overlap, so that no background shines through between them. Thick ones keep a gap. */
#define OVERLAP 0.3F
#define GAP 0.35F

cairo_surface_t *
platter_surface_new (cairo_format_t format, int width, int height, int scale)
{
  cairo_surface_t *surface = cairo_image_surface_create (format, width * scale, height * scale);

  cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

void
platter_set_font (cairo_t *cr, double size, gboolean bold)
{
  cairo_select_font_face (cr, PLATTER_MAP_FONT, CAIRO_FONT_SLANT_NORMAL,
                          bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size (cr, size);
}

double
platter_paint_text (cairo_t *cr, const char *text, double x, double middle, double alignment)
{
  cairo_text_extents_t extents;
  cairo_matrix_t font;

  cairo_get_font_matrix (cr, &font);
  cairo_text_extents (cr, text, &extents);
  cairo_move_to (cr, round (x - extents.x_advance * alignment), round (middle + font.yy * 0.35));
  cairo_show_text (cr, text);
  cairo_new_path (cr);
  return extents.x_advance;
}

double
platter_angle_of (double turn)
{
  return (turn - 0.25) * 2 * G_PI;
}

void
platter_add_cell_path (cairo_t *cr, const PlatterCell *cell, double grow)
{
  if (cell->outer == 0)
    {
      /* The last row and column of a cell are the gap to the next. */
      cairo_rectangle (cr, cell->box.x - grow, cell->box.y - grow,
                       cell->box.width - (cell->box.width >= 4 ? 1.0 : 0) + 2 * grow,
                       cell->box.height - (cell->box.height >= 4 ? 1.0 : 0) + 2 * grow);
      return;
    }
  cairo_new_sub_path (cr);
  cairo_arc (cr, cell->centre_x, cell->centre_y, cell->outer + grow, platter_angle_of (cell->start),
             platter_angle_of (cell->end));
  cairo_arc_negative (cr, cell->centre_x, cell->centre_y, MAX (cell->inner - grow, 0),
                      platter_angle_of (cell->end), platter_angle_of (cell->start));
  cairo_close_path (cr);
}

cairo_rectangle_int_t
platter_box_to_pixels (PlatterBox box, int reach)
{
  float margin = (float) reach + OVERLAP;
  int left = (int) floorf (box.x - margin);
  int top = (int) floorf (box.y - margin);

  return (cairo_rectangle_int_t){ left, top, (int) ceilf (box.x + box.width + margin) - left,
                                  (int) ceilf (box.y + box.height + margin) - top };
}

static gboolean
touches (const cairo_region_t *region, PlatterBox box, int reach)
{
  cairo_rectangle_int_t area = platter_box_to_pixels (box, reach);

  return !region || cairo_region_contains_rectangle (region, &area) != CAIRO_REGION_OVERLAP_OUT;
}

static gboolean
cell_touches (const cairo_region_t *region, const PlatterCell *cell)
{
  PlatterBox boxes[PLATTER_MAX_COVER];

  for (guint i = region && touches (region, cell->box, 0) ? platter_cell_cover (cell, boxes) : 0; i-- > 0;)
    if (touches (region, boxes[i], 0))
      return TRUE;
  return !region;
}

/* The room for a mark: across the cell, and along it. */
static void
measure_cell (const PlatterCell *cell, double *height, double *width)
{
  *height = cell->outer > 0 ? cell->outer - cell->inner : cell->box.height - 1;
  *width = cell->outer > 0 ? MIN (*height * 1.2, (cell->end - cell->start) * 2 * G_PI * cell->inner)
                           : cell->box.width - 1;
}

static void
paint_unformatted (cairo_t *cr, const PlatterScene *scene, const PlatterCell *track)
{
  const PlatterLook look = { PLATTER_LOOK_UNFORMATTED };

  platter_set_colour (cr, platter_look_fill (scene->theme, &look));
  platter_add_cell_path (cr, track, 0);
  cairo_fill (cr);
  for (int x = 6; track->outer == 0 && (float) x < track->box.width - 4; x += 12)
    platter_paint_pattern (cr, scene->theme, &look, track->box.x + (float) x,
                           track->box.y + track->box.height / 2, 12);
}

static double
find_overlap (const PlatterCell *cell)
{
  if (cell->outer == 0)
    return 0;
  return cell->outer - cell->inner >= THICK_RING ? -GAP : OVERLAP;
}

/* On a platter, neighbours of one colour are filled as one arc and cut apart afterwards. Returns whether
 * any sector touches the region. */
static gboolean
fill_track (cairo_t *cr, const PlatterScene *scene, const PlatterTrack *track, const cairo_region_t *region)
{
  gboolean painted = FALSE;

  for (int i = track->first; i < track->first + track->count;)
    {
      PlatterCell run = scene->layout->cells[i];
      guint32 fill;

      if (!cell_touches (region, &scene->layout->cells[i++]))
        continue;
      fill = platter_look_fill (scene->theme, &scene->looks[i - 1]);
      while (run.outer > 0 && i < track->first + track->count &&
             platter_look_fill (scene->theme, &scene->looks[i]) == fill &&
             cell_touches (region, &scene->layout->cells[i]))
        run.end = scene->layout->cells[i++].end;
      platter_set_colour (cr, fill);
      platter_add_cell_path (cr, &run, find_overlap (&run));
      cairo_fill (cr);
      painted = TRUE;
    }
  return painted;
}

static void
cut_sectors_apart (cairo_t *cr, const PlatterScene *scene, const gboolean *painted)
{
  const PlatterImage *image = scene->image;

  for (guint side = 0; side < image->n_sides; side++)
    for (guint cylinder = 0; cylinder < image->n_cylinders;)
      {
        const PlatterTrack *outermost = platter_image_find_track (image, cylinder++, side);
        const PlatterTrack *innermost = outermost;
        const PlatterTrack *next;

        if (!outermost || !painted[outermost - platter_image_track (image, 0)])
          continue;
        /* One line serves a whole zone of tracks with the same number of sectors. */
        for (; (next = platter_image_find_track (image, cylinder, side)) && next->count == outermost->count &&
               painted[next - platter_image_track (image, 0)];
             cylinder++)
          innermost = next;
        for (int i = 1; i < outermost->count; i++)
          {
            const PlatterCell *cell = &scene->layout->cells[outermost->first + i];
            double inner = scene->layout->cells[innermost->first].inner;
            double angle = platter_angle_of (cell->start);

            cairo_move_to (cr, cell->centre_x + cell->outer * cos (angle),
                           cell->centre_y + cell->outer * sin (angle));
            cairo_line_to (cr, cell->centre_x + inner * cos (angle), cell->centre_y + inner * sin (angle));
          }
      }
  platter_set_colour (cr, platter_theme_background (scene->theme));
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

PlatterCellContent
platter_scene_get_content (const PlatterScene *scene, int sector)
{
  const char *tag = scene->looks[sector].tag;
  double width, height;

  measure_cell (&scene->layout->cells[sector], &height, &width);
  if (MIN (width, height) < SMALLEST_PATTERN)
    return 0;
  if (*tag && height >= TAG_HEIGHT && width >= TAG_LETTER_WIDTH * (double) strlen (tag) + 1)
    return PLATTER_CELL_TAG;
  return PLATTER_CELL_PATTERN;
}

void
platter_paint_content (cairo_t *cr, PlatterTheme theme, const PlatterLook *look, PlatterCellContent content,
                       double x, double y, double size)
{
  if (content == PLATTER_CELL_PATTERN)
    platter_paint_pattern (cr, theme, look, x, y, size);
  if (content != PLATTER_CELL_TAG)
    return;
  platter_set_colour (cr, platter_ink_on (platter_look_fill (theme, look)));
  platter_paint_text (cr, look->tag, x, y, 0.5);
}

static void
paint_content (cairo_t *cr, const PlatterScene *scene, int sector)
{
  const PlatterCell *cell = &scene->layout->cells[sector];
  PlatterCellContent content = platter_scene_get_content (scene, sector);
  double shift = cell->outer == 0 ? 0.5 : 0;
  double width, height;
  float x, y;

  if (!content)
    return;
  measure_cell (cell, &height, &width);
  platter_cell_get_middle (cell, &x, &y);
  platter_paint_content (cr, scene->theme, &scene->looks[sector], content, x - shift, y - shift,
                         MIN (width, height));
}

void
platter_stroke_chosen (cairo_t *cr, PlatterTheme theme, double width)
{
  platter_set_colour (cr, platter_outline_colour (theme));
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
}

static void
paint_outline (cairo_t *cr, const PlatterScene *scene, const cairo_region_t *region)
{
  double width, height;

  if (scene->layout->n_cells == 0)
    return;
  for (int i = 0; i < platter_image_n_sectors (scene->image); i++)
    if (scene->looks[i].order && touches (region, scene->layout->cells[i].box, OUTLINE_REACH))
      platter_add_outline (cr, scene, i);
  measure_cell (&scene->layout->cells[0], &height, &width);
  platter_stroke_chosen (cr, scene->theme, MIN (width, height) >= TAG_HEIGHT ? 3 : 1.5);
}

/* Where cells are thinner than the outline, damage still has to show. */
static void
refill_alarm (cairo_t *cr, const PlatterScene *scene, int sector)
{
  platter_set_colour (cr, platter_look_fill (scene->theme, &scene->looks[sector]));
  platter_add_cell_path (cr, &scene->layout->cells[sector], 0);
  cairo_fill (cr);
}

static void
stroke_around (cairo_t *cr, PlatterTheme theme, const PlatterCell *cell, guint32 colour, double grow,
               double width)
{
  /* A casing of background keeps the line clear of what it crosses. */
  platter_add_cell_path (cr, cell, grow);
  platter_set_colour (cr, platter_theme_background (theme));
  cairo_set_line_width (cr, width + 2);
  cairo_stroke_preserve (cr);
  platter_set_colour (cr, colour);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

static gboolean
is_lone_alarm (const PlatterScene *scene, int sector)
{
  const PlatterTrack *track = platter_image_track_of (scene->image, sector);
  guint alarms = 0;

  for (int i = 0; i < track->count; i++)
    alarms += scene->looks[track->first + i].kind == scene->looks[sector].kind;
  return alarms <= 3;
}

gboolean
platter_scene_has_halos (const PlatterScene *scene)
{
  guint count = 0;

  for (int i = 0; i < platter_image_n_sectors (scene->image); i++)
    count += platter_look_is_alarm (scene->looks[i].kind) && is_lone_alarm (scene, i);
  return count <= MOST_HALOS;
}

/* One bad sector in thousands is only a few pixels, so it gets a ring that is seen at a glance. */
static void
paint_halo (cairo_t *cr, const PlatterScene *scene, int sector)
{
  const PlatterCell *cell = &scene->layout->cells[sector];
  guint32 colour = platter_look_fill (scene->theme, &scene->looks[sector]);
  float x, y;

  if (cell->outer == 0 && cell->box.width > HALO_RADIUS * 1.6)
    {
      stroke_around (cr, scene->theme, cell, colour, 2.5, 1.5);
      return;
    }
  platter_cell_get_middle (cell, &x, &y);
  cairo_arc (cr, x - 0.5, y - 0.5, HALO_RADIUS + 1, 0, 2 * G_PI);
  platter_set_colour (cr, colour);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

void
platter_paint_marks (cairo_t *cr, PlatterTheme theme, const PlatterCell *cell, PlatterLookMarks marks)
{
  float x, y;

  if (marks & PLATTER_MARK_HIT)
    stroke_around (cr, theme, cell, theme.dark ? 0xF9F06B : 0x7A2FA0, 0.5, 2);
  if (marks & PLATTER_MARK_IN_PROBLEM)
    {
      platter_add_cell_path (cr, cell, 0.5);
      platter_set_colour (cr, platter_theme_foreground (theme));
      cairo_set_line_width (cr, 1);
      cairo_stroke (cr);
    }
  if (!(marks & PLATTER_MARK_CHANGED))
    return;
  platter_cell_get_middle (cell, &x, &y);
  if (cell->outer == 0)
    {
      x = cell->box.x + cell->box.width - 3;
      y = cell->box.y + 2;
    }
  cairo_arc (cr, x, y, 3, 0, 2 * G_PI);
  platter_set_colour (cr, platter_theme_foreground (theme));
  cairo_fill_preserve (cr);
  platter_set_colour (cr, platter_theme_background (theme));
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
paint_labels (cairo_t *cr, const PlatterScene *scene, const cairo_region_t *region, gboolean titles)
{
  platter_set_font (cr, titles ? 12 : 10, titles);
  platter_set_colour (cr, platter_mix (platter_theme_background (scene->theme),
                                       platter_theme_foreground (scene->theme),
                                       titles || scene->theme.high_contrast ? 0.85 : 0.6));
  for (guint i = 0; i < scene->layout->labels->len; i++)
    {
      const PlatterLabel *label = &g_array_index (scene->layout->labels, PlatterLabel, i);
      float width = 8 * (float) strlen (label->text);

      if (label->is_title == titles &&
          touches (region, (PlatterBox){ label->x - width * label->alignment, label->y - 8, width, 16 }, 0))
        platter_paint_text (cr, label->text, label->x, label->y, label->alignment);
    }
}

void
platter_paint_map (cairo_t *cr, const PlatterScene *scene, const cairo_region_t *region)
{
  const PlatterImage *image = scene->image;
  gboolean halos = platter_scene_has_halos (scene);
  g_autofree gboolean *painted = g_new0 (gboolean, image->tracks->len + 1);

  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; i < image->tracks->len; i++)
    {
      if (!touches (region, scene->layout->tracks[i].box, 0))
        continue;
      if (platter_image_track (image, i)->count == 0)
        paint_unformatted (cr, scene, &scene->layout->tracks[i]);
      painted[i] = fill_track (cr, scene, platter_image_track (image, i), region);
    }
  if (scene->layout->shape == PLATTER_SHAPE_PLATTER)
    cut_sectors_apart (cr, scene, painted);
  paint_outline (cr, scene, region);

  platter_set_font (cr, PLATTER_TAG_SIZE, TRUE);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (painted[platter_image_sector (image, i)->track] && touches (region, scene->layout->cells[i].box, 0))
      {
        if (platter_look_is_alarm (scene->looks[i].kind))
          refill_alarm (cr, scene, i);
        paint_content (cr, scene, i);
      }
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      gboolean has_halo = halos && platter_look_is_alarm (scene->looks[i].kind) && is_lone_alarm (scene, i);

      if ((!has_halo && !scene->looks[i].marks) ||
          !touches (region, scene->layout->cells[i].box, PLATTER_CELL_REACH))
        continue;
      if (has_halo)
        paint_halo (cr, scene, i);
      platter_paint_marks (cr, scene->theme, &scene->layout->cells[i], scene->looks[i].marks);
    }
  if (scene->without_labels)
    return;
  paint_labels (cr, scene, region, FALSE);
  paint_labels (cr, scene, region, TRUE);
}
