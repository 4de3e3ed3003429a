/* The MGT filesystem of the DISCiPLE, +D and SAM Coupé, with MasterDOS, B-DOS and UNI-DOS. */
#pragma once

#include "disk/filesystem.h"

enum
{
  MGT_CYLINDERS = 80,
  MGT_SECTORS = 10,
  MGT_SECTOR_SIZE = 512,
  MGT_SECOND_SIDE = 128,
  MGT_DATA_SIZE = 510,
  MGT_LINK_TRACK = 510,
  MGT_LINK_SECTOR = 511,
  MGT_DIRECTORY_TRACKS = 4,
  MGT_SLOTS_PER_TRACK = 20,
  MGT_BITS = 1560,

  MGT_ENTRY_TYPE = 0,
  MGT_TYPE_MASK = 0x1F,
  MGT_UNDEFINED_BIT = 0x20,
  MGT_PROTECTED = 0x40,
  MGT_HIDDEN = 0x80,
  MGT_ENTRY_NAME = 1,
  MGT_NAME_SIZE = 10,
  MGT_ENTRY_COUNT = 11,
  MGT_ENTRY_START = 13,
  MGT_ENTRY_BITMAP = 15,
  MGT_BITMAP_SIZE = 195,
  MGT_ENTRY_LENGTH_HIGH = 210,
  MGT_ENTRY_HEADER = 211,
  MGT_ENTRY_CAPACITY = 213,
  MGT_ENTRY_REGISTERS = 220,
  MGT_REGISTERS_SIZE = 22,
  MGT_ENTRY_SAM_FLAGS = 220,
  MGT_ENTRY_SAM_INFO = 221,
  MGT_ENTRY_SAM_START = 236,
  MGT_ENTRY_SAM_LENGTH = 239,
  MGT_ENTRY_SAM_EXEC = 242,
  MGT_ENTRY_DATE = 245,
  MGT_ENTRY_OWN_TAG = 250,
  MGT_ENTRY_PARENT_TAG = 254,
  MGT_ENTRY_SIZE = 256,

  /* The first entry also holds what belongs to the disk. */
  MGT_DISK_LABEL = 210,
  MGT_LABEL_SIZE = 10,
  MGT_DISK_SIGNATURE = 232,
  MGT_DISK_LABEL_END = 250,
  MGT_LABEL_END_SIZE = 6,
  MGT_DISK_EXTRA_TRACKS = 255,

  /* The header in front of most files, which ZX entries repeat. */
  MGT_HEADER_SIZE = 9,
  MGT_HEADER_TYPE = 0,
  MGT_HEADER_LENGTH = 1,
  MGT_HEADER_START = 3,
  MGT_HEADER_PARAMETER = 5,
  MGT_HEADER_AUTOSTART = 7,
  MGT_HEADER_SAM_PAGES = 7,
  MGT_HEADER_SAM_START_PAGE = 8,

  SAM_PAGE_SIZE = 16384,
  SAM_PAGES = 32,
  SAM_PAGE_MASK = SAM_PAGES - 1,
  SAM_NAME_LENGTH_MASK = 0x1F,
  SAM_MODE_MASK = 0x03,
  SAM_NONE = 0xFF,
  ZX_LETTER_MASK = 0x1F,
  ZX_NONE = 0xFFFF,
  ZX_SCREEN_ADDRESS = 16384,
  ZX_SCREEN_SIZE = 6912,
  ZX_SNAPSHOT_48K_SIZE = 49152,
  ZX_SNAPSHOT_128K_SIZE = 131073,
};

typedef enum
{
  MGT_ZX_BASIC = 1,
  MGT_ZX_NUMBER_ARRAY = 2,
  MGT_ZX_STRING_ARRAY = 3,
  MGT_ZX_CODE = 4,
  MGT_ZX_SNAPSHOT_48K = 5,
  MGT_ZX_MICRODRIVE = 6,
  MGT_ZX_SCREEN = 7,
  MGT_SPECIAL = 8,
  MGT_ZX_SNAPSHOT_128K = 9,
  MGT_OPENTYPE = 10,
  MGT_ZX_EXECUTE = 11,
  MGT_UNIDOS_DIRECTORY = 12,
  MGT_UNIDOS_CREATE = 13,
  MGT_SAM_BASIC = 16,
  MGT_SAM_NUMBER_ARRAY = 17,
  MGT_SAM_STRING_ARRAY = 18,
  MGT_SAM_CODE = 19,
  MGT_SAM_SCREEN = 20,
  MGT_MASTERDOS_DIRECTORY = 21,
  MGT_SAM_DRIVER = 22,
  MGT_SAM_DRIVER_BOOT = 23,
} PlatterMgtType;

typedef enum
{
  MGT_DOS_PLAIN,
  MGT_DOS_MASTERDOS,
  MGT_DOS_BDOS,
} PlatterMgtDos;

