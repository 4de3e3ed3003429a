#include "disk/entry.h"

void
platter_entry_free (PlatterEntry *entry)
{
  g_free (entry->name);
  g_free (entry->path);
  g_array_unref (entry->extents);
  g_clear_pointer (&entry->bitmap, g_array_unref);
  g_free (entry);
}

void
platter_entry_add_extent (PlatterEntry *entry, int sector, guint offset, guint length)
{
  PlatterExtent extent = { sector, offset, length };

  g_array_append_val (entry->extents, extent);
}

guint
platter_entry_measure (const PlatterEntry *entry)
{
  guint size = 0;

  for (guint i = 0; i < entry->extents->len; i++)
    size += platter_entry_extent (entry, i)->length;
  return size;
}

GArray *
platter_entry_list_sectors (const PlatterEntry *entry)
{
  GArray *sectors = platter_indexes_new ();
  int last = PLATTER_NONE;

  for (guint i = 0; i < entry->extents->len; i++)
    {
      int sector = platter_entry_extent (entry, i)->sector;

      if (sector != PLATTER_NONE && sector != last)
        platter_indexes_add (sectors, sector);
      last = sector;
    }
  return sectors;
}

int
platter_entry_locate (const PlatterEntry *entry, guint position, guint *offset)
{
  for (guint i = 0; i < entry->extents->len; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (entry, i);

      if (position < extent->length)
        {
          *offset = extent->offset + position;
          return extent->sector;
        }
      position -= extent->length;
    }
  return PLATTER_NONE;
}
