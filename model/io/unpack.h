/* Reading zip, 7z and tar archives. They are never written. */
#pragma once

#include "io/blob.h"

gboolean platter_is_archive (PlatterSpan bytes);
/* A PlatterBlob for each member, with nested archives opened too. If damage may hide others, @loss says so.
 */
GPtrArray *platter_archive_unpack (const PlatterBlob *archive, char **loss, GError **error);
