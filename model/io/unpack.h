/* Reading zip and 7z archives. They are never written. */
#pragma once

#include "io/blob.h"

gboolean platter_is_archive (PlatterSpan bytes);
/* A PlatterBlob for each member, with nested archives opened too. */
GPtrArray *platter_archive_unpack (const PlatterBlob *archive, GError **error);
