/* A decoded listing in a text view. */
#pragma once

#include "disk/preview.h"
#include "gui/gui.h"

/* Lines that hold any of the @doubts are flagged. */
void platter_preview_text_show (GtkTextView *view, const PlatterPreview *preview, const GArray *doubts);
