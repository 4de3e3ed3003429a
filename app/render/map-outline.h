/* The line around the sectors of the selected files. It runs between cells, so it hides nothing in them. */
#pragma once

#include "render/map-painter.h"

/* Adds those edges of a chosen sector that do not border on another. */
void platter_add_outline (cairo_t *cr, const PlatterScene *scene, int sector);
