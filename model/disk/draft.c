#include "disk/draft.h"

#include "disk/container.h"

/* At least the largest sector of any filesystem, so that a sector that is too small cannot be overrun. */
#define SMALLEST_DRAFT 1024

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
    platter_indexes_add (edit->refused, index);
  draft = g_malloc (size);
  span_copy_padded (sector ? platter_sector_stored (sector) : span_of (NULL, 0), draft, size, 0);
  g_hash_table_insert (edit->drafts, GINT_TO_POINTER (index), draft);
  return draft;
}

guint8 *
platter_edit_sector (PlatterEdit *edit, int sector)
{
  if (sector != PLATTER_NONE && platter_sector_is_bad (platter_image_sector (edit->image, sector)))
    platter_indexes_add (edit->refused, sector);
  return platter_edit_any_sector (edit, sector);
}

guint8 *
platter_edit_slot (PlatterEdit *edit, const PlatterEntry *entry)
{
  return platter_edit_sector (edit, entry->slot_sector) + entry->slot_offset;
}
