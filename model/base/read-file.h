/* Reading a host file, and naming it in errors. */
#pragma once

#include "base/base.h"

/* Refuses anything but a regular file within the size limit, without blocking. */
GBytes *platter_read_file (const char *path, GError **error);
gboolean platter_fail_too_large (GError **error);
/* Puts the file's name in front of an error's message. */
void platter_prefix_error (GError **error, const char *path, const char *member);
/* "path" or "path:member", safe to print. */
char *platter_join_names (const char *path, const char *member);
