/* Deciding where each sector of a merge comes from. */
#include "services/rescue/merge-private.h"

/* A copy that is not believed is no reading of this sector, so it has no say among the bad ones. */
static const PlatterSector *
get_bad_copy (const PlatterOverlay *overlay, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);

  return copy && !platter_sector_is_trusted (copy) ? copy : NULL;
}

/* Blank sectors are alike on all disks, so only the others count. */
static gboolean
check_same_disk (const PlatterMerge *merge, guint first, guint second, GError **error)
{
  guint compared = 0;
  guint different = 0;
  guint shared = 0;

  for (int i = 0; i < platter_image_n_sectors (merge->overlay->frame); i++)
    {
      const PlatterSector *a = platter_overlay_copy (merge->overlay, i, first);
      const PlatterSector *b = platter_overlay_copy (merge->overlay, i, second);

      shared += a && b && a->size == b->size;
      if (!platter_merge_good_copy (merge, i, first) || !platter_merge_good_copy (merge, i, second) ||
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
decide_among_good (const PlatterMerge *merge, int sector, guint n_good)
{
  const PlatterOverlay *overlay = merge->overlay;
  PlatterOrigin origin = { .dump = PLATTER_NONE };
  guint most = 0;

  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *copy = platter_merge_good_copy (merge, sector, i);
      guint votes = 0;

      for (guint j = 0; j < overlay->n_dumps && copy; j++)
        votes += platter_merge_good_copy (merge, sector, j) &&
                 platter_copies_agree (copy, platter_overlay_copy (overlay, sector, j));
      if (votes > most || (votes && votes == most &&
                           richness (copy) > richness (platter_overlay_copy (overlay, sector, origin.dump))))
        {
          most = votes;
          origin.dump = (int) i;
        }
    }
  if (most < n_good)
    origin.kind = PLATTER_ORIGIN_CONFLICT;
  else
    origin.kind = n_good < overlay->n_dumps ? PLATTER_ORIGIN_RESCUED : PLATTER_ORIGIN_AGREED;
  if (most * 2 <= n_good)
    origin.dump = PLATTER_NONE;
  return origin;
}

/* How far the drive got: real bytes, then any data, then an error alone, then a piece of a cut-off sector. */
static int
rank_bad_copy (const PlatterSector *copy)
{
  return 8 * platter_copy_has_real_bytes (copy) + 4 * !platter_sector_holds_filler (copy) +
         2 * (copy->status != PLATTER_SECTOR_NOT_IN_IMAGE) + (copy->stored > 0);
}

static int
find_best_bad (const PlatterOverlay *overlay, int sector)
{
  int best = PLATTER_NONE;

  for (guint i = 0; i < overlay->n_dumps; i++)
    if (get_bad_copy (overlay, sector, i) &&
        (best == PLATTER_NONE || rank_bad_copy (get_bad_copy (overlay, sector, i)) >
                                     rank_bad_copy (get_bad_copy (overlay, sector, best))))
      best = (int) i;
  return best;
}

static int
find_distrusted (const PlatterMerge *merge, int sector)
{
  for (guint i = 0; i < merge->overlay->n_dumps; i++)
    if (*platter_merge_distrust (merge, sector, i))
      return (int) i;
  return PLATTER_NONE;
}

static PlatterOrigin
decide_among_bad (const PlatterMerge *merge, int sector)
{
  const PlatterOverlay *overlay = merge->overlay;
  int distrusted = find_distrusted (merge, sector);
  PlatterOrigin origin = { PLATTER_ORIGIN_SHARED_ERROR, find_best_bad (overlay, sector) };
  const PlatterSector *voters[PLATTER_MAX_DUMPS];
  const PlatterSector *best;
  gboolean all_alike = TRUE;
  gboolean is_confirmed;
  guint count = 0;

  if (origin.dump == PLATTER_NONE)
    return (PlatterOrigin){ PLATTER_ORIGIN_UNMENDED, distrusted };
  best = platter_overlay_copy (overlay, sector, origin.dump);
  if (distrusted != PLATTER_NONE)
    origin.kind = PLATTER_ORIGIN_UNMENDED;
  else if (best->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    origin.kind = PLATTER_ORIGIN_ABSENT;

  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *copy = get_bad_copy (overlay, sector, i);

      if (copy && platter_copy_has_real_bytes (copy) && copy->size == best->size &&
          copy->stored >= copy->size)
        {
          voters[count++] = copy;
          all_alike &= span_equal (platter_sector_payload (copy), platter_sector_payload (voters[0]));
        }
    }
  /* The same wrong bytes every time are what protection looks like. Weak bits are meant to vary. */
  if (all_alike || best->flags & PLATTER_SECTOR_WEAK || best->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return origin;

  origin.vote = platter_vote (voters, count, &is_confirmed);
  origin.kind = is_confirmed ? PLATTER_ORIGIN_CONFIRMED : PLATTER_ORIGIN_VOTED;
  return origin;
}

static void
origin_clear (gpointer origin)
{
  g_bytes_unref (((PlatterOrigin *) origin)->vote);
}

/* Decides all that the user has not. */
static void
decide_sectors (PlatterMerge *merge)
{
  for (int sector = 0; sector < (int) merge->origins->len; sector++)
    {
      PlatterOrigin *origin = platter_merge_origin (merge, sector);
      guint n_good = 0;

      if (origin->chosen)
        continue;
      for (guint i = 0; i < merge->overlay->n_dumps; i++)
        n_good += platter_merge_good_copy (merge, sector, i) != NULL;
      origin_clear (origin);
      *origin = n_good ? decide_among_good (merge, sector, n_good) : decide_among_bad (merge, sector);
    }
}

/* Which copies are out of date depends on the catalogue, so that is decided first. */
static void
decide (PlatterMerge *merge)
{
  g_autoptr (PlatterImage) draft = NULL;

  platter_merge_judge_copies (merge, NULL);
  decide_sectors (merge);
  draft = platter_merge_assemble (merge);
  platter_merge_judge_copies (merge, draft);
  decide_sectors (merge);
}

static gboolean
check_dumps (const PlatterMerge *merge, GError **error)
{
  for (guint second = 0; second < merge->overlay->n_dumps; second++)
    {
      if (merge->overlay->dumps[second]->packing_is_corrupt)
        return platter_fail (error, PLATTER_ERROR_INVALID,
                             _ ("Image %u did not unpack correctly, so none of its sectors can be trusted"),
                             second + 1);
      for (guint first = 0; first < second; first++)
        if (!check_same_disk (merge, first, second, error))
          return FALSE;
    }
  return TRUE;
}

PlatterMerge *
platter_merge_new (PlatterImage *const *dumps, guint count, GError **error)
{
  PlatterOverlay *overlay = platter_overlay_new (dumps, count, error);
  g_autoptr (PlatterMerge) merge = NULL;

  if (!overlay)
    return NULL;
  merge = g_new0 (PlatterMerge, 1);
  merge->overlay = overlay;
  merge->distrust = g_malloc0_n (platter_image_n_sectors (overlay->frame) + 1, count);
  merge->origins = g_array_new (FALSE, TRUE, sizeof (PlatterOrigin));
  g_array_set_clear_func (merge->origins, origin_clear);
  g_array_set_size (merge->origins, platter_image_n_sectors (overlay->frame));

  platter_merge_judge_copies (merge, NULL);
  if (!check_dumps (merge, error))
    return NULL;
  decide (merge);
  return g_steal_pointer (&merge);
}

void
platter_merge_free (PlatterMerge *merge)
{
  platter_overlay_free (merge->overlay);
  g_array_unref (merge->origins);
  g_free (merge->distrust);
  g_free (merge);
}

static gboolean
is_catalogue (const PlatterOverlay *overlay, int sector)
{
  for (guint i = 0; i < overlay->n_dumps; i++)
    if (platter_overlay_copy (overlay, sector, i) &&
        platter_sector_is_catalogue (platter_overlay_copy (overlay, sector, i)))
      return TRUE;
  return FALSE;
}

static gboolean
settle (PlatterMerge *merge, int sector, guint dump)
{
  PlatterOrigin *origin = platter_merge_origin (merge, sector);

  if (origin->kind != PLATTER_ORIGIN_CONFLICT || dump >= merge->overlay->n_dumps ||
      !platter_merge_good_copy (merge, sector, dump))
    return FALSE;
  origin->dump = (int) dump;
  origin->chosen = TRUE;
  return TRUE;
}

gboolean
platter_merge_choose (PlatterMerge *merge, int sector, guint dump)
{
  if (!settle (merge, sector, dump))
    return FALSE;
  if (is_catalogue (merge->overlay, sector))
    decide (merge);
  return TRUE;
}

void
platter_merge_prefer (PlatterMerge *merge, guint dump)
{
  for (int sector = 0; sector < (int) merge->origins->len; sector++)
    if (!platter_merge_origin (merge, sector)->chosen && is_catalogue (merge->overlay, sector))
      settle (merge, sector, dump);
  decide (merge);
  for (int sector = 0; sector < (int) merge->origins->len; sector++)
    if (!platter_merge_origin (merge, sector)->chosen)
      settle (merge, sector, dump);
}

guint
platter_merge_count_undecided (const PlatterMerge *merge)
{
  guint count = 0;

  for (guint i = 0; i < merge->origins->len; i++)
    count += platter_merge_origin (merge, (int) i)->dump == PLATTER_NONE;
  return count;
}

/* Why the first copy that is not believed is not; NULL if all are. */
static char *
describe_distrust (const PlatterMerge *merge, int sector)
{
  int dump = find_distrusted (merge, sector);

  if (dump == PLATTER_NONE)
    return NULL;
  switch (*platter_merge_distrust (merge, sector, dump))
    {
    case PLATTER_DISTRUST_FAILED_READ:
      return g_strdup_printf (_ ("dump %d only repeats a failed read"), dump + 1);
    case PLATTER_DISTRUST_EMPTY:
      return g_strdup_printf (_ ("dump %d holds only fill there"), dump + 1);
    default:
      return g_strdup_printf (_ ("dump %d is from when the sector was free or another file’s"), dump + 1);
    }
}

char *
platter_merge_describe_origin (const PlatterMerge *merge, int sector)
{
  const PlatterOrigin *origin = platter_merge_origin (merge, sector);
  g_autofree char *distrust = describe_distrust (merge, sector);

  switch (origin->kind)
    {
    case PLATTER_ORIGIN_AGREED:
      return g_strdup (_ ("Good and the same in every dump"));
    case PLATTER_ORIGIN_RESCUED:
      if (distrust)
        /* Translators: %s is a clause such as “dump 2 holds only fill there”. */
        return g_strdup_printf (_ ("Taken from dump %d; %s"), origin->dump + 1, distrust);
      return g_strdup_printf (_ ("Taken from dump %d"), origin->dump + 1);
    case PLATTER_ORIGIN_UNMENDED:
      /* Translators: %s is a clause such as “dump 2 holds only fill there”. */
      return g_strdup_printf (_ ("Stays bad; %s"), distrust);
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
    PLATTER_LOOK_SAME,  PLATTER_LOOK_RESCUED,      PLATTER_LOOK_CONFLICT,     PLATTER_LOOK_CONFIRMED,
    PLATTER_LOOK_VOTED, PLATTER_LOOK_SHARED_ERROR, PLATTER_LOOK_SHARED_ERROR, PLATTER_LOOK_NOT_IN_IMAGE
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
