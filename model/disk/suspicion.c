#include "disk/suspicion.h"

static const struct
{
  const char *id;
  const char *reason;
} suspicions[PLATTER_N_SUSPICIONS] = {
  /* Translators: these follow “Inferred because”, and speak of a file. */
  [PLATTER_SUSPICION_FILLER] = { "filler", N_ ("a dumper’s filler stands in place of its data") },
  [PLATTER_SUSPICION_COPIED_FILLER] = { "copied-filler",
                                        N_ ("it holds a dumper’s filler, so it was copied from a bad dump") },
  [PLATTER_SUSPICION_BLANK] = { "blank", N_ ("a blank sector stands where its data should go on") },
  [PLATTER_SUSPICION_CHAIN] = { "chain", N_ ("its chain of links does not hold together") },
  [PLATTER_SUSPICION_OVERWRITTEN] = { "overwritten",
                                      N_ ("it shares sectors with another file or the catalogue") },
  [PLATTER_SUSPICION_BASIC] = { "basic", N_ ("its BASIC lines stop making sense") },
  [PLATTER_SUSPICION_TEXT] = { "text", N_ ("its text is interrupted by a sector of something else") },
  [PLATTER_SUSPICION_HEADER] = { "header", N_ ("its own header contradicts the directory") },
  [PLATTER_SUSPICION_LAYOUT] = { "layout", N_ ("nothing settles the order of the image’s tracks") },
  [PLATTER_SUSPICION_TRANSFER] = { "transfer", N_ ("the image was sent as text") },
  [PLATTER_SUSPICION_SLIP] = { "slip", N_ ("the image has lost or gained bytes before it or in it") },
};

const char *
platter_suspicion_get_id (PlatterSuspicion suspicion)
{
  return suspicions[suspicion].id;
}

const char *
platter_suspicion_describe (PlatterSuspicion suspicion)
{
  return suspicion ? _ (suspicions[suspicion].reason) : NULL;
}

void
platter_suspect_extents (PlatterImage *image, PlatterEntry *entry, PlatterExtentRun run,
                         PlatterSuspicion suspicion)
{
  platter_entry_degrade (entry, PLATTER_HEALTH_SUSPECT);
  if (!entry->suspicion)
    entry->suspicion = suspicion;
  for (guint i = run.first; i < run.first + run.count; i++)
    {
      PlatterExtent *extent = &g_array_index (entry->extents, PlatterExtent, i);

      extent->suspicion = suspicion;
      /* The sector itself is sound if it is another file's, or only in the wrong place. */
      if (extent->sector == PLATTER_NONE || entry->flags & PLATTER_ENTRY_DELETED ||
          suspicion == PLATTER_SUSPICION_OVERWRITTEN || suspicion == PLATTER_SUSPICION_LAYOUT)
        continue;
      if (!platter_image_sector (image, extent->sector)->suspicion)
        platter_image_sector (image, extent->sector)->suspicion = suspicion;
    }
}

void
platter_report_suspicion (PlatterImage *image, PlatterEntry *entry, PlatterExtentRun run,
                          PlatterSuspicion suspicion)
{
  g_autoptr (GArray) sectors = platter_indexes_new ();
  g_autofree char *places = NULL;
  g_autofree char *range = NULL;
  PlatterFinding *finding;
  guint start = 0;
  guint end;

  for (guint i = 0; i < run.first; i++)
    start += platter_entry_extent (entry, i)->length;
  end = start;
  for (guint i = run.first; i < run.first + run.count; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (entry, i);

      if (extent->sector == PLATTER_NONE ||
          platter_sector_is_faulty (platter_image_sector (image, extent->sector)) ||
          platter_image_payload (image, extent->sector).size < extent->offset + extent->length)
        return;
      platter_indexes_add (sectors, extent->sector);
      end += extent->length;
    }

  platter_suspect_extents (image, entry, run, suspicion);
  places = platter_describe_places (image, sectors);
  if (start == end)
    finding = platter_image_report_entry (
        image, entry, PLATTER_NONE, PLATTER_FINDING_BAD_CONTENTS,
        _ ("The header or index of “%s”, at %s, may be wrong. Inferred because %s."), entry->name, places,
        platter_suspicion_describe (suspicion));
  else
    {
      range = platter_describe_range (start, end);
      finding =
          platter_image_report_entry (image, entry, PLATTER_NONE, PLATTER_FINDING_BAD_CONTENTS,
                                      _ ("Bytes %s of “%s”, at %s, may be wrong. Inferred because %s."),
                                      range, entry->name, places, platter_suspicion_describe (suspicion));
    }
  platter_finding_add_sectors (platter_finding_set_inferred (finding), sectors);
}
