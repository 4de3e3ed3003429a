#include "services/rescue/explain.h"

#include "analysis/words.h"

#define FEWEST_OF_WEAR 3

typedef enum
{
  CLUE_WHOLE_TRACKS,
  CLUE_ODD_IDS,
  CLUE_OVER_READS,
  CLUE_DELETED_MARKS,
  CLUE_WEAK,
  CLUE_DUPLICATOR,
  CLUE_IN_FILES,
  CLUE_SCATTERED,
  N_CLUES
} Clue;

static char *
describe_clue (Clue clue, const char *places)
{
  switch (clue)
    {
    case CLUE_WHOLE_TRACKS:
      return g_strdup_printf (_ ("Whole tracks outside any file have errors, as protection makes them: %s."),
                              places);
    case CLUE_ODD_IDS:
      return g_strdup_printf (_ ("False or repeated IDs are made on purpose, by a formatter: %s."), places);
    case CLUE_OVER_READS:
      return g_strdup_printf (_ ("Loaders use over-read bytes as keys: %s."), places);
    case CLUE_DELETED_MARKS:
      return g_strdup_printf (_ ("Deleted-data marks do not come about by wear: %s."), places);
    case CLUE_WEAK:
      return g_strdup_printf (_ ("Weak bits outside any file are a known protection: %s."), places);
    case CLUE_DUPLICATOR:
      return g_strdup_printf (
          _ ("A lone sector past the last track looks like a duplicator’s mark, so this may be an original: %s."),
          places);
    case CLUE_IN_FILES:
      return g_strdup_printf (
          _ ("Errors lie in files or the catalogue, which a publisher would need to be readable: %s."),
          places);
    default:
      return g_strdup_printf (_ ("Single errors on otherwise good tracks are typical of wear or dirt: %s."),
                              places);
    }
}

static gboolean
is_needed (const PlatterSector *sector)
{
  return sector->owner != PLATTER_NONE || platter_sector_is_catalogue (sector);
}

static gboolean
is_duplicator_mark (const PlatterImage *image, const PlatterTrack *track)
{
  const PlatterTrack *first = platter_image_find_track (image, 0, track->side);

  return track->count == 1 && first && first->count > 1 &&
         platter_image_logical_cylinder (image, track) >= 40 &&
         platter_image_sector (image, track->first)->claim == PLATTER_CLAIM_OUTSIDE;
}

static Clue
find_error_clue (const PlatterSector *sector, gboolean whole_track_is_spare_and_bad)
{
  if (is_needed (sector))
    return CLUE_IN_FILES;
  /* Filler says that a read failed, and nothing of why. */
  if (sector->suspicion == PLATTER_SUSPICION_FILLER && sector->code <= 1 && whole_track_is_spare_and_bad)
    return N_CLUES;
  if (whole_track_is_spare_and_bad)
    return CLUE_WHOLE_TRACKS;
  if (sector->flags & PLATTER_SECTOR_WEAK)
    return CLUE_WEAK;
  /* An error on a sector that was plainly made odd is part of the design. */
  return sector->flags ? N_CLUES : CLUE_SCATTERED;
}

static void
gather_track (const PlatterImage *image, const PlatterTrack *track, GArray **clues)
{
  gboolean spare_and_bad = track->count > 1;

  if (is_duplicator_mark (image, track))
    {
      platter_indexes_add (clues[CLUE_DUPLICATOR], track->first);
      return;
    }
  for (int i = track->first; i < track->first + track->count; i++)
    spare_and_bad &= platter_sector_is_bad (platter_image_sector (image, i)) &&
                     !is_needed (platter_image_sector (image, i));

  for (int i = track->first; i < track->first + track->count; i++)
    {
      const PlatterSector *sector = platter_image_sector (image, i);
      Clue clue = platter_sector_is_bad (sector) ? find_error_clue (sector, spare_and_bad) : N_CLUES;

      if (clue != N_CLUES)
        platter_indexes_add (clues[clue], i);
      if (sector->flags & PLATTER_SECTOR_OVER_READ)
        platter_indexes_add (clues[CLUE_OVER_READS], i);
      /* An ID that fails its CRC may say anything. */
      else if (sector->flags &
                   (PLATTER_SECTOR_DUPLICATE_ID | PLATTER_SECTOR_FOREIGN_ID | PLATTER_SECTOR_SIZE_MISMATCH) &&
               sector->status != PLATTER_SECTOR_HEADER_ERROR)
        platter_indexes_add (clues[CLUE_ODD_IDS], i);
      if (sector->flags & PLATTER_SECTOR_DELETED_MARK)
        platter_indexes_add (clues[CLUE_DELETED_MARKS], i);
    }
}

PlatterExplanation *
platter_explain (const PlatterImage *image)
{
  PlatterExplanation *explanation = g_new0 (PlatterExplanation, 1);
  GArray *clues[N_CLUES];

  explanation->evidence = g_ptr_array_new_with_free_func (g_free);
  for (Clue clue = 0; clue < N_CLUES; clue++)
    clues[clue] = platter_indexes_new ();
  for (guint i = 0; i < image->tracks->len; i++)
    if (!platter_image_skips_track (image, platter_image_track (image, i)))
      gather_track (image, platter_image_track (image, i), clues);

  for (Clue clue = 0; clue < N_CLUES; clue++)
    {
      g_autoptr (GArray) sectors = clues[clue];
      g_autofree char *places = sectors->len ? platter_describe_places (image, sectors) : NULL;

      if (!places)
        continue;
      /* A game needs only an error or two to look for, and wear seldom stops at that or spares every file. */
      if (clue == CLUE_SCATTERED &&
          (explanation->cause == PLATTER_CAUSE_PROTECTION ||
           (explanation->cause == PLATTER_CAUSE_NONE && sectors->len < FEWEST_OF_WEAR)))
        g_ptr_array_add (
            explanation->evidence,
            g_strdup_printf (_ ("Single errors outside any file could be either protection or wear: %s."),
                             places));
      else
        {
          explanation->cause |= clue < CLUE_IN_FILES ? PLATTER_CAUSE_PROTECTION : PLATTER_CAUSE_DECAY;
          g_ptr_array_add (explanation->evidence, describe_clue (clue, places));
        }
    }
  return explanation;
}

void
platter_explanation_free (PlatterExplanation *explanation)
{
  g_ptr_array_unref (explanation->evidence);
  g_free (explanation);
}

const char *
platter_cause_get_id (PlatterCause cause)
{
  static const char *const ids[] = { NULL, "protection", "decay", "both" };

  return ids[cause];
}

const char *
platter_cause_describe (PlatterCause cause)
{
  static const char *const sentences[] = { NULL, N_ ("Probably copy protection"), N_ ("Probably decay"),
                                           N_ ("Probably copy protection, and decay as well") };

  return cause ? _ (sentences[cause]) : NULL;
}
