/* Turning the decisions of a merge into an image. */
#include "services/rescue/merge.h"

#include "analysis/analysis.h"
#include "edit/edit.h"
#include "io/open.h"
#include "registry/extension.h"
#include "registry/filesystems.h"

static void
set_status (const PlatterImage *image, PlatterSector *sector, PlatterSectorStatus status)
{
  const PlatterCode *choice =
      image->codes ? platter_code_set_choose (image->codes, status, sector->flags) : NULL;

  sector->status = status;
  sector->code = choice ? choice->code : PLATTER_NONE;
}

static void
take_status (const PlatterImage *image, PlatterSector *sector, const PlatterImage *dump, int index)
{
  const PlatterSector *copy = platter_image_sector (dump, index);

  if (image->container->code_for && copy->status != PLATTER_SECTOR_NOT_IN_IMAGE)
    platter_sector_set_code (sector, image->codes, image->container->code_for (dump, index));
  else if (image->codes == dump->codes)
    {
      sector->status = copy->status;
      sector->code = copy->code;
    }
  /* Emulators read bytes as good that an FSD or an EDSK marks as not found. */
  else if (image->codes && platter_sector_is_bad (copy) && copy->status != PLATTER_SECTOR_HEADER_ERROR)
    set_status (image, sector, copy->stored ? PLATTER_SECTOR_DATA_ERROR : PLATTER_SECTOR_NO_DATA);
  else
    set_status (image, sector, copy->status);
}

static void
take_copy (const PlatterMerge *merge, PlatterImage *image, int index, GByteArray *data)
{
  const PlatterOrigin *origin = platter_merge_origin (merge, index);
  PlatterSector *sector = platter_image_sector (image, index);
  guint dump = MAX (origin->dump, 0);
  const PlatterSector *copy;

  while (!(copy = platter_overlay_copy (merge->overlay, index, dump)))
    dump++;
  sector->size = copy->size;
  sector->stored = copy->stored;
  sector->id_track = copy->id_track;
  sector->id_head = copy->id_head;
  sector->id_size = copy->id_size;
  sector->flags =
      copy->flags & (PLATTER_SECTOR_DELETED_MARK | PLATTER_SECTOR_OVER_READ | PLATTER_SECTOR_WEAK);
  sector->offset = data->len;
  append_span (data, origin->vote ? span_of_bytes (origin->vote) : platter_sector_payload (copy));
  append_span (data, span_from (platter_sector_stored (copy), copy->size));
  if (copy->f64.verdict == PLATTER_F64_BLANK)
    sector->f64 = copy->f64;

  if (origin->kind == PLATTER_ORIGIN_CONFIRMED)
    set_status (image, sector, PLATTER_SECTOR_GOOD);
  else if (origin->dump == PLATTER_NONE ||
           (copy->status == PLATTER_SECTOR_GOOD &&
            (copy->f64.verdict == PLATTER_F64_MISMATCH || origin->kind == PLATTER_ORIGIN_UNMENDED)))
    set_status (image, sector, PLATTER_SECTOR_DATA_ERROR);
  else
    take_status (image, sector, merge->overlay->dumps[dump],
                 platter_overlay_index (merge->overlay, index, dump));
}

PlatterImage *
platter_merge_assemble (const PlatterMerge *merge)
{
  PlatterImage *image = platter_overlay_copy_frame (merge->overlay);
  GByteArray *data = g_byte_array_new ();

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    take_copy (merge, image, i, data);
  platter_image_attach_decoded (image, data);
  image->format_reason = g_strdup ("");
  platter_image_mount (image);
  platter_analyse (image);
  for (guint dump = 0; dump < merge->overlay->n_dumps; dump++)
    image->basis = MIN (image->basis, merge->overlay->dumps[dump]->basis);
  return image;
}

static gboolean
patch_sector (PlatterEdit *edit, const PlatterImage *merged, int index)
{
  const PlatterSector *wanted = platter_image_sector (merged, index);
  int match = platter_image_match_sector (merged, index, edit->image);
  const PlatterSector *present = match == PLATTER_NONE ? NULL : platter_image_sector (edit->image, match);

  if (!present || present->stored != wanted->stored)
    return FALSE;
  span_copy_padded (platter_sector_stored (wanted), edit->bytes->data + present->offset, wanted->stored, 0);
  return wanted->code == present->code || wanted->code == PLATTER_NONE ||
         edit->image->container->set_code (edit, match, wanted->code, NULL);
}

/* Mending the first dump keeps all else that its file holds. NULL if it lacks a place for some sector. */
static GBytes *
patch_first_dump (const PlatterMerge *merge, const PlatterImage *merged)
{
  g_autoptr (PlatterEdit) edit = platter_edit_new (merge->overlay->dumps[0]);
  gboolean ok = platter_edit_begin (edit, NULL);

  for (int i = 0; ok && i < platter_image_n_sectors (merged); i++)
    ok = patch_sector (edit, merged, i);
  return ok ? g_byte_array_free_to_bytes (g_steal_pointer (&edit->bytes)) : NULL;
}

PlatterConversion *
platter_merge_finish (const PlatterMerge *merge, const PlatterContainer *target, GError **error)
{
  guint undecided = platter_merge_count_undecided (merge);
  g_autoptr (PlatterImage) merged = NULL;
  g_autoptr (GBytes) patched = NULL;
  PlatterConversion *conversion;
  gboolean has_f64 = FALSE;

  if (undecided)
    {
      platter_fail (error, PLATTER_ERROR_AMBIGUOUS,
                    P_ ("Good copies of %'u sector disagree, with no majority. Choose a dump for it",
                        "Good copies of %'u sectors disagree, with no majority. Choose a dump for each",
                        undecided),
                    undecided);
      return NULL;
    }
  merged = platter_merge_assemble (merge);
  /* A Commodore dump is written afresh, which drops its error table if no error is left. */
  if (target == merged->container && target->codes != &platter_cbm_codes &&
      platter_image_has_usual_layout (merge->overlay->dumps[0]))
    patched = patch_first_dump (merge, merged);
  conversion = patched ? platter_conversion_new (merged, target, patched, error)
                       : platter_convert (merged, target, error);
  for (guint i = 0; i < merge->overlay->n_dumps; i++)
    has_f64 |= merge->overlay->dumps[i]->sidecar != NULL;
  if (conversion && has_f64)
    platter_conversion_remark_on_f64 (conversion);
  return conversion;
}
