/* The forms that a file takes on the host. */
#pragma once

#include "disk/parcel.h"

typedef struct
{
  const char *extension; /* with its dot; may be empty */
  GBytes *bytes;
  GBytes *sidecar; /* goes beside it as NAME.inf; may be NULL */
} PlatterHostFile;

void platter_host_file_clear (PlatterHostFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlatterHostFile, platter_host_file_clear)

#define PLATTER_INF_SUFFIX ".inf"

/* A host file on its way to a disk. */
typedef struct
{
  const char *path;
  GBytes *bytes;
  GPtrArray *parcels;  /* to add to */
  GPtrArray *warnings; /* of strings, to add to */
} PlatterImport;

typedef struct
{
  PlatterFamily family;
  /* FALSE if this form does not suit the file. */
  gboolean (*write) (const PlatterParcel *parcel, PlatterHostFile *file);
  /* Adds no parcel if the file is not in this form, and fails if it is but is broken. */
  gboolean (*read) (const PlatterImport *import, GError **error);
  gboolean is_payload; /* so it serves as the raw form too */
} PlatterForm;

/* The name that a host file suggests for a disk: its own without the extension. */
char *platter_import_title (const char *path, PlatterFamily family);
