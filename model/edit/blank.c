#include "edit/blank.h"

#include "edit/edit.h"
#include "io/open.h"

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

PlatterImage *
platter_image_new_blank (const PlatterBlankKind *kind, const char *label, GError **error)
{
  g_autoptr (GBytes) zeroes = g_bytes_new_take (g_malloc0 (kind->size), kind->size);
  const PlatterImage like = { .container = kind->base, .geometry = kind->geometry };
  g_autoptr (PlatterImage) unformatted = platter_image_reopen (&like, zeroes, NULL, error);
  g_autoptr (PlatterEdit) edit = unformatted ? platter_edit_new (unformatted) : NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!edit || !platter_edit_begin (edit, error))
    return NULL;
  if (kind->filesystem->editor->format)
    kind->filesystem->editor->format (edit);
  if (!platter_edit_settle (edit, error) || (label && !platter_edit_set_label (edit, 0, label, error)))
    return NULL;

  bytes = kind->container == kind->base ? g_bytes_ref (edit->image->bytes)
                                        : kind->container->encode (edit->image);
  return platter_image_open (bytes, &(PlatterOpenOptions){ .format = kind->container }, error);
}
