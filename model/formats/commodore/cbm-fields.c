/* Commodore entries, the BAM and links in words. */
#include "formats/commodore/cbm.h"

static const char *
geos_type_name (guint type)
{
  static const char *const names[] = { N_ ("Unknown"),        N_ ("BASIC program"),  N_ ("Assembler program"),
                                       N_ ("Data"),           N_ ("System file"),    N_ ("Desk accessory"),
                                       N_ ("Application"),    N_ ("Document"),       N_ ("Font"),
                                       N_ ("Printer driver"), N_ ("Input driver"),   N_ ("Disk driver"),
                                       N_ ("Boot file"),      N_ ("Temporary file"), N_ ("Auto-exec") };

  return _ (names[type < G_N_ELEMENTS (names) ? type : 0]);
}

static char *
format_geos_date (PlatterSpan date)
{
  guint year = span_u8 (date, 0);

  return g_strdup_printf ("%u-%02u-%02u %02u:%02u", year + (year < 80 ? 2000 : 1900), span_u8 (date, 1),
                          span_u8 (date, 2), span_u8 (date, 3), span_u8 (date, 4));
}

static void
describe_text (GPtrArray *facts, const char *label, PlatterSpan stored)
{
  g_autofree char *text =
      platter_charset_to_text (PLATTER_CHARSET_ASCII, span_trim_end (span_until (stored, 0), ' '));

  if (*text)
    platter_facts_add (facts, label, "%s", text);
}

void
platter_cbm_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts)
{
  PlatterSpan slot = platter_image_slot (image, entry);
  PlatterSpan info = platter_image_payload (image, platter_cbm_follow (image, slot, CBM_ENTRY_EXTRA));
  g_autofree char *date = format_geos_date (span_from (slot, CBM_ENTRY_GEOS_DATE));

  platter_facts_add (facts, _ ("Blocks"), "%'u", span_le16 (slot, CBM_ENTRY_BLOCKS));
  if (entry->address != PLATTER_NONE)
    platter_facts_add (facts, _ ("Load address"), "$%04X", (guint) entry->address);
  if (entry->type_code == CBM_REL)
    platter_facts_add (facts, _ ("Record length"), "%u", span_u8 (slot, CBM_ENTRY_RECORD_SIZE));
  if (!platter_cbm_is_geos (slot))
    return;
  platter_facts_add (facts, _ ("GEOS type"), "%s%s", geos_type_name (span_u8 (slot, CBM_ENTRY_GEOS_TYPE)),
                     span_u8 (slot, CBM_ENTRY_GEOS_STRUCTURE) == GEOS_VLIR ? " (VLIR)" : "");
  platter_facts_add (facts, _ ("Date"), "%s", date);
  describe_text (facts, _ ("Class"), span_sub (info, GEOS_INFO_CLASS, GEOS_INFO_TEXT_SIZE));
  describe_text (facts, _ ("Author"), span_sub (info, GEOS_INFO_AUTHOR, GEOS_INFO_TEXT_SIZE));
  describe_text (facts, _ ("Description"), span_from (info, GEOS_INFO_DESCRIPTION));
}

static void
annotate_link (const PlatterImage *image, PlatterSpan data, guint offset, const char *name, GArray *fields)
{
  platter_fields_add_link (fields, data, offset, name, platter_cbm_follow (image, data, offset));
}

static void
annotate_entry (const PlatterImage *image, const PlatterEntry *entry, GArray *fields)
{
  PlatterSpan data = platter_image_payload (image, entry->slot_sector);
  PlatterSpan slot = platter_image_slot (image, entry);
  guint base = entry->slot_offset;
  g_autofree char *date = format_geos_date (span_from (slot, CBM_ENTRY_GEOS_DATE));

  platter_fields_add (fields, base + CBM_ENTRY_TYPE, 1, PLATTER_FIELD_TYPE, _ ("File type"), "%s%s%s",
                      entry->flags & PLATTER_ENTRY_DELETED ? _ ("Scratched")
                                                           : platter_cbm_type_names[entry->type_code],
                      entry->flags & PLATTER_ENTRY_LOCKED ? _ (", locked") : "",
                      entry->flags & PLATTER_ENTRY_UNCLOSED ? _ (", never closed") : "");
  annotate_link (image, data, base + CBM_ENTRY_START, _ ("First sector"), fields);
  platter_fields_add_text (fields, data, base + CBM_ENTRY_NAME, CBM_NAME_SIZE, _ ("File name"),
                           entry->charset);
  platter_fields_add (fields, base + CBM_ENTRY_BLOCKS, 2, PLATTER_FIELD_NUMBER, _ ("Blocks"), "%'u",
                      span_le16 (slot, CBM_ENTRY_BLOCKS));
  if (entry->type_code == CBM_REL)
    {
      annotate_link (image, data, base + CBM_ENTRY_EXTRA, _ ("First side sector"), fields);
      platter_fields_add (fields, base + CBM_ENTRY_RECORD_SIZE, 1, PLATTER_FIELD_NUMBER, _ ("Record length"),
                          "%u", span_u8 (slot, CBM_ENTRY_RECORD_SIZE));
    }
  else if (platter_cbm_is_geos (slot))
    {
      annotate_link (image, data, base + CBM_ENTRY_EXTRA, _ ("GEOS info block"), fields);
      platter_fields_add (fields, base + CBM_ENTRY_GEOS_STRUCTURE, 2, PLATTER_FIELD_TYPE, _ ("GEOS type"),
                          "%s", geos_type_name (span_u8 (slot, CBM_ENTRY_GEOS_TYPE)));
      platter_fields_add (fields, base + CBM_ENTRY_GEOS_DATE, 5, PLATTER_FIELD_OTHER, _ ("Date"), "%s", date);
    }
}

