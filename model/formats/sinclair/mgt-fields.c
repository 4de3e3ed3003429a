/* MGT entries, headers and links in words. */
#include "formats/sinclair/mgt.h"

static const char *
type_text (guint type)
{
  return platter_mgt_type_name (type) ? platter_mgt_type_name (type) : _ ("Unknown");
}

/* NULL for the junk that SAMDOS leaves there. */
static char *
format_date (PlatterSpan date, PlatterMgtDos dos)
{
  guint month = span_u8 (date, 1);
  guint year = span_u8 (date, 2);
  guint hour = span_u8 (date, 3);
  guint minute = span_u8 (date, 4);

  if (dos == MGT_DOS_BDOS && month & 0x80)
    {
      month = month >> 3 & 0x0F;
      minute = (hour & 7) | minute >> 5 << 3;
      hour >>= 3;
    }
  year += dos != MGT_DOS_BDOS && year < 80 ? 2000 : 1900;
  if (!g_date_valid_dmy (span_u8 (date, 0), month, year) || hour > 23 || minute > 59)
    return NULL;
  return g_strdup_printf ("%u-%02u-%02u %02u:%02u", year, month, span_u8 (date, 0), hour, minute);
}

static void
describe_property (PlatterSpan slot, guint type, PlatterProperty property, const char *label,
                   GPtrArray *facts)
{
  gint64 value;

  if (platter_mgt_get (slot, type, property, &value) && value != PLATTER_NONE)
    platter_facts_add (facts, label, "%u", (guint) value);
}

void
platter_mgt_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts)
{
  PlatterSpan slot = platter_image_slot (image, entry);
  guint type = entry->type_code;
  guint parameter = span_le16 (slot, MGT_ENTRY_HEADER + MGT_HEADER_PARAMETER);
  g_autofree char *date = format_date (span_from (slot, MGT_ENTRY_DATE), platter_mgt_dos (image));

  describe_property (slot, type, PLATTER_PROPERTY_LOAD, _ ("Load address"), facts);
  describe_property (slot, type, PLATTER_PROPERTY_EXEC, _ ("Execution address"), facts);
  describe_property (slot, type, PLATTER_PROPERTY_AUTOSTART, _ ("Autostart line"), facts);
  if (type == MGT_ZX_BASIC || type == MGT_SAM_BASIC)
    platter_facts_add (facts, _ ("Length without variables"), "%'u",
                       type == MGT_ZX_BASIC ? parameter : platter_sam_read_triple (slot, MGT_ENTRY_SAM_INFO));
  if (type == MGT_ZX_NUMBER_ARRAY || type == MGT_ZX_STRING_ARRAY)
    platter_facts_add (facts, _ ("Variable"), "%c%s()", platter_zx_variable (parameter),
                       type == MGT_ZX_STRING_ARRAY ? "$" : "");
  if (type == MGT_SAM_NUMBER_ARRAY || type == MGT_SAM_STRING_ARRAY)
    {
      g_autofree char *name = platter_charset_to_text (
          PLATTER_CHARSET_SINCLAIR,
          span_sub (slot, MGT_ENTRY_SAM_INFO + 1,
                    MIN (span_u8 (slot, MGT_ENTRY_SAM_INFO) & SAM_NAME_LENGTH_MASK, MGT_NAME_SIZE)));

      platter_facts_add (facts, _ ("Variable"), "%s%s", name, type == MGT_SAM_STRING_ARRAY ? "$" : "");
    }
  if (type == MGT_SAM_SCREEN)
    platter_facts_add (facts, _ ("Screen mode"), "%u",
                       (span_u8 (slot, MGT_ENTRY_SAM_INFO) & SAM_MODE_MASK) + 1);
  if (entry->flags & PLATTER_ENTRY_COMPRESSED)
    platter_facts_add (facts, _ ("Unpacked length"), "%'d", platter_mgt_length (slot, type));
  if (date && type >= MGT_SAM_BASIC)
    platter_facts_add (facts, _ ("Date"), "%s", date);
}

