/* Finding sectors and files in an image. */
#include "disk/image.h"

const PlatterTrack *
platter_image_find_track (const PlatterImage *image, guint cylinder, guint side)
{
  if (cylinder >= image->n_cylinders || side > 1 || image->track_lookup[2 * cylinder + side] == PLATTER_NONE)
    return NULL;
  return platter_image_track (image, image->track_lookup[2 * cylinder + side]);
}

static int
rank (const PlatterSector *sector)
{
  return 4 * !(sector->flags & PLATTER_SECTOR_FOREIGN_ID) + 2 * (sector->status == PLATTER_SECTOR_GOOD) +
         (sector->stored > 0);
}

static int
find_on_track (const PlatterImage *image, const PlatterTrack *track, guint id)
{
  const PlatterSector *sectors;
  int best = PLATTER_NONE;
  guint in_order;

  if (!track || track->count == 0)
    return PLATTER_NONE;

  sectors = platter_image_sector (image, track->first);
  in_order = id - sectors[0].id;
  if (in_order < track->count && sectors[in_order].id == id &&
      !(sectors[in_order].flags & PLATTER_SECTOR_DUPLICATE_ID))
    return track->first + (int) in_order;

  for (int i = 0; i < track->count; i++)
    if (sectors[i].id == id && (best == PLATTER_NONE || rank (&sectors[i]) > rank (&sectors[best])))
      best = i;
  return best == PLATTER_NONE ? PLATTER_NONE : track->first + best;
}

int
platter_image_find_sector (const PlatterImage *image, guint cylinder, guint side, guint id)
{
  return find_on_track (image, platter_image_find_track (image, cylinder * image->step[side & 1], side), id);
}

int
platter_image_find_numbered (const PlatterImage *image, guint number, int side, guint id)
{
  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);

      if (track->number == number && (side < 0 || track->side == side))
        return find_on_track (image, track, id);
    }
  return PLATTER_NONE;
}

int
platter_image_match_sector (const PlatterImage *image, int sector, const PlatterImage *other)
{
  const PlatterTrack *track = platter_image_track_of (image, sector);
  guint id = platter_image_sector (image, sector)->id;
  guint scaled = track->cylinder * other->step[track->side];
  const PlatterTrack *twin;
  guint earlier = 0;

  if (scaled % image->step[track->side] != 0)
    return PLATTER_NONE;
  twin = platter_image_find_track (other, scaled / image->step[track->side], track->side);

  /* Repeated IDs pair up in the order they pass the head. */
  for (int i = track->first; i < sector; i++)
    earlier += platter_image_sector (image, i)->id == id;
  for (int i = 0; twin && i < twin->count; i++)
    if (platter_image_sector (other, twin->first + i)->id == id && earlier-- == 0)
      return twin->first + i;
  return PLATTER_NONE;
}

GBytes *
platter_image_read_extents (const PlatterImage *image, const PlatterEntry *entry, guint size)
{
  guint8 *payload = g_malloc (size + 1);
  guint length = 0;

  for (guint i = 0; i < entry->extents->len && length < size; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (entry, i);
      guint part = MIN (extent->length, size - length);

      span_copy_padded (span_from (platter_image_payload (image, extent->sector), extent->offset),
                        payload + length, part, 0);
      length += part;
    }
  return g_bytes_new_take (payload, length);
}

GBytes *
platter_image_read_entry (const PlatterImage *image, const PlatterEntry *entry)
{
  return platter_image_read_extents (image, entry, entry->size);
}

gboolean
platter_entry_is_within (const PlatterImage *image, const PlatterEntry *entry, const GArray *directories)
{
  for (int parent = entry->parent; parent != PLATTER_NONE;
       parent = platter_image_entry (image, parent)->parent)
    if (platter_indexes_contain (directories, parent))
      return !(entry->flags & PLATTER_ENTRY_DELETED);
  return FALSE;
}

typedef enum
{
  MATCH_PATH,
  MATCH_NAME,
  MATCH_FOLDED,
  MATCH_NUMBER,
  N_MATCHES
} Match;

static gboolean
matches (const PlatterEntry *entry, const char *name, Match match)
{
  guint64 number;

  switch (match)
    {
    case MATCH_PATH:
      return g_str_equal (entry->path, name);
    case MATCH_NAME:
      return g_str_equal (entry->name, name);
    case MATCH_FOLDED:
      /* "$" is Acorn's default directory, which nobody types. */
      return g_ascii_strcasecmp (entry->path, name) == 0 || g_ascii_strcasecmp (entry->name, name) == 0 ||
             (g_str_has_prefix (entry->name, "$.") && g_ascii_strcasecmp (entry->name + 2, name) == 0);
    default:
      return name[0] == '#' && g_ascii_string_to_unsigned (name + 1, 10, 1, G_MAXINT, &number, NULL) &&
             (int) number == entry->index + 1;
    }
}

GArray *
platter_image_find_entries (const PlatterImage *image, const char *name, gboolean deleted)
{
  GArray *found = platter_indexes_new ();

  for (Match match = 0; match < N_MATCHES && found->len == 0; match++)
    for (guint i = 0; i < image->entries->len; i++)
      {
        const PlatterEntry *entry = platter_image_entry (image, i);

        if (!(entry->flags & PLATTER_ENTRY_DELETED) == !deleted && matches (entry, name, match))
          platter_indexes_add (found, entry->index);
      }
  return found;
}
