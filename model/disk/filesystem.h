/* A filesystem reads sectors by ID and never sees the container's bytes. */
#pragma once

#include "disk/field.h"
#include "disk/parcel.h"

typedef enum
{
  PLATTER_MOUNT_NO,
  PLATTER_MOUNT_PRESUMED, /* its catalogue is where the damage is */
  PLATTER_MOUNT_YES,
} PlatterMount;

/* Metadata that can be edited. An execution address or autostart line may be PLATTER_NONE. */
typedef enum
{
  PLATTER_PROPERTY_LOCKED,
  PLATTER_PROPERTY_HIDDEN,
  PLATTER_PROPERTY_LOAD,
  PLATTER_PROPERTY_EXEC,
  PLATTER_PROPERTY_AUTOSTART,
  PLATTER_PROPERTY_TYPE,
  PLATTER_N_PROPERTIES
} PlatterProperty;

typedef struct
{
  /* Turns any text into a name that this filesystem allows. */
  GBytes *(*fit_name) (const char *title);
  /* Checks a name, and gives it as entries will report it. */
  GBytes *(*check_name) (PlatterSpan name, GError **error);
  gboolean names_ignore_case;

  gboolean (*add) (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                   GError **error);
  void (*remove) (PlatterEdit *edit, const PlatterEntry *entry);
  gboolean (*undelete) (PlatterEdit *edit, const PlatterEntry *entry, GError **error);
  void (*rename) (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name);
  /* FALSE if the file has no such property. */
  gboolean (*get) (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property,
                   gint64 *value);
  /* FALSE if the value is out of range. */
  gboolean (*set) (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value);
  const char *const *type_names; /* by the value of PLATTER_PROPERTY_TYPE */
  gboolean (*set_label) (PlatterEdit *edit, guint volume, PlatterSpan label, GError **error);
  void (*repair) (PlatterEdit *edit, const PlatterFinding *finding);
  /* Writes an empty catalogue on zeroed sectors. */
  void (*format) (PlatterEdit *edit);
} PlatterFilesystemEditor;

struct PlatterFilesystem
{
  const char *id;
  PlatterFamily family;
  PlatterCharset charset;
  const char *map_name; /* what it calls its allocation map; NULL if it stores none */
  guint second_side_base;
  gboolean hex_addresses;
  gboolean is_contiguous; /* a file is a run of sectors, as opposed to a chain */

  PlatterMount (*probe) (const PlatterImage *image);
  /* On a disk without a catalogue, whether its files seem to be there still. NULL if that cannot be told. */
  gboolean (*finds_remains) (const PlatterImage *image);
  /* Adds volumes and entries, and sets each sector's role and claim. */
  void (*read) (PlatterImage *image);
  /* Holds a file against the grammar of its kind. */
  void (*check_contents) (PlatterImage *image, PlatterEntry *entry);
  /* Then holds the files against one another. May be NULL. */
  void (*check_together) (PlatterImage *image);
  void (*pack) (const PlatterImage *image, const PlatterEntry *entry, PlatterParcel *parcel);
  void (*describe) (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts);
  void (*annotate) (const PlatterImage *image, int sector, GArray *fields);
  /* The catalogue as the machine lists it, a GBytes for each line. May be NULL. */
  GPtrArray *(*list) (const PlatterImage *image);
  /* The sector that one bit of a PLATTER_FIELD_BITMAP field stands for. May be NULL. */
  int (*sector_of_bit) (const PlatterImage *image, int bit);
  const PlatterFilesystemEditor *editor; /* NULL if files are read-only */
};

PlatterCharset platter_image_charset (const PlatterImage *image);
/* The filesystem's machines, or failing that the container's. */
PlatterFamily platter_image_families (const PlatterImage *image);

/* Helpers for filesystems. They accept PLATTER_NONE as a sector. */
void platter_mark_role (PlatterImage *image, int sector, PlatterRole role);
void platter_mark_claim (PlatterImage *image, int sector, PlatterClaim claim);
void platter_mark_dispute (PlatterImage *image, int sector, PlatterDispute dispute);
/* Whether the dump failed to give this sector, as opposed to giving other contents than expected. */
gboolean platter_is_unreadable (const PlatterImage *image, int sector);
/* Whether a new file may go there. */
gboolean platter_is_allocatable (const PlatterImage *image, int sector);
/* Adds the extents of a file that lies in consecutive sectors. */
void platter_add_contiguous (PlatterImage *image, PlatterEntry *entry, guint start, guint length,
                             int (*locate) (gconstpointer volume, guint address), gconstpointer volume);
/* Keeps the characters that @allowed accepts, replaces the others, and cuts to @size. */
GBytes *platter_fit_name (const char *title, PlatterCharset charset, gsize size,
                          gboolean (*allowed) (guint8 byte));
gboolean platter_check_length (PlatterSpan name, gsize least, gsize most, GError **error);
gboolean platter_fail_disk_full (guint needed, guint available, GError **error);
gboolean platter_fail_directory_full (GError **error);
