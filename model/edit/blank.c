#include "edit/blank.h"

#include "edit/edit.h"
#include "io/open.h"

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
