/* What the parts of the DFS editor share. */
#pragma once

#include "formats/acorn/dfs.h"

/* dfs-edit.c: the fields of one slot. */
void platter_dfs_put_name (guint8 *target, PlatterSpan name);
void platter_dfs_put_wide (guint8 *details, guint offset, guint shift, guint value);

/* dfs-write.c */
/* The second sector of a catalogue, to change. Its cycle count goes up once in each operation, which is how
 * a machine with open files notices that the disk has changed. */
guint8 *platter_dfs_edit_details (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue);
gboolean platter_dfs_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                          GError **error);
void platter_dfs_remove (PlatterEdit *edit, const PlatterEntry *entry);
gboolean platter_dfs_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error);
