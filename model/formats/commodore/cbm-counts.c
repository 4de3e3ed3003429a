/* Each file's chain against the count in its directory entry. The drive never checks that count and authors
 * make it up, so a mismatch is damage only where the rest of the disk bears it out. */
#include "formats/commodore/cbm.h"

#include "disk/suspicion.h"
#include "formats/common/chain-fault.h"

/* By chance, a free sector is the end of a chain that is shorter than this. */
#define CONVINCING_CHAIN 3

/* The chains that no live entry reaches. */
typedef struct
{
  const PlatterImage *image;
  guint8 *is_reached;
  int *lengths; /* from each sector to a proper end: zero until known, PLATTER_NONE if there is no such end */
} Strays;

static void
find_reached (Strays *strays)
{
  const PlatterImage *image = strays->image;

  strays->is_reached = g_new0 (guint8, platter_image_n_sectors (image));
  strays->lengths = g_new0 (int, platter_image_n_sectors (image));
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      for (guint j = 0; platter_entry_is_live_file (entry) && j < entry->extents->len; j++)
        if (platter_entry_extent (entry, j)->sector != PLATTER_NONE)
          strays->is_reached[platter_entry_extent (entry, j)->sector] = TRUE;
    }
}

static int
measure_stray (Strays *strays, int sector)
{
  PlatterSpan data = platter_image_payload (strays->image, sector);
  int next = platter_cbm_follow (strays->image, data, CBM_LINK_TRACK);
  int rest = 0;

  if (sector == PLATTER_NONE || strays->is_reached[sector] ||
      platter_image_sector (strays->image, sector)->role != PLATTER_ROLE_NONE)
    return PLATTER_NONE;
  if (strays->lengths[sector])
    return strays->lengths[sector];

  strays->lengths[sector] = PLATTER_NONE;
  /* Sectors that a wrong link jumps over lead back into their file. */
  if (next != PLATTER_NONE && strays->is_reached[next])
    rest = 0;
  else if (span_u8 (data, CBM_LINK_TRACK) != 0)
    rest = measure_stray (strays, next);
  else if (span_u8 (data, CBM_LINK_SECTOR) < CBM_DATA)
    rest = PLATTER_NONE;
  if (rest != PLATTER_NONE)
    strays->lengths[sector] = rest + 1;
  return strays->lengths[sector];
}

/* Whether a chain of from @fewest to @most sectors lies about that nothing leads to. */
static gboolean
has_stray_chain (Strays *strays, guint fewest, guint most, gboolean may_be_free)
{
  if (!strays->is_reached)
    find_reached (strays);
  for (int i = 0; i < platter_image_n_sectors (strays->image); i++)
    {
      int length = may_be_free || platter_image_sector (strays->image, i)->claim == PLATTER_CLAIM_USED
                       ? measure_stray (strays, i)
                       : PLATTER_NONE;

      if (length != PLATTER_NONE && (guint) length >= fewest && (guint) length <= most)
        return TRUE;
    }
  return FALSE;
}

gboolean
platter_cbm_has_unlisted_files (const PlatterImage *image)
{
  Strays strays = { image };
  gboolean found = has_stray_chain (&strays, CONVINCING_CHAIN, G_MAXUINT, image->filesystem == NULL);

  g_free (strays.is_reached);
  g_free (strays.lengths);
  return found;
}

/* The sectors from the first that the BAM calls free. */
static PlatterExtentRun
find_free_tail (const PlatterImage *image, const PlatterEntry *entry)
{
  guint first = 0;

  while (first < entry->extents->len &&
         (platter_entry_extent (entry, first)->sector == PLATTER_NONE ||
          platter_image_sector (image, platter_entry_extent (entry, first)->sector)->claim !=
              PLATTER_CLAIM_FREE))
    first++;
  return (PlatterExtentRun){ first, entry->extents->len - first };
}

/* A GEOS file can lose several chains at once. */
static guint
count_kept_strays (Strays *strays)
{
  guint count = 0;

  for (int i = 0; i < platter_image_n_sectors (strays->image); i++)
    count += platter_image_sector (strays->image, i)->claim == PLATTER_CLAIM_USED &&
             measure_stray (strays, i) != PLATTER_NONE;
  return count;
}

