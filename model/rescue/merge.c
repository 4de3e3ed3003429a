/* Deciding where each sector of a merge comes from. */
#include "rescue/merge.h"

#include "core/crc.h"

/* An image with no record of errors may have been made from a bad dump. Then it has the very bytes that
 * failed their checksum there, or filler in a file where that dump has no data. */
static gboolean
is_discredited (const PlatterOverlay *overlay, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);

  if (!overlay->dumps[dump]->container->is_plain_dump || copy->code != PLATTER_NONE || copy->f64.verdict)
    return FALSE;
  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *other = platter_overlay_copy (overlay, sector, i);

      if (!other || !platter_sector_is_bad (other))
        continue;
      if (platter_sector_holds_filler (other)
              ? copy->owner != PLATTER_NONE && platter_sector_is_blank (copy)
              : other->status == PLATTER_SECTOR_DATA_ERROR && platter_copies_agree (copy, other))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_good (const PlatterOverlay *overlay, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);

  return copy && platter_sector_is_trusted (copy) && !is_discredited (overlay, sector, dump);
}

/* A discredited copy only repeats another, so it has no say among the bad ones. */
static const PlatterSector *
get_bad_copy (const PlatterOverlay *overlay, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);

  return copy && !platter_sector_is_trusted (copy) ? copy : NULL;
}

/* Blank sectors are alike on all disks, so only the others count. */
static gboolean
check_same_disk (const PlatterOverlay *overlay, guint first, guint second, GError **error)
{
  guint compared = 0;
  guint different = 0;
  guint shared = 0;

  for (int i = 0; i < platter_image_n_sectors (overlay->frame); i++)
    {
      const PlatterSector *a = platter_overlay_copy (overlay, i, first);
      const PlatterSector *b = platter_overlay_copy (overlay, i, second);

      shared += a && b && a->size == b->size;
      if (!is_good (overlay, i, first) || !is_good (overlay, i, second) ||
          (platter_sector_is_blank (a) && platter_sector_is_blank (b)))
        continue;
      compared++;
      different += !platter_copies_agree (a, b);
    }
  if (shared == 0)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("Images %u and %u are different disks: they have no sector in common"), first + 1,
                         second + 1);
  if (different * 2 > compared)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("Images %u and %u are different disks: %'u of the %'u sectors that hold data and are good in both differ"),
        first + 1, second + 1, different, compared);
  return TRUE;
}

/* Marks, over-reads and real bytes are worth having, and plain dumps and blank records lack them. */
static int
richness (const PlatterSector *copy)
{
  return 2 * (copy->f64.verdict != PLATTER_F64_BLANK) + (copy->flags != 0);
}

static PlatterOrigin
decide_among_good (const PlatterOverlay *overlay, int sector, guint n_good)
{
  PlatterOrigin origin = { .dump = PLATTER_NONE };
  guint most = 0;

  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *copy = platter_overlay_copy (overlay, sector, i);
      guint votes = 0;

      for (guint j = 0; j < overlay->n_dumps && is_good (overlay, sector, i); j++)
        votes += is_good (overlay, sector, j) &&
                 platter_copies_agree (copy, platter_overlay_copy (overlay, sector, j));
      if (votes > most || (votes && votes == most &&
                           richness (copy) > richness (platter_overlay_copy (overlay, sector, origin.dump))))
        {
          most = votes;
          origin.dump = (int) i;
        }
    }
  origin.kind = most < n_good               ? PLATTER_ORIGIN_CONFLICT
                : n_good < overlay->n_dumps ? PLATTER_ORIGIN_RESCUED
                                            : PLATTER_ORIGIN_AGREED;
  if (most * 2 <= n_good)
    origin.dump = PLATTER_NONE;
  return origin;
}

static gboolean
confirms (const PlatterSector *copy, PlatterSpan vote)
{
  guint8 mark = copy->flags & PLATTER_SECTOR_DELETED_MARK ? PLATTER_MARK_DELETED : PLATTER_MARK_DATA;

  /* These two letters come with the checksum that the disk itself stored. */
  if ((copy->f64.flag == 'C' || copy->f64.flag == '+') && copy->f64.checksum == span_xor (vote))
    return TRUE;
  if (copy->check_kind == PLATTER_CHECK_XOR)
    return copy->check == span_xor (vote);
  return copy->check_kind != PLATTER_CHECK_NONE &&
         copy->check == platter_field_crc (copy->check_kind == PLATTER_CHECK_CRC_MFM, mark, vote);
}

