#include "edit/edit.h"

#include "analysis/words.h"
#include "io/open.h"

PlatterEdit *
platter_edit_new (PlatterImage *image)
{
  PlatterEdit *edit = g_new0 (PlatterEdit, 1);

  edit->image = platter_image_ref (image);
  edit->refused = platter_indexes_new ();
  edit->overwritten_sectors = platter_indexes_new ();
  edit->overwritten_files = g_ptr_array_new_with_free_func (g_free);
  edit->drafts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return edit;
}

void
platter_edit_free (PlatterEdit *edit)
{
  platter_image_unref (edit->image);
  g_array_unref (edit->overwritten_sectors);
  g_ptr_array_unref (edit->overwritten_files);
  g_clear_pointer (&edit->bytes, g_byte_array_unref);
  g_clear_pointer (&edit->sidecar, g_byte_array_unref);
  g_hash_table_unref (edit->drafts);
  g_array_unref (edit->refused);
  g_free (edit);
}

const char *
platter_image_why_read_only (const PlatterImage *image)
{
  if (image->container->stores_tracks)
    return _ ("This format stores encoded tracks, which Platter does not edit. Convert the disk to edit it");
  if (image->finding_counts[PLATTER_FINDING_TEXT_TRANSFER])
    return _ ("The image was changed by a transfer as text, and an edit would hide that");
  if (image->packing_fault)
    return _ ("The image did not unpack correctly, and saving it would hide that");
  return NULL;
}

const char *
platter_image_why_files_read_only (const PlatterImage *image)
{
  if (platter_image_why_read_only (image))
    return platter_image_why_read_only (image);
  if (!image->filesystem)
    return _ ("The disk has no known filesystem");
  if (image->why_files_read_only)
    return image->why_files_read_only;
  return image->filesystem->editor
             ? NULL
             : _ ("Files on this filesystem are read-only, though its sectors can be edited");
}

static GByteArray *
copy_bytes (GBytes *bytes)
{
  GByteArray *copy = g_byte_array_sized_new (g_bytes_get_size (bytes));

  append_span (copy, span_of_bytes (bytes));
  return copy;
}

gboolean
platter_edit_begin (PlatterEdit *edit, GError **error)
{
  if (platter_image_why_read_only (edit->image))
    return platter_fail (error, PLATTER_ERROR_READ_ONLY, "%s", platter_image_why_read_only (edit->image));
  edit->bytes = copy_bytes (edit->image->bytes);
  edit->sidecar = edit->image->sidecar ? copy_bytes (edit->image->sidecar) : NULL;
  return TRUE;
}

static gboolean
fail_refused (const PlatterImage *image, int sector, GError **error)
{
  g_autofree char *place = NULL;
  g_autofree char *status = NULL;

  if (sector == PLATTER_NONE)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("A sector that must be written is not on the disk"));
  place = platter_describe_place (image, sector);
  status = platter_describe_status (image, sector);
  if (platter_image_sector (image, sector)->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("The image is cut off before %s, and filling the gap would pass lost data off as good"), place);
  return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Cannot write to %s: %s"), place, status);
}

static void
flush_draft (gpointer key, gpointer draft, gpointer data)
{
  PlatterEdit *edit = data;
  const PlatterSector *sector = platter_image_sector (edit->image, GPOINTER_TO_INT (key));
  gsize length = sector->status == PLATTER_SECTOR_NOT_IN_IMAGE ? sector->size : sector->stored;
  PlatterSpan payload = span_of (draft, MIN (length, sector->size));

  if (sector->offset + length > edit->bytes->len)
    append_fill (edit->bytes, 0, sector->offset + length - edit->bytes->len);
  memcpy (edit->bytes->data + sector->offset, draft, length);
  /* A file written onto a sector that the F64 calls blank is data, even if it equals the fill. */
  if (edit->image->container->after_write &&
      (!span_equal (payload, platter_sector_payload (sector)) || sector->f64.verdict == PLATTER_F64_BLANK))
    edit->image->container->after_write (edit, sector, payload);
}

gboolean
platter_edit_settle (PlatterEdit *edit, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GBytes) sidecar = NULL;
  g_autoptr (PlatterImage) before = NULL;
  PlatterImage *after;

  if (edit->refused->len > 0)
    return fail_refused (edit->image, platter_indexes_get (edit->refused, 0), error);
  g_hash_table_foreach (edit->drafts, flush_draft, edit);
  g_hash_table_remove_all (edit->drafts);
  bytes = g_byte_array_free_to_bytes (g_steal_pointer (&edit->bytes));
  sidecar = edit->sidecar ? g_byte_array_free_to_bytes (g_steal_pointer (&edit->sidecar)) : NULL;

  after = platter_image_reopen (edit->image, bytes, sidecar, error);
  if (!after)
    return FALSE;
  before = edit->image;
  edit->image = after;
  if (platter_image_n_sectors (after) != platter_image_n_sectors (before))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("The edit would change the layout of the image"));
  return TRUE;
}
