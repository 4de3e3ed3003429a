/* Which bytes of which files the bad sectors hit. */
#include "analysis/analysis.h"

#include "disk/suspicion.h"

typedef enum
{
  CAUSE_NONE,
  CAUSE_NOT_FOUND,
  CAUSE_NO_BYTES,
  CAUSE_FILLER,
  CAUSE_BAD,
  CAUSE_BLANK,
  CAUSE_ODD_ID,
} Cause;

/* The machine takes whichever copy passes the head first, or none if the ID names another track. */
static gboolean
id_is_unreliable (const PlatterImage *image, const PlatterSector *sector)
{
  const PlatterTrack *track = platter_image_track (image, sector->track);

  for (int i = 0; sector->flags & PLATTER_SECTOR_DUPLICATE_ID && i < track->count; i++)
    {
      const PlatterSector *twin = platter_image_sector (image, track->first + i);

      if (twin->id == sector->id && twin->id_track == sector->id_track && twin->id_head == sector->id_head &&
          twin->status == PLATTER_SECTOR_GOOD &&
          !span_equal (platter_sector_payload (twin), platter_sector_payload (sector)))
        return TRUE;
    }
  return (sector->flags & PLATTER_SECTOR_FOREIGN_ID) != 0;
}

static inline Cause
find_cause (const PlatterImage *image, const PlatterExtent *extent)
{
  const PlatterSector *sector;

  if (extent->sector == PLATTER_NONE)
    return CAUSE_NOT_FOUND;
  sector = platter_image_sector (image, extent->sector);
  if (extent->offset + extent->length > MIN (sector->size, sector->stored))
    return CAUSE_NO_BYTES;
  if (sector->suspicion == PLATTER_SUSPICION_FILLER)
    return CAUSE_FILLER;
  if (platter_sector_is_faulty (sector))
    return CAUSE_BAD;
  if (sector->f64.verdict == PLATTER_F64_BLANK)
    return CAUSE_BLANK;
  return sector->flags && id_is_unreliable (image, sector) ? CAUSE_ODD_ID : CAUSE_NONE;
}

static gboolean
loses_bytes (Cause cause)
{
  return cause == CAUSE_NOT_FOUND || cause == CAUSE_NO_BYTES || cause == CAUSE_FILLER;
}