/* @decisive is cleared if some byte had a tie. */
static GBytes *
vote_bytes (const PlatterSector **voters, guint count, gboolean *decisive)
{
  guint8 *result = g_malloc (voters[0]->size);

  for (guint offset = 0; offset < voters[0]->size; offset++)
    {
      guint most = 0;
      gboolean tied = FALSE;

      for (guint i = 0; i < count; i++)
        {
          guint votes = 0;

          for (guint j = 0; j < count; j++)
            votes += voters[j]->data[offset] == voters[i]->data[offset];
          tied = votes > most ? FALSE : tied || (votes == most && voters[i]->data[offset] != result[offset]);
          if (votes > most)
            result[offset] = voters[i]->data[offset];
          most = MAX (most, votes);
        }
      *decisive &= !tied;
    }
  return g_bytes_new_take (result, voters[0]->size);
}

/* The copy that got furthest: data with an error, then an error alone, then a piece of a cut-off sector. */
static int
find_best_bad (const PlatterOverlay *overlay, int sector)
{
  int best = PLATTER_NONE;
  int best_rank = -1;

  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *copy = get_bad_copy (overlay, sector, i);
      int rank = !copy ? -1
                       : 4 * !platter_sector_holds_filler (copy) +
                             2 * (copy->status != PLATTER_SECTOR_NOT_IN_IMAGE) + (copy->stored > 0);

      if (rank > best_rank)
        {
          best = (int) i;
          best_rank = rank;
        }
    }
  return best;
}

static PlatterOrigin
decide_among_bad (const PlatterOverlay *overlay, int sector)
{
  PlatterOrigin origin = { PLATTER_ORIGIN_SHARED_ERROR, find_best_bad (overlay, sector) };
  const PlatterSector *best = platter_overlay_copy (overlay, sector, origin.dump);
  const PlatterSector *voters[PLATTER_MAX_DUMPS];
  gboolean all_alike = TRUE;
  gboolean decisive = TRUE;
  guint count = 0;

  if (best->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return (PlatterOrigin){ PLATTER_ORIGIN_ABSENT, origin.dump };
  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *copy = get_bad_copy (overlay, sector, i);

      if (copy && !platter_sector_holds_filler (copy) && copy->size == best->size &&
          copy->stored >= copy->size)
        {
          voters[count++] = copy;
          all_alike &= span_equal (platter_sector_payload (copy), platter_sector_payload (voters[0]));
        }
    }
  /* The same wrong bytes every time are what protection looks like. Weak bits are meant to vary. */
  if (all_alike || best->flags & PLATTER_SECTOR_WEAK)
    return origin;

  origin.kind = PLATTER_ORIGIN_VOTED;
  origin.vote = vote_bytes (voters, count, &decisive);
  for (guint i = 0; i < count; i++)
    {
      /* An eight-bit checksum is too weak to settle a tie, and says nothing of a bad header. */
      gboolean is_strong = voters[i]->check_kind >= PLATTER_CHECK_CRC_FM;

      if ((decisive || is_strong) && voters[i]->status <= PLATTER_SECTOR_DATA_ERROR &&
          confirms (voters[i], span_of_bytes (origin.vote)))
        origin.kind = PLATTER_ORIGIN_CONFIRMED;
    }
  return origin;
}

static void
origin_clear (gpointer origin)
{
  g_bytes_unref (((PlatterOrigin *) origin)->vote);
}

