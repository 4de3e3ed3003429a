#include "services/rescue/overlay.h"

#include "analysis/words.h"
#include "disk/filesystem.h"
#include "io/open.h"
#include "registry/filesystems.h"

gboolean
platter_copies_agree (const PlatterSector *a, const PlatterSector *b)
{
  /* Where an F64 says blank, the first byte is the copier's own. */
  gsize skip = a->f64.verdict == PLATTER_F64_BLANK || b->f64.verdict == PLATTER_F64_BLANK;

  skip &= platter_is_drive_fill (platter_sector_payload (a));
  return span_equal (span_from (platter_sector_payload (a), skip),
                     span_from (platter_sector_payload (b), skip));
}

static const PlatterTrack *
logical_track (const PlatterImage *image, guint cylinder, guint side)
{
  return platter_image_find_track (image, cylinder * image->step[side], side);
}

static void
add_sector (PlatterImage *image, const PlatterSector *like)
{
  PlatterSector *sector = platter_image_add_sector (image, like->id, like->size);

  sector->id_track = like->id_track;
  sector->id_head = like->id_head;
  sector->id_size = like->id_size;
}

/* Adds the sectors of one dump's track that no earlier dump in @order had. */
static void
add_new_sectors (PlatterOverlay *overlay, const guint *order, guint turn, const PlatterTrack *track)
{
  const PlatterImage *dump = overlay->dumps[order[turn]];

  for (int i = track->first; i < track->first + track->count; i++)
    {
      gboolean known = FALSE;

      for (guint earlier = 0; earlier < turn; earlier++)
        known |= platter_image_match_sector (dump, i, overlay->dumps[order[earlier]]) != PLATTER_NONE;
      if (known || platter_image_track (overlay->frame, overlay->frame->tracks->len - 1)->count == G_MAXUINT8)
        continue;
      add_sector (overlay->frame, platter_image_sector (dump, i));
      for (guint other = 0; other < overlay->n_dumps; other++)
        platter_indexes_add (overlay->copies, platter_image_match_sector (dump, i, overlay->dumps[other]));
    }
}

static void
add_track (PlatterOverlay *overlay, guint cylinder, guint side)
{
  guint order[PLATTER_MAX_DUMPS] = { 0 };
  const PlatterTrack *fullest = NULL;
  PlatterTrack *track;

  /* The dump with the most sectors on the track gives their order. */
  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterTrack *candidate = logical_track (overlay->dumps[i], cylinder, side);

      order[i] = i;
      if (candidate && (!fullest || candidate->count > fullest->count))
        {
          fullest = candidate;
          order[i] = order[0];
          order[0] = i;
        }
    }
  if (!fullest)
    return;

  track = platter_image_add_track (overlay->frame, cylinder, side);
  track->mfm = fullest->mfm;
  if (overlay->frame->container->families == PLATTER_FAMILY_COMMODORE)
    track->number = fullest->number;
  for (guint turn = 0; turn < overlay->n_dumps; turn++)
    if (logical_track (overlay->dumps[order[turn]], cylinder, side))
      add_new_sectors (overlay, order, turn, logical_track (overlay->dumps[order[turn]], cylinder, side));
}

static gboolean
check_machines (PlatterImage *const *dumps, guint count, GError **error)
{
  if (count < 2 || count > PLATTER_MAX_DUMPS)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("This takes from 2 to %d images"),
                         PLATTER_MAX_DUMPS);
  for (guint i = 1; i < count; i++)
    if (!(platter_image_families (dumps[0]) & platter_image_families (dumps[i])))
      {
        g_autofree char *first = platter_describe_system (dumps[0]);
        g_autofree char *other = platter_describe_system (dumps[i]);

        return platter_fail (error, PLATTER_ERROR_INVALID,
                             _ ("Images 1 and %u are disks of different machines: %s against %s"), i + 1,
                             first, other);
      }
  return TRUE;
}

PlatterOverlay *
platter_overlay_new (PlatterImage *const *dumps, guint count, GError **error)
{
  PlatterOverlay *overlay;
  guint cylinders = 0;

  if (!check_machines (dumps, count, error))
    return NULL;
  overlay = g_new0 (PlatterOverlay, 1);
  for (; overlay->n_dumps < count; overlay->n_dumps++)
    {
      overlay->dumps[overlay->n_dumps] = platter_image_ref (dumps[overlay->n_dumps]);
      cylinders = MAX (cylinders, dumps[overlay->n_dumps]->n_cylinders);
    }
  overlay->copies = platter_indexes_new ();
  overlay->frame = platter_image_alloc (dumps[0]->bytes, NULL, dumps[0]->container);
  for (guint side = 0; side < 2; side++)
    for (guint cylinder = 0;
         cylinder < cylinders && platter_image_n_sectors (overlay->frame) < PLATTER_MAX_SECTORS; cylinder++)
      add_track (overlay, cylinder, side);
  platter_image_index_tracks (overlay->frame);
  platter_image_number_tracks (overlay->frame, dumps[0]->filesystem);
  return overlay;
}

PlatterImage *
platter_overlay_copy_frame (const PlatterOverlay *overlay)
{
  const PlatterImage *frame = overlay->frame;
  PlatterImage *image = platter_image_alloc (frame->bytes, NULL, frame->container);

  for (guint i = 0; i < frame->tracks->len; i++)
    {
      const PlatterTrack *like = platter_image_track (frame, i);
      PlatterTrack *track = platter_image_add_track (image, like->cylinder, like->side);

      track->mfm = like->mfm;
      if (frame->container->families == PLATTER_FAMILY_COMMODORE)
        track->number = like->number;
      for (int j = 0; j < like->count; j++)
        add_sector (image, platter_image_sector (frame, like->first + j));
    }
  return image;
}

void
platter_overlay_free (PlatterOverlay *overlay)
{
  for (guint i = 0; i < overlay->n_dumps; i++)
    platter_image_unref (overlay->dumps[i]);
  platter_image_unref (overlay->frame);
  g_array_unref (overlay->copies);
  g_free (overlay);
}
