#include "filesystems/dfs.h"

#define WATFORD_MARK 0xAA
#define IO_PROCESSOR 0x30000

static gboolean
name_is_legible (PlatterSpan name)
{
  for (gsize i = 0; i < DFS_SLOT_SIZE; i++)
    if (!g_ascii_isprint (span_u8 (name, i) & ACORN_CHARACTER))
      return FALSE;
  return (span_u8 (name, 0) & ACORN_CHARACTER) != ' ';
}

static guint
high_bits (PlatterSpan details, guint shift)
{
  return span_u8 (details, DFS_HIGH_BITS) >> shift & 3;
}

static guint
start_of (PlatterSpan details)
{
  return high_bits (details, DFS_SHIFT_START) << 8 | span_u8 (details, DFS_START);
}

PlatterDfsQuality
platter_dfs_judge_catalogue (PlatterSpan names, PlatterSpan details)
{
  guint count = span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE;
  guint total = platter_dfs_total (details);
  guint legible = 0;
  guint placed = 0;

  if (details.size <= DFS_TOTAL || span_u8 (details, DFS_SLOT_BYTES) % DFS_SLOT_SIZE != 0 || total < 2)
    return PLATTER_DFS_NOT_A_CATALOGUE;
  for (guint slot = 0; slot < count; slot++)
    {
      guint start = start_of (span_from (details, platter_dfs_slot_offset (slot)));

      legible += name_is_legible (span_from (names, platter_dfs_slot_offset (slot)));
      placed += start >= 2 && start <= total;
    }

  /* Plain text is legible too, but sets option bits that DFS never does, or gives no usual size. */
  if (legible * 4 >= count * 3 && placed * 4 >= count * 3 &&
      (span_u8 (details, DFS_OPTIONS) & DFS_OPTIONS_NEVER_SET) == 0 &&
      (total % 200 == 0 || platter_dfs_is_double_density (total) ||
       (count > 0 && !name_is_legible (span_from (details, DFS_SLOT_SIZE)) &&
        (span_u8 (details, DFS_OPTIONS) & DFS_OPTIONS_RARELY_SET) == 0)))
    return PLATTER_DFS_SOUND;
  if (name_is_legible (details) && name_is_legible (span_from (details, DFS_SLOT_SIZE)))
    return PLATTER_DFS_NOT_A_CATALOGUE;
  return legible * 2 >= count ? PLATTER_DFS_READABLE : PLATTER_DFS_NOT_A_CATALOGUE;
}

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

static guint32
extend_address (guint address)
{
  return (address & IO_PROCESSOR) == IO_PROCESSOR ? address | 0xFFFF0000 : address;
}

PlatterDfsFile
platter_dfs_decode (const PlatterDfsSide *side, guint catalogue, guint slot)
{
  PlatterSpan name = span_from (platter_dfs_read (side, 2 * catalogue), platter_dfs_slot_offset (slot));
  PlatterSpan details =
      span_from (platter_dfs_read (side, 2 * catalogue + 1), platter_dfs_slot_offset (slot));
  PlatterDfsFile file = {
    .load = extend_address (high_bits (details, DFS_SHIFT_LOAD) << 16 | span_le16 (details, DFS_LOAD)),
    .exec = extend_address (high_bits (details, DFS_SHIFT_EXEC) << 16 | span_le16 (details, DFS_EXEC)),
    .length = high_bits (details, DFS_SHIFT_LENGTH) << 16 | span_le16 (details, DFS_LENGTH),
    .start = start_of (details),
  };

  if (side->sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS)
    {
      file.length |= span_u8 (name, DFS_NAME_LENGTH_BIT_18) >> 7 << 18;
      file.start |= span_u8 (name, DFS_NAME_START_BIT_10) >> 7 << 10;
    }
  return file;
}

static gboolean
has_watford_catalogue (const PlatterDfsSide *side)
{
  if (!span_is_filled (span_sub (platter_dfs_read (side, 2), 0, DFS_SLOT_SIZE), WATFORD_MARK))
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
    side.sectors_per_track = MIN (track->count, DFS_DOUBLE_DENSITY_SECTORS);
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

static PlatterMount
probe_side (const PlatterImage *image, guint number)
{
  PlatterDfsSide side = platter_dfs_open_side (image, number);
  int names = platter_dfs_locate (&side, 0);
  int details = platter_dfs_locate (&side, 1);
  const PlatterTrack *track = platter_image_find_track (image, 0, number);

  if (names != PLATTER_NONE && platter_image_sector (image, names)->size == DFS_SECTOR_SIZE &&
      platter_dfs_judge_catalogue (platter_dfs_read (&side, 0), platter_dfs_read (&side, 1)) >=
          (number ? PLATTER_DFS_SOUND : PLATTER_DFS_READABLE))
    return PLATTER_MOUNT_YES;
  if (number == 0 && track && track->count && !track->mfm &&
      (platter_is_unreadable (image, names) || platter_is_unreadable (image, details)))
    return PLATTER_MOUNT_PRESUMED;
  return PLATTER_MOUNT_NO;
}

static PlatterMount
dfs_probe (const PlatterImage *image)
{
  return probe_side (image, 0);
}

/* DFS leaves old entries behind the last one. Those that repeat no other entry are deleted files. */
static gboolean
is_leftover_file (const PlatterDfsSide *side, guint catalogue, guint slot)
{
  PlatterSpan names = platter_dfs_read (side, 2 * catalogue);
  PlatterSpan name = span_sub (names, platter_dfs_slot_offset (slot), DFS_SLOT_SIZE);
  PlatterDfsFile file = platter_dfs_decode (side, catalogue, slot);

  if (!name_is_legible (name) || span_is_uniform (name) || file.start < 2 * side->n_catalogues ||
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
  if (file.length > 0 && file.start + platter_divide_up (file.length, DFS_SECTOR_SIZE) > side->total)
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

static void
read_side (PlatterImage *image, guint number, gboolean two_volumes)
{
  PlatterDfsSide side = platter_dfs_open_side (image, number);
  guint8 title[DFS_TITLE_START_SIZE + DFS_TITLE_END_SIZE];
  PlatterVolume *volume;

  span_copy_padded (platter_dfs_read (&side, 0), title, DFS_TITLE_START_SIZE, 0);
  span_copy_padded (platter_dfs_read (&side, 1), title + DFS_TITLE_START_SIZE, DFS_TITLE_END_SIZE, 0);
  volume = platter_image_add_volume (
      image, span_trim_end (span_until (span_of (title, sizeof title), 0), ' '), PLATTER_CHARSET_ACORN);
  volume->side = number;
  volume->machine = "BBC Micro";
  volume->dialect = side.sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS ? "Watford DDFS"
                    : side.n_catalogues == 2                             ? "Watford DFS"
                                                                         : "Acorn DFS";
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
  gboolean two_volumes = probe_side (image, 1) == PLATTER_MOUNT_YES;

  read_side (image, 0, two_volumes);
  if (two_volumes)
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
  .probe = dfs_probe,
  .read = dfs_read,
  .pack = dfs_pack,
  .describe = platter_acorn_describe,
  .annotate = platter_dfs_annotate,
  .editor = &platter_dfs_editor,
};
