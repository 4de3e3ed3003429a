/* Files that reach the same sectors: second names for one file's data, or one file over another. */
#include "analysis/analysis.h"

#include "disk/filesystem.h"
#include "disk/suspicion.h"

typedef enum
{
  STANDING_OWN,
  STANDING_ALIAS,
  STANDING_OVERWRITTEN,
} Standing;

typedef struct
{
  PlatterImage *image;
  guint16 *claimants; /* for each sector, how many files still have a claim to it */
  guint8 *standings;  /* for each entry */
} Sharing;

/* PLATTER_NONE where the extent goes on in the sector of the one before. */
static int
new_sector_at (const PlatterEntry *entry, guint position)
{
  int sector = platter_entry_extent (entry, position)->sector;

  return position > 0 && platter_entry_extent (entry, position - 1)->sector == sector ? PLATTER_NONE : sector;
}

static void
count_claims (Sharing *sharing, const PlatterEntry *entry, int change)
{
  for (guint i = 0; i < entry->extents->len; i++)
    if (new_sector_at (entry, i) != PLATTER_NONE)
      sharing->claimants[new_sector_at (entry, i)] += change;
}

static guint
count_shared (const Sharing *sharing, const PlatterEntry *entry)
{
  guint shared = 0;

  for (guint i = 0; i < entry->extents->len; i++)
    {
      int sector = platter_entry_extent (entry, i)->sector;

      shared += sector != PLATTER_NONE && sharing->claimants[sector] > 1;
    }
  return shared;
}

/* The file that was written last is whole. The other no longer fits its own entry, or its own grammar. */
static gboolean
contradicts_itself (const Sharing *sharing, const PlatterEntry *entry)
{
  if (entry->flags & (PLATTER_ENTRY_MISCOUNTED | PLATTER_ENTRY_FROM_BITMAP) ||
      entry->suspicion == PLATTER_SUSPICION_CHAIN ||
      (entry->flags & PLATTER_ENTRY_UNCLOSED && !(entry->flags & PLATTER_ENTRY_DRAWN)))
    return TRUE;
  for (guint i = 0; i < entry->extents->len; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (entry, i);

      if (extent->suspicion && extent->sector != PLATTER_NONE && sharing->claimants[extent->sector] > 1)
        return TRUE;
    }
  return FALSE;
}

static gboolean
start_together (const PlatterEntry *a, const PlatterEntry *b)
{
  return platter_entry_extent (a, 0)->sector == platter_entry_extent (b, 0)->sector;
}

static gboolean
end_together (const PlatterEntry *a, const PlatterEntry *b)
{
  const PlatterExtent *last_of_a = platter_entry_extent (a, a->extents->len - 1);
  const PlatterExtent *last_of_b = platter_entry_extent (b, b->extents->len - 1);

  return last_of_a->sector == last_of_b->sector && last_of_a->length == last_of_b->length;
}

/* An accident would hardly make two files start or end together. Chains that meet always end together. */
static gboolean
is_alias (const Sharing *sharing, const PlatterEntry *entry)
{
  guint shared = count_shared (sharing, entry);

  if (shared == 0 || shared < entry->extents->len)
    return shared > 0 && entry->flags & PLATTER_ENTRY_FOR_SHOW && sharing->image->filesystem->is_contiguous;
  if (entry->flags & PLATTER_ENTRY_FOR_SHOW)
    return TRUE;
  for (guint i = 0; i < sharing->image->entries->len; i++)
    {
      const PlatterEntry *other = platter_image_entry (sharing->image, i);

      if (other != entry && platter_entry_is_live_file (other) && other->extents->len &&
          sharing->standings[i] == STANDING_OWN &&
          (start_together (entry, other) ||
           (sharing->image->filesystem->is_contiguous && end_together (entry, other))))
        return TRUE;
    }
  return FALSE;
}

static PlatterEntry *
contender (const Sharing *sharing, guint index)
{
  PlatterEntry *entry = platter_image_entry (sharing->image, index);

  return platter_entry_is_live_file (entry) && sharing->standings[index] == STANDING_OWN ? entry : NULL;
}

static void
withdraw_overwritten (Sharing *sharing, gboolean (*has_lost) (const Sharing *, const PlatterEntry *))
{
  g_autoptr (GArray) losers = platter_indexes_new ();

  /* All are judged before any withdraws, since two files can both have lost. */
  for (guint i = 0; i < sharing->image->entries->len; i++)
    if (contender (sharing, i) && count_shared (sharing, contender (sharing, i)) &&
        has_lost (sharing, contender (sharing, i)))
      platter_indexes_add (losers, (int) i);
  for (guint i = 0; i < losers->len; i++)
    {
      sharing->standings[platter_indexes_get (losers, i)] = STANDING_OVERWRITTEN;
      count_claims (sharing, platter_image_entry (sharing->image, platter_indexes_get (losers, i)), -1);
    }
}

/* From the last, so that of two names for one file the first is its own. */
static void
withdraw_aliases (Sharing *sharing, gboolean only_for_show)
{
  for (guint i = sharing->image->entries->len; i-- > 0;)
    {
      const PlatterEntry *entry = contender (sharing, i);

      if (!entry || (only_for_show && !(entry->flags & PLATTER_ENTRY_FOR_SHOW)) || !is_alias (sharing, entry))
        continue;
      sharing->standings[i] = STANDING_ALIAS;
      count_claims (sharing, entry, -1);
    }
}

static gboolean
starts_within_a_chain (const Sharing *sharing, const PlatterEntry *entry)
{
  return !sharing->image->filesystem->is_contiguous && count_shared (sharing, entry) == entry->extents->len;
}

static gboolean
is_not_vouched_for (const Sharing *sharing, const PlatterEntry *entry)
{
  return !(entry->flags & PLATTER_ENTRY_PROGRAM);
}