static char *
describe_cause (const PlatterImage *image, Cause cause, const GArray *sectors)
{
  g_autofree char *places = NULL;
  g_autofree char *status = NULL;
  int first;

  if (cause == CAUSE_NOT_FOUND)
    return g_strdup (_ ("Some sectors are not on the disk"));
  first = platter_indexes_get (sectors, 0);
  places = platter_describe_places (image, sectors);
  if (cause == CAUSE_BLANK)
    return g_strdup_printf (_ ("The F64 says that no data was captured for %s"), places);
  if (cause == CAUSE_ODD_ID)
    return g_strdup_printf (_ ("False or repeated ID at %s"), places);
  if (platter_image_sector (image, first)->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return g_strdup_printf (_ ("The image ends before %s"), places);
  if (cause == CAUSE_NO_BYTES && platter_image_sector (image, first)->status == PLATTER_SECTOR_GOOD)
    return g_strdup_printf (_ ("There are too few bytes in %s"), places);
  status = platter_describe_status (image, first);
  return g_strdup_printf (_ ("%s at %s"), status, places);
}

static void
report_run (PlatterImage *image, const PlatterEntry *entry, Cause cause, const GArray *sectors, guint start,
            guint end)
{
  PlatterFindingKind kind =
      loses_bytes (cause) ? PLATTER_FINDING_FILE_INCOMPLETE : PLATTER_FINDING_FILE_ON_BAD_SECTOR;
  g_autofree char *text = image->finding_counts[kind] < PLATTER_MAX_PROBLEMS_OF_A_KIND
                              ? describe_cause (image, cause, sectors)
                              : NULL;
  PlatterFinding *finding;

  if (start == end)
    finding = platter_image_report_entry (image, entry, PLATTER_NONE, kind,
                                          _ ("%s, so the header or index of “%s” may be wrong."),
                                          text ? text : "", entry->name);
  else
    {
      g_autofree char *range = platter_describe_range (start, end);

      finding = platter_image_report_entry (image, entry, PLATTER_NONE, kind,
                                            loses_bytes (cause) ? _ ("%s, so bytes %s of “%s” are missing.")
                                                                : _ ("%s, so bytes %s of “%s” may be wrong."),
                                            text ? text : "", range, entry->name);
    }
  if (cause == CAUSE_FILLER)
    platter_finding_set_inferred (finding);
  platter_finding_add_sectors (finding, sectors);
}

static gboolean
continues_run (const PlatterImage *image, const PlatterExtent *first, const PlatterExtent *next, Cause cause)
{
  return find_cause (image, next) == cause &&
         (cause == CAUSE_NOT_FOUND || platter_same_cause (platter_image_sector (image, first->sector),
                                                          platter_image_sector (image, next->sector)));
}

static void
judge_entry (PlatterImage *image, PlatterEntry *entry, GArray *sectors)
{
  guint position = 0;

  for (guint i = 0; i < entry->extents->len;)
    {
      const PlatterExtent *first = platter_entry_extent (entry, i);
      Cause cause = find_cause (image, first);
      guint start = position;

      if (cause != CAUSE_NONE)
        g_array_set_size (sectors, 0);
      do
        {
          const PlatterExtent *extent = platter_entry_extent (entry, i++);
          guint present =
              span_sub (platter_image_payload (image, extent->sector), extent->offset, extent->length).size;

          /* Nothing is made up after the last byte that was read. */
          if (present)
            entry->size = position + present;
          position += extent->length;
          if (cause != CAUSE_NONE && extent->sector != PLATTER_NONE)
            platter_indexes_add (sectors, extent->sector);
        }
      while (cause != CAUSE_NONE && i < entry->extents->len &&
             continues_run (image, first, platter_entry_extent (entry, i), cause));

      if (cause == CAUSE_NONE)
        continue;
      platter_entry_degrade (entry, loses_bytes (cause) && position > start ? PLATTER_HEALTH_PARTIAL
                                                                            : PLATTER_HEALTH_SUSPECT);
      if (cause == CAUSE_FILLER && !entry->suspicion)
        entry->suspicion = PLATTER_SUSPICION_FILLER;
      if (!(entry->flags & (PLATTER_ENTRY_DELETED | PLATTER_ENTRY_PLACEHOLDER)))
        report_run (image, entry, cause, sectors, start, position);
    }
}

/* @last_deleted remembers the deleted entry that last lay on each sector, plus one. */
static void
judge_deleted (PlatterImage *image, PlatterEntry *entry, int *last_deleted)
{
  gboolean overwritten = entry->health != PLATTER_HEALTH_INTACT;

  for (guint i = 0; entry->bitmap && i < entry->bitmap->len; i++)
    overwritten |=
        platter_image_sector (image, platter_indexes_get (entry->bitmap, i))->claim == PLATTER_CLAIM_USED;
  for (guint i = 0; i < entry->extents->len && !overwritten; i++)
    {
      int index = platter_entry_extent (entry, i)->sector;

      overwritten =
          index != PLATTER_NONE && (platter_image_sector (image, index)->owner != PLATTER_NONE ||
                                    platter_sector_is_catalogue (platter_image_sector (image, index)));
    }
  if (overwritten)
    {
      entry->health = PLATTER_HEALTH_PARTIAL;
      return;
    }

  /* Of two deleted files on the same sectors, only the later still has its data, and nothing says which. */
  entry->flags |= PLATTER_ENTRY_RECOVERABLE;
  for (guint i = 0; i < entry->extents->len; i++)
    {
      int index = platter_entry_extent (entry, i)->sector;

      if (index == PLATTER_NONE)
        continue;
      if (last_deleted[index] && last_deleted[index] != entry->index + 1)
        {
          platter_entry_degrade (entry, PLATTER_HEALTH_SUSPECT);
          platter_entry_degrade (platter_image_entry (image, last_deleted[index] - 1),
                                 PLATTER_HEALTH_SUSPECT);
        }
      last_deleted[index] = entry->index + 1;
    }
}

void
platter_analyse_health (PlatterImage *image)
{
  g_autofree int *last_deleted = g_new0 (int, platter_image_n_sectors (image) + 1);
  g_autoptr (GArray) sectors = platter_indexes_new ();

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->flags & PLATTER_ENTRY_DIRECTORY)
        continue;
      if (entry->flags & PLATTER_ENTRY_DELETED)
        judge_deleted (image, entry, last_deleted);
      judge_entry (image, entry, sectors);
      if (image->basis == PLATTER_BASIS_STRUCTURE)
        entry->flags |= PLATTER_ENTRY_UNCHECKED;
      if (image->packing_is_corrupt)
        platter_entry_degrade (entry, PLATTER_HEALTH_SUSPECT);
      if (image->finding_counts[PLATTER_FINDING_TEXT_TRANSFER] && entry->size > 0)
        platter_suspect_extents (image, entry, (PlatterExtentRun){ 0 }, PLATTER_SUSPICION_TRANSFER);
      if (platter_entry_is_live_file (entry))
        {
          image->n_files++;
          image->n_hurt_files += platter_entry_is_hurt (entry);
        }
    }
}

GArray *
platter_entry_list_doubts (const PlatterImage *image, const PlatterEntry *entry)
{
  GArray *doubts = g_array_new (FALSE, FALSE, sizeof (PlatterDoubt));
  guint position = 0;

  for (guint i = 0; i < entry->extents->len; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (entry, i);
      Cause cause = find_cause (image, extent);
      PlatterDoubt doubt = { position, position + extent->length, extent->sector, loses_bytes (cause) };

      position = doubt.end;
      if (extent->length == 0)
        continue;
      if (cause != CAUSE_NONE || extent->suspicion ||
          (entry->health != PLATTER_HEALTH_INTACT &&
           platter_image_sector (image, extent->sector)->dispute == PLATTER_DISPUTE_BAD_LINK) ||
          (entry->flags & PLATTER_ENTRY_DELETED &&
           platter_image_sector (image, extent->sector)->owner != PLATTER_NONE))
        g_array_append_val (doubts, doubt);
    }
  return doubts;
}

gboolean
platter_sector_is_doubtful (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);

  return platter_sector_is_faulty (sector) || sector->suspicion ||
         (sector->owner != PLATTER_NONE && (sector->dispute >= PLATTER_DISPUTE_CROSS_LINK ||
                                            find_cause (image, &(PlatterExtent){ index }) != CAUSE_NONE));
}

const PlatterDoubt *
platter_doubts_find (const GArray *doubts, gsize start, gsize end)
{
  guint low = 0;
  guint high = doubts ? doubts->len : 0;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (doubts, PlatterDoubt, middle).end <= start)
        low = middle + 1;
      else
        high = middle;
    }
  if (!doubts || low == doubts->len || g_array_index (doubts, PlatterDoubt, low).start >= end)
    return NULL;
  return &g_array_index (doubts, PlatterDoubt, low);
}
