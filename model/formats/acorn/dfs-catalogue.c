/* Reading a DFS catalogue's two sectors, and telling them from other data. */
#include "formats/acorn/dfs.h"

#define WATFORD_MARK 0xAA
#define IO_PROCESSOR 0x30000
#define FIRST_DATA_SECTOR 2
#define LARGEST_TOTAL 0x3FF
#define SMALLEST_SIDE 300

gboolean
platter_dfs_name_is_legible (PlatterSpan name)
{
  for (gsize i = 0; i < DFS_SLOT_SIZE; i++)
    if (!g_ascii_isprint (span_u8 (name, i) & ACORN_CHARACTER))
      return FALSE;
  return (span_u8 (name, 0) & ACORN_CHARACTER) != ' ';
}

gboolean
platter_dfs_has_watford_mark (PlatterSpan names)
{
  return span_is_filled (span_sub (names, 0, DFS_SLOT_SIZE), WATFORD_MARK);
}

static guint
high_bits (PlatterSpan slot, guint shift)
{
  return span_u8 (slot, DFS_HIGH_BITS) >> shift & 3;
}

static guint32
extend_address (guint address)
{
  return (address & IO_PROCESSOR) == IO_PROCESSOR ? address | 0xFFFF0000 : address;
}

PlatterDfsFile
platter_dfs_decode_slot (PlatterSpan names, PlatterSpan details, guint slot, guint sectors_per_track)
{
  PlatterSpan name = span_from (names, platter_dfs_slot_offset (slot));
  PlatterSpan own = span_from (details, platter_dfs_slot_offset (slot));
  guint load_bits = high_bits (own, DFS_SHIFT_LOAD);
  PlatterDfsFile file = {
    .exec = extend_address (high_bits (own, DFS_SHIFT_EXEC) << 16 | span_le16 (own, DFS_EXEC)),
    .length = high_bits (own, DFS_SHIFT_LENGTH) << 16 | span_le16 (own, DFS_LENGTH),
    .start = high_bits (own, DFS_SHIFT_START) << 8 | span_u8 (own, DFS_START),
  };

  if (sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS)
    {
      file.length |= span_u8 (name, DFS_NAME_LENGTH_BIT_18) >> 7 << 18;
      file.start |= span_u8 (name, DFS_NAME_START_BIT_10) >> 7 << 10;
    }
  /* Solidisk takes the load address's top bits for these, and lets it share the execution address's. */
  else if (platter_dfs_total (details) > LARGEST_TOTAL)
    {
      file.start |= (load_bits & 1) << 10;
      file.length |= load_bits >> 1 << 18;
      load_bits = high_bits (own, DFS_SHIFT_EXEC);
    }
  file.load = extend_address (load_bits << 16 | span_le16 (own, DFS_LOAD));
  return file;
}

/* Whether the files follow one another without overlapping, either way round. Chance hardly does that. */
static gboolean
files_are_in_order (PlatterSpan names, PlatterSpan details, guint count, guint total)
{
  gboolean falls = TRUE;
  gboolean rises = TRUE;
  guint last_start = G_MAXUINT;
  guint last_end = 0;

  for (guint slot = 0; slot < count; slot++)
    {
      PlatterDfsFile file =
          platter_dfs_decode_slot (names, details, slot, platter_dfs_sectors_for_total (total));
      guint end = file.start + platter_divide_up (file.length, DFS_SECTOR_SIZE);

      if (file.start < FIRST_DATA_SECTOR || end > total)
        return FALSE;
      falls &= end <= last_start;
      rises &= file.start >= last_end;
      last_start = file.start;
      last_end = end;
    }
  return count > 0 && (falls || rises);
}

static gboolean
is_usual_size (guint total)
{
  return total > 0 && (total % 200 == 0 || platter_dfs_is_double_density (total));
}

PlatterDfsQuality
platter_dfs_judge_catalogue (PlatterSpan names, PlatterSpan details)
{
  guint count = span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE;
  guint total = platter_dfs_total (details);
  guint options = span_u8 (details, DFS_OPTIONS);
  gboolean has_usual_size = is_usual_size (total);
  gboolean is_in_order;
  guint legible = 0;
  guint placed = 0;

  if (details.size <= DFS_TOTAL)
    return PLATTER_DFS_NOT_A_CATALOGUE;
  for (guint slot = 0; slot < count; slot++)
    {
      guint start = platter_dfs_decode_slot (names, details, slot, DFS_SECTORS).start;

      legible += platter_dfs_name_is_legible (span_from (names, platter_dfs_slot_offset (slot)));
      placed += start >= FIRST_DATA_SECTOR && start <= total;
    }

  /* The machine minds neither names nor counts when it loads a file, so tools get them wrong. */
  is_in_order = (options & DFS_OPTIONS_NEVER_SET) == 0 &&
                files_are_in_order (names, details, count, total < FIRST_DATA_SECTOR ? LARGEST_TOTAL : total);
  if (is_in_order && ((has_usual_size && (legible > 0 || count > 1)) || (legible == count && count > 1)))
    return PLATTER_DFS_SOUND;
  if (span_u8 (details, DFS_SLOT_BYTES) % DFS_SLOT_SIZE != 0 || total < FIRST_DATA_SECTOR)
    return is_in_order && (legible > 0 || count > 1) ? PLATTER_DFS_READABLE : PLATTER_DFS_NOT_A_CATALOGUE;

  /* Plain text is legible too, but sets option bits that DFS never does, or gives no usual size. */
  if (legible * 4 >= count * 3 && placed * 4 >= count * 3 && (options & DFS_OPTIONS_NEVER_SET) == 0 &&
      (has_usual_size || (count > 0 && !platter_dfs_name_is_legible (span_from (details, DFS_SLOT_SIZE)) &&
                          (options & DFS_OPTIONS_RARELY_SET) == 0)))
    return PLATTER_DFS_SOUND;
  if (platter_dfs_name_is_legible (details) &&
      platter_dfs_name_is_legible (span_from (details, DFS_SLOT_SIZE)))
    return PLATTER_DFS_NOT_A_CATALOGUE;
  return is_in_order || legible * 2 >= count ? PLATTER_DFS_READABLE : PLATTER_DFS_NOT_A_CATALOGUE;
}

gboolean
platter_dfs_proves_a_side (PlatterSpan names, PlatterSpan details)
{
  guint count = span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE;
  guint total = platter_dfs_total (details);

  if (platter_dfs_judge_catalogue (names, details) != PLATTER_DFS_SOUND)
    return FALSE;
  for (guint slot = 0; slot < count && is_usual_size (total); slot++)
    {
      PlatterDfsFile file =
          platter_dfs_decode_slot (names, details, slot, platter_dfs_sectors_for_total (total));

      if (file.start + file.length / DFS_SECTOR_SIZE > total)
        return FALSE;
    }
  if (is_usual_size (total))
    return TRUE;
  return (total == 0 || total >= SMALLEST_SIDE) &&
         files_are_in_order (names, details, count, total ? total : LARGEST_TOTAL);
}
