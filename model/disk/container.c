#include "disk/container.h"

#include "base/crc.h"
#include "disk/draft.h"

PlatterProbe
platter_probe_signature (PlatterSpan bytes, const char *signature)
{
  return (PlatterProbe){ span_matches (bytes, 0, signature) ? PLATTER_SCORE_SIGNATURE : PLATTER_SCORE_NONE,
                         _ ("the file starts with the format’s signature") };
}

void
platter_report_cut_off (PlatterImage *image)
{
  guint size = g_bytes_get_size (image->bytes);
  PlatterFinding *finding = platter_image_report (
      image, PLATTER_FINDING_SHORT_IMAGE,
      image->container->may_be_short
          ? _ ("The image ends at offset %'u, before the disk does. This format often leaves out unused sectors.")
          : _ ("The image is cut off at offset %'u. What came before that is shown."),
      size);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (platter_image_sector (image, i)->status == PLATTER_SECTOR_NOT_IN_IMAGE)
      platter_finding_add_sector (finding, i);
}

void
platter_report_trailing (PlatterImage *image, gsize end)
{
  guint extra = span_from (span_of_bytes (image->bytes), end).size;

  if (extra == 0)
    return;
  platter_image_report (image, PLATTER_FINDING_ODD_IMAGE,
                        P_ ("%'u byte follows the end of the disk, at offset %'u. Saving keeps it.",
                            "%'u bytes follow the end of the disk, at offset %'u. Saving keeps them.", extra),
                        extra, (guint) end);
  platter_facts_add (image->facts, _ ("Trailing bytes"), "%'u", extra);
}

gboolean
platter_fail_cut_off (const PlatterImage *image, GError **error)
{
  return platter_fail (error, PLATTER_ERROR_CORRUPT,
                       _ ("The %s image is cut off at offset %'u, before its first sector"),
                       image->container->name, (guint) g_bytes_get_size (image->bytes));
}

gboolean
platter_fail_signature (const PlatterImage *image, GError **error)
{
  return platter_fail (error, PLATTER_ERROR_CORRUPT, _ ("The %s signature is missing at offset 0"),
                       image->container->name);
}

gboolean
platter_fail_geometry (gsize offset, GError **error)
{
  return platter_fail (error, PLATTER_ERROR_CORRUPT,
                       _ ("The header gives an impossible geometry at offset %'u"), (guint) offset);
}

void
platter_report_bad_record (PlatterImage *image, gsize offset)
{
  platter_image_report (image, PLATTER_FINDING_BAD_RECORD,
                        _ ("The record at offset %'u is impossible, so nothing after it can be read."),
                        (guint) offset);
}

void
platter_renew_stored_crcs (PlatterEdit *edit, const PlatterSector *sector, PlatterSpan payload)
{
  gboolean mfm = platter_image_track (edit->image, sector->track)->mfm;
  PlatterSpan before = platter_sector_stored (sector);
  guint8 *now = edit->bytes->data + sector->offset;

  /* Dumpers also store a sector at twice its length without saying so, which puts its CRC in the payload. */
  for (gsize length = platter_size_from_code (0); length <= payload.size; length *= 2)
    {
      guint8 mark = platter_find_crc_mark (mfm, before, length);

      if (mark && span_be16 (span_of (now, before.size), length) == span_be16 (before, length))
        put_be16 (now + length, platter_field_crc (mfm, mark, span_of (now, length)));
    }
}

PlatterSectorStatus
platter_status_to_encode (const PlatterImage *source, const PlatterSector *sector)
{
  gboolean needed;

  if (sector->status != PLATTER_SECTOR_NOT_IN_IMAGE)
    return sector->status;
  needed = !source->container->may_be_short || sector->role != PLATTER_ROLE_NONE ||
           (sector->owner != PLATTER_NONE &&
            platter_image_entry (source, sector->owner)->health == PLATTER_HEALTH_PARTIAL);
  return needed ? PLATTER_SECTOR_MISSING : PLATTER_SECTOR_GOOD;
}
