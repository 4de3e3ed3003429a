/* One host file or archive member, and the gzip wrapping it came in. */
#pragma once

#include "base/base.h"
#include "base/span.h"

typedef struct
{
  char *path;   /* of the host file; NULL if it has none yet */
  char *member; /* within that file, if it is an archive */
  GBytes *raw;  /* as stored */
  GBytes *bytes;
  GPtrArray *wrappers; /* of PlatterGzipWrapper, outermost first */
  char *fault;         /* why unpacking stopped early */
  gboolean is_corrupt; /* the bytes that it gave may be wrong, not just too few */
} PlatterBlob;

PlatterBlob *platter_blob_new_plain (const char *path, const char *member, GBytes *raw);
/* Unwraps gzip. */
PlatterBlob *platter_blob_new (const char *path, const char *member, GBytes *raw, GError **error);
PlatterBlob *platter_blob_read (const char *path, GError **error);
PlatterBlob *platter_blob_ref (PlatterBlob *blob);
void platter_blob_unref (PlatterBlob *blob);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterBlob, platter_blob_unref)

/* The member's name, or else the path. */
const char *platter_blob_get_name (const PlatterBlob *blob);
/* For messages: "path" or "path:member", safe to print. */
char *platter_blob_dup_display_name (const PlatterBlob *blob);
/* @bytes in this blob's wrapping. Unchanged bytes give the stored ones exactly. */
GBytes *platter_blob_wrap (const PlatterBlob *blob, GBytes *bytes);