static void
annotate_zx_header (PlatterSpan data, guint base, GArray *fields)
{
  static const char *const words[] = { N_ ("Length"), N_ ("Start address"), N_ ("Program length or variable"),
                                       N_ ("Autostart line or execution address") };

  platter_fields_add (fields, base, 1, PLATTER_FIELD_TYPE, _ ("Tape type"), "%s",
                      type_text (span_u8 (data, base) + 1));
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    platter_fields_add (fields, base + 1 + 2 * i, 2, i % 2 ? PLATTER_FIELD_OTHER : PLATTER_FIELD_NUMBER,
                        _ (words[i]), "%u", span_le16 (data, base + 1 + 2 * i));
}

static void
annotate_sam_header (PlatterSpan data, GArray *fields)
{
  platter_fields_add (fields, MGT_HEADER_TYPE, 1, PLATTER_FIELD_TYPE, _ ("File type"), "%s",
                      type_text (span_u8 (data, 0)));
  platter_fields_add (fields, MGT_HEADER_LENGTH, 2, PLATTER_FIELD_NUMBER, _ ("Length within the last page"),
                      "%u", span_le16 (data, MGT_HEADER_LENGTH) % SAM_PAGE_SIZE);
  platter_fields_add (fields, MGT_HEADER_START, 2, PLATTER_FIELD_OTHER, _ ("Start within the page"), "%u",
                      span_le16 (data, MGT_HEADER_START) % SAM_PAGE_SIZE);
  platter_fields_add (fields, MGT_HEADER_SAM_PAGES, 1, PLATTER_FIELD_NUMBER, _ ("Length in pages"), "%u",
                      span_u8 (data, MGT_HEADER_SAM_PAGES) & SAM_PAGE_MASK);
  platter_fields_add (fields, MGT_HEADER_SAM_START_PAGE, 1, PLATTER_FIELD_OTHER, _ ("Start page"), "%u",
                      span_u8 (data, MGT_HEADER_SAM_START_PAGE) & SAM_PAGE_MASK);
}

static void
annotate_sam_entry (const PlatterImage *image, const PlatterEntry *entry, GArray *fields)
{
  PlatterSpan slot = platter_image_slot (image, entry);
  guint base = entry->slot_offset;
  gboolean is_basic = entry->type_code == MGT_SAM_BASIC;
  g_autofree char *date = format_date (span_from (slot, MGT_ENTRY_DATE), platter_mgt_dos (image));
  gint64 value = PLATTER_NONE;

  platter_fields_add (fields, base + MGT_ENTRY_SAM_FLAGS, 1, PLATTER_FIELD_TYPE, _ ("Flags"), "%s",
                      entry->flags & PLATTER_ENTRY_COMPRESSED ? _ ("Compressed") : _ ("Not compressed"));
  platter_mgt_get (slot, MGT_SAM_CODE, PLATTER_PROPERTY_LOAD, &value);
  platter_fields_add (fields, base + MGT_ENTRY_SAM_START, 3, PLATTER_FIELD_OTHER, _ ("Start address"), "%u",
                      (guint) value);
  platter_fields_add (fields, base + MGT_ENTRY_SAM_LENGTH, 3, PLATTER_FIELD_NUMBER, _ ("Length"), "%'d",
                      platter_mgt_length (slot, entry->type_code));
  platter_mgt_get (slot, entry->type_code, is_basic ? PLATTER_PROPERTY_AUTOSTART : PLATTER_PROPERTY_EXEC,
                   &value);
  if (value != PLATTER_NONE)
    platter_fields_add (fields, base + MGT_ENTRY_SAM_EXEC, 3, PLATTER_FIELD_TYPE,
                        is_basic ? _ ("Autostart line") : _ ("Execution address"), "%u", (guint) value);
  if (date)
    platter_fields_add (fields, base + MGT_ENTRY_DATE, 5, PLATTER_FIELD_OTHER, _ ("Date"), "%s", date);
}

