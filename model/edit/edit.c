#include "edit/edit.h"

#include "analysis/words.h"
#include "io/open.h"

/* At least the largest sector of any filesystem, so that a sector that is too small cannot be overrun. */
#define SMALLEST_DRAFT 1024

PlatterEdit *
platter_edit_new (PlatterImage *image)
{
  PlatterEdit *edit = g_new0 (PlatterEdit, 1);

  edit->image = platter_image_ref (image);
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
  g_clear_error (&edit->error);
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

static void
refuse (PlatterEdit *edit, int sector)
{
  g_autofree char *place = NULL;
  g_autofree char *status = NULL;

  if (edit->error)
    return;
  if (sector == PLATTER_NONE)
    {
      platter_fail (&edit->error, PLATTER_ERROR_INVALID,
                    _ ("A sector that must be written is not on the disk"));
      return;
    }
  place = platter_describe_place (edit->image, sector);
  status = platter_describe_status (edit->image, sector);
  if (platter_image_sector (edit->image, sector)->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    platter_fail (&edit->error, PLATTER_ERROR_INVALID,
                  _ ("The image is cut off before %s, and filling the gap would pass lost data off as good"),
                  place);
  else
    platter_fail (&edit->error, PLATTER_ERROR_INVALID, _ ("Cannot write to %s: %s"), place, status);
}

/* Padding turns what the image lacks into good, blank sectors. That is only true where no file needs them. */
static gboolean
may_pad (const PlatterImage *image)
{
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (platter_image_sector (image, i)->status == PLATTER_SECTOR_NOT_IN_IMAGE &&
        platter_status_to_encode (image, platter_image_sector (image, i)) != PLATTER_SECTOR_GOOD)
      return FALSE;
  return TRUE;
}

guint8 *
platter_edit_any_sector (PlatterEdit *edit, int index)
{
  const PlatterSector *sector = index == PLATTER_NONE ? NULL : platter_image_sector (edit->image, index);
  guint8 *draft = g_hash_table_lookup (edit->drafts, GINT_TO_POINTER (index));
  gsize size = sector ? MAX (MAX (sector->size, sector->stored), SMALLEST_DRAFT) : SMALLEST_DRAFT;

  if (draft)
    return draft;
  if (!sector ||
      (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE ? !may_pad (edit->image) : sector->stored == 0))
    refuse (edit, index);
  draft = g_malloc (size);
  span_copy_padded (sector ? platter_sector_stored (sector) : span_of (NULL, 0), draft, size, 0);
  g_hash_table_insert (edit->drafts, GINT_TO_POINTER (index), draft);
  return draft;
}

guint8 *
platter_edit_sector (PlatterEdit *edit, int sector)
{
  if (sector != PLATTER_NONE && platter_sector_is_bad (platter_image_sector (edit->image, sector)))
    refuse (edit, sector);
  return platter_edit_any_sector (edit, sector);
}

guint8 *
platter_edit_slot (PlatterEdit *edit, const PlatterEntry *entry)
{
  return platter_edit_sector (edit, entry->slot_sector) + entry->slot_offset;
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

  if (edit->error)
    {
      g_propagate_error (error, g_steal_pointer (&edit->error));
      return FALSE;
    }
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
