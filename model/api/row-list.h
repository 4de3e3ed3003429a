/* The list model behind a disk's files and problems. It changes in two steps, so that both lists can be
 * up to date before either tells anyone. */
#pragma once

#include "api/private.h"

typedef gboolean (*PlatterRowEqualFunc) (const PlatterImage *before, guint old_index,
                                         const PlatterImage *after, guint index);

#define PLATTER_TYPE_ROW_LIST (platter_row_list_get_type ())
G_DECLARE_FINAL_TYPE (PlatterRowList, platter_row_list, PLATTER, ROW_LIST, GObject)

PlatterRowList *platter_row_list_new (GType item_type, PlatterRowEqualFunc equal);
/* Rows that did not change keep their objects. */
void platter_row_list_update (PlatterRowList *self, PlatterImage *image, guint count);
void platter_row_list_announce (PlatterRowList *self);
/* An update makes a new array, and leaves this one as it is. */
GPtrArray *platter_row_list_get_rows (PlatterRowList *self);

gboolean platter_entries_equal (const PlatterImage *before, guint old_index, const PlatterImage *after,
                                guint index);
gboolean platter_findings_equal (const PlatterImage *before, guint old_index, const PlatterImage *after,
                                 guint index);
