#include "formats/acorn/dfs.h"

#include "disk/filler.h"
#include "formats/acorn/formats.h"

#define LARGEST_ACORN_TOTAL 0x3FF

int
platter_dfs_locate (gconstpointer data, guint address)
{
  const PlatterDfsSide *side = data;

  return platter_image_find_sector (side->image, address / side->sectors_per_track, side->side,
                                    address % side->sectors_per_track);
}

PlatterSpan
platter_dfs_read (const PlatterDfsSide *side, guint address)
{
  return platter_image_payload (side->image, platter_dfs_locate (side, address));
}

PlatterDfsFile
platter_dfs_decode (const PlatterDfsSide *side, guint catalogue, guint slot)
{
  return platter_dfs_decode_slot (platter_dfs_read (side, 2 * catalogue),
                                  platter_dfs_read (side, 2 * catalogue + 1), slot, side->sectors_per_track);
}

static gboolean
has_watford_catalogue (const PlatterDfsSide *side)
{
  if (!platter_dfs_has_watford_mark (platter_dfs_read (side, 2)))
    return FALSE;
  for (guint slot = 0; slot < platter_dfs_count_files (side, 0); slot++)
    if (platter_dfs_decode (side, 0, slot).start == 2)
      return FALSE;
  return TRUE;
}

PlatterDfsSide
platter_dfs_open_side (const PlatterImage *image, guint number)
{
  PlatterDfsSide side = { image, number, DFS_SECTORS, 1, 0 };
  const PlatterTrack *track = platter_image_find_track (image, 0, number);

  side.total = platter_dfs_total (platter_dfs_read (&side, 1));
  if (track && track->count > DFS_SECTORS && (track->mfm || platter_dfs_is_double_density (side.total)))
    side.sectors_per_track = platter_dfs_is_double_density (side.total)
                                 ? platter_dfs_sectors_for_total (side.total)
                                 : MIN (track->count, DFS_DOUBLE_DENSITY_SECTORS);
  if (has_watford_catalogue (&side))
    {
      side.n_catalogues = 2;
      side.total = MAX (side.total, platter_dfs_total (platter_dfs_read (&side, 3)));
    }
  return side;
}

PlatterDfsSide
platter_dfs_place (const PlatterImage *image, const PlatterEntry *entry, guint *catalogue, guint *slot)
{
  *catalogue = platter_image_sector (image, entry->slot_sector)->id / 2;
  *slot = entry->slot_offset / DFS_SLOT_SIZE - 1;
  return platter_dfs_open_side (image, image->volumes[entry->volume].side);
}

/* Other machines used single density for track 0 too, but with more and smaller sectors. */
static gboolean
is_formatted_for_dfs (const PlatterImage *image, guint cylinder)
{
  const PlatterTrack *track = platter_image_find_track (image, cylinder * image->step[0], 0);
  guint usual = 0;

  for (int i = 0; track && i < track->count; i++)
    usual += platter_image_sector (image, track->first + i)->id < DFS_SECTORS &&
             platter_image_sector (image, track->first + i)->size == DFS_SECTOR_SIZE;
  return usual * 2 > DFS_SECTORS && !track->mfm && track->count <= DFS_SECTORS &&
         platter_image_find_sector (image, cylinder, 0, DFS_SECTORS) == PLATTER_NONE;
}

/* Whether the names are there, and the sector that places their files is blank. */
static gboolean
has_only_names (const PlatterDfsSide *side)
{
  PlatterSpan name = span_sub (platter_dfs_read (side, 0), platter_dfs_slot_offset (0), DFS_SLOT_SIZE);

  return span_is_filled (platter_dfs_read (side, 1), 0) && platter_dfs_name_is_legible (name) &&
         (span_u8 (name, DFS_NAME_DIRECTORY) & ACORN_CHARACTER) == '$';
}

static PlatterMount
probe_side (const PlatterImage *image, guint number)
{
  PlatterDfsSide side = platter_dfs_open_side (image, number);
  int names = platter_dfs_locate (&side, 0);
  int details = platter_dfs_locate (&side, 1);

  if (names != PLATTER_NONE && platter_image_sector (image, names)->size == DFS_SECTOR_SIZE &&
      platter_dfs_judge_catalogue (platter_dfs_read (&side, 0), platter_dfs_read (&side, 1)) >=
          (number ? PLATTER_DFS_SOUND : PLATTER_DFS_READABLE))
    return PLATTER_MOUNT_YES;
  if (number == 0 && (is_formatted_for_dfs (image, 0) || is_formatted_for_dfs (image, 1)) &&
      (platter_is_unreadable (image, names) || platter_is_unreadable (image, details) ||
       has_only_names (&side)))
    return PLATTER_MOUNT_PRESUMED;
  return PLATTER_MOUNT_NO;
}

