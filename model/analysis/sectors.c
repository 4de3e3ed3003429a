/* Bad and odd sectors that lie in no file, and unformatted tracks. */
#include "analysis/analysis.h"

static gboolean
is_reportable (const PlatterSector *sector)
{
  if (platter_sector_is_catalogue (sector))
    return !platter_sector_is_trusted (sector);
  return sector->owner == PLATTER_NONE && platter_sector_is_faulty (sector);
}

/* The dumper tried more tracks or sides than were formatted, or the tracks between double steps. */
static gboolean
is_beside_the_disk (const PlatterImage *image, const PlatterSector *sector)
{
  if (platter_image_skips_track (image, platter_image_track (image, sector->track)))
    return TRUE;
  return image->filesystem && sector->suspicion == PLATTER_SUSPICION_FILLER &&
         sector->claim == PLATTER_CLAIM_OUTSIDE && sector->role == PLATTER_ROLE_NONE &&
         sector->owner == PLATTER_NONE;
}

static void
report_run (PlatterImage *image, const GArray *run)
{
  int index = platter_indexes_get (run, 0);
  const PlatterSector *first = platter_image_sector (image, index);
  g_autofree char *places = platter_describe_places (image, run);
  g_autofree char *status = platter_describe_status (image, index);
  PlatterFindingKind kind =
      first->status == PLATTER_SECTOR_GOOD ? PLATTER_FINDING_F64_MISMATCH : PLATTER_FINDING_BAD_SECTORS;
  PlatterFinding *finding;

  if (is_beside_the_disk (image, first))
    finding = platter_finding_set_severity (
        platter_image_report (image, kind, _ ("%s at %s, which this disk does not use."), status, places),
        PLATTER_SEVERITY_NOTE);
  else if (platter_sector_is_catalogue (first))
    finding = platter_image_report (
        image, first->status == PLATTER_SECTOR_GOOD ? kind : PLATTER_FINDING_BAD_CATALOGUE,
        _ ("%s at %s, in the catalogue, so the list of files may be wrong or incomplete."), status, places);
  else if (!image->filesystem)
    finding = platter_image_report (image, kind, _ ("%s at %s."), status, places);
  else
    finding = platter_image_report (image, kind, _ ("%s at %s, where no file lies."), status, places);
  if (first->suspicion)
    platter_finding_set_inferred (finding);
  platter_finding_add_sectors (finding, run);
}

static gboolean
belongs_to_run (const PlatterImage *image, const GArray *run, int index)
{
  const PlatterSector *first = platter_image_sector (image, platter_indexes_get (run, 0));
  int last = platter_indexes_get (run, run->len - 1);
  const PlatterSector *sector = platter_image_sector (image, index);

  return (last + 1 == index || platter_image_sector (image, last)->track == sector->track) &&
         platter_sector_is_catalogue (first) == platter_sector_is_catalogue (sector) &&
         is_beside_the_disk (image, first) == is_beside_the_disk (image, sector) &&
         (platter_same_cause (first, sector) || (sector->f64.flag == '?' && first->f64.flag &&
                                                 platter_image_sector (image, last)->track == sector->track));
}

static void
report_bad_sectors (PlatterImage *image)
{
  g_autoptr (GArray) run = platter_indexes_new ();

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      const PlatterSector *sector = platter_image_sector (image, i);

      image->n_bad_sectors += platter_sector_is_faulty (sector) && !is_beside_the_disk (image, sector);
      if (!is_reportable (sector))
        continue;
      if (run->len && !belongs_to_run (image, run, i))
        {
          report_run (image, run);
          g_array_set_size (run, 0);
        }
      platter_indexes_add (run, i);
    }
  if (run->len)
    report_run (image, run);
}

static void
note_oddities (PlatterImage *image)
{
  guint present = 0;

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    present |= platter_image_sector (image, i)->flags;
  for (guint flag = 1; flag <= present; flag <<= 1)
    {
      g_autoptr (GArray) sectors = NULL;
      g_autofree char *places = NULL;

      if (!(present & flag))
        continue;
      sectors = platter_indexes_new ();
      for (int i = 0; i < platter_image_n_sectors (image); i++)
        if (platter_image_sector (image, i)->flags & flag)
          platter_indexes_add (sectors, i);
      places = platter_describe_places (image, sectors);
      platter_finding_add_sectors (platter_image_report (image, PLATTER_FINDING_ODD_SECTORS, _ ("%s at %s."),
                                                         platter_describe_flag (flag), places),
                                   sectors);
    }
}

/* Blank tracks past the last formatted one, and between double steps, are only the dumper overshooting. */
static void
note_unformatted (PlatterImage *image, guint side)
{
  g_autoptr (GArray) blank = platter_indexes_new ();
  g_autofree char *numbers = NULL;
  guint inside = 0;

  for (guint cylinder = 0; cylinder < image->n_cylinders; cylinder += image->step[side])
    {
      const PlatterTrack *track = platter_image_find_track (image, cylinder, side);

      if (track && track->count)
        inside = blank->len;
      else if (track)
        platter_indexes_add (blank, track->number);
    }
  if (inside == 0)
    return;
  numbers = platter_describe_numbers (g_array_set_size (blank, inside));
  if (!platter_image_repeats_track_numbers (image))
    platter_image_report (image, PLATTER_FINDING_UNFORMATTED,
                          P_ ("Track %s is unformatted.", "Tracks %s are unformatted.", inside), numbers);
  else
    platter_image_report (
        image, PLATTER_FINDING_UNFORMATTED,
        P_ ("Track %s of side %u is unformatted.", "Tracks %s of side %u are unformatted.", inside), numbers,
        side);
}

void
platter_analyse_sectors (PlatterImage *image)
{
  report_bad_sectors (image);
  note_oddities (image);
  for (guint side = 0; side < image->n_sides; side++)
    note_unformatted (image, side);
}
