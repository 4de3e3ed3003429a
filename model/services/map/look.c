#include "services/map/look.h"

#include "analysis/analysis.h"
#include "services/map/bitmap.h"

static const struct
{
  const char *name;
  char symbol;
} kinds[PLATTER_N_LOOKS] = {
  [PLATTER_LOOK_DATA_ERROR] = { N_ ("Data error"), 'X' },
  [PLATTER_LOOK_NO_DATA] = { N_ ("No data"), 'N' },
  [PLATTER_LOOK_HEADER_ERROR] = { N_ ("Header error"), 'H' },
  [PLATTER_LOOK_MISSING] = { N_ ("Missing"), '?' },
  [PLATTER_LOOK_OTHER_ERROR] = { N_ ("Other error"), 'E' },
  [PLATTER_LOOK_F64_ERROR] = { N_ ("Read error"), 'X' },
  [PLATTER_LOOK_BAD_LINK] = { N_ ("Bad link"), 'L' },
  [PLATTER_LOOK_INFERRED] = { N_ ("Inferred damage"), 'S' },
  [PLATTER_LOOK_CUT_OFF] = { N_ ("Needed, but cut off"), 'C' },
  [PLATTER_LOOK_DIFFERENT] = { N_ ("Different"), 'X' },
  [PLATTER_LOOK_CONFLICT] = { N_ ("Conflict"), 'C' },
  [PLATTER_LOOK_VOTED] = { N_ ("Voted, still bad"), 'V' },
  [PLATTER_LOOK_MISMATCH] = { N_ ("Checksum mismatch"), '!' },
  [PLATTER_LOOK_BLANK_IN_FILE] = { N_ ("Blank, but in a file"), 'B' },
  [PLATTER_LOOK_CROSS_LINK] = { N_ ("Cross-linked"), '%' },
  [PLATTER_LOOK_MARKED_FREE] = { N_ ("Used, but marked free"), 'F' },
  [PLATTER_LOOK_BITMAP_ONLY] = { N_ ("In its bitmap only"), 'b' },
  [PLATTER_LOOK_CHAIN_ONLY] = { N_ ("In its chain only"), 'c' },
  [PLATTER_LOOK_GOOD_IN_FIRST] = { N_ ("Good only in the first dump"), '1' },
  [PLATTER_LOOK_GOOD_IN_SECOND] = { N_ ("Good only in the second dump"), '2' },
  [PLATTER_LOOK_RESCUED] = { N_ ("Taken from another dump"), 'r' },
  [PLATTER_LOOK_CHOSEN] = { N_ ("Your choice"), 'y' },
  [PLATTER_LOOK_CONFIRMED] = { N_ ("Voted and confirmed"), 'v' },
  [PLATTER_LOOK_SHARED_ERROR] = { N_ ("Bad in all"), 'E' },
  [PLATTER_LOOK_UNOWNED] = { N_ ("Marked used, no file"), 'u' },
  [PLATTER_LOOK_DELETED_MARK] = { N_ ("Deleted-data mark"), 'd' },
  [PLATTER_LOOK_OVER_READ] = { N_ ("Over-read"), 'o' },
  [PLATTER_LOOK_ODD_ID] = { N_ ("False or repeated ID"), 'i' },
  [PLATTER_LOOK_OWN_BITMAP] = { N_ ("In its bitmap and chain"), '@' },
  [PLATTER_LOOK_SAME] = { N_ ("Same"), '.' },
  [PLATTER_LOOK_GOOD] = { N_ ("Good"), '#' },
  [PLATTER_LOOK_UNCHECKED] = { N_ ("No error recorded"), '#' },
  [PLATTER_LOOK_VALID] = { N_ ("Valid"), '#' },
  [PLATTER_LOOK_USED] = { N_ ("Used"), '#' },
  [PLATTER_LOOK_FILE] = { N_ ("In a file"), '#' },
  [PLATTER_LOOK_SYSTEM] = { N_ ("Catalogue"), '=' },
  [PLATTER_LOOK_GOOD_UNUSED] = { N_ ("Good, unused"), '.' },
  [PLATTER_LOOK_UNUSED] = { N_ ("Unused"), '.' },
  [PLATTER_LOOK_BLANK] = { N_ ("Blank"), '.' },
  [PLATTER_LOOK_FREE] = { N_ ("Free"), '.' },
  [PLATTER_LOOK_OUTSIDE] = { N_ ("Outside the filesystem"), ':' },
  [PLATTER_LOOK_NO_RECORD] = { N_ ("No F64 record"), ':' },
  [PLATTER_LOOK_NOT_IN_IMAGE] = { N_ ("Not in the image"), '_' },
  [PLATTER_LOOK_UNFORMATTED] = { N_ ("Unformatted tracks"), '~' },
};

