#include "io/rival.h"

#include "disk/suspicion.h"

static PlatterSpan
read_extent (const PlatterImage *image, const PlatterEntry *entry, guint position)
{
  const PlatterExtent *extent;

  if (!entry || position >= entry->extents->len)
    return span_of (NULL, 0);
  extent = platter_entry_extent (entry, position);
  return span_sub (platter_image_payload (image, extent->sector), extent->offset, extent->length);
}

static const PlatterEntry *
find_twin (const PlatterImage *rival, const PlatterEntry *entry)
{
  for (guint i = 0; i < rival->entries->len; i++)
    {
      const PlatterEntry *twin = platter_image_entry (rival, i);

      if (twin->slot_offset == entry->slot_offset && twin->volume == entry->volume &&
          g_str_equal (twin->name, entry->name))
        return twin;
    }
  return NULL;
}

gboolean
platter_doubt_against_rival (PlatterImage *image, const PlatterImage *rival)
{
  gboolean differs = FALSE;

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);
      const PlatterEntry *twin = platter_entry_is_live_file (entry) ? find_twin (rival, entry) : NULL;

      for (guint j = 0; platter_entry_is_live_file (entry) && j < entry->extents->len; j++)
        if (!span_equal (read_extent (image, entry, j), read_extent (rival, twin, j)))
          {
            platter_suspect_extents (image, entry, (PlatterExtentRun){ j, 1 }, PLATTER_SUSPICION_LAYOUT);
            differs = TRUE;
          }
    }
  return differs;
}
