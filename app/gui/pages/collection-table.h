/* The columns of a collection's table. */
#pragma once

#include "gui/pages/survey.h"

/* Returns the column of groups. */
GtkColumnViewColumn *platter_collection_add_columns (GtkColumnView *view);
