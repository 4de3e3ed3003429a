/* Where the sectors that files reach contradict the catalogue or the allocation map. */
#include "analysis/analysis.h"

#include "disk/filesystem.h"
#include "disk/suspicion.h"

static void
report_catalogue_overlap (PlatterImage *image, PlatterEntry *entry, const GArray *sectors)
{
  g_autofree char *places = platter_describe_places (image, sectors);
  /* Such an entry reserves the disk for a system of its own, or lets a program load the catalogue. */
  gboolean is_meant = image->filesystem->is_contiguous &&
                      platter_entry_extent (entry, 0)->sector == platter_indexes_get (sectors, 0) &&
                      platter_image_track_of (image, platter_indexes_get (sectors, 0))->cylinder == 0;

  if (is_meant)
    {
      platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_ODD_ENTRY,
                                  _ ("“%s” begins in the catalogue, at %s."), entry->name, places);
      return;
    }
  entry->flags |= PLATTER_ENTRY_CROSS_LINKED;
  for (guint i = 0; i < entry->extents->len; i++)
    if (platter_entry_extent (entry, i)->sector != PLATTER_NONE &&
        platter_sector_is_catalogue (platter_image_sector (image, platter_entry_extent (entry, i)->sector)))
      {
        platter_suspect_extents (image, entry, (PlatterExtentRun){ i, 1 }, PLATTER_SUSPICION_OVERWRITTEN);
        platter_mark_dispute (image, platter_entry_extent (entry, i)->sector, PLATTER_DISPUTE_CROSS_LINK);
      }
  platter_finding_add_sectors (platter_finding_set_inferred (platter_image_report_entry (
                                   image, entry, PLATTER_NONE, PLATTER_FINDING_CROSS_LINK,
                                   _ ("“%s” runs through the catalogue at %s."), entry->name, places)),
                               sectors);
}

static void
report_marked_free (PlatterImage *image, const PlatterEntry *entry, const GArray *sectors)
{
  g_autofree char *places = platter_describe_places (image, sectors);
  const char *map = _ (image->filesystem->map_name);
  PlatterFinding *finding;

  for (guint i = 0; i < sectors->len; i++)
    platter_mark_dispute (image, platter_indexes_get (sectors, i), PLATTER_DISPUTE_MARKED_FREE);
  if (entry)
    finding = platter_image_report_entry (
        image, entry, PLATTER_NONE, PLATTER_FINDING_USED_BUT_FREE,
        _ ("“%s” uses %s without a mark in %s, so saving to the disk could overwrite it."), entry->name,
        places, map);
  else if (!image->filesystem->is_contiguous)
    finding = platter_finding_set_severity (
        platter_image_report (
            image, PLATTER_FINDING_USED_BUT_FREE,
            _ ("The catalogue uses %s without a mark in %s. The DOS puts no file there, but a growing directory could overwrite it."),
            places, map),
        PLATTER_SEVERITY_NOTE);
  else
    finding = platter_image_report (
        image, PLATTER_FINDING_USED_BUT_FREE,
        _ ("The catalogue uses %s without a mark in %s, so saving to the disk could overwrite it."), places,
        map);
  platter_finding_add_sectors (finding, sectors);
  if (image->filesystem->editor)
    platter_finding_offer (finding, PLATTER_REPAIR_MARK_USED,
                           P_ ("Mark %'u sector as used in %s. No file’s data changes.",
                               "Mark %'u sectors as used in %s. No file’s data changes.", sectors->len),
                           sectors->len, map);
}

/* @claimed_by remembers the last entry whose own bitmap had each sector. */
static void
sort_sectors (PlatterImage *image, PlatterEntry *entry, int *claimed_by, GArray *in_catalogue,
              GArray *marked_free)
{
  int last = PLATTER_NONE;

  for (guint i = 0; entry->bitmap && i < entry->bitmap->len; i++)
    claimed_by[platter_indexes_get (entry->bitmap, i)] = entry->index + 1;
  for (guint i = 0; i < entry->extents->len; i++)
    {
      int index = platter_entry_extent (entry, i)->sector;
      PlatterSector *sector;

      if (index == PLATTER_NONE || index == last)
        continue;
      last = index;
      sector = platter_image_sector (image, index);
      if (platter_sector_is_catalogue (sector))
        platter_indexes_add (in_catalogue, index);
      else if (sector->owner != entry->index)
        continue;
      else if (entry->bitmap ? claimed_by[index] != entry->index + 1 : sector->claim == PLATTER_CLAIM_FREE)
        platter_indexes_add (marked_free, index);
    }
}

/* Deleting either file would hand the other's sectors out again. */
static void
check_own_bitmap (PlatterImage *image, const PlatterEntry *entry)
{
  g_autoptr (GArray) foreign = platter_indexes_new ();
  g_autofree char *places = NULL;

  for (guint i = 0; i < entry->bitmap->len; i++)
    {
      int owner = platter_image_sector (image, platter_indexes_get (entry->bitmap, i))->owner;

      if (owner != PLATTER_NONE && owner != entry->index)
        platter_indexes_add (foreign, platter_indexes_get (entry->bitmap, i));
    }
  if (foreign->len == 0)
    return;
  places = platter_describe_places (image, foreign);
  platter_finding_add_sectors (
      platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_BAD_BOOKKEEPING,
                                  _ ("The bitmap of “%s” also claims %s, in use by other files."),
                                  entry->name, places),
      foreign);
}

static void
check_map (PlatterImage *image)
{
  g_autoptr (GArray) catalogue_free = platter_indexes_new ();
  g_autoptr (GArray) unowned = platter_indexes_new ();

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      PlatterSector *sector = platter_image_sector (image, i);

      if (sector->claim == PLATTER_CLAIM_FREE && platter_sector_is_catalogue (sector))
        platter_indexes_add (catalogue_free, i);
      if (sector->claim == PLATTER_CLAIM_USED && sector->role == PLATTER_ROLE_NONE &&
          sector->owner == PLATTER_NONE)
        {
          platter_indexes_add (unowned, i);
          sector->dispute = MAX (sector->dispute, PLATTER_DISPUTE_UNOWNED);
        }
    }

  if (catalogue_free->len)
    report_marked_free (image, NULL, catalogue_free);
  if (unowned->len)
    {
      g_autofree char *places = platter_describe_places (image, unowned);

      platter_finding_add_sectors (
          platter_image_report (
              image, PLATTER_FINDING_UNOWNED,
              _ ("No file reaches %s, marked used in %s. Trackloaders and boot blocks use such sectors, and nothing here can check them."),
              places, _ (image->filesystem->map_name)),
          unowned);
    }
}

void
platter_analyse_owners (PlatterImage *image)
{
  g_autofree int *claimed_by = g_new0 (int, platter_image_n_sectors (image) + 1);
  g_autoptr (GArray) in_catalogue = platter_indexes_new ();
  g_autoptr (GArray) marked_free = platter_indexes_new ();

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (!platter_entry_is_live_file (entry))
        continue;
      sort_sectors (image, entry, claimed_by, g_array_set_size (in_catalogue, 0),
                    g_array_set_size (marked_free, 0));
      if (in_catalogue->len)
        report_catalogue_overlap (image, entry, in_catalogue);
      if (marked_free->len)
        report_marked_free (image, entry, marked_free);
    }

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->bitmap && platter_entry_is_live_file (entry) && !(entry->flags & PLATTER_ENTRY_CROSS_LINKED))
        check_own_bitmap (image, entry);
    }
  if (image->filesystem && image->filesystem->map_name)
    check_map (image);
}