static PlatterMount
dfs_probe (const PlatterImage *image)
{
  return MAX (probe_side (image, 0), probe_side (image, 1));
}

/* DFS leaves old entries behind the last one. Those that repeat no other entry are deleted files. */
static gboolean
is_leftover_file (const PlatterDfsSide *side, guint catalogue, guint slot)
{
  PlatterSpan names = platter_dfs_read (side, 2 * catalogue);
  PlatterSpan name = span_sub (names, platter_dfs_slot_offset (slot), DFS_SLOT_SIZE);
  PlatterDfsFile file = platter_dfs_decode (side, catalogue, slot);

  if (!platter_dfs_name_is_legible (name) || span_is_uniform (name) || file.start < 2 * side->n_catalogues ||
      file.start + platter_divide_up (file.length, DFS_SECTOR_SIZE) > side->total)
    return FALSE;
  for (guint other = 0; other < slot; other++)
    if (platter_dfs_decode (side, catalogue, other).start == file.start &&
        span_equal (span_sub (name, 0, DFS_NAME_SIZE),
                    span_sub (names, platter_dfs_slot_offset (other), DFS_NAME_SIZE)))
      return FALSE;
  return TRUE;
}

static void
read_entry (PlatterImage *image, const PlatterDfsSide *side, guint catalogue, guint slot, gboolean deleted)
{
  PlatterSpan stored = span_from (platter_dfs_read (side, 2 * catalogue), platter_dfs_slot_offset (slot));
  PlatterDfsFile file = platter_dfs_decode (side, catalogue, slot);
  guint8 name[2 + DFS_NAME_SIZE] = { span_u8 (stored, DFS_NAME_DIRECTORY) & ACORN_CHARACTER, '.' };
  PlatterEntry *entry;

  for (guint i = 0; i < DFS_NAME_SIZE; i++)
    name[2 + i] = span_u8 (stored, i) & ACORN_CHARACTER;
  entry = platter_image_add_entry (image, span_trim_end (span_of (name, sizeof name), ' '),
                                   PLATTER_CHARSET_ACORN);
  if (!entry)
    return;

  entry->slot_sector = platter_dfs_locate (side, 2 * catalogue);
  entry->slot_offset = platter_dfs_slot_offset (slot);
  entry->address = file.load;
  entry->flags = (deleted ? PLATTER_ENTRY_DELETED : 0) |
                 (span_u8 (stored, DFS_NAME_DIRECTORY) & DFS_LOCKED ? PLATTER_ENTRY_LOCKED : 0);
  platter_add_contiguous (image, entry, file.start, file.length, platter_dfs_locate, side);
  entry->type = platter_acorn_guess_type (image, entry);

  for (guint i = 0; i < entry->extents->len && !deleted; i++)
    platter_mark_claim (image, platter_entry_extent (entry, i)->sector, PLATTER_CLAIM_USED);
  if (side->total > 0 && file.length > 0 &&
      file.start + platter_divide_up (file.length, DFS_SECTOR_SIZE) > side->total)
    platter_image_report_entry (
        image, entry, platter_dfs_locate (side, 2 * catalogue + 1), PLATTER_FINDING_BAD_BOOKKEEPING,
        _ ("“%s” runs past the %'u sectors that the catalogue gives the disk."), entry->name, side->total);
}

static void
read_catalogue (PlatterImage *image, const PlatterDfsSide *side, guint catalogue)
{
  for (guint address = 2 * catalogue; address < 2 * catalogue + 2; address++)
    {
      int sector = platter_dfs_locate (side, address);

      platter_mark_role (image, sector, PLATTER_ROLE_CATALOGUE);
      platter_mark_claim (image, sector, PLATTER_CLAIM_USED);
      if (sector == PLATTER_NONE)
        platter_image_report (
            image, PLATTER_FINDING_BAD_CATALOGUE,
            _ ("Track 0 has no sector %u, which holds part of the catalogue, so its files cannot be listed."),
            address);
    }

  /* Filler would read as a list of files that never were. */
  if (platter_filler_identify (platter_dfs_read (side, 2 * catalogue + 1)))
    return;
  for (guint slot = 0; slot < DFS_SLOTS; slot++)
    {
      gboolean live = slot < platter_dfs_count_files (side, catalogue);

      if (!span_has (platter_dfs_read (side, 2 * catalogue), platter_dfs_slot_offset (slot), DFS_SLOT_SIZE) ||
          !span_has (platter_dfs_read (side, 2 * catalogue + 1), platter_dfs_slot_offset (slot),
                     DFS_SLOT_SIZE))
        return;
      if (live || is_leftover_file (side, catalogue, slot))
        read_entry (image, side, catalogue, slot, !live);
    }
}

