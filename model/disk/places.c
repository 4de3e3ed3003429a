/* Places on a disk in words. */
#include "disk/places.h"

#define MOST_RANGES 6
#define MOST_PLACES 3

gboolean
platter_image_repeats_track_numbers (const PlatterImage *image)
{
  const PlatterTrack *front = platter_image_find_track (image, 0, 0);
  const PlatterTrack *back = platter_image_find_track (image, 0, 1);

  return front && back && front->number == back->number;
}

/* "track 8", with the side where track numbers alone would be ambiguous. */
static char *
describe_track (const PlatterImage *image, const PlatterTrack *track)
{
  if (platter_image_repeats_track_numbers (image))
    return g_strdup_printf (_ ("side %u track %u"), track->side, track->number);
  return g_strdup_printf (_ ("track %u"), track->number);
}

char *
platter_describe_place (const PlatterImage *image, int sector)
{
  g_autofree char *track = describe_track (image, platter_image_track_of (image, sector));

  return g_strdup_printf (_ ("%s sector %u"), track, platter_image_sector (image, sector)->id);
}

char *
platter_describe_heading (const PlatterImage *image, int sector)
{
  const PlatterTrack *track = platter_image_track_of (image, sector);
  const PlatterSector *own = platter_image_sector (image, sector);
  g_autofree char *heading =
      platter_image_repeats_track_numbers (image)
          ? g_strdup_printf (_ ("Side %u, track %u, sector %u"), track->side, track->number, own->id)
          : g_strdup_printf (_ ("Track %u, sector %u"), track->number, own->id);

  if (own->flags & PLATTER_SECTOR_DUPLICATE_ID)
    return g_strdup_printf (_ ("%s (position %u)"), heading, own->position);
  return g_steal_pointer (&heading);
}

char *
platter_describe_range (guint start, guint end)
{
  return g_strdup_printf ("$%04X–$%04X", start, end - 1);
}

char *
platter_describe_numbers (const GArray *numbers)
{
  g_autoptr (GArray) sorted = g_array_copy ((GArray *) numbers);
  GString *text = g_string_new (NULL);

  platter_indexes_sort (sorted);
  for (guint i = 0, ranges = 0; i < sorted->len; ranges++)
    {
      int first = platter_indexes_get (sorted, i);
      int last = first;

      if (ranges == MOST_RANGES)
        return g_string_free (g_string_append (text, ", …"), FALSE);
      for (; i < sorted->len && platter_indexes_get (sorted, i) <= last + 1; i++)
        last = platter_indexes_get (sorted, i);
      g_string_append_printf (text, "%s%d", ranges ? ", " : "", first);
      if (last > first)
        g_string_append_printf (text, "–%d", last);
    }
  return g_string_free (text, FALSE);
}

static char *
describe_on_one_track (const PlatterImage *image, const GArray *sectors)
{
  const PlatterTrack *track = platter_image_track_of (image, platter_indexes_get (sectors, 0));
  g_autofree char *name = describe_track (image, track);
  g_autoptr (GArray) ids = platter_indexes_new ();
  g_autofree char *numbers = NULL;

  if (sectors->len == track->count)
    return g_strdup_printf (_ ("all %u sectors of %s"), sectors->len, name);
  for (guint i = 0; i < sectors->len; i++)
    platter_indexes_add (ids, platter_image_sector (image, platter_indexes_get (sectors, i))->id);
  numbers = platter_describe_numbers (ids);
  return g_strdup_printf (_ ("%s sectors %s"), name, numbers);
}

static char *
list_places (const PlatterImage *image, const GArray *sectors)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sectors->len; i++)
    {
      g_autofree char *place = platter_describe_place (image, platter_indexes_get (sectors, i));

      g_string_append_printf (text, "%s%s", i == 0 ? "" : i + 1 < sectors->len ? ", " : _ (" and "), place);
    }
  return g_string_free (text, FALSE);
}

char *
platter_describe_places (const PlatterImage *image, const GArray *sectors)
{
  g_autoptr (GArray) tracks = platter_indexes_new ();
  g_autofree char *numbers = NULL;
  int last = PLATTER_NONE;
  guint sides = 0;

  for (guint i = 0; i < sectors->len; i++)
    {
      int index = platter_image_sector (image, platter_indexes_get (sectors, i))->track;
      const PlatterTrack *track = platter_image_track (image, index);

      if (index != last)
        platter_indexes_add (tracks, track->number);
      sides |= 1 << track->side;
      last = index;
    }
  if (tracks->len == 1 && sectors->len > 1)
    return describe_on_one_track (image, sectors);
  if (sectors->len <= MOST_PLACES)
    return list_places (image, sectors);

  numbers = platter_describe_numbers (tracks);
  if (platter_image_repeats_track_numbers (image) && sides != 3)
    return g_strdup_printf (_ ("%'u sectors on side %u tracks %s"), sectors->len, sides >> 1, numbers);
  return g_strdup_printf (_ ("%'u sectors on tracks %s"), sectors->len, numbers);
}
