/* Which copies a merge does not believe, although their dumps call them good. */
#include "services/rescue/merge-private.h"

#include "disk/filesystem.h"
#include "disk/filler.h"

/* How a dump's catalogue differs from the merged one, least first. */
typedef enum
{
  CATALOGUE_SAME,
  CATALOGUE_BLANK, /* which is a catalogue before its first files, or what a dumper wrote for it */
  CATALOGUE_OTHER,
} CatalogueMatch;

gboolean
platter_copy_has_real_bytes (const PlatterSector *copy)
{
  return !platter_sector_holds_filler (copy) && !platter_sector_is_blank (copy) &&
         !platter_filler_find (platter_sector_payload (copy));
}

static gboolean
has_no_record (const PlatterImage *dump, const PlatterSector *copy)
{
  return dump->container->is_plain_dump && copy->code == PLATTER_NONE && !copy->f64.verdict;
}

static gboolean
is_in_a_file (const PlatterOverlay *overlay, int sector)
{
  for (guint i = 0; i < overlay->n_dumps; i++)
    if (platter_overlay_copy (overlay, sector, i) &&
        platter_overlay_copy (overlay, sector, i)->owner != PLATTER_NONE)
      return TRUE;
  return FALSE;
}

static gboolean
is_in_use (const PlatterOverlay *overlay, int sector)
{
  for (guint i = 0; i < overlay->n_dumps; i++)
    if (platter_overlay_copy (overlay, sector, i) &&
        platter_overlay_copy (overlay, sector, i)->claim == PLATTER_CLAIM_USED)
      return TRUE;
  return is_in_a_file (overlay, sector);
}

/* An image with no record of errors may have been made from a bad dump. Then it has the very bytes that
 * failed their checksum there, or zeros in a file where that dump has no data. */
static gboolean
repeats_a_failed_read (const PlatterOverlay *overlay, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);

  for (guint i = 0; i < overlay->n_dumps && has_no_record (overlay->dumps[dump], copy); i++)
    {
      const PlatterSector *other = platter_overlay_copy (overlay, sector, i);

      if (!other || !platter_sector_is_bad (other))
        continue;
      if (platter_sector_holds_filler (other)
              ? is_in_a_file (overlay, sector) && platter_sector_is_blank (copy)
              : other->status == PLATTER_SECTOR_DATA_ERROR && platter_copies_agree (copy, other))
        return TRUE;
    }
  return FALSE;
}

/* A bad reading of a sector that is truly blank still has most of its bytes right. */
static gboolean
is_misreading_of (const PlatterSector *bad, const PlatterSector *copy)
{
  PlatterSpan read = platter_sector_payload (bad);
  PlatterSpan payload = platter_sector_payload (copy);
  gsize same = 0;

  for (gsize i = 0; i < MIN (read.size, payload.size); i++)
    same += read.data[i] == payload.data[i];
  return same * 4 > payload.size * 3;
}

/* Dumpers write zeros for what they cannot read or skip, and a conversion turns those into good sectors. */
static gboolean
is_empty_beside_real_bytes (const PlatterMerge *merge, int sector, guint dump)
{
  const PlatterOverlay *overlay = merge->overlay;
  const PlatterSector *copy = platter_overlay_copy (overlay, sector, dump);
  gboolean is_verified = copy->check_kind != PLATTER_CHECK_NONE || copy->f64.verdict == PLATTER_F64_VALID;

  if (platter_copy_has_real_bytes (copy) || is_verified ||
      !(has_no_record (overlay->dumps[dump], copy) || is_in_use (overlay, sector)))
    return FALSE;
  for (guint i = 0; i < overlay->n_dumps; i++)
    {
      const PlatterSector *other = platter_overlay_copy (overlay, sector, i);

      if (other && platter_copy_has_real_bytes (other) && other->status != PLATTER_SECTOR_NOT_IN_IMAGE &&
          *platter_merge_distrust (merge, sector, i) == PLATTER_DISTRUST_NONE &&
          (platter_sector_is_trusted (other) || !is_misreading_of (other, copy)))
        return TRUE;
    }
  return FALSE;
}

/* Two catalogues list the same file if they give it the same name, start and size. Damage changes none. */
static char *
identify (const PlatterImage *image, const PlatterEntry *entry)
{
  int first = entry->extents->len ? platter_entry_extent (entry, 0)->sector : PLATTER_NONE;
  const PlatterTrack *track = first == PLATTER_NONE ? NULL : platter_image_track_of (image, first);
  guint size = 0;

  if (image->filesystem->family == PLATTER_FAMILY_COMMODORE)
    size = entry->stated_blocks;
  else if (entry->bitmap)
    size = entry->bitmap->len;
  else
    for (guint i = 0; i < entry->extents->len; i++)
      size += platter_entry_extent (entry, i)->length;
  if (!track)
    return g_strdup_printf ("%u %s", size, entry->name);
  return g_strdup_printf ("%u %u/%u/%u %s", size, platter_image_logical_cylinder (image, track), track->side,
                          platter_image_sector (image, first)->id, entry->name);
}

