/* The columns of a collection's table. */
#pragma once

#include "gui/pages/survey.h"

typedef struct
{
  GtkColumnViewColumn *group;
  GtkColumnViewColumn *match; /* hidden at first */
} PlatterCollectionColumns;

PlatterCollectionColumns platter_collection_add_columns (GtkColumnView *view);
