/* Undo and redo, as the bytes that each edit changed. */
#pragma once

#include "disk/image.h"

typedef struct PlatterHistory PlatterHistory;

PlatterHistory *platter_history_new (void);
void platter_history_free (PlatterHistory *history);

/* Drops whatever could be redone. With @merge, the step is undone together with the previous one. */
void platter_history_record (PlatterHistory *history, const PlatterImage *before, const PlatterImage *after,
                             gboolean merge);
gboolean platter_history_can_undo (const PlatterHistory *history);
gboolean platter_history_can_redo (const PlatterHistory *history);
/* These return the image one step from @current. */
PlatterImage *platter_history_undo (PlatterHistory *history, const PlatterImage *current);
PlatterImage *platter_history_redo (PlatterHistory *history, const PlatterImage *current);

gboolean platter_same_bytes (const PlatterImage *a, const PlatterImage *b);
