/* The entries of a legend: each thing that a map shows, painted as that map paints it. */
#pragma once

#include "render/map-painter.h"

/* A ruined table of error bytes has hundreds of codes. An ellipsis stands for the rest. */
#define PLATTER_MOST_TAGS 6

typedef enum
{
  PLATTER_KEY_LOOK,
  PLATTER_KEY_CHOSEN, /* the outline of the selected files */
  PLATTER_KEY_MARK,
} PlatterKeyKind;

typedef struct
{
  PlatterKeyKind kind;
  PlatterLook look; /* its kind, or its one mark */
  guint n_tags;
  char tags[PLATTER_MOST_TAGS][4];
  guint count;
  PlatterCellContent contents; /* of any of its cells, at the scene's size */
} PlatterKey;

/* Of PlatterKey, in the legend's order. Only their contents depend on the layout, which may be NULL. */
GArray *platter_scene_list_keys (const PlatterScene *scene);
gboolean platter_key_covers (const PlatterKey *key, const PlatterLook *look);
gboolean platter_keys_equal (const PlatterKey *a, const PlatterKey *b);
const char *platter_key_get_name (const PlatterKey *key);

#define PLATTER_KEY_HEIGHT 14

int platter_key_get_width (const PlatterKey *key);
/* At the origin. */
void platter_paint_key (cairo_t *cr, PlatterTheme theme, const PlatterKey *key);
