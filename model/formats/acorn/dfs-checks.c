/* What DFS would trip on in a catalogue, and the entries that are not files at all. */
#include "formats/acorn/dfs.h"

#include "disk/container.h"
#include "disk/places.h"

static PlatterDfsFile
decode_entry (const PlatterImage *image, const PlatterEntry *entry)
{
  guint catalogue;
  guint slot;
  PlatterDfsSide side = platter_dfs_place (image, entry, &catalogue, &slot);

  return platter_dfs_decode (&side, catalogue, slot);
}

/* Whether the track was made not to be read by DFS: left unformatted, or given false IDs. */
static gboolean
is_protected_track (const PlatterImage *image, const PlatterDfsSide *side, guint cylinder)
{
  const PlatterTrack *track =
      platter_image_find_track (image, cylinder * image->step[side->side], side->side);

  for (int i = 0; track && i < track->count; i++)
    if (!(platter_image_sector (image, track->first + i)->flags & PLATTER_SECTOR_FOREIGN_ID))
      return FALSE;
  return track != NULL;
}

/* Publishers listed their protected tracks as a file, so that nothing would be saved on them. Nobody could
 * have loaded it, and its name is often one that nobody could type. */
static gboolean
is_placeholder (const PlatterImage *image, const PlatterDfsSide *side, const PlatterEntry *entry)
{
  guint start = decode_entry (image, entry).start;
  gboolean is_meant = strpbrk (entry->name, "?*#{") != NULL;
  guint lost = 0;

  for (guint i = 0; i < entry->extents->len; i++)
    {
      guint cylinder = (start + i) / side->sectors_per_track;
      const PlatterTrack *track =
          platter_image_find_track (image, cylinder * image->step[side->side], side->side);
      int sector = platter_entry_extent (entry, i)->sector;

      if (sector != PLATTER_NONE && platter_sector_is_bad (platter_image_sector (image, sector)))
        return FALSE;
      if (sector != PLATTER_NONE)
        continue;
      if (!is_protected_track (image, side, cylinder))
        return FALSE;
      is_meant |= track->count > 0;
      lost++;
    }
  return lost > 0 && is_meant;
}

static void
check_blank_sector (PlatterImage *image, const PlatterDfsSide *side)
{
  int names = platter_dfs_locate (side, 0);
  int details = platter_dfs_locate (side, 1);
  int blank = PLATTER_NONE;
  g_autofree char *place = NULL;

  if (platter_is_unreadable (image, names) || platter_is_unreadable (image, details))
    return;
  if (span_is_uniform (platter_image_payload (image, details)))
    blank = details;
  else if (span_is_uniform (platter_image_payload (image, names)) && platter_dfs_count_files (side, 0) > 0)
    blank = names;
  if (blank == PLATTER_NONE)
    return;
  place = platter_describe_place (image, blank);
  platter_image_sector (image, blank)->suspicion = PLATTER_SUSPICION_BLANK;
  platter_finding_add_sector (
      platter_finding_set_inferred (platter_image_report (
          image, PLATTER_FINDING_BAD_CATALOGUE,
          _ ("Half of the catalogue, at %s, is blank, as a dumper leaves a sector that it could not read."),
          place)),
      blank);
}

static void
check_counts (PlatterImage *image, const PlatterDfsSide *side)
{
  int sector = platter_dfs_locate (side, 1);
  guint slot_bytes = span_u8 (platter_dfs_read (side, 1), DFS_SLOT_BYTES);

  if (platter_is_unreadable (image, sector) || span_is_uniform (platter_dfs_read (side, 1)))
    return;
  if (side->total == 0)
    platter_finding_add_sector (
        platter_finding_set_severity (
            platter_image_report (
                image, PLATTER_FINDING_BAD_BOOKKEEPING,
                _ ("The catalogue gives the disk no sectors. Its files load, but it has no room for more.")),
            PLATTER_SEVERITY_NOTE),
        sector);
  if (slot_bytes % DFS_SLOT_SIZE == 0)
    return;
  image->why_files_read_only = _ ("The catalogue’s count of files is not one that DFS can add to");
  platter_finding_add_sector (
      platter_image_report (
          image, PLATTER_FINDING_BAD_BOOKKEEPING,
          _ ("The byte that counts the files is $%02X, which is no multiple of 8. It was read as %u entries; saving on the machine would scramble the catalogue."),
          slot_bytes, slot_bytes / DFS_SLOT_SIZE),
      sector);
}

/* DFS keeps the files in falling order, and takes what lies between two neighbours in the list for free. */
static void
check_order (PlatterImage *image, const PlatterDfsSide *side, guint first_entry)
{
  const PlatterEntry *stray = NULL;
  guint last_start = G_MAXUINT;
  guint in_order = 0;
  gboolean is_complete = FALSE;

  for (guint i = first_entry; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);
      guint start = decode_entry (image, entry).start;

      if (!platter_entry_is_live_file (entry) || entry->extents->len == 0)
        continue;
      /* Behind the lowest file, an author has added second names for sectors that are listed already. */
      if (is_complete)
        entry->flags |= PLATTER_ENTRY_FOR_SHOW;
      if (start > last_start && !stray)
        stray = entry;
      in_order += stray == NULL;
      is_complete |= !stray && in_order > 1 && start <= 2 * side->n_catalogues;
      last_start = start;
    }
  if (stray)
    platter_image_report_entry (
        image, stray, stray->slot_sector, PLATTER_FINDING_BAD_BOOKKEEPING,
        _ ("The catalogue is out of order from “%s” on, so saving on the machine could overwrite a file."),
        stray->name);
}

void
platter_dfs_check_side (PlatterImage *image, const PlatterDfsSide *side, guint first_entry)
{
  check_blank_sector (image, side);
  check_counts (image, side);
  check_order (image, side, first_entry);
  for (guint i = first_entry; i < image->entries->len && !image->container->is_plain_dump; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (!platter_entry_is_live_file (entry) || !is_placeholder (image, side, entry))
        continue;
      entry->flags |= PLATTER_ENTRY_PLACEHOLDER | PLATTER_ENTRY_FOR_SHOW;
      platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_ODD_ENTRY,
                                  _ ("“%s” only reserves protected tracks, which DFS cannot read."),
                                  entry->name);
    }
}
