/* A decoded listing in a text view. */
#pragma once

#include "gui/gui.h"
#include "preview/preview.h"

/* Lines that hold any of the @doubts are flagged. */
void platter_preview_text_show (GtkTextView *view, const PlatterPreview *preview, const GArray *doubts);
