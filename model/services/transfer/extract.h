/* Writing files to a host folder. Nothing is overwritten, and nothing lands outside the folder. */
#pragma once

#include "disk/form.h"
#include "services/transfer/host-files.h"

typedef struct
{
  GPtrArray *paths;  /* of what was put directly in the folder */
  GPtrArray *doubts; /* a sentence for each file that cannot be fully trusted */
  guint n_files;
  guint n_hurt;
} PlatterExtraction;

/* @entries are indexes; a directory brings its files. NULL means all live files. */
PlatterExtraction *platter_extract (const PlatterImage *image, const GArray *entries, const char *folder,
                                    PlatterExportMode mode, GError **error);
void platter_extraction_free (PlatterExtraction *extraction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterExtraction, platter_extraction_free)

/* An entry's name with every byte that some host would mind written as %XX. */
char *platter_host_name (const PlatterEntry *entry);
