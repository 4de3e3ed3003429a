/* The edits that the public API offers. Each is one step of the history. */
#include "api/internal.h"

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
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (bytes != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = platter_disk_begin (self);
  return platter_edit_write (edit, sector, offset, span_of_bytes (bytes), error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_set_sector_code:
 * @self: a disk
 * @sector: a sector's index
 * @code: as [method@Disk.get_sector_code] gives it
 * @error: return location for an error
 *
 * Changes the error code that is stored for a sector, in a format that has a place for one.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_set_sector_code (PlatterDisk *self, int sector, int code, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = platter_disk_begin (self);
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
 * Once the blank sectors are used up, it takes those of deleted files. [method@Disk.import] says when that
 * happens.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_add_file (PlatterDisk *self, const char *name, GBytes *payload, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;
  g_autoptr (PlatterParcel) parcel = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (name != NULL, FALSE);
  g_return_val_if_fail (payload != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = platter_disk_begin (self);
  parcel = platter_parcel_new (0, name, payload);
  return platter_edit_add_file (edit, 0, parcel, name, error) != PLATTER_NONE &&
         platter_disk_commit (self, edit, FALSE, error);
}

/* NULL unless @row is one of the disk's as it is now. */
static PlatterEdit *
begin_on (PlatterDisk *self, const PlatterRow *row, GError **error)
{
  return platter_disk_check_row (self, row, error) ? platter_disk_begin (self) : NULL;
}

/**
 * platter_disk_delete_file:
 * @self: a disk
 * @file: one of its files
 * @error: return location for an error
 *
 * Deletes a file that is not locked, or an empty directory.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_delete_file (PlatterDisk *self, PlatterFile *file, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;
  g_autoptr (GArray) entries = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_listed_file (file), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = begin_on (self, (PlatterRow *) file, error);
  entries = platter_indexes_new ();
  platter_indexes_add (entries, platter_file_get_entry (file)->index);
  return edit && platter_edit_remove_files (edit, entries, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_undelete_file:
 * @self: a disk
 * @file: one of its deleted files
 * @error: return location for an error
 *
 * Brings back a deleted file. [method@File.dup_warning] on @file says how far it can be trusted.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_undelete_file (PlatterDisk *self, PlatterFile *file, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_listed_file (file), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = begin_on (self, (PlatterRow *) file, error);
  return edit && platter_edit_undelete (edit, platter_file_get_entry (file)->index, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_rename_file:
 * @self: a disk
 * @file: one of its files
 * @name: a name that the filesystem allows
 * @error: return location for an error
 *
 * Renames a file.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_rename_file (PlatterDisk *self, PlatterFile *file, const char *name, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_listed_file (file), FALSE);
  g_return_val_if_fail (name != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = begin_on (self, (PlatterRow *) file, error);
  return edit && platter_edit_rename (edit, platter_file_get_entry (file)->index, name, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_lock_file:
 * @self: a disk
 * @file: one of its files
 * @locked: whether to protect it against deletion
 * @error: return location for an error
 *
 * Locks or unlocks a file.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_lock_file (PlatterDisk *self, PlatterFile *file, gboolean locked, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_listed_file (file), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = begin_on (self, (PlatterRow *) file, error);
  return edit &&
         platter_edit_set_property (edit, platter_file_get_entry (file)->index, PLATTER_PROPERTY_LOCKED,
                                    !!locked, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_relabel:
 * @self: a disk
 * @label: a label that the filesystem allows
 * @error: return location for an error
 *
 * Changes the label of the first volume.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_relabel (PlatterDisk *self, const char *label, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (label != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = platter_disk_begin (self);
  return platter_edit_set_label (edit, 0, label, error) && platter_disk_commit (self, edit, FALSE, error);
}

/**
 * platter_disk_repair:
 * @self: a disk
 * @problem: one of its problems
 * @error: return location for an error
 *
 * Makes the change that [method@Problem.get_repair] describes.
 *
 * Returns: whether it was done
 */
gboolean
platter_disk_repair (PlatterDisk *self, PlatterProblem *problem, GError **error)
{
  g_autoptr (PlatterEdit) edit = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_listed_problem (problem), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  edit = begin_on (self, (PlatterRow *) problem, error);
  return edit && platter_edit_repair (edit, ((PlatterRow *) problem)->index, error) &&
         platter_disk_commit (self, edit, FALSE, error);
}
