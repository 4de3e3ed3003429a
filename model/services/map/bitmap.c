#include "services/map/bitmap.h"

#include "disk/field.h"

/* Where the first link at or after @offset leads. */
static int
find_link (const PlatterImage *image, int sector, guint offset)
{
  g_autoptr (GArray) fields = platter_fields_for_sector (image, sector);
  const PlatterField *all = (gconstpointer) fields->data;

  for (guint i = 0; i < fields->len; i++)
    if (all[i].kind == PLATTER_FIELD_LINK && all[i].offset >= offset)
      return all[i].link;
  return PLATTER_NONE;
}

GArray *
platter_entry_list_chain (const PlatterImage *image, const PlatterEntry *entry)
{
  GArray *chain;
  int sector;

  if (!(entry->flags & PLATTER_ENTRY_FROM_BITMAP))
    return platter_entry_list_sectors (entry);
  chain = platter_indexes_new ();
  sector = find_link (image, entry->slot_sector, entry->slot_offset);
  while (sector != PLATTER_NONE && !platter_indexes_contain (chain, sector))
    {
      platter_indexes_add (chain, sector);
      sector = find_link (image, sector, 0);
    }
  return chain;
}

guint8 *
platter_compare_bitmap (const PlatterImage *image, const PlatterEntry *entry)
{
  g_autoptr (GArray) chain = platter_entry_list_chain (image, entry);
  guint8 *kinds = g_malloc (platter_image_n_sectors (image) + 1);

  memset (kinds, PLATTER_LOOK_FREE, platter_image_n_sectors (image));
  for (guint i = 0; i < chain->len; i++)
    kinds[platter_indexes_get (chain, i)] = PLATTER_LOOK_CHAIN_ONLY;
  for (guint i = 0; i < entry->bitmap->len; i++)
    {
      guint8 *kind = &kinds[platter_indexes_get (entry->bitmap, i)];

      *kind = *kind == PLATTER_LOOK_CHAIN_ONLY ? PLATTER_LOOK_OWN_BITMAP : PLATTER_LOOK_BITMAP_ONLY;
    }
  return kinds;
}
