#include "render/map-outline.h"

#include <math.h>

#define TOUCHING 1e-4F

/* Places in a track run from 0 to 1, on a grid as on a platter. */
static double
locate_on_row (const PlatterCell *track, float place)
{
  return roundf (track->box.x + track->box.width * place) - 0.5;
}

static void
add_along (cairo_t *cr, const PlatterCell *track, int direction, float start, float end)
{
  double y = track->box.y + (direction > 0 ? track->box.height : 0) - 0.5;

  if (end - start < TOUCHING)
    return;
  cairo_new_sub_path (cr);
  if (track->outer > 0)
    {
      cairo_arc (cr, track->centre_x, track->centre_y, direction > 0 ? track->inner : track->outer,
                 platter_angle_of (start), platter_angle_of (end));
      return;
    }
  cairo_move_to (cr, locate_on_row (track, start), y);
  cairo_line_to (cr, locate_on_row (track, end), y);
}

static void
add_across (cairo_t *cr, const PlatterCell *track, float place)
{
  double angle = platter_angle_of (place);

  if (track->outer > 0)
    {
      cairo_move_to (cr, track->centre_x + track->outer * cos (angle),
                     track->centre_y + track->outer * sin (angle));
      cairo_line_to (cr, track->centre_x + track->inner * cos (angle),
                     track->centre_y + track->inner * sin (angle));
      return;
    }
  cairo_move_to (cr, locate_on_row (track, place), track->box.y - 0.5);
  cairo_rel_line_to (cr, 0, track->box.height);
}

static const PlatterCell *
cell_of_track (const PlatterScene *scene, const PlatterTrack *track)
{
  return &scene->layout->tracks[track - platter_image_track (scene->image, 0)];
}

/* NULL at the edge of the disk, and where a grid goes on in its next block. */
static const PlatterTrack *
find_neighbour (const PlatterScene *scene, const PlatterTrack *track, int direction)
{
  int cylinder = track->cylinder + direction;
  const PlatterTrack *next =
      cylinder < 0 ? NULL : platter_image_find_track (scene->image, cylinder, track->side);

  if (next && scene->layout->shape == PLATTER_SHAPE_GRID &&
      cell_of_track (scene, next)->box.x != cell_of_track (scene, track)->box.x)
    return NULL;
  return next;
}

/* Of the track's chosen cells that end after @place, the one that starts first. @track may be NULL. */
static const PlatterCell *
find_chosen (const PlatterScene *scene, const PlatterTrack *track, float place)
{
  const PlatterCell *found = NULL;

  for (int i = 0; track && i < track->count; i++)
    {
      const PlatterCell *cell = &scene->layout->cells[track->first + i];

      if (scene->looks[track->first + i].order && cell->end > place && (!found || cell->start < found->start))
        found = cell;
    }
  return found;
}

static gboolean
is_chosen_at (const PlatterScene *scene, const PlatterTrack *track, float place)
{
  const PlatterCell *cell = find_chosen (scene, track, place);

  return cell && cell->start < place;
}

void
platter_add_outline (cairo_t *cr, const PlatterScene *scene, int sector)
{
  const PlatterTrack *track = platter_image_track_of (scene->image, sector);
  const PlatterCell *cell = &scene->layout->cells[sector];

  if (!is_chosen_at (scene, track, cell->start - TOUCHING))
    add_across (cr, cell_of_track (scene, track), cell->start);
  if (!is_chosen_at (scene, track, cell->end + TOUCHING))
    add_across (cr, cell_of_track (scene, track), cell->end);
  for (int direction = -1; direction <= 1; direction += 2)
    {
      const PlatterTrack *neighbour = find_neighbour (scene, track, direction);
      float place = cell->start;

      while (place < cell->end)
        {
          const PlatterCell *shared = find_chosen (scene, neighbour, place);

          add_along (cr, cell_of_track (scene, track), direction, place,
                     shared ? MIN (shared->start, cell->end) : cell->end);
          place = shared ? shared->end : cell->end;
        }
    }
}