const char *
platter_look_get_name (PlatterLookKind kind)
{
  return _ (kinds[kind].name);
}

char
platter_look_get_symbol (PlatterLookKind kind)
{
  return kinds[kind].symbol;
}

const char *
platter_layer_get_id (PlatterLayer layer)
{
  static const char *const ids[PLATTER_N_LAYERS] = { "status", "allocation", "files", "validity" };

  return ids[layer];
}

gboolean
platter_layer_applies (PlatterLayer layer, const PlatterImage *image)
{
  if (layer == PLATTER_LAYER_VALIDITY)
    return platter_image_n_sectors (image) > 0 && platter_image_sector (image, 0)->f64.flag != 0;
  return layer == PLATTER_LAYER_STATUS || image->filesystem;
}

PlatterLayer
platter_layer_choose (const PlatterImage *image)
{
  gboolean odd = FALSE;
  gboolean disputed = FALSE;

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      odd |= platter_image_sector (image, i)->flags != 0;
      disputed |= platter_image_sector (image, i)->dispute != PLATTER_DISPUTE_NONE;
    }
  if (platter_layer_applies (PLATTER_LAYER_VALIDITY, image))
    return PLATTER_LAYER_VALIDITY;
  if (image->n_bad_sectors || odd || !image->filesystem)
    return PLATTER_LAYER_STATUS;
  return disputed ? PLATTER_LAYER_ALLOCATION : PLATTER_LAYER_FILES;
}

/* Damage shows on every layer. Returns PLATTER_N_LOOKS if there is none. */
static PlatterLookKind
find_damage (const PlatterImage *image, const PlatterSector *sector, PlatterLayer layer)
{
  static const PlatterLookKind by_status[] = {
    [PLATTER_SECTOR_DATA_ERROR] = PLATTER_LOOK_DATA_ERROR,
    [PLATTER_SECTOR_NO_DATA] = PLATTER_LOOK_NO_DATA,
    [PLATTER_SECTOR_HEADER_ERROR] = PLATTER_LOOK_HEADER_ERROR,
    [PLATTER_SECTOR_MISSING] = PLATTER_LOOK_MISSING,
    [PLATTER_SECTOR_OTHER_ERROR] = PLATTER_LOOK_OTHER_ERROR,
  };

  if (layer == PLATTER_LAYER_VALIDITY && sector->f64.verdict == PLATTER_F64_ERROR)
    return PLATTER_LOOK_F64_ERROR;
  if (sector->suspicion == PLATTER_SUSPICION_FILLER && sector->code <= 1)
    return PLATTER_LOOK_INFERRED;
  if (platter_sector_is_bad (sector))
    return by_status[sector->status];
  if (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    {
      if (platter_sector_is_catalogue (sector) ||
          (sector->owner != PLATTER_NONE &&
           platter_image_entry (image, sector->owner)->health == PLATTER_HEALTH_PARTIAL))
        return PLATTER_LOOK_CUT_OFF;
      return sector->owner == PLATTER_NONE ? PLATTER_LOOK_NOT_IN_IMAGE : PLATTER_N_LOOKS;
    }
  if (sector->f64.verdict == PLATTER_F64_MISMATCH)
    return PLATTER_LOOK_MISMATCH;
  if (sector->f64.verdict == PLATTER_F64_BLANK && sector->owner != PLATTER_NONE)
    return PLATTER_LOOK_BLANK_IN_FILE;
  if (sector->dispute == PLATTER_DISPUTE_BAD_LINK)
    return PLATTER_LOOK_BAD_LINK;
  return sector->suspicion ? PLATTER_LOOK_INFERRED : PLATTER_N_LOOKS;
}

static PlatterLookKind
classify_status (const PlatterImage *image, const PlatterSector *sector)
{
  gboolean is_recorded = platter_sector_basis (image, sector) != PLATTER_BASIS_STRUCTURE;

  if (sector->flags & PLATTER_SECTOR_OVER_READ)
    return PLATTER_LOOK_OVER_READ;
  if (sector->flags & PLATTER_SECTOR_DELETED_MARK)
    return PLATTER_LOOK_DELETED_MARK;
  if (sector->flags)
    return PLATTER_LOOK_ODD_ID;
  if (image->filesystem
          ? sector->claim != PLATTER_CLAIM_USED && sector->owner == PLATTER_NONE && !sector->role
          : platter_sector_is_blank (sector))
    return is_recorded ? PLATTER_LOOK_GOOD_UNUSED : PLATTER_LOOK_UNUSED;
  return is_recorded ? PLATTER_LOOK_GOOD : PLATTER_LOOK_UNCHECKED;
}

static PlatterLookKind
classify_use (const PlatterSector *sector, PlatterLayer layer)
{
  if (sector->dispute == PLATTER_DISPUTE_CROSS_LINK)
    return PLATTER_LOOK_CROSS_LINK;
  if (sector->dispute == PLATTER_DISPUTE_MARKED_FREE && layer == PLATTER_LAYER_ALLOCATION)
    return PLATTER_LOOK_MARKED_FREE;
  if (sector->owner != PLATTER_NONE)
    return layer == PLATTER_LAYER_FILES ? PLATTER_LOOK_FILE : PLATTER_LOOK_USED;
  if (sector->role != PLATTER_ROLE_NONE)
    return PLATTER_LOOK_SYSTEM;
  if (sector->claim == PLATTER_CLAIM_OUTSIDE)
    return PLATTER_LOOK_OUTSIDE;
  return sector->claim == PLATTER_CLAIM_USED ? PLATTER_LOOK_UNOWNED : PLATTER_LOOK_FREE;
}

static PlatterLookKind
classify (const PlatterImage *image, const PlatterSector *sector, PlatterLayer layer)
{
  PlatterLookKind damage = find_damage (image, sector, layer);

  if (damage != PLATTER_N_LOOKS)
    return damage;
  if (layer == PLATTER_LAYER_STATUS)
    return classify_status (image, sector);
  if (layer != PLATTER_LAYER_VALIDITY)
    return classify_use (sector, layer);
  return sector->f64.verdict == PLATTER_F64_VALID   ? PLATTER_LOOK_VALID
         : sector->f64.verdict == PLATTER_F64_BLANK ? PLATTER_LOOK_BLANK
                                                    : PLATTER_LOOK_NO_RECORD;
}

static gboolean
is_damage (PlatterLookKind kind)
{
  return kind <= PLATTER_LOOK_CROSS_LINK;
}

static void
choose_file (const PlatterImage *image, const PlatterEntry *entry, PlatterLayer layer, PlatterLook *looks)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);
  g_autofree guint8 *compared = NULL;

  for (guint i = 0; i < sectors->len; i++)
    looks[platter_indexes_get (sectors, i)].order = i + 1;
  if (layer != PLATTER_LAYER_ALLOCATION || !platter_entry_has_own_bitmap (entry))
    return;
  compared = platter_compare_bitmap (image, entry);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (compared[i] != PLATTER_LOOK_FREE && !is_damage (looks[i].kind))
      looks[i].kind = compared[i];
}

