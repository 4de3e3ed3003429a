#include "services/map/bitmap.h"

#include "disk/field.h"

/* Where the first link at or after @offset leads. */
static int
follow_link (const PlatterImage *image, int sector, guint offset)
{
  g_autoptr (GArray) fields = platter_fields_for_sector (image, sector);

  for (guint i = 0; i < fields->len; i++)
    {
      const PlatterField *field = &g_array_index (fields, PlatterField, i);

      if (field->kind == PLATTER_FIELD_LINK && field->offset >= offset)
        return field->link;
    }
  return PLATTER_NONE;
}

static void
mark_chain (const PlatterImage *image, const PlatterEntry *entry, guint8 *kinds)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);

  /* Then its sectors are those of the bitmap, and say nothing of the links. */
  if (entry->flags & PLATTER_ENTRY_FROM_BITMAP)
    for (int sector = follow_link (image, entry->slot_sector, entry->slot_offset);
         sector != PLATTER_NONE && kinds[sector] == PLATTER_LOOK_FREE;
         sector = follow_link (image, sector, 0))
      kinds[sector] = PLATTER_LOOK_CHAIN_ONLY;
  else
    for (guint i = 0; i < sectors->len; i++)
      kinds[platter_indexes_get (sectors, i)] = PLATTER_LOOK_CHAIN_ONLY;
}

guint8 *
platter_compare_bitmap (const PlatterImage *image, const PlatterEntry *entry)
{
  guint8 *kinds = g_malloc (platter_image_n_sectors (image) + 1);

  memset (kinds, PLATTER_LOOK_FREE, platter_image_n_sectors (image));
  mark_chain (image, entry, kinds);
  for (guint i = 0; i < entry->bitmap->len; i++)
    {
      guint8 *kind = &kinds[platter_indexes_get (entry->bitmap, i)];

      *kind = *kind == PLATTER_LOOK_CHAIN_ONLY ? PLATTER_LOOK_OWN_BITMAP : PLATTER_LOOK_BITMAP_ONLY;
    }
  return kinds;
}
