/* Edits of a sector's bytes and status. */
#include "edit/edit.h"

#include "disk/container.h"

static gboolean
begin_on (PlatterEdit *edit, int sector, GError **error)
{
  if (sector < 0 || sector >= platter_image_n_sectors (edit->image))
    return platter_fail (error, PLATTER_ERROR_NOT_FOUND, _ ("The disk has no such sector"));
  return platter_edit_begin (edit, error);
}

gboolean
platter_edit_write (PlatterEdit *edit, int index, guint offset, PlatterSpan bytes, GError **error)
{
  const PlatterSector *sector;
  guint size;

  if (!begin_on (edit, index, error))
    return FALSE;
  sector = platter_image_sector (edit->image, index);
  size = MAX (sector->size, sector->stored);
  if (offset > size || bytes.size > size - offset)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         P_ ("%'u byte at offset $%04X does not fit in a sector of %'u",
                             "%'u bytes at offset $%04X do not fit in a sector of %'u", bytes.size),
                         (guint) bytes.size, offset, size);
  span_copy_padded (bytes, platter_edit_any_sector (edit, index) + offset, bytes.size, 0);
  return platter_edit_settle (edit, error);
}

gboolean
platter_edit_set_code (PlatterEdit *edit, int sector, int code, GError **error)
{
  const PlatterContainer *container = edit->image->container;

  if (!begin_on (edit, sector, error))
    return FALSE;
  if (!container->set_code)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("%s images store no sector status"),
                         container->name);
  if (code < 0 || code > (container->codes->is_error_byte ? G_MAXUINT8 : G_MAXUINT16))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The value is out of range"));
  return container->set_code (edit, sector, code, error) && platter_edit_settle (edit, error);
}

gboolean
platter_edit_set_f64 (PlatterEdit *edit, int sector, guint8 letter, GError **error)
{
  if (!begin_on (edit, sector, error))
    return FALSE;
  if (platter_image_sector (edit->image, sector)->f64.verdict == PLATTER_F64_ABSENT)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The sector has no F64 record"));
  edit->image->container->sidecar_format->set_letter (edit, sector, letter);
  return platter_edit_settle (edit, error);
}

gboolean
platter_edit_create_f64 (PlatterEdit *edit, GError **error)
{
  if (!edit->image->container->sidecar_extension)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Only a D64 can have an F64"));
  if (edit->image->sidecar)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The disk has an F64 already"));
  if (!platter_edit_begin (edit, error))
    return FALSE;
  edit->sidecar = g_bytes_unref_to_array (edit->image->container->sidecar_format->create (edit->image));
  return platter_edit_settle (edit, error);
}

gboolean
platter_edit_fold_f64 (PlatterEdit *edit, GError **error)
{
  const PlatterImage *image = edit->image;

  if (!image->sidecar)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The disk has no F64"));
  if (!platter_edit_begin (edit, error))
    return FALSE;
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (platter_image_sector (image, i)->f64.verdict == PLATTER_F64_ERROR &&
        !image->container->set_code (edit, i, image->container->code_for (image, i), error))
      return FALSE;
  return platter_edit_settle (edit, error);
}
