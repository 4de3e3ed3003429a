/* The model and columns of the file list. */
#pragma once

#include "gui/document.h"

/* @visible decides which PlatterFiles show. Directories are rows that expand. */
void platter_file_table_set_up (GtkColumnView *view, GListModel *files, GtkFilter *visible);
const PlatterEntry *platter_file_table_get_entry (GtkColumnView *view, guint position);
/* Expands the directories that these entries lie in. */
void platter_file_table_reveal (GtkColumnView *view, const PlatterImage *image, const GArray *entries);
