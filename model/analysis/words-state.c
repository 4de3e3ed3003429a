/* The state of sectors, files and disks in words. */
#include "analysis/words.h"

#include "containers/container.h"
#include "containers/f64.h"
#include "core/filler.h"
#include "filesystems/filesystem.h"
#include "io/open.h"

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
    return platter_d64_is_format_fill (platter_sector_payload (sector))
               ? _ (platter_code_set_find (&platter_f64_codes, '-')->explanation)
               : _ ("The F64 says this sector was blank, so what it holds now was written after the dump.");
  if (sector->status == PLATTER_SECTOR_GOOD && image->container->is_plain_dump &&
      sector->code == PLATTER_NONE && !sector->f64.verdict)
    return _ ("This image records no read errors, so every sector in it counts as good.");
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

const char *
platter_describe_health (const PlatterEntry *entry)
{
  if (entry->flags & PLATTER_ENTRY_DELETED)
    return entry->flags & PLATTER_ENTRY_RECOVERABLE ? _ ("Recoverable") : _ ("Overwritten");
  if (entry->health != PLATTER_HEALTH_INTACT)
    return entry->health == PLATTER_HEALTH_SUSPECT ? _ ("Suspect") : _ ("Partial");
  return entry->flags & PLATTER_ENTRY_CROSS_LINKED ? _ ("Cross-linked") : _ ("Intact");
}

char *
platter_describe_type (const PlatterEntry *entry)
{
  if (entry->flags & PLATTER_ENTRY_TYPE_LOST && entry->type_code != 0)
    /* Translators: %s is a type of file, such as PRG. */
    return g_strdup_printf (_ ("%s (guessed)"), entry->type);
  return g_strdup (entry->type);
}

/* No filesystem here has checksums, so a later file that is gone again leaves no trace. */
static char *
describe_deletion (const PlatterEntry *entry)
{
  g_autofree char *doubt = NULL;

  if (!(entry->flags & PLATTER_ENTRY_RECOVERABLE))
    doubt = g_strdup_printf (_ ("“%s” was deleted and has been overwritten"), entry->name);
  else if (entry->health != PLATTER_HEALTH_INTACT || entry->flags & PLATTER_ENTRY_ODD_HEADER)
    doubt = g_strdup_printf (
        _ ("“%s” was deleted, and is suspect: some bytes may be wrong or another file’s"), entry->name);
  else
    doubt = g_strdup_printf (
        _ ("“%s” was deleted, and nothing vouches for its bytes: a later file may have used its sectors"),
        entry->name);
  if (entry->flags & PLATTER_ENTRY_TYPE_LOST && entry->type_code != 0)
    return g_strdup_printf (_ ("%s. Its type was erased, and %s is a guess"), doubt, entry->type);
  return g_steal_pointer (&doubt);
}

char *
platter_describe_doubt (const PlatterEntry *entry)
{
  if (entry->flags & PLATTER_ENTRY_DELETED)
    return describe_deletion (entry);
  if (entry->health == PLATTER_HEALTH_PARTIAL)
    return g_strdup_printf (_ ("“%s” is partial: bytes are missing"), entry->name);
  if (entry->health == PLATTER_HEALTH_SUSPECT)
    return g_strdup_printf (_ ("“%s” is suspect: some bytes may be wrong"), entry->name);
  if (entry->flags & PLATTER_ENTRY_CROSS_LINKED)
    return g_strdup_printf (_ ("“%s” shares sectors with another file, so some bytes may not be its own"),
                            entry->name);
  if (entry->flags & PLATTER_ENTRY_ODD_HEADER)
    return g_strdup_printf (
        _ ("“%s” has a header that contradicts the directory, so its first bytes may be wrong"), entry->name);
  return NULL;
}

const char *
platter_describe_verdict (PlatterVerdict verdict)
{
  return verdict == PLATTER_VERDICT_SOUND       ? _ ("Sound")
         : verdict == PLATTER_VERDICT_IRREGULAR ? _ ("Irregular")
                                                : _ ("Damaged");
}

static char *
describe_damage (const PlatterImage *image)
{
  if (image->n_hurt_files && image->n_files == 1)
    return g_strdup (_ ("its only file is not intact"));
  if (image->n_hurt_files)
    return g_strdup_printf (
        P_ ("%'u of %'u files is not intact", "%'u of %'u files are not intact", image->n_hurt_files),
        image->n_hurt_files, image->n_files);
  if (image->verdict == PLATTER_VERDICT_DAMAGED)
    return g_strdup (image->packing_is_corrupt ? _ ("the image did not unpack correctly")
                                               : _ ("the catalogue is not intact"));
  if (image->n_bad_sectors && !image->filesystem)
    return g_strdup_printf (P_ ("%'u bad sector, and no known filesystem",
                                "%'u bad sectors, and no known filesystem", image->n_bad_sectors),
                            image->n_bad_sectors);
  if (image->n_bad_sectors)
    return g_strdup_printf (P_ ("%'u bad sector, but every file is intact",
                                "%'u bad sectors, but every file is intact", image->n_bad_sectors),
                            image->n_bad_sectors);
  if (!image->filesystem)
    return g_strdup (_ ("no bad sectors, but no known filesystem"));
  if (image->verdict == PLATTER_VERDICT_IRREGULAR)
    return g_strdup (_ ("the bookkeeping is inconsistent, but every file is intact"));
  return g_strdup (_ ("no damage found"));
}

char *
platter_describe_cost (const PlatterImage *image)
{
  g_autofree char *damage = describe_damage (image);
  guint of_packing = image->packing_fault && !image->packing_is_corrupt;

  if (image->finding_counts[PLATTER_FINDING_SHORT_IMAGE] > of_packing && !image->container->may_be_short)
    return g_strdup_printf (_ ("%s; the image ends early"), damage);
  if (of_packing)
    return g_strdup_printf (_ ("%s; its packing is incomplete"), damage);
  return g_steal_pointer (&damage);
}

char *
platter_describe_condition (const PlatterImage *image)
{
  g_autofree char *cost = platter_describe_cost (image);

  return g_strdup_printf (_ ("%s: %s"), platter_describe_verdict (image->verdict), cost);
}

const char *
platter_describe_severity (PlatterSeverity severity)
{
  return severity == PLATTER_SEVERITY_ERROR     ? _ ("Error")
         : severity == PLATTER_SEVERITY_WARNING ? _ ("Warning")
                                                : _ ("Note");
}

char *
platter_describe_system (const PlatterImage *image)
{
  if (image->n_volumes == 0)
    return g_strdup (_ ("No known filesystem"));
  return g_strdup_printf ("%s, %s", image->volumes[0].machine, image->volumes[0].dialect);
}

char *
platter_describe_disk (const PlatterImage *image, const char *file_name)
{
  g_autofree char *system = platter_describe_system (image);
  g_autofree char *extension = platter_name_extension (file_name);
  GString *text = g_string_new (platter_image_label (image));

  g_string_append_printf (text, "%s%s", text->len ? " · " : "", system);
  if (!platter_container_claims (image->container, extension))
    /* Translators: %s is a format, such as D64. */
    g_string_append_printf (text, _ (" · read as %s"), image->container->name);
  return g_string_free (text, FALSE);
}
