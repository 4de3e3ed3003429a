/* The state of a sector in words. */
#include "analysis/words.h"

#include "disk/container.h"
#include "disk/filesystem.h"
#include "disk/filler.h"

typedef struct
{
  const PlatterCodeSet *set; /* NULL if no code decided the status */
  const PlatterCode *known;
  int code;
} Witness;

/* Whether only its contents show that the sector was not read. */
static gboolean
is_unreported_filler (const PlatterImage *image, const PlatterSector *sector)
{
  const PlatterCode *known = platter_code_set_find (image->codes, sector->code);

  return sector->suspicion == PLATTER_SUSPICION_FILLER && sector->status == PLATTER_SECTOR_MISSING &&
         sector->f64.verdict != PLATTER_F64_ERROR &&
         (sector->code == PLATTER_NONE || (known && known->status == PLATTER_SECTOR_GOOD));
}

static Witness
find_witness (const PlatterImage *image, const PlatterSector *sector)
{
  const PlatterCode *known = platter_code_set_find (image->codes, sector->code);
  int letter = sector->f64.flag;

  if (sector->f64.verdict == PLATTER_F64_ERROR &&
      (sector->code == PLATTER_NONE || (known && known->status == PLATTER_SECTOR_GOOD)))
    {
      /* A good letter with a wrong marker stands for what "I" does. */
      letter = sector->status == PLATTER_SECTOR_NO_DATA ? 'I' : letter;
      return (Witness){ &platter_f64_codes, platter_code_set_find (&platter_f64_codes, letter), letter };
    }
  if (sector->code != PLATTER_NONE && image->codes->is_error_byte && !is_unreported_filler (image, sector) &&
      sector->status != PLATTER_SECTOR_NOT_IN_IMAGE)
    return (Witness){ image->codes, known, sector->code };
  return (Witness){ NULL, platter_code_set_choose (&platter_fdc_codes, sector->status, sector->flags),
                    PLATTER_NONE };
}

static void
format_tag (Witness witness, char tag[4])
{
  if (witness.set == &platter_f64_codes && g_ascii_isgraph (witness.code))
    g_snprintf (tag, 4, "%c", witness.code);
  else if (witness.set && !witness.known)
    g_snprintf (tag, 4, "%02X", witness.code & 0xFF);
  else
    g_strlcpy (tag, witness.set && witness.code && witness.known->tag ? witness.known->tag : "", 4);
}

void
platter_sector_tag (const PlatterImage *image, int sector, char tag[4])
{
  format_tag (find_witness (image, platter_image_sector (image, sector)), tag);
}

static gboolean
is_on_unreadable_track (const PlatterImage *image, const PlatterSector *sector)
{
  const PlatterTrack *track = platter_image_track (image, sector->track);

  for (int i = 0; i < track->count; i++)
    if (platter_image_sector (image, track->first + i)->stored > 0)
      return FALSE;
  return sector->status == PLATTER_SECTOR_NO_DATA && sector->code == PLATTER_NONE;
}

static gboolean
is_unrecorded (const PlatterImage *image, const PlatterSector *sector)
{
  return image->container->is_plain_dump && sector->code == PLATTER_NONE && !sector->f64.verdict;
}

