/* A transaction. It works on a copy of the bytes and ends in a new image, so dropping it undoes everything.
 * After any operation fails, the edit is only good for freeing. */
#pragma once

#include "disk/draft.h"
#include "disk/filesystem.h"

PlatterEdit *platter_edit_new (PlatterImage *image);
void platter_edit_free (PlatterEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterEdit, platter_edit_free)

/* NULL if sectors can be edited, otherwise why not. */
const char *platter_image_why_read_only (const PlatterImage *image);
/* The same for files. */
const char *platter_image_why_files_read_only (const PlatterImage *image);

/* sector-edits.c */
gboolean platter_edit_write (PlatterEdit *edit, int sector, guint offset, PlatterSpan bytes, GError **error);
gboolean platter_edit_set_code (PlatterEdit *edit, int sector, int code, GError **error);
/* The marker and the checksum follow from the letter and the sector's bytes. */
gboolean platter_edit_set_f64 (PlatterEdit *edit, int sector, guint8 letter, GError **error);
gboolean platter_edit_create_f64 (PlatterEdit *edit, GError **error);
gboolean platter_edit_fold_f64 (PlatterEdit *edit, GError **error);

/* file-edits.c. Entries are indexes into edit->image, which each operation replaces. */
/* @name may be NULL. Returns the new entry's index, or PLATTER_NONE. */
int platter_edit_add_file (PlatterEdit *edit, guint volume, const PlatterParcel *parcel, const char *name,
                           GError **error);
gboolean platter_edit_remove_files (PlatterEdit *edit, const GArray *entries, GError **error);
gboolean platter_edit_undelete (PlatterEdit *edit, int entry, GError **error);
gboolean platter_edit_rename (PlatterEdit *edit, int entry, const char *name, GError **error);
gboolean platter_edit_set_property (PlatterEdit *edit, int entry, PlatterProperty property, gint64 value,
                                    GError **error);
gboolean platter_edit_set_label (PlatterEdit *edit, guint volume, const char *label, GError **error);
gboolean platter_edit_repair (PlatterEdit *edit, guint finding, GError **error);
/* The live file at the top of the volume that has this name, as the filesystem would store it. */
const PlatterEntry *platter_find_named (const PlatterImage *image, guint volume, PlatterSpan name);
gboolean platter_entry_get_property (const PlatterImage *image, const PlatterEntry *entry,
                                     PlatterProperty property, gint64 *value);
gboolean platter_entry_metadata_equal (const PlatterImage *before, const PlatterEntry *a,
                                       const PlatterImage *after, const PlatterEntry *b);

/* overwritten.c. New files take blank sectors and unused slots first. This adds a sentence for each deleted
 * file, and one for unlisted data, that the edit's new files overwrote even so. Show them as warnings. */
void platter_edit_list_overwritten (const PlatterEdit *edit, GPtrArray *sentences);
/* Remembers what the operation that began with @before overwrote. */
void platter_edit_note_overwritten (PlatterEdit *edit, const PlatterImage *before);

/* For the operations: each one begins, changes drafts or bytes, and settles. */
gboolean platter_edit_begin (PlatterEdit *edit, GError **error);
gboolean platter_edit_settle (PlatterEdit *edit, GError **error);
