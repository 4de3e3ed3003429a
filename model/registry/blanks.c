#include "registry/blanks.h"

#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/generic/formats.h"
#include "formats/sinclair/formats.h"

#define DFS(tracks, sides)                                                                                   \
  &platter_filesystem_dfs, (gsize) (tracks) * (sides) *2560, { tracks, sides, 10, 256 }
#define MGT &platter_container_mgt, &platter_filesystem_mgt, 819200
#define CBM(sectors) &platter_filesystem_cbm, (gsize) (sectors) *256

const PlatterBlankKind platter_blank_kinds[] = {
  { "fsd", N_ ("BBC Micro, 40 tracks (FSD)"), &platter_container_fsd, &platter_container_ssd, DFS (40, 1) },
  { "fsd80", N_ ("BBC Micro, 80 tracks (FSD)"), &platter_container_fsd, &platter_container_ssd, DFS (80, 1) },
  { "ssd40", N_ ("BBC Micro, 40 tracks (SSD)"), &platter_container_ssd, &platter_container_ssd, DFS (40, 1) },
  { "ssd", N_ ("BBC Micro, 80 tracks (SSD)"), &platter_container_ssd, &platter_container_ssd, DFS (80, 1) },
  { "dsd", N_ ("BBC Micro, two sides (DSD)"), &platter_container_dsd, &platter_container_dsd, DFS (80, 2) },
  { "mgt", N_ ("ZX Spectrum or SAM Coupé (MGT)"), &platter_container_mgt, MGT },
  { "img", N_ ("ZX Spectrum or SAM Coupé (IMG)"), &platter_container_img, MGT },
  { "sad", N_ ("SAM Coupé (SAD)"), &platter_container_sad, MGT },
  { "edsk", N_ ("ZX Spectrum or SAM Coupé (Extended DSK)"), &platter_container_edsk, MGT },
  { "d64", N_ ("Commodore 1541 (D64)"), &platter_container_d64, &platter_container_d64, CBM (683) },
  { "d71", N_ ("Commodore 1571 (D71)"), &platter_container_d71, &platter_container_d71, CBM (1366) },
  { "d81", N_ ("Commodore 1581 (D81)"), &platter_container_d81, &platter_container_d81, CBM (3200) },
  { NULL },
};

const PlatterBlankKind *
platter_blank_kind_for_id (const char *id, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (const PlatterBlankKind *kind = platter_blank_kinds; kind->id; kind++)
    {
      if (g_ascii_strcasecmp (kind->id, id) == 0)
        return kind;
      g_string_append_printf (known, "%s%s", known->len ? ", " : "", kind->id);
    }
  platter_fail (error, PLATTER_ERROR_INVALID,
                _ ("There is no kind of blank disk called “%s”. The kinds are %s"), id, known->str);
  return NULL;
}
