/* What one MGT directory entry says. */
#include "formats/sinclair/mgt.h"

/* MasterBASIC's bit, among bits that are clear unless the byte is junk. */
#define COMPRESSED 0x04
#define COMPRESSED_MASK 0xD4

int
platter_mgt_bit_of_address (PlatterMgtAddress address)
{
  guint track = platter_mgt_side (address) * MGT_CYLINDERS + platter_mgt_cylinder (address);

  if (platter_mgt_cylinder (address) >= MGT_CYLINDERS || track < MGT_DIRECTORY_TRACKS || address.sector < 1 ||
      address.sector > MGT_SECTORS)
    return PLATTER_NONE;
  return (int) ((track - MGT_DIRECTORY_TRACKS) * MGT_SECTORS + address.sector - 1);
}

int
platter_mgt_next_bit (PlatterSpan slot, int from)
{
  PlatterSpan bitmap = span_sub (slot, MGT_ENTRY_BITMAP, MGT_BITMAP_SIZE);

  for (guint bit = from; bit < MGT_BITS; bit = bit / 8 * 8 + 32)
    {
      guint rest = span_le32 (bitmap, bit / 8) >> bit % 8;

      if (rest)
        return (int) bit + __builtin_ctz (rest);
    }
  return PLATTER_NONE;
}

gboolean
platter_mgt_starts_at_lowest_bit (PlatterSpan slot)
{
  int start = platter_mgt_bit_of_address (platter_mgt_read_address (slot, MGT_ENTRY_START));

  return start != PLATTER_NONE && span_be16 (slot, MGT_ENTRY_COUNT) <= MGT_BITS &&
         start == platter_mgt_next_bit (slot, 0);
}

const char *
platter_mgt_type_name (guint type)
{
  static const char *const names[MGT_TYPE_MASK + 1] = {
    [MGT_ZX_BASIC] = "ZX BASIC",
    [MGT_ZX_NUMBER_ARRAY] = "ZX Number array",
    [MGT_ZX_STRING_ARRAY] = "ZX String array",
    [MGT_ZX_CODE] = "ZX Code",
    [MGT_ZX_SNAPSHOT_48K] = "48K Snapshot",
    [MGT_ZX_MICRODRIVE] = "Microdrive",
    [MGT_ZX_SCREEN] = "ZX Screen",
    [MGT_SPECIAL] = "Special",
    [MGT_ZX_SNAPSHOT_128K] = "128K Snapshot",
    [MGT_OPENTYPE] = "Opentype",
    [MGT_ZX_EXECUTE] = "Execute",
    [MGT_UNIDOS_DIRECTORY] = "Directory",
    [MGT_UNIDOS_CREATE] = "Create",
    [MGT_SAM_BASIC] = "SAM BASIC",
    [MGT_SAM_NUMBER_ARRAY] = "SAM Number array",
    [MGT_SAM_STRING_ARRAY] = "SAM String array",
    [MGT_SAM_CODE] = "SAM Code",
    [MGT_SAM_SCREEN] = "SAM Screen",
    [MGT_MASTERDOS_DIRECTORY] = "Directory",
    [MGT_SAM_DRIVER] = "Driver application",
    [MGT_SAM_DRIVER_BOOT] = "Driver boot",
    [24] = "EDOS",
    [25] = "EDOS",
    [26] = "EDOS",
    [28] = "HDOS",
    [29] = "HDOS",
    [30] = "HDOS",
    [31] = "HDOS",
  };

  return names[type & MGT_TYPE_MASK];
}

int
platter_mgt_length (PlatterSpan slot, guint type)
{
  int word = (int) span_le16 (slot, MGT_ENTRY_HEADER + MGT_HEADER_LENGTH);
  int wide = (int) span_u8 (slot, MGT_ENTRY_LENGTH_HIGH) << 16 | word;

  if (platter_mgt_has_sam_header (type))
    return (int) platter_sam_read_triple (slot, MGT_ENTRY_SAM_LENGTH);
  if (platter_mgt_has_zx_header (type))
    return word;
  switch (type)
    {
    case MGT_ZX_SNAPSHOT_48K:
      return ZX_SNAPSHOT_48K_SIZE;
    case MGT_ZX_SNAPSHOT_128K:
      return ZX_SNAPSHOT_128K_SIZE;
    case MGT_ZX_EXECUTE:
      return MGT_DATA_SIZE;
    case MGT_OPENTYPE:
      return wide;
    case MGT_UNIDOS_CREATE:
      return word;
    case MGT_ZX_MICRODRIVE:
      /* Only UNI-DOS stores a length. */
      return wide ? wide : PLATTER_NONE;
    default:
      return PLATTER_NONE;
    }
}

