#include "disk/filler.h"

#define PATTERN_SIZE 16
#define SHORTEST_RUN ((gsize) 4 * PATTERN_SIZE)

/* Tools that write zeros or a format's fill instead leave nothing to recognise. */
static const struct
{
  const char *tool;
  char pattern[PATTERN_SIZE + 1];
} fillers[] = {
  { "Greaseweazle", "-=[BAD SECTOR]=-" }, { "HxC", "!! BAD SECTOR !!" }, { "HxC", "!!  MISSING   !!" },
  { "HxC", ">MISSING BLOCK<!" },          { "HxC", "<MISSINGSECTOR!>" },
};

/* Every sector of every image comes here, so the first test reads two words and nearly always fails. */
static inline gboolean
repeats_a_pattern (PlatterSpan bytes)
{
  return bytes.size >= SHORTEST_RUN && span_le32 (bytes, 0) != span_le32 (bytes, 4) &&
         span_le32 (bytes, 0) == span_le32 (bytes, PATTERN_SIZE) &&
         span_equal (span_from (bytes, PATTERN_SIZE), span_sub (bytes, 0, bytes.size - PATTERN_SIZE));
}

const char *
platter_filler_identify (PlatterSpan payload)
{
  if (!repeats_a_pattern (payload))
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (fillers); i++)
    if (span_matches (payload, 0, fillers[i].pattern))
      return fillers[i].tool;
  return NULL;
}

const char *
platter_filler_find (PlatterSpan bytes)
{
  /* Filler is a sector long, so it covers the start or the end of a sector that it was copied to. */
  PlatterSpan run = span_sub (bytes, 0, SHORTEST_RUN);

  if (!repeats_a_pattern (run))
    run = span_from (bytes, bytes.size - run.size);
  if (!repeats_a_pattern (run))
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (fillers); i++)
    if (memmem (run.data, run.size, fillers[i].pattern, PATTERN_SIZE))
      return fillers[i].tool;
  return NULL;
}

void
platter_image_mark_filler (PlatterImage *image)
{
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      PlatterSector *sector = platter_image_sector (image, i);

      if (!platter_filler_identify (platter_sector_payload (sector)))
        continue;
      if (sector->status == PLATTER_SECTOR_GOOD)
        sector->status = PLATTER_SECTOR_MISSING;
      sector->suspicion = PLATTER_SUSPICION_FILLER;
    }
}