PlatterMerge *
platter_merge_new (PlatterImage *const *dumps, guint count, GError **error)
{
  g_autoptr (PlatterOverlay) overlay = platter_overlay_new (dumps, count, error);
  PlatterMerge *merge;

  if (!overlay)
    return NULL;
  for (guint second = 0; second < count; second++)
    {
      if (dumps[second]->packing_is_corrupt)
        {
          platter_fail (error, PLATTER_ERROR_INVALID,
                        _ ("Image %u did not unpack correctly, so none of its sectors can be trusted"),
                        second + 1);
          return NULL;
        }
      for (guint first = 0; first < second; first++)
        if (!check_same_disk (overlay, first, second, error))
          return NULL;
    }

  merge = g_new0 (PlatterMerge, 1);
  merge->origins = g_array_new (FALSE, FALSE, sizeof (PlatterOrigin));
  g_array_set_clear_func (merge->origins, origin_clear);
  for (int sector = 0; sector < platter_image_n_sectors (overlay->frame); sector++)
    {
      PlatterOrigin origin;
      guint n_good = 0;

      for (guint i = 0; i < count; i++)
        n_good += is_good (overlay, sector, i);
      origin = n_good ? decide_among_good (overlay, sector, n_good) : decide_among_bad (overlay, sector);
      g_array_append_val (merge->origins, origin);
    }
  merge->overlay = g_steal_pointer (&overlay);
  return merge;
}

void
platter_merge_free (PlatterMerge *merge)
{
  platter_overlay_free (merge->overlay);
  g_array_unref (merge->origins);
  g_free (merge);
}

gboolean
platter_merge_choose (PlatterMerge *merge, int sector, guint dump)
{
  PlatterOrigin *origin = platter_merge_origin (merge, sector);

  if (origin->kind != PLATTER_ORIGIN_CONFLICT || dump >= merge->overlay->n_dumps ||
      !is_good (merge->overlay, sector, dump))
    return FALSE;
  origin->dump = (int) dump;
  origin->chosen = TRUE;
  return TRUE;
}

guint
platter_merge_count_undecided (const PlatterMerge *merge)
{
  guint count = 0;

  for (guint i = 0; i < merge->origins->len; i++)
    count += platter_merge_origin (merge, (int) i)->dump == PLATTER_NONE;
  return count;
}

char *
platter_merge_describe_origin (const PlatterMerge *merge, int sector)
{
  const PlatterOrigin *origin = platter_merge_origin (merge, sector);

  switch (origin->kind)
    {
    case PLATTER_ORIGIN_AGREED:
      return g_strdup (_ ("Good and the same in every dump"));
    case PLATTER_ORIGIN_RESCUED:
      return g_strdup_printf (_ ("Taken from dump %d"), origin->dump + 1);
    case PLATTER_ORIGIN_CONFLICT:
      if (origin->dump == PLATTER_NONE)
        return g_strdup (_ ("Conflict: good copies disagree, and none is chosen"));
      return g_strdup_printf (origin->chosen ? _ ("Conflict: good copies disagree; you chose dump %d")
                                             : _ ("Conflict: good copies disagree; most agree with dump %d"),
                              origin->dump + 1);
    case PLATTER_ORIGIN_CONFIRMED:
      return g_strdup (_ ("Voted byte by byte, and confirmed by a stored checksum"));
    case PLATTER_ORIGIN_VOTED:
      return g_strdup (_ ("Voted byte by byte; nothing confirms it, so it stays bad"));
    case PLATTER_ORIGIN_SHARED_ERROR:
      return g_strdup (_ ("Bad in every dump; kept, since it may be protection"));
    default:
      return g_strdup (_ ("Not in any of the images"));
    }
}

PlatterLook *
platter_merge_looks (const PlatterMerge *merge)
{
  static const PlatterLookKind kinds[PLATTER_N_ORIGINS] = {
    PLATTER_LOOK_SAME,  PLATTER_LOOK_RESCUED,      PLATTER_LOOK_CONFLICT,    PLATTER_LOOK_CONFIRMED,
    PLATTER_LOOK_VOTED, PLATTER_LOOK_SHARED_ERROR, PLATTER_LOOK_NOT_IN_IMAGE
  };
  PlatterLook *looks = g_new0 (PlatterLook, merge->origins->len + 1);

  for (guint i = 0; i < merge->origins->len; i++)
    {
      const PlatterOrigin *origin = platter_merge_origin (merge, (int) i);

      looks[i].kind = origin->chosen ? PLATTER_LOOK_CHOSEN : kinds[origin->kind];
      if (origin->chosen || origin->kind == PLATTER_ORIGIN_RESCUED)
        g_snprintf (looks[i].tag, sizeof looks[i].tag, "%u", (guint) origin->dump % 100 + 1);
    }
  return looks;
}
