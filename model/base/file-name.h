/* The parts of a host file's name. */
#pragma once

#include "base/base.h"

#define PLATTER_BACKUP_SUFFIX ".bak"

/* A file name's extension in lower case, looking through ".gz" and ".bak". Empty if it has none. */
char *platter_name_extension (const char *name);
/* The name with that extension replaced, keeping ".bak" but not ".gz". */
char *platter_name_with_extension (const char *name, const char *extension);
/* The base name without any of the three. */
char *platter_name_stem (const char *name);
gboolean platter_name_has_suffix (const char *name, const char *suffix);