PlatterLook *
platter_looks_new (const PlatterImage *image, PlatterLayer layer, const GArray *chosen)
{
  PlatterLook *looks = g_new0 (PlatterLook, platter_image_n_sectors (image) + 1);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      const PlatterSector *sector = platter_image_sector (image, i);

      looks[i].kind = classify (image, sector, layer);
      looks[i].tint = looks[i].kind == PLATTER_LOOK_FILE ? sector->owner : 0;
      if (platter_sector_is_bad (sector) || (layer == PLATTER_LAYER_STATUS && sector->code > 1))
        platter_sector_tag (image, i, looks[i].tag);
    }
  for (guint i = 0; chosen && i < chosen->len; i++)
    choose_file (image, platter_image_entry (image, platter_indexes_get (chosen, i)), layer, looks);
  return looks;
}

void
platter_looks_mark_changes (PlatterLook *looks, const PlatterImage *image, const PlatterImage *saved)
{
  for (int i = 0; image != saved && i < platter_image_n_sectors (image); i++)
    {
      const PlatterSector *before = platter_image_sector (saved, i);
      const PlatterSector *now = platter_image_sector (image, i);

      /* Sectors that only padding added hold nothing of the user's. */
      if (before->stored == 0 ? now->owner != PLATTER_NONE && now->stored
                              : before->status != now->status ||
                                    !span_equal (platter_sector_stored (before), platter_sector_stored (now)))
        looks[i].marks |= PLATTER_MARK_CHANGED;
    }
}

void
platter_looks_count (const PlatterImage *image, const PlatterLook *looks, guint counts[PLATTER_N_LOOKS])
{
  memset (counts, 0, PLATTER_N_LOOKS * sizeof *counts);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    counts[looks[i].kind]++;
  for (guint i = 0; i < image->tracks->len; i++)
    counts[PLATTER_LOOK_UNFORMATTED] += platter_image_track (image, i)->count == 0;
}
