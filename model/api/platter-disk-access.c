/* Reading and editing through the public API. */
#include "api/private.h"

static gboolean
has_sector (PlatterDisk *self, int sector)
{
  return sector >= 0 && sector < platter_disk_get_n_sectors (self);
}

static const PlatterSector *
get_sector (PlatterDisk *self, int sector)
{
  return platter_image_sector (platter_disk_get_image (self), sector);
}

/**
 * platter_disk_get_format:
 * @self: a disk
 *
 * Returns: the container, such as "fsd", "mgt" or "d64"
 */
const char *
platter_disk_get_format (PlatterDisk *self)
{
  return platter_disk_get_image (self)->container->id;
}

/**
 * platter_disk_get_label:
 * @self: a disk
 *
 * Returns: the label of the first volume, which may be empty; valid until the next edit
 */
const char *
platter_disk_get_label (PlatterDisk *self)
{
  return platter_image_label (platter_disk_get_image (self));
}

PlatterVerdict
platter_disk_get_verdict (PlatterDisk *self)
{
  return platter_disk_get_image (self)->verdict;
}

/**
 * platter_disk_get_n_sectors:
 * @self: a disk
 *
 * Sectors are named by an index below this number, since IDs repeat and lie. No edit changes an index.
 *
 * Returns: the number of sectors
 */
int
platter_disk_get_n_sectors (PlatterDisk *self)
{
  return platter_image_n_sectors (platter_disk_get_image (self));
}

/**
 * platter_disk_find_sector:
 * @self: a disk
 * @track: the track's number as the machine counts
 * @side: 0 or 1, or -1 for the first side that has such a track
 * @id: the sector's ID
 *
 * Returns: the index of the best sector with that ID, or -1
 */
int
platter_disk_find_sector (PlatterDisk *self, guint track, int side, guint id)
{
  return platter_image_find_numbered (platter_disk_get_image (self), track, side, id);
}

/**
 * platter_disk_get_sector_address:
 * @self: a disk
 * @sector: a sector's index
 * @track: (out): the track's number as the machine counts
 * @side: (out): 0 or 1
 * @id: (out): the sector's ID
 */
void
platter_disk_get_sector_address (PlatterDisk *self, int sector, guint *track, guint *side, guint *id)
{
  g_return_if_fail (has_sector (self, sector));

  *track = platter_image_track_of (platter_disk_get_image (self), sector)->number;
  *side = platter_image_track_of (platter_disk_get_image (self), sector)->side;
  *id = get_sector (self, sector)->id;
}

PlatterSectorStatus
platter_disk_get_sector_status (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_NOT_IN_IMAGE);

  return get_sector (self, sector)->status;
}

PlatterSectorFlags
platter_disk_get_sector_flags (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), 0);

  return get_sector (self, sector)->flags;
}

/**
 * platter_disk_get_sector_code:
 * @self: a disk
 * @sector: a sector's index
 *
 * Returns: the FSD code, the D64 error byte, or a DSK's ST1 × 256 + ST2; -1 where the image stores none
 */
int
platter_disk_get_sector_code (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_NONE);

  return get_sector (self, sector)->code;
}

/**
 * platter_disk_read_sector:
 * @self: a disk
 * @sector: a sector's index
 *
 * Returns: (transfer full): all bytes that the image holds for it, good or not, with any over-read
 */
GBytes *
platter_disk_read_sector (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), NULL);

  return g_bytes_new (get_sector (self, sector)->data, get_sector (self, sector)->stored);
}

/**
 * platter_disk_write_sector:
 * @self: a disk
 * @sector: a sector's index
 * @offset: where in the sector
 * @bytes: the new bytes
 * @error: return location for an error
 *
 * Changes bytes, and with them a valid F64 checksum or the CRC in an over-read. A bad sector stays bad.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_write_sector (PlatterDisk *self, int sector, guint offset, GBytes *bytes, GError **error)
{
  g_autoptr (PlatterEdit) edit = platter_disk_begin (self);

  return platter_edit_write (edit, sector, offset, span_of_bytes (bytes), error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

gboolean
platter_disk_set_sector_code (PlatterDisk *self, int sector, int code, GError **error)
{
  g_autoptr (PlatterEdit) edit = platter_disk_begin (self);

  return platter_edit_set_code (edit, sector, code, error) && platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_add_file:
 * @self: a disk
 * @name: a name that the filesystem allows
 * @payload: the contents
 * @error: return location for an error
 *
 * Adds a file to the first volume, as the machine's plain kind of file: PRG or CODE.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_add_file (PlatterDisk *self, const char *name, GBytes *payload, GError **error)
{
  g_autoptr (PlatterEdit) edit = platter_disk_begin (self);
  g_autoptr (PlatterParcel) parcel = platter_parcel_new (0, name, payload);

  return platter_edit_add_file (edit, 0, parcel, name, error) != PLATTER_NONE &&
         platter_disk_commit (self, edit, FALSE, error);
}

/* NULL unless @object is a row of the disk as it is now. */
static PlatterEdit *
begin_on (PlatterDisk *self, gpointer object, int *index, GError **error)
{
  const PlatterRow *row = object;

  *index = (int) row->index;
  if (row->image == platter_disk_get_image (self))
    return platter_disk_begin (self);
  platter_fail (error, PLATTER_ERROR_NOT_FOUND,
                _ ("An edit has replaced this item; take it from the list again"));
  return NULL;
}

gboolean
platter_disk_delete_file (PlatterDisk *self, PlatterFile *file, GError **error)
{
  int index;
  g_autoptr (PlatterEdit) edit = begin_on (self, file, &index, error);
  g_autoptr (GArray) entries = platter_indexes_new ();

  platter_indexes_add (entries, index);
  return edit && platter_edit_remove_files (edit, entries, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

gboolean
platter_disk_undelete_file (PlatterDisk *self, PlatterFile *file, GError **error)
{
  int index;
  g_autoptr (PlatterEdit) edit = begin_on (self, file, &index, error);

  return edit && platter_edit_undelete (edit, index, error) && platter_disk_commit (self, edit, FALSE, error);
}

gboolean
platter_disk_rename_file (PlatterDisk *self, PlatterFile *file, const char *name, GError **error)
{
  int index;
  g_autoptr (PlatterEdit) edit = begin_on (self, file, &index, error);

  return edit && platter_edit_rename (edit, index, name, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

gboolean
platter_disk_lock_file (PlatterDisk *self, PlatterFile *file, gboolean locked, GError **error)
{
  int index;
  g_autoptr (PlatterEdit) edit = begin_on (self, file, &index, error);

  return edit && platter_edit_set_property (edit, index, PLATTER_PROPERTY_LOCKED, !!locked, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

gboolean
platter_disk_relabel (PlatterDisk *self, const char *label, GError **error)
{
  g_autoptr (PlatterEdit) edit = platter_disk_begin (self);

  return platter_edit_set_label (edit, 0, label, error) && platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_repair:
 * @self: a disk
 * @problem: one of its problems
 * @error: return location for an error
 *
 * Makes the change that platter_problem_get_repair() describes.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_repair (PlatterDisk *self, PlatterProblem *problem, GError **error)
{
  int index;
  g_autoptr (PlatterEdit) edit = begin_on (self, problem, &index, error);

  return edit && platter_edit_repair (edit, index, error) && platter_disk_commit (self, edit, FALSE, error);
}
