/* Keeping Platter's writers from saving over each other. */
#pragma once

#include "base/base.h"

/* How long a save waits for a writer that gets nothing done. */
#define PLATTER_LOCK_PATIENCE (20 * G_TIME_SPAN_SECOND)

typedef struct PlatterLock PlatterLock;

/* Locks the folder that holds @path, which need not exist yet. Waits for as long as other writers keep
 * changing that folder, and then for @patience more. */
PlatterLock *platter_lock_acquire (const char *path, GTimeSpan patience, GError **error);
void platter_lock_release (PlatterLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterLock, platter_lock_release)
