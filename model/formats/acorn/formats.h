/* The BBC Micro's formats, for the registry. */
#pragma once

#include "disk/container.h"
#include "disk/filesystem.h"
#include "disk/form.h"
#include "disk/preview.h"

extern const PlatterContainer platter_container_fsd, platter_container_ssd, platter_container_dsd,
    platter_container_adfs;
extern const PlatterFilesystem platter_filesystem_dfs, platter_filesystem_adfs;
extern const PlatterForm platter_form_inf;

PLATTER_DECLARE_DECODER (bbc_basic);
PLATTER_DECLARE_DECODER (bbc_screen);

gboolean platter_inf_parse (PlatterSpan text, PlatterParcel *parcel, GPtrArray *warnings, GError **error);