static void
annotate_bam (const PlatterCbmDisk *disk, int sector, GArray *fields)
{
  PlatterSpan data = platter_image_payload (disk->image, sector);

  for (guint track = 1; track <= disk->tracks; track++)
    {
      PlatterCbmBamRow row = platter_cbm_bam_row (disk, track);

      if (row.count_sector == sector)
        platter_fields_add (fields, row.count_offset, 1, PLATTER_FIELD_NUMBER, _ ("Free blocks"),
                            _ ("Track %u: %u"), track, span_u8 (data, row.count_offset));
      if (row.bits_sector == sector)
        platter_fields_add (fields, row.bits_offset, row.bits_size, PLATTER_FIELD_BITMAP, _ ("BAM bits"),
                            _ ("Track %u: %u of %u free"), track, platter_cbm_count_free_bits (disk, track),
                            platter_cbm_sectors_on (disk, track))
            ->link = platter_cbm_locate (disk->image, track, 0);
    }
  if (sector != disk->header)
    return;
  annotate_link (disk->image, data, CBM_LINK_TRACK, _ ("First directory sector"), fields);
  platter_fields_add_text (fields, data, CBM_HEADER_VERSION, 1, _ ("DOS version"), PLATTER_CHARSET_PETSCII);
  platter_fields_add_text (fields, data, disk->name_offset, CBM_NAME_SIZE, _ ("Disk label"),
                           PLATTER_CHARSET_PETSCII);
  platter_fields_add_text (fields, data, disk->name_offset + CBM_NAME_TO_ID, CBM_ID_FIELD_SIZE, _ ("Disk ID"),
                           PLATTER_CHARSET_PETSCII);
}

static void
annotate_pointers (const PlatterImage *image, PlatterSpan data, guint first, const char *name, GArray *fields)
{
  for (guint offset = first; offset < data.size; offset += 2)
    if (span_u8 (data, offset))
      annotate_link (image, data, offset, name, fields);
}

static void
annotate_file (const PlatterImage *image, int sector, const PlatterEntry *owner, GArray *fields)
{
  PlatterSpan data = platter_image_payload (image, sector);
  PlatterSpan slot = platter_image_slot (image, owner);
  gboolean is_start = sector == platter_cbm_follow (image, slot, CBM_ENTRY_START);
  gboolean is_extra = sector == platter_cbm_follow (image, slot, CBM_ENTRY_EXTRA);

  if (is_start && owner->address != PLATTER_NONE)
    platter_fields_add (fields, CBM_DATA, 2, PLATTER_FIELD_NUMBER, _ ("Load address"), "$%04X",
                        (guint) owner->address);
  if (is_extra && owner->type_code == CBM_REL && span_u8 (data, CBM_SIDE_NUMBER) != CBM_SUPER_SIDE_MARK)
    annotate_pointers (image, data, CBM_SIDE_POINTERS, _ ("Data sector"), fields);
  if (!platter_cbm_is_geos (slot))
    return;
  if (is_start && span_u8 (slot, CBM_ENTRY_GEOS_STRUCTURE) == GEOS_VLIR)
    annotate_pointers (image, data, CBM_DATA, _ ("Start of a record"), fields);
  if (is_extra)
    {
      platter_fields_add (fields, GEOS_INFO_ICON, 63, PLATTER_FIELD_OTHER, _ ("Icon"), "24 × 21");
      platter_fields_add_text (fields, data, GEOS_INFO_CLASS, GEOS_INFO_TEXT_SIZE, _ ("Class"),
                               PLATTER_CHARSET_ASCII);
      platter_fields_add_text (fields, data, GEOS_INFO_AUTHOR, GEOS_INFO_TEXT_SIZE, _ ("Author"),
                               PLATTER_CHARSET_ASCII);
    }
}

void
platter_cbm_annotate (const PlatterImage *image, int index, GArray *fields)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  PlatterSpan data = platter_sector_payload (sector);
  PlatterCbmDisk disk = platter_cbm_open (image);

  if (sector->role == PLATTER_ROLE_ALLOCATION || index == disk.header)
    {
      annotate_bam (&disk, index, fields);
      return;
    }
  if (sector->role != PLATTER_ROLE_CATALOGUE && sector->owner == PLATTER_NONE)
    return;

  if (span_u8 (data, CBM_LINK_TRACK))
    annotate_link (image, data, CBM_LINK_TRACK, _ ("Next sector"), fields);
  else
    platter_fields_add (fields, CBM_LINK_TRACK, 2, PLATTER_FIELD_LINK, _ ("Next sector"),
                        _ ("None: the chain ends at byte %u"), span_u8 (data, CBM_LINK_SECTOR));
  for (guint i = 0; i < image->entries->len; i++)
    if (platter_image_entry (image, i)->slot_sector == index)
      annotate_entry (image, platter_image_entry (image, i), fields);
  if (sector->owner != PLATTER_NONE)
    annotate_file (image, index, platter_image_entry (image, sector->owner), fields);
}