typedef struct
{
  guint track; /* 128 and up on side 1 */
  guint sector;
} PlatterMgtAddress;

static inline guint
platter_mgt_cylinder (PlatterMgtAddress address)
{
  return address.track % MGT_SECOND_SIDE;
}

static inline guint
platter_mgt_side (PlatterMgtAddress address)
{
  return address.track / MGT_SECOND_SIDE;
}

static inline PlatterMgtAddress
platter_mgt_read_address (PlatterSpan bytes, guint offset)
{
  return (PlatterMgtAddress){ span_u8 (bytes, offset), span_u8 (bytes, offset + 1) };
}

static inline PlatterMgtAddress
platter_mgt_address_of_bit (int bit)
{
  guint track = bit / MGT_SECTORS + MGT_DIRECTORY_TRACKS;

  return (PlatterMgtAddress){ track / MGT_CYLINDERS * MGT_SECOND_SIDE + track % MGT_CYLINDERS,
                              bit % MGT_SECTORS + 1 };
}

/* Track and sector as they read with span_be16(). */
static inline guint
platter_mgt_pack_address (int bit)
{
  return platter_mgt_address_of_bit (bit).track << 8 | platter_mgt_address_of_bit (bit).sector;
}

static inline gboolean
platter_mgt_has_bit (PlatterSpan slot, int bit)
{
  return slot.size > 0 && (span_u8 (slot, MGT_ENTRY_BITMAP + bit / 8) >> bit % 8 & 1) != 0;
}

static inline guint
platter_mgt_parcel_type (const PlatterParcel *parcel)
{
  return parcel->slot[MGT_ENTRY_TYPE] & MGT_TYPE_MASK;
}

/* The letter of a ZX array, from the low byte of its header's parameter. */
static inline char
platter_zx_variable (guint parameter)
{
  return (char) CLAMP ('a' - 1 + (parameter & ZX_LETTER_MASK), 'a', 'z');
}

static inline gboolean
platter_mgt_has_zx_header (guint type)
{
  return (type >= MGT_ZX_BASIC && type <= MGT_ZX_CODE) || type == MGT_ZX_SCREEN;
}

static inline gboolean
platter_mgt_has_sam_header (guint type)
{
  return type >= MGT_SAM_BASIC && type <= MGT_SAM_DRIVER_BOOT && type != MGT_MASTERDOS_DIRECTORY;
}

static inline guint
platter_mgt_header_size (guint type)
{
  return platter_mgt_has_zx_header (type) || platter_mgt_has_sam_header (type) ? MGT_HEADER_SIZE : 0;
}

/* A page and an offset within it. The spare bits of both hold junk. */
static inline guint
platter_sam_read_triple (PlatterSpan slot, guint offset)
{
  return (span_u8 (slot, offset) & SAM_PAGE_MASK) * SAM_PAGE_SIZE +
         span_le16 (slot, offset + 1) % SAM_PAGE_SIZE;
}

/* mgt-slot.c: what one entry says. */
int platter_mgt_bit_of_address (PlatterMgtAddress address); /* PLATTER_NONE outside the data area */
int platter_mgt_next_bit (PlatterSpan slot, int from);
gboolean platter_mgt_starts_at_lowest_bit (PlatterSpan slot);
const char *platter_mgt_type_name (guint type);        /* NULL if unassigned */
int platter_mgt_length (PlatterSpan slot, guint type); /* PLATTER_NONE if only the chain tells */
gboolean platter_mgt_is_compressed (PlatterSpan slot, guint type);
gboolean platter_mgt_get (PlatterSpan slot, guint type, PlatterProperty property, gint64 *value);
/* Fills in a parcel's slot and header for a ZX file with these header values. */
void platter_mgt_make_zx (PlatterParcel *parcel, guint tape_type, guint start, guint parameter,
                          guint autostart);

/* mgt.c: the disk. */
int platter_mgt_locate (const PlatterImage *image, PlatterMgtAddress address);
int platter_mgt_sector_of_bit (const PlatterImage *image, int bit);
int platter_mgt_bit_of_sector (const PlatterImage *image, int sector);
PlatterMgtDos platter_mgt_dos (const PlatterImage *image);
guint platter_mgt_count_slots (const PlatterImage *image);
int platter_mgt_slot_sector (const PlatterImage *image, guint slot);
PlatterSpan platter_mgt_read_slot (const PlatterImage *image, guint slot);
gboolean platter_mgt_is_sam_disk (const PlatterImage *image);

/* mgt-chain.c: gives an entry its extents and bitmap, and reports what is wrong with them. */
void platter_mgt_read_file (PlatterImage *image, PlatterEntry *entry);

/* mgt-contents.c */
void platter_mgt_check_contents (PlatterImage *image, PlatterEntry *entry);

void platter_mgt_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts);
void platter_mgt_annotate (const PlatterImage *image, int sector, GArray *fields);
extern const PlatterFilesystemEditor platter_mgt_editor;
