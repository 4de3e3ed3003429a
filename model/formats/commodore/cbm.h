/* Commodore DOS on the 1541, 1571 and 1581, with REL files and GEOS. */
#pragma once

#include "disk/filesystem.h"

enum
{
  CBM_SECTOR_SIZE = 256,
  CBM_LINK_TRACK = 0,
  CBM_LINK_SECTOR = 1,
  CBM_DATA = 2,
  CBM_DATA_SIZE = 254,
  CBM_PADDING = PETSCII_SHIFTED_SPACE,
  CBM_NAME_SIZE = 16,
  CBM_SIDE_TRACKS = 35,

  CBM_DIRECTORY_TRACK = 18,
  CBM_HEADER_VERSION = 0x02,
  CBM_HEADER_SIDES = 0x03,
  CBM_DOUBLE_SIDED = 0x80,
  CBM_HEADER_NAME = 0x90,
  CBM_HEADER_ID = 0xA2,
  CBM_NAME_TO_ID = CBM_NAME_SIZE + 2,
  CBM_NAME_TO_DOS_TYPE = CBM_NAME_TO_ID + 3,
  CBM_ID_FIELD_SIZE = 5,
  CBM_HEADER_GEOS_BORDER = 0xAB,
  CBM_HEADER_GEOS_SIGNATURE = 0xAD,

  CBM_1581_DIRECTORY_TRACK = 40,
  CBM_1581_HEADER_NAME = 0x04,

  CBM_SLOTS = 8,
  CBM_ENTRY_TYPE = 0x02,
  CBM_TYPE_MASK = 0x07,
  CBM_LOCKED = 0x40,
  CBM_CLOSED = 0x80,
  CBM_ENTRY_START = 0x03,
  CBM_ENTRY_NAME = 0x05,
  CBM_ENTRY_EXTRA = 0x15, /* REL side sectors, or the GEOS info block */
  CBM_ENTRY_RECORD_SIZE = 0x17,
  CBM_ENTRY_GEOS_STRUCTURE = 0x17,
  CBM_ENTRY_GEOS_TYPE = 0x18,
  CBM_ENTRY_GEOS_DATE = 0x19,
  CBM_ENTRY_BLOCKS = 0x1E,
  CBM_ENTRY_SIZE = 32,

  CBM_SIDE_NUMBER = 0x02,
  CBM_SIDE_RECORD_SIZE = 0x03,
  CBM_SIDE_GROUP = 0x04,
  CBM_SIDE_POINTERS = 0x10,
  CBM_POINTERS_PER_SIDE = 120,
  CBM_SIDES_PER_GROUP = 6,
  CBM_SUPER_SIDE_MARK = 0xFE,
  CBM_SUPER_SIDE_GROUPS = 0x03,

  GEOS_VLIR = 1,
  GEOS_RECORDS = 127,
  GEOS_RECORD_ABSENT = 0xFF,
  GEOS_INFO_ICON = 0x05,
  GEOS_INFO_CLASS = 0x4D,
  GEOS_INFO_AUTHOR = 0x61,
  GEOS_INFO_TEXT_SIZE = 20,
  GEOS_INFO_DESCRIPTION = 0xA0,
};

typedef enum
{
  CBM_DEL,
  CBM_SEQ,
  CBM_PRG,
  CBM_USR,
  CBM_REL,
  CBM_PARTITION,
} PlatterCbmType;

typedef enum
{
  CBM_DRIVE_1541,
  CBM_DRIVE_1571,
  CBM_DRIVE_1581,
} PlatterCbmDrive;

/* What the header says about where things are. */
typedef struct
{
  const PlatterImage *image;
  PlatterCbmDrive drive;
  guint directory_track;
  int header;
  guint name_offset;
  guint extra_bam; /* where the header describes tracks 36-40; zero if nowhere */
  guint tracks;    /* that the BAM covers */
  const char *dialect;
} PlatterCbmDisk;

/* One track's share of the BAM. A set bit means free. */
typedef struct
{
  int count_sector;
  guint count_offset;
  int bits_sector;
  guint bits_offset;
  guint bits_size;
} PlatterCbmBamRow;

extern const char *const platter_cbm_type_names[];

static inline PlatterCbmType
platter_cbm_type (PlatterSpan slot)
{
  return span_u8 (slot, CBM_ENTRY_TYPE) & CBM_TYPE_MASK;
}

/* cbm-disk.c */
gboolean platter_cbm_is_header (PlatterSpan sector, gboolean is_1581);
PlatterCbmDisk platter_cbm_open (const PlatterImage *image);
/* The same, but where files fill tracks 36-40, a BAM of zeros is taken to be theirs. */
PlatterCbmDisk platter_cbm_open_to_free (const PlatterImage *image);
int platter_cbm_locate (const PlatterImage *image, guint track, guint sector);
/* The sector that a track and sector pair at @offset names. */
int platter_cbm_follow (const PlatterImage *image, PlatterSpan bytes, guint offset);
guint platter_cbm_sectors_on (const PlatterCbmDisk *disk, guint track);
int platter_cbm_first_directory_sector (const PlatterCbmDisk *disk);
PlatterCbmBamRow platter_cbm_bam_row (const PlatterCbmDisk *disk, guint track);
guint platter_cbm_count_free_bits (const PlatterCbmDisk *disk, guint track);
/* The directory track, and on a 1571 the track behind it. */
gboolean platter_cbm_is_system_track (const PlatterCbmDisk *disk, guint track);
gboolean platter_cbm_is_geos (PlatterSpan slot);

/* cbm-file.c: gives an entry its extents, and reports what is wrong with them. */
void platter_cbm_read_file (PlatterImage *image, PlatterEntry *entry);
void platter_cbm_pack (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel);

/* cbm-counts.c, cbm-contents.c: once every entry has its extents. */
void platter_cbm_check_counts (PlatterImage *image);
/* Whether there are whole chains that no entry leads to, and that the BAM keeps if there is one. */
gboolean platter_cbm_has_unlisted_files (const PlatterImage *image);
void platter_cbm_check_contents (PlatterImage *image, PlatterEntry *entry);

/* cbm-fields.c, cbm-listing.c */
void platter_cbm_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts);
void platter_cbm_annotate (const PlatterImage *image, int sector, GArray *fields);
GPtrArray *platter_cbm_list (const PlatterImage *image);

/* cbm-write.c, cbm-edit.c */
void platter_cbm_set_free (PlatterEdit *edit, const PlatterCbmDisk *disk, int sector, gboolean is_free);
gboolean platter_cbm_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                          GError **error);
extern const PlatterFilesystemEditor platter_cbm_editor;