/* The sector whose link jumps over some, or else the last. */
static PlatterChainFault
find_cut (Strays *strays, const PlatterEntry *entry, int last)
{
  const PlatterImage *image = strays->image;

  for (int i = 0; strays->is_reached && i < platter_image_n_sectors (image); i++)
    {
      int next = platter_cbm_follow (image, platter_image_payload (image, i), CBM_LINK_TRACK);

      if (next == PLATTER_NONE || !strays->is_reached[next] || strays->is_reached[i] ||
          platter_image_sector (image, i)->claim != PLATTER_CLAIM_USED)
        continue;
      for (guint block = 1; block < entry->extents->len; block++)
        if (platter_entry_extent (entry, block)->sector == next)
          return (PlatterChainFault){ PLATTER_CHAIN_SKIPS, platter_entry_extent (entry, block - 1)->sector,
                                      platter_image_track_of (image, next)->number,
                                      platter_image_sector (image, next)->id, block };
    }
  return (PlatterChainFault){ PLATTER_CHAIN_ENDS, last, .sectors_read = entry->extents->len };
}

static gboolean
is_cut_short (Strays *strays, const PlatterEntry *entry, guint stated, int last)
{
  guint missing = stated - entry->extents->len;

  if (stated <= entry->extents->len)
    return FALSE;
  if (entry->flags & PLATTER_ENTRY_DELETED || platter_is_unreadable (strays->image, last))
    return TRUE;
  return has_stray_chain (strays, missing, missing,
                          missing >= CONVINCING_CHAIN && !(entry->flags & PLATTER_ENTRY_FOR_SHOW)) ||
         count_kept_strays (strays) == missing;
}

static void
check_unclosed (PlatterImage *image, PlatterEntry *entry, guint stated, int last)
{
  if (stated == entry->extents->len)
    {
      platter_image_report_entry (
          image, entry, entry->slot_sector, PLATTER_FINDING_BAD_BOOKKEEPING,
          _ ("“%s” is marked as never closed, although its chain is complete. A drive will not load it."),
          entry->name);
      return;
    }
  platter_entry_degrade (entry, PLATTER_HEALTH_SUSPECT);
  platter_image_report_entry (
      image, entry, last, PLATTER_FINDING_UNCLOSED_FILE,
      _ ("“%s” was never closed (a splat file), so its end may be missing or belong to another file."),
      entry->name);
}

static void
check_count (PlatterImage *image, Strays *strays, PlatterEntry *entry)
{
  guint stated = entry->stated_blocks;
  guint blocks = entry->extents->len;
  int last = blocks ? platter_entry_extent (entry, blocks - 1)->sector : PLATTER_NONE;
  gboolean is_for_show =
      entry->flags & PLATTER_ENTRY_FOR_SHOW || stated > (guint) platter_image_n_sectors (image);
  PlatterExtentRun free_tail;

  if (is_cut_short (strays, entry, stated, last))
    {
      PlatterChainFault fault = find_cut (strays, entry, last);

      platter_report_broken_chain (image, entry, &fault);
      return;
    }
  /* In a picture, the star of an unclosed file is one more stroke. */
  if (entry->flags & PLATTER_ENTRY_UNCLOSED && !(entry->flags & PLATTER_ENTRY_DRAWN))
    {
      check_unclosed (image, entry, stated, last);
      return;
    }
  if (stated == blocks)
    return;

  free_tail = find_free_tail (image, entry);
  if (entry->flags & PLATTER_ENTRY_DELETED)
    platter_entry_degrade (entry, PLATTER_HEALTH_SUSPECT);
  /* A wrong link has led it from its own sectors into what some older file left. */
  else if (!is_for_show && free_tail.first > 0 && free_tail.count > 0)
    platter_report_suspicion (image, entry, (PlatterExtentRun){ free_tail.first - 1, free_tail.count + 1 },
                              PLATTER_SUSPICION_CHAIN);
  else
    platter_report_wrong_count (image, entry, stated, blocks, is_for_show);
}

void
platter_cbm_check_counts (PlatterImage *image)
{
  Strays strays = { image };

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->health != PLATTER_HEALTH_PARTIAL &&
          !(entry->flags & (PLATTER_ENTRY_ART | PLATTER_ENTRY_BAD_INDEX)))
        check_count (image, &strays, entry);
    }
  g_free (strays.is_reached);
  g_free (strays.lengths);
}
