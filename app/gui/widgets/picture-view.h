/* A decoded picture, enlarged so that its pixels stay sharp and even. */
#pragma once

#include "disk/preview.h"
#include "gui/gui.h"

void platter_picture_view_show (GtkDrawingArea *area, const PlatterPreview *preview);
