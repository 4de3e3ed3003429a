#include "formats/acorn/acorn-fit.h"

#include "formats/acorn/acorn.h"

#define SECTOR_SIZE 256

/* All but the first are for one sector. Real files have blank sectors and real disks have old data, so those
 * weigh least.
 */
enum
{
  POINTS_FOR_PROGRAM = 150,
  POINTS_FOR_TEXT = 2,
  COST_OF_BLANK_IN_FILE = 2,
  POINTS_FOR_DATA = 1,
  COST_OF_CUT_OFF = 5,
  /* An image can really be cut off, and a file can be all blank. */
  MOST_LEAD_BY_HINTS = 100,
};

PlatterFit
platter_fit_begin (PlatterSpan bytes, PlatterGeometry geometry)
{
  return (PlatterFit){ bytes, geometry, g_new0 (guint8, bytes.size / SECTOR_SIZE + 1) };
}

PlatterSpan
platter_fit_read (const PlatterFit *fit, guint address)
{
  const PlatterGeometry *geometry = &fit->geometry;
  guint track = address / geometry->sectors;

  if (track >= geometry->cylinders * geometry->sides)
    return span_of (NULL, 0);
  return span_sub (fit->bytes,
                   platter_dump_offset (geometry, track % geometry->cylinders, track / geometry->cylinders,
                                        address % geometry->sectors),
                   SECTOR_SIZE);
}

static PlatterSpan
list_sector (PlatterFit *fit, guint address)
{
  PlatterSpan sector = platter_fit_read (fit, address);

  if (sector.size > 0)
    {
      gsize offset = sector.data - fit->bytes.data;

      if (!fit->is_listed[offset / SECTOR_SIZE] && !span_is_uniform (sector))
        fit->points.hints += POINTS_FOR_DATA;
      fit->is_listed[offset / SECTOR_SIZE] = TRUE;
      fit->end = MAX (fit->end, offset + sector.size);
    }
  return sector;
}

void
platter_fit_add_catalogue (PlatterFit *fit, guint address, guint sectors)
{
  for (guint i = 0; i < sectors; i++)
    list_sector (fit, address + i);
}

/* In the wrong place a file can start with some other program, but not with one of just its own length. */
static gboolean
is_whole_program (const PlatterFit *fit, guint address, guint length)
{
  g_autoptr (GByteArray) payload = NULL;

  if (span_u8 (platter_fit_read (fit, address), 0) != '\r' || length > G_MAXUINT16)
    return FALSE;
  payload = g_byte_array_sized_new (length + SECTOR_SIZE);
  for (; payload->len < length; address++)
    append_padded (payload, platter_fit_read (fit, address), SECTOR_SIZE, 0);
  return length > 0 && platter_acorn_measure_basic (span_of (payload->data, length)) == length;
}

void
platter_fit_add_file (PlatterFit *fit, guint address, guint length)
{
  guint most = fit->geometry.cylinders * fit->geometry.sides * fit->geometry.sectors;
  gboolean is_text = TRUE;

  if (is_whole_program (fit, address, length))
    fit->points.proof += POINTS_FOR_PROGRAM;
  for (guint i = 0; i < MIN (platter_divide_up (length, SECTOR_SIZE), most); i++)
    {
      PlatterSpan sector = list_sector (fit, address + i);

      is_text = is_text && sector.size > 0 &&
                platter_acorn_is_text (span_sub (sector, 0, length - i * SECTOR_SIZE));
      if (sector.size == 0)
        fit->cut_off++;
      else if (span_is_uniform (sector))
        fit->points.hints -= COST_OF_BLANK_IN_FILE;
      else if (is_text)
        fit->points.hints += POINTS_FOR_TEXT;
    }
}

PlatterPoints
platter_fit_end (PlatterFit *fit)
{

  /* Tools trim an image behind its last file. */
  if (fit->cut_off == 0 && fit->end == fit->bytes.size)
    fit->points.proof += PLATTER_FIT_MARGIN;
  g_clear_pointer (&fit->is_listed, g_free);
  fit->points.hints -= COST_OF_CUT_OFF * (int) fit->cut_off;
  return fit->points;
}

int
platter_fit_lead (PlatterPoints a, PlatterPoints b)
{
  return a.proof - b.proof + CLAMP (a.hints - b.hints, -MOST_LEAD_BY_HINTS, MOST_LEAD_BY_HINTS);
}