static void
annotate_entry (const PlatterImage *image, const PlatterEntry *entry, GArray *fields)
{
  PlatterSpan data = platter_image_payload (image, entry->slot_sector);
  guint base = entry->slot_offset;
  guint claimed = entry->bitmap ? entry->bitmap->len : 0;
  guint type = entry->type_code;

  platter_fields_add (fields, base, 1, PLATTER_FIELD_TYPE, _ ("File type"), "%s%s%s",
                      entry->flags & PLATTER_ENTRY_DELETED ? _ ("Erased") : entry->type,
                      entry->flags & PLATTER_ENTRY_LOCKED ? _ (", protected") : "",
                      entry->flags & PLATTER_ENTRY_HIDDEN ? _ (", hidden") : "");
  platter_fields_add_text (fields, data, base + MGT_ENTRY_NAME, MGT_NAME_SIZE, _ ("File name"),
                           PLATTER_CHARSET_SINCLAIR);
  platter_fields_add (fields, base + MGT_ENTRY_COUNT, 2, PLATTER_FIELD_NUMBER, _ ("Sector count"), "%'u",
                      span_be16 (data, base + MGT_ENTRY_COUNT));
  platter_fields_add_link (
      fields, data, base + MGT_ENTRY_START, _ ("First sector"),
      platter_mgt_locate (image, platter_mgt_read_address (data, base + MGT_ENTRY_START)));
  platter_fields_add (fields, base + MGT_ENTRY_BITMAP, MGT_BITMAP_SIZE, PLATTER_FIELD_BITMAP,
                      _ ("Sector bitmap"), P_ ("“%s” claims %'u sector", "“%s” claims %'u sectors", claimed),
                      entry->name, claimed)
      ->entry = entry->index;

  if (platter_mgt_has_zx_header (type))
    annotate_zx_header (data, base + MGT_ENTRY_HEADER, fields);
  else if (platter_mgt_has_sam_header (type))
    annotate_sam_entry (image, entry, fields);
  else if (type == MGT_ZX_SNAPSHOT_48K || type == MGT_ZX_SNAPSHOT_128K)
    platter_fields_add (fields, base + MGT_ENTRY_REGISTERS, MGT_REGISTERS_SIZE, PLATTER_FIELD_OTHER,
                        _ ("Registers"), "%s", "IY IX DE′ BC′ HL′ AF′ DE BC HL I SP");
}

static void
annotate_data (const PlatterImage *image, int sector, const PlatterEntry *owner, GArray *fields)
{
  PlatterSpan data = platter_image_payload (image, sector);

  if (platter_entry_extent (owner, 0)->sector == sector && platter_mgt_has_zx_header (owner->type_code))
    annotate_zx_header (data, 0, fields);
  if (platter_entry_extent (owner, 0)->sector == sector && platter_mgt_has_sam_header (owner->type_code))
    annotate_sam_header (data, fields);
  if (owner->type_code == MGT_SPECIAL)
    return;
  if (span_be16 (data, MGT_LINK_TRACK) == 0)
    platter_fields_add (fields, MGT_LINK_TRACK, 2, PLATTER_FIELD_LINK, _ ("Next sector"), "%s",
                        _ ("None: the chain ends here"));
  else
    platter_fields_add_link (fields, data, MGT_LINK_TRACK, _ ("Next sector"),
                             platter_mgt_locate (image, platter_mgt_read_address (data, MGT_LINK_TRACK)));
}

void
platter_mgt_annotate (const PlatterImage *image, int sector, GArray *fields)
{
  int owner = platter_image_sector (image, sector)->owner;

  for (guint i = 0; i < image->entries->len; i++)
    if (platter_image_entry (image, i)->slot_sector == sector)
      annotate_entry (image, platter_image_entry (image, i), fields);
  if (sector == platter_mgt_slot_sector (image, 0) && platter_mgt_dos (image) != MGT_DOS_PLAIN)
    platter_fields_add_text (fields, platter_image_payload (image, sector), MGT_DISK_LABEL, MGT_LABEL_SIZE,
                             _ ("Disk label"), PLATTER_CHARSET_SINCLAIR);
  if (owner != PLATTER_NONE)
    annotate_data (image, sector, platter_image_entry (image, owner), fields);
}