gboolean
platter_mgt_is_compressed (PlatterSpan slot, guint type)
{
  return platter_mgt_has_sam_header (type) &&
         (span_u8 (slot, MGT_ENTRY_SAM_FLAGS) & COMPRESSED_MASK) == COMPRESSED;
}

static gboolean
get_zx (PlatterSpan slot, guint type, PlatterProperty property, gint64 *value)
{
  guint last = span_le16 (slot, MGT_ENTRY_HEADER + MGT_HEADER_AUTOSTART);

  switch (property)
    {
    case PLATTER_PROPERTY_LOAD:
      *value = span_le16 (slot, MGT_ENTRY_HEADER + MGT_HEADER_START);
      return type == MGT_ZX_CODE || type == MGT_ZX_SCREEN;
    case PLATTER_PROPERTY_EXEC:
      *value = last == 0 || last == ZX_NONE ? PLATTER_NONE : (gint64) last;
      return type == MGT_ZX_CODE;
    case PLATTER_PROPERTY_AUTOSTART:
      *value = last >= 0x8000 ? PLATTER_NONE : (gint64) last;
      return type == MGT_ZX_BASIC;
    default:
      return FALSE;
    }
}

static gboolean
get_sam (PlatterSpan slot, guint type, PlatterProperty property, gint64 *value)
{
  gboolean runs = span_u8 (slot, MGT_ENTRY_SAM_EXEC) != SAM_NONE;

  switch (property)
    {
    case PLATTER_PROPERTY_LOAD:
      /* Start pages count from the first RAM page; execution pages count from the ROM. */
      *value =
          (platter_sam_read_triple (slot, MGT_ENTRY_SAM_START) + SAM_PAGE_SIZE) % (SAM_PAGES * SAM_PAGE_SIZE);
      return type == MGT_SAM_CODE;
    case PLATTER_PROPERTY_EXEC:
      *value = runs ? (gint64) platter_sam_read_triple (slot, MGT_ENTRY_SAM_EXEC) : PLATTER_NONE;
      return type == MGT_SAM_CODE;
    case PLATTER_PROPERTY_AUTOSTART:
      *value = runs ? (gint64) span_le16 (slot, MGT_ENTRY_SAM_EXEC + 1) : PLATTER_NONE;
      return type == MGT_SAM_BASIC;
    default:
      return FALSE;
    }
}

gboolean
platter_mgt_get (PlatterSpan slot, guint type, PlatterProperty property, gint64 *value)
{
  if (property == PLATTER_PROPERTY_LOCKED || property == PLATTER_PROPERTY_HIDDEN)
    {
      *value = (span_u8 (slot, MGT_ENTRY_TYPE) &
                (property == PLATTER_PROPERTY_LOCKED ? MGT_PROTECTED : MGT_HIDDEN)) != 0;
      return TRUE;
    }
  return platter_mgt_has_sam_header (type) ? get_sam (slot, type, property, value)
                                           : get_zx (slot, type, property, value);
}

void
platter_mgt_make_zx (PlatterParcel *parcel, guint tape_type, guint start, guint parameter, guint autostart)
{
  guint8 *header = parcel->slot + MGT_ENTRY_HEADER;
  gsize length = g_bytes_get_size (parcel->payload);

  parcel->family = PLATTER_FAMILY_MGT;
  parcel->slot[MGT_ENTRY_TYPE] = tape_type + 1;
  if (tape_type + 1 == MGT_ZX_CODE && start == ZX_SCREEN_ADDRESS && length == ZX_SCREEN_SIZE)
    parcel->slot[MGT_ENTRY_TYPE] = MGT_ZX_SCREEN;
  header[MGT_HEADER_TYPE] = tape_type;
  put_le16 (header + MGT_HEADER_LENGTH, length);
  put_le16 (header + MGT_HEADER_START, start);
  put_le16 (header + MGT_HEADER_PARAMETER, parameter);
  put_le16 (header + MGT_HEADER_AUTOSTART, autostart);
  g_bytes_unref (parcel->header);
  parcel->header = g_bytes_new (header, MGT_HEADER_SIZE);
}