static void
take_sectors (const Sharing *sharing, Standing standing)
{
  for (guint i = 0; i < sharing->image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (sharing->image, i);

      if (!platter_entry_is_live_file (entry) || sharing->standings[i] != standing)
        continue;
      for (guint j = 0; j < entry->extents->len; j++)
        {
          int sector = platter_entry_extent (entry, j)->sector;

          if (sector != PLATTER_NONE && platter_image_sector (sharing->image, sector)->owner == PLATTER_NONE)
            platter_image_sector (sharing->image, sector)->owner = (gint16) i;
        }
    }
}

/* Another file that reaches one of its sectors, the owner if it can be. @shared is filled with those sectors.
 */
static const PlatterEntry *
find_partner (const Sharing *sharing, const PlatterEntry *entry, const guint8 *is_shared, GArray *shared)
{
  const PlatterImage *image = sharing->image;
  int partner = PLATTER_NONE;

  for (guint i = 0; i < entry->extents->len; i++)
    {
      int sector = new_sector_at (entry, i);

      if (sector == PLATTER_NONE || !is_shared[sector])
        continue;
      platter_indexes_add (shared, sector);
      if (partner == PLATTER_NONE && platter_image_sector (image, sector)->owner != entry->index)
        partner = platter_image_sector (image, sector)->owner;
    }
  return partner == PLATTER_NONE ? NULL : platter_image_entry (image, partner);
}

static void
report_alias (PlatterImage *image, const PlatterEntry *entry, const PlatterEntry *partner,
              const GArray *shared)
{
  gboolean is_whole = shared->len == partner->extents->len && start_together (entry, partner);

  platter_finding_add_entry (
      platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_ODD_ENTRY,
                                  is_whole ? _ ("“%s” is a second name for the data of “%s”.")
                                           : _ ("“%s” is a second name for sectors of “%s”."),
                                  entry->name, partner->name),
      partner->index);
}

static void
report_overwritten (const Sharing *sharing, PlatterEntry *entry, const PlatterEntry *partner,
                    const GArray *shared)
{
  PlatterImage *image = sharing->image;
  g_autofree char *places = platter_describe_places (image, shared);
  PlatterFinding *finding;

  if (sharing->standings[partner->index] == STANDING_OWN)
    finding = platter_image_report_entry (
        image, entry, PLATTER_NONE, PLATTER_FINDING_CROSS_LINK,
        _ ("“%s” has lost %s to “%s”. Inferred because they share them, and only the latter is consistent in itself."),
        entry->name, places, partner->name);
  else
    finding = platter_image_report_entry (
        image, entry, PLATTER_NONE, PLATTER_FINDING_CROSS_LINK,
        _ ("“%s” and “%s” share %s. One has probably overwritten part of the other, and nothing shows which."),
        partner->name, entry->name, places);
  platter_finding_add_entry (platter_finding_set_inferred (finding), partner->index);
  platter_finding_add_sectors (finding, shared);
}

static void
doubt_shared_extents (PlatterImage *image, PlatterEntry *entry, const guint8 *is_shared)
{
  entry->flags |= PLATTER_ENTRY_CROSS_LINKED;
  for (guint i = 0; i < entry->extents->len; i++)
    {
      int sector = platter_entry_extent (entry, i)->sector;

      if (sector == PLATTER_NONE || !is_shared[sector])
        continue;
      platter_suspect_extents (image, entry, (PlatterExtentRun){ i, 1 }, PLATTER_SUSPICION_OVERWRITTEN);
      platter_mark_dispute (image, sector, PLATTER_DISPUTE_CROSS_LINK);
    }
}

static void
settle (Sharing *sharing, const guint8 *is_shared)
{
  PlatterImage *image = sharing->image;

  withdraw_overwritten (sharing, contradicts_itself);
  withdraw_aliases (sharing, TRUE);
  withdraw_aliases (sharing, FALSE);
  withdraw_overwritten (sharing, starts_within_a_chain);
  withdraw_overwritten (sharing, is_not_vouched_for);
  take_sectors (sharing, STANDING_OWN);
  take_sectors (sharing, STANDING_OVERWRITTEN);
  take_sectors (sharing, STANDING_ALIAS);

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);
      g_autoptr (GArray) shared = NULL;
      const PlatterEntry *partner;

      if (sharing->standings[i] == STANDING_OWN)
        continue;
      shared = platter_indexes_new ();
      partner = find_partner (sharing, entry, is_shared, shared);
      if (sharing->standings[i] == STANDING_OVERWRITTEN)
        doubt_shared_extents (image, entry, is_shared);
      if (partner && sharing->standings[i] == STANDING_OVERWRITTEN)
        report_overwritten (sharing, entry, partner, shared);
      else if (partner)
        report_alias (image, entry, partner, shared);
    }
}

void
platter_analyse_sharing (PlatterImage *image)
{
  int n_sectors = platter_image_n_sectors (image);
  g_autofree guint16 *claimants = g_new0 (guint16, n_sectors + 1);
  g_autofree guint8 *standings = g_new0 (guint8, image->entries->len + 1);
  g_autofree guint8 *is_shared = g_new (guint8, n_sectors + 1);
  Sharing sharing = { image, claimants, standings };
  guint8 any_is_shared = FALSE;

  for (guint i = 0; i < image->entries->len; i++)
    if (contender (&sharing, i))
      count_claims (&sharing, contender (&sharing, i), 1);
  for (int i = 0; i < n_sectors; i++)
    {
      is_shared[i] = claimants[i] > 1;
      any_is_shared |= is_shared[i];
    }
  if (any_is_shared)
    settle (&sharing, is_shared);
  else
    take_sectors (&sharing, STANDING_OWN);
}
