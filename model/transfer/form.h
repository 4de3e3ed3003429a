/* The forms that a file takes on the host. form.c holds the table of them. */
#pragma once

#include "core/parcel.h"

typedef enum
{
  PLATTER_EXPORT_NATIVE,
  PLATTER_EXPORT_RAW,
  PLATTER_EXPORT_CONVERTED,
} PlatterExportMode;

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
} PlatterForm;

extern const PlatterForm platter_form_inf, platter_form_tap, platter_form_z80, platter_form_cvt,
    platter_form_p00, platter_form_prg;

PlatterHostFile platter_export (const PlatterParcel *parcel, PlatterExportMode mode);
/* Reads host files for a disk of @family. A sidecar among @paths goes with its data file. */
GPtrArray *platter_import (const char *const *paths, PlatterFamily family, GPtrArray *warnings,
                           GError **error);
/* The name that a host file suggests for a disk: its own without the extension. */
char *platter_import_title (const char *path, PlatterFamily family);

gboolean platter_inf_parse (PlatterSpan text, PlatterParcel *parcel, GPtrArray *warnings, GError **error);
