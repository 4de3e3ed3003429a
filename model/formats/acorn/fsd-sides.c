/* FSD has one side. bbc-fdc stores a second by adding its sectors to each track's record. */
#include "formats/acorn/fsd-sides.h"

/* More than this does not fit in one turn of a single-density track, over-reads aside. */
#define TRACK_CAPACITY 3125

static gboolean
names_both_heads (const PlatterSector *sectors, guint count)
{
  guint heads = 0;

  for (guint i = 0; i < count; i++)
    heads |= 1U << MIN (sectors[i].id_head, 2);
  return heads == 3;
}

/* Many formatters put head 0 in the IDs of both sides. Then side 1 starts where the numbers start again. */
static guint
find_second_run (const PlatterSector *sectors, guint count)
{
  gboolean seen[256] = { FALSE };
  guint first_repeat = 0;
  guint falls = 0;
  guint last_fall = 0;

  for (guint i = 0; i < count; i++)
    {
      if (seen[sectors[i].id] && first_repeat == 0)
        first_repeat = i;
      seen[sectors[i].id] = TRUE;
      if (i > 0 && sectors[i].id <= sectors[i - 1].id)
        {
          falls++;
          last_fall = i;
        }
    }
  return first_repeat && falls == 1 ? last_fall : first_repeat;
}

static gboolean
holds_two_sides (const PlatterImage *image, const PlatterTrack *track)
{
  const PlatterSector *sectors = platter_image_sector (image, track->first);
  guint size = 0;

  for (guint i = 0; i < track->count; i++)
    size += sectors[i].size;
  return size > TRACK_CAPACITY && find_second_run (sectors, track->count) > 0;
}

static void
add_side (PlatterImage *image, const PlatterTrack *record, const PlatterSector *sectors, guint side,
          gboolean by_head)
{
  guint second_run = find_second_run (sectors, record->count);

  platter_image_add_track (image, record->cylinder, side);
  for (guint i = 0; i < record->count; i++)
    {
      guint own_side = by_head ? sectors[i].id_head == 1 : second_run && i >= second_run;
      PlatterSector *added;
      PlatterSector sector = sectors[i];

      if (own_side != side)
        continue;
      added = platter_image_add_sector (image, sector.id, sector.size);
      sector.track = added->track;
      sector.position = added->position;
      /* Only one side was read here, and nothing says which. */
      if (!by_head && second_run == 0)
        sector.flags |= PLATTER_SECTOR_FOREIGN_ID;
      *added = sector;
    }
}

void
platter_fsd_separate_sides (PlatterImage *image)
{
  g_autoptr (GArray) records = NULL;
  g_autoptr (GArray) sectors = NULL;
  guint formatted = 0;
  guint doubled = 0;
  guint with_heads = 0;

  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);

      if (track->count == 0)
        continue;
      formatted++;
      doubled += holds_two_sides (image, track);
      with_heads += names_both_heads (platter_image_sector (image, track->first), track->count);
    }
  /* Protection repeats IDs on a few tracks only. */
  if (doubled == 0 || doubled * 2 < formatted)
    return;

  records = g_array_copy (image->tracks);
  sectors = g_array_copy (image->sectors);
  g_array_set_size (image->tracks, 0);
  g_array_set_size (image->sectors, 0);
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < records->len; i++)
      {
        const PlatterTrack *record = &g_array_index (records, PlatterTrack, i);

        add_side (image, record, &g_array_index (sectors, PlatterSector, record->first), side,
                  with_heads * 2 >= doubled);
      }
}
