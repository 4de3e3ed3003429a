/* gzip, through zlib itself: GIO's converter drops the output of a call that fails, and rewrites the header.
 */
#pragma once

#include "base/base.h"
#include "base/span.h"

typedef struct
{
  GBytes *header;
  GBytes *trailing;
} PlatterGzipWrapper;

typedef struct
{
  GBytes *bytes;
  PlatterGzipWrapper *wrapper;
  char *fault;
  gboolean is_corrupt;
} PlatterGzipResult;

gboolean platter_is_gzip (PlatterSpan bytes);
/* Fails only if the data is too large or gives no bytes at all. */
gboolean platter_gzip_unpack (PlatterSpan packed, PlatterGzipResult *result, GError **error);
/* @wrapper may be NULL. */
GBytes *platter_gzip_pack (PlatterSpan bytes, const PlatterGzipWrapper *wrapper);
void platter_gzip_wrapper_free (PlatterGzipWrapper *wrapper);