static const char *
name_dialect (const PlatterDfsSide *side)
{
  if (side->sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS)
    return "Watford DDFS";
  if (side->sectors_per_track == DFS_SOLIDISK_SECTORS)
    return "Solidisk DDFS";
  return side->n_catalogues == 2 ? "Watford DFS" : "Acorn DFS";
}

static void
read_side (PlatterImage *image, guint number, gboolean two_volumes)
{
  PlatterDfsSide side = platter_dfs_open_side (image, number);
  guint first_entry = image->entries->len;
  guint8 title[DFS_TITLE_START_SIZE + DFS_TITLE_END_SIZE];
  PlatterVolume *volume;

  span_copy_padded (platter_dfs_read (&side, 0), title, DFS_TITLE_START_SIZE, 0);
  span_copy_padded (platter_dfs_read (&side, 1), title + DFS_TITLE_START_SIZE, DFS_TITLE_END_SIZE, 0);
  volume = platter_image_add_volume (
      image, span_trim_end (span_until (span_of (title, sizeof title), 0), ' '), PLATTER_CHARSET_ACORN);
  volume->side = number;
  volume->machine = "BBC Micro";
  volume->dialect = name_dialect (&side);
  if (side.sectors_per_track == DFS_SOLIDISK_SECTORS && side.total > LARGEST_ACORN_TOTAL)
    image->why_files_read_only = _ ("Platter reads Solidisk’s large catalogue, but does not write it");
  if (two_volumes)
    volume->prefix = number ? ":2." : ":0.";
  platter_facts_add (
      image->facts, number ? _ ("Boot option of side 1") : _ ("Boot option"), "%s",
      platter_acorn_boot_option (span_u8 (platter_dfs_read (&side, 1), DFS_OPTIONS) >> DFS_SHIFT_BOOT));

  for (guint address = 0; address < side.total; address++)
    platter_mark_claim (image, platter_dfs_locate (&side, address), PLATTER_CLAIM_FREE);
  /* Watford's second catalogue holds the later files, and DFS lists the latest first. */
  for (guint catalogue = side.n_catalogues; catalogue-- > 0;)
    read_catalogue (image, &side, catalogue);
  platter_dfs_check_side (image, &side, first_entry);

  /* As DFS counts: all that the catalogue does not use, whether or not the dump has it. */
  volume->free_sectors = side.total;
  for (guint address = 0; address < side.total; address++)
    {
      int sector = platter_dfs_locate (&side, address);

      volume->free_sectors -=
          sector != PLATTER_NONE && platter_image_sector (image, sector)->claim == PLATTER_CLAIM_USED;
    }
  volume->free_bytes = volume->free_sectors * DFS_SECTOR_SIZE;
}

static void
dfs_read (PlatterImage *image)
{
  gboolean has_back = probe_side (image, 1) == PLATTER_MOUNT_YES;

  if (probe_side (image, 0) != PLATTER_MOUNT_NO)
    read_side (image, 0, has_back);
  if (has_back)
    read_side (image, 1, TRUE);
}

static void
dfs_pack (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel)
{
  guint catalogue;
  guint slot;
  PlatterDfsSide side = platter_dfs_place (image, entry, &catalogue, &slot);

  parcel->exec = platter_dfs_decode (&side, catalogue, slot).exec;
  parcel->access = entry->flags & PLATTER_ENTRY_LOCKED ? ACORN_ACCESS_LOCKED : 0;
  /* Other machines have no use for the default directory. */
  if (g_str_has_prefix (entry->name, "$."))
    {
      g_free (parcel->title);
      parcel->title = g_strdup (entry->name + 2);
    }
}

const PlatterFilesystem platter_filesystem_dfs = {
  .id = "acorn-dfs",
  .family = PLATTER_FAMILY_ACORN,
  .charset = PLATTER_CHARSET_ACORN,
  .hex_addresses = TRUE,
  .is_contiguous = TRUE,
  .probe = dfs_probe,
  .read = dfs_read,
  .check_contents = platter_acorn_check_contents,
  .check_together = platter_acorn_check_slip,
  .pack = dfs_pack,
  .describe = platter_acorn_describe,
  .annotate = platter_dfs_annotate,
  .editor = &platter_dfs_editor,
};