/* For each entry of @image, whether @other lists it too. */
static gboolean *
find_shared_files (const PlatterImage *image, const PlatterImage *other)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean *shared = g_new0 (gboolean, image->entries->len + 1);

  for (guint i = 0; i < other->entries->len; i++)
    if (platter_entry_is_live_file (platter_image_entry (other, i)))
      g_hash_table_add (listed, identify (other, platter_image_entry (other, i)));
  for (guint i = 0; i < image->entries->len; i++)
    {
      g_autofree char *identity = identify (image, platter_image_entry (image, i));

      shared[i] = g_hash_table_contains (listed, identity);
    }
  return shared;
}

static CatalogueMatch
match_catalogue (const PlatterOverlay *overlay, const PlatterImage *merged, guint dump)
{
  CatalogueMatch match = CATALOGUE_SAME;

  for (int i = 0; i < platter_image_n_sectors (merged); i++)
    {
      const PlatterSector *sector = platter_image_sector (merged, i);
      const PlatterSector *copy = platter_overlay_copy (overlay, i, dump);

      if (platter_sector_is_catalogue (sector) && copy && platter_sector_is_trusted (copy) &&
          !platter_copies_agree (copy, sector))
        match = MAX (match, platter_sector_is_blank (copy) ? CATALOGUE_BLANK : CATALOGUE_OTHER);
    }
  return match;
}

static gboolean
is_seconded (const PlatterMerge *merge, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (merge->overlay, sector, dump);

  for (guint i = 0; copy && i < merge->overlay->n_dumps; i++)
    if (i != dump && platter_merge_good_copy (merge, sector, i) &&
        platter_copies_agree (copy, platter_merge_good_copy (merge, sector, i)))
      return TRUE;
  return FALSE;
}

/* A dump that has lost a file's entry still shows that it has the file, by having parts of it. */
static void
add_files_by_contents (const PlatterMerge *merge, const PlatterImage *merged, guint dump, gboolean *shared)
{
  for (int i = 0; i < platter_image_n_sectors (merged); i++)
    if (platter_image_sector (merged, i)->owner != PLATTER_NONE && is_seconded (merge, i, dump) &&
        platter_copy_has_real_bytes (platter_overlay_copy (merge->overlay, i, dump)))
      shared[platter_image_sector (merged, i)->owner] = TRUE;
}

/* A dump with another catalogue is the disk at another time, and good only for the files that both list. */
static void
find_stale_copies (PlatterMerge *merge, const PlatterImage *merged, guint dump)
{
  CatalogueMatch match = match_catalogue (merge->overlay, merged, dump);
  g_autofree gboolean *merged_has = NULL;
  g_autofree gboolean *dump_has = NULL;

  if (match == CATALOGUE_SAME)
    return;
  merged_has = find_shared_files (merge->overlay->dumps[dump], merged);
  dump_has = find_shared_files (merged, merge->overlay->dumps[dump]);
  if (match == CATALOGUE_BLANK)
    add_files_by_contents (merge, merged, dump, dump_has);

  for (int i = 0; i < platter_image_n_sectors (merged); i++)
    {
      const PlatterSector *sector = platter_image_sector (merged, i);
      const PlatterSector *copy = platter_merge_good_copy (merge, i, dump);
      gboolean is_stale;

      if (!copy || platter_sector_is_catalogue (copy) ||
          (sector->claim != PLATTER_CLAIM_USED && sector->owner == PLATTER_NONE))
        continue;
      if (copy->owner != PLATTER_NONE)
        is_stale = !merged_has[copy->owner];
      else if (sector->owner != PLATTER_NONE)
        is_stale = !dump_has[sector->owner];
      else
        is_stale = copy->claim == PLATTER_CLAIM_FREE && match == CATALOGUE_OTHER;
      if (is_stale)
        *platter_merge_distrust (merge, i, dump) = PLATTER_DISTRUST_STALE;
    }
}

void
platter_merge_judge_copies (PlatterMerge *merge, const PlatterImage *merged)
{
  const PlatterOverlay *overlay = merge->overlay;
  int n_sectors = platter_image_n_sectors (overlay->frame);

  memset (merge->distrust, PLATTER_DISTRUST_NONE, (gsize) n_sectors * overlay->n_dumps);
  for (guint dump = 0; dump < overlay->n_dumps; dump++)
    for (int i = 0; i < n_sectors; i++)
      if (platter_merge_good_copy (merge, i, dump) && repeats_a_failed_read (overlay, i, dump))
        *platter_merge_distrust (merge, i, dump) = PLATTER_DISTRUST_FAILED_READ;
  for (guint dump = 0; merged && dump < overlay->n_dumps; dump++)
    find_stale_copies (merge, merged, dump);

  /* Only now is it known which real bytes belong there. */
  for (guint dump = 0; dump < overlay->n_dumps; dump++)
    for (int i = 0; i < n_sectors; i++)
      if (platter_merge_good_copy (merge, i, dump) && is_empty_beside_real_bytes (merge, i, dump))
        *platter_merge_distrust (merge, i, dump) = PLATTER_DISTRUST_EMPTY;
  for (guint dump = 0; dump < overlay->n_dumps; dump++)
    for (int i = 0; i < n_sectors; i++)
      if (*platter_merge_distrust (merge, i, dump) == PLATTER_DISTRUST_STALE && is_seconded (merge, i, dump))
        *platter_merge_distrust (merge, i, dump) = PLATTER_DISTRUST_NONE;
}
