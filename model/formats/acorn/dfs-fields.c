/* The fields of a DFS catalogue. */
#include "formats/acorn/dfs.h"

static void
annotate_name (PlatterSpan names, guint offset, GArray *fields)
{
  guint directory = span_u8 (names, offset + DFS_NAME_DIRECTORY);
  g_autofree char *letter =
      platter_charset_to_text (PLATTER_CHARSET_ACORN, span_of (&(guint8){ directory & ACORN_CHARACTER }, 1));

  platter_fields_add_text (fields, names, offset, DFS_NAME_SIZE, _ ("File name"), PLATTER_CHARSET_ACORN);
  platter_fields_add (fields, offset + DFS_NAME_DIRECTORY, 1, PLATTER_FIELD_TYPE, _ ("Directory"),
                      directory & DFS_LOCKED ? _ ("%s, locked") : "%s", letter);
}

static void
annotate_details (const PlatterDfsSide *side, guint catalogue, guint slot, GArray *fields)
{
  PlatterDfsFile file = platter_dfs_decode (side, catalogue, slot);
  guint offset = platter_dfs_slot_offset (slot);

  platter_fields_add (fields, offset + DFS_LOAD, 2, PLATTER_FIELD_TYPE, _ ("Load address"), "&%08X",
                      file.load);
  platter_fields_add (fields, offset + DFS_EXEC, 2, PLATTER_FIELD_NAME, _ ("Execution address"), "&%08X",
                      file.exec);
  platter_fields_add (fields, offset + DFS_LENGTH, 2, PLATTER_FIELD_NUMBER, _ ("Length"), "%'u", file.length);
  platter_fields_add (fields, offset + DFS_HIGH_BITS, 1, PLATTER_FIELD_OTHER, _ ("High bits"), "%s",
                      _ ("Two more bits each for start, load address, length and execution address"));
  platter_fields_add (fields, offset + DFS_START, 1, PLATTER_FIELD_LINK, _ ("First sector"),
                      _ ("Track %u, sector %u"), file.start / side->sectors_per_track,
                      file.start % side->sectors_per_track)
      ->link = platter_dfs_locate (side, file.start);
}

static void
annotate_header (PlatterSpan details, GArray *fields)
{
  platter_fields_add_text (fields, details, 0, DFS_TITLE_END_SIZE, _ ("End of the title"),
                           PLATTER_CHARSET_ACORN);
  platter_fields_add (fields, DFS_CYCLE, 1, PLATTER_FIELD_OTHER, _ ("Write cycle"), "%02X",
                      span_u8 (details, DFS_CYCLE));
  platter_fields_add (fields, DFS_SLOT_BYTES, 1, PLATTER_FIELD_NUMBER, _ ("Number of files"), "%u",
                      span_u8 (details, DFS_SLOT_BYTES) / DFS_SLOT_SIZE);
  platter_fields_add (fields, DFS_OPTIONS, 1, PLATTER_FIELD_TYPE, _ ("Boot option"), "%s",
                      platter_acorn_boot_option (span_u8 (details, DFS_OPTIONS) >> DFS_SHIFT_BOOT));
  platter_fields_add (fields, DFS_TOTAL, 1, PLATTER_FIELD_NUMBER, _ ("Sectors on the disk"), "%'u",
                      platter_dfs_total (details));
}

void
platter_dfs_annotate (const PlatterImage *image, int index, GArray *fields)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  PlatterDfsSide side = platter_dfs_open_side (image, platter_image_track_of (image, index)->side);
  PlatterSpan data = platter_sector_payload (sector);
  guint count = platter_dfs_count_files (&side, sector->id / 2);

  if (sector->role != PLATTER_ROLE_CATALOGUE)
    return;
  if (sector->id == 0)
    platter_fields_add_text (fields, data, 0, DFS_TITLE_START_SIZE, _ ("Title"), PLATTER_CHARSET_ACORN);
  if (sector->id % 2)
    annotate_header (data, fields);
  for (guint slot = 0; slot < count; slot++)
    if (sector->id % 2)
      annotate_details (&side, sector->id / 2, slot, fields);
    else
      annotate_name (data, platter_dfs_slot_offset (slot), fields);
}