char *
platter_describe_status (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  Witness witness = find_witness (image, sector);
  char tag[4];

  format_tag (witness, tag);
  if (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return g_strdup (sector->stored ? _ ("Partly in the image") : _ ("Not in the image"));
  if (is_on_unreadable_track (image, sector))
    return g_strdup (_ ("No readable data"));
  if (is_unreported_filler (image, sector))
    /* Translators: %s is the name of a program. */
    return g_strdup_printf (_ ("Filler from %s"), platter_filler_identify (platter_sector_payload (sector)));
  if (sector->status == PLATTER_SECTOR_GOOD && sector->f64.verdict == PLATTER_F64_MISMATCH)
    return g_strdup (_ ("F64 checksum mismatch"));
  if (sector->status == PLATTER_SECTOR_GOOD && sector->suspicion)
    return g_strdup (_ ("Inferred damage"));
  if (sector->status == PLATTER_SECTOR_GOOD && is_unrecorded (image, sector))
    return g_strdup (_ ("No error recorded"));
  if (!witness.known)
    return g_strdup_printf (_ ("Unknown error code %s"), tag);
  if (!*tag)
    return g_strdup (_ (witness.known->title));
  if (witness.set == &platter_f64_codes && witness.code != sector->f64.flag)
    return g_strdup_printf (_ ("%s (F64 marker %02X)"), _ (witness.known->title), sector->f64.marker);
  return platter_code_describe (witness.set, witness.known);
}

const char *
platter_explain_status (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  Witness witness = find_witness (image, sector);

  if (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return _ ("The image ends before this sector does.");
  if (is_on_unreadable_track (image, sector))
    return _ ("The dumper found the IDs on this track but could not read their data.");
  if (is_unreported_filler (image, sector))
    return _ (
        "No error is recorded, but these bytes are what a dumping tool writes in place of a sector that it could not read.");
  if (sector->status == PLATTER_SECTOR_GOOD && sector->f64.verdict == PLATTER_F64_MISMATCH)
    return _ (
        "The bytes do not match the checksum in the F64: they changed after the dump, or the F64 belongs to another disk.");
  if (!witness.known)
    return _ ("The image stores a code with no known meaning. The bytes cannot be trusted.");
  if (sector->status == PLATTER_SECTOR_GOOD && sector->f64.verdict == PLATTER_F64_BLANK)
    return platter_is_drive_fill (platter_sector_payload (sector))
               ? _ (platter_code_set_find (&platter_f64_codes, '-')->explanation)
               : _ ("The F64 says this sector was blank, so what it holds now was written after the dump.");
  if (sector->status == PLATTER_SECTOR_GOOD && sector->suspicion)
    return _ ("No read error is recorded here, but the bytes do not fit what should be in this sector.");
  if (sector->status == PLATTER_SECTOR_GOOD && is_unrecorded (image, sector))
    return _ (
        "This image does not record read errors, so nothing says whether the sector was read correctly.");
  return _ (witness.known->explanation);
}

const char *
platter_describe_flag (PlatterSectorFlags flag)
{
  switch (flag)
    {
    case PLATTER_SECTOR_DELETED_MARK:
      return _ ("Deleted-data mark");
    case PLATTER_SECTOR_OVER_READ:
      return _ ("Over-read");
    case PLATTER_SECTOR_WEAK:
      return _ ("Weak bits");
    case PLATTER_SECTOR_DUPLICATE_ID:
      return _ ("Repeated ID");
    case PLATTER_SECTOR_FOREIGN_ID:
      return _ ("False track in the ID");
    default:
      return _ ("False size in the ID");
    }
}

char *
platter_describe_use (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);

  if (sector->owner != PLATTER_NONE)
    {
      const PlatterEntry *entry = platter_image_entry (image, sector->owner);
      g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);
      guint block = 0;

      while (platter_indexes_get (sectors, block) != index)
        block++;
      return g_strdup_printf (_ ("“%s”, block %u of %u"), entry->name, block + 1, sectors->len);
    }
  if (sector->role != PLATTER_ROLE_NONE)
    return g_strdup (sector->role == PLATTER_ROLE_CATALOGUE    ? _ ("Catalogue")
                     : sector->role == PLATTER_ROLE_ALLOCATION ? _ ("Allocation map")
                                                               : _ ("Reserved"));
  if (!image->filesystem)
    return g_strdup (_ ("Unknown"));
  return g_strdup (sector->claim == PLATTER_CLAIM_FREE   ? _ ("Free")
                   : sector->claim == PLATTER_CLAIM_USED ? _ ("Marked used, but in no file")
                                                         : _ ("Outside the filesystem"));
}
