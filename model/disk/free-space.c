#include "disk/free-space.h"

#define END_OF_CHAIN 0x00FF

static PlatterWorth
weigh_deleted (const PlatterEntry *entry)
{
  return entry->flags & PLATTER_ENTRY_RECOVERABLE ? PLATTER_WORTH_RECOVERABLE : PLATTER_WORTH_REMAINS;
}

/* Some Commodore tools format each sector as the last block of a chain. */
static gboolean
is_empty (const PlatterSector *sector)
{
  PlatterSpan payload = platter_sector_payload (sector);

  return platter_sector_is_blank (sector) ||
         (span_be16 (payload, 0) == END_OF_CHAIN && span_is_filled (span_from (payload, 2), 0));
}

guint8 *
platter_weigh_sectors (const PlatterImage *image)
{
  guint8 *worths = g_malloc0 (platter_image_n_sectors (image) + 1);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (!is_empty (platter_image_sector (image, i)))
      worths[i] = PLATTER_WORTH_UNLISTED;
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);
      PlatterWorth worth = weigh_deleted (entry);

      for (guint j = 0; entry->flags & PLATTER_ENTRY_DELETED && j < entry->extents->len; j++)
        {
          int sector = platter_entry_extent (entry, j)->sector;

          /* A recoverable file needs its blank sectors too. */
          if (sector != PLATTER_NONE &&
              (worth == PLATTER_WORTH_RECOVERABLE || worths[sector] == PLATTER_WORTH_UNLISTED))
            worths[sector] = worth;
        }
    }
  return worths;
}

PlatterWorth
platter_weigh_slot (const PlatterImage *image, int sector, guint offset)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->slot_sector == sector && entry->slot_offset == offset)
        return weigh_deleted (entry);
    }
  return PLATTER_WORTH_NOTHING;
}

typedef struct
{
  guint8 *worths;
  guint8 *offered;
  guint8 *chosen;
  guint count;
  guint needed;
} Choice;

static void
consider (Choice *choice, int sector, PlatterWorth worth)
{
  if (sector == PLATTER_NONE || !choice->offered[sector] || choice->chosen[sector] ||
      choice->worths[sector] != worth || (worth != PLATTER_WORTH_NOTHING && choice->count >= choice->needed))
    return;
  choice->chosen[sector] = TRUE;
  choice->count++;
}

/* One file after another, so that few are lost, and each from its end, so that its start can be extracted. */
static void
consider_recoverable_files (Choice *choice, const PlatterImage *image)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      for (guint j = entry->extents->len; entry->flags & PLATTER_ENTRY_RECOVERABLE && j-- > 0;)
        consider (choice, platter_entry_extent (entry, j)->sector, PLATTER_WORTH_RECOVERABLE);
    }
}

void
platter_spare_sectors (const PlatterImage *image, GArray *sectors, guint needed)
{
  g_autofree guint8 *worths = platter_weigh_sectors (image);
  g_autofree guint8 *offered = g_malloc0 (platter_image_n_sectors (image) + 1);
  g_autofree guint8 *chosen = g_malloc0 (platter_image_n_sectors (image) + 1);
  Choice choice = { worths, offered, chosen, 0, needed };
  guint kept = 0;

  for (guint i = 0; i < sectors->len; i++)
    offered[platter_indexes_get (sectors, i)] = TRUE;
  for (PlatterWorth worth = PLATTER_WORTH_NOTHING; worth < PLATTER_WORTH_RECOVERABLE; worth++)
    for (guint i = 0; i < sectors->len; i++)
      consider (&choice, platter_indexes_get (sectors, i), worth);
  consider_recoverable_files (&choice, image);

  for (guint i = 0; i < sectors->len; i++)
    if (chosen[platter_indexes_get (sectors, i)])
      g_array_index (sectors, int, kept++) = platter_indexes_get (sectors, i);
  g_array_set_size (sectors, kept);
}
