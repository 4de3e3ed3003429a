#include "services/transfer/convert.h"

#include "analysis/words.h"
#include "base/file-name.h"
#include "base/read-file.h"
#include "codec/weak.h"
#include "disk/filesystem.h"
#include "io/source.h"
#include "registry/containers.h"
#include "registry/extension.h"

typedef enum
{
  LOSS_SECTOR,
  LOSS_ERROR_HIDDEN,
  LOSS_ERROR_CHANGED,
  LOSS_CUT_OFF,
  LOSS_F64_DOUBT,
  LOSS_BYTES,
  LOSS_OVER_READ,
  LOSS_DELETED_MARK,
  LOSS_WEAK,
  LOSS_READING,
  LOSS_ID,
  LOSS_DENSITY,
  LOSS_INVENTED,
  N_LOSSES
} Loss;

static char *
describe_loss (Loss loss, const char *places)
{
  switch (loss)
    {
    case LOSS_SECTOR:
      return g_strdup_printf (_ ("There is no place for %s."), places);
    case LOSS_ERROR_HIDDEN:
      return g_strdup_printf (_ ("Bad or absent data will pass for good at %s."), places);
    case LOSS_ERROR_CHANGED:
      return g_strdup_printf (_ ("The error becomes a different one at %s."), places);
    case LOSS_CUT_OFF:
      return g_strdup_printf (
          _ ("The image is cut off, and filler marked as a read error takes the place of %s."), places);
    case LOSS_F64_DOUBT:
      return g_strdup_printf (_ ("The F64’s doubt about the data is lost at %s."), places);
    case LOSS_BYTES:
      return g_strdup_printf (_ ("The bytes or their number change at %s."), places);
    case LOSS_OVER_READ:
      return g_strdup_printf (_ ("The over-read bytes are lost at %s."), places);
    case LOSS_DELETED_MARK:
      return g_strdup_printf (_ ("The deleted-data mark is lost at %s."), places);
    case LOSS_WEAK:
      return g_strdup_printf (_ ("Weak bits become fixed at %s."), places);
    case LOSS_READING:
      return g_strdup_printf (_ ("Weak bits take the place of bytes that were read at %s."), places);
    case LOSS_ID:
      return g_strdup_printf (_ ("The track, head or size in the ID is lost at %s."), places);
    case LOSS_DENSITY:
      return g_strdup_printf (_ ("The recording density changes at %s."), places);
    default:
      return g_strdup_printf (_ ("Blank, good sectors appear where the disk has none: %s."), places);
    }
}

gboolean
platter_is_worth_converting (const PlatterImage *source, const PlatterContainer *target)
{
  return platter_can_convert (source, target) &&
         (target != source->container || source->sidecar || !platter_image_has_usual_layout (source));
}

const PlatterContainer *
platter_convert_target_for_name (const PlatterImage *source, const char *name, GError **error)
{
  g_autofree char *extension = platter_name_extension (name);
  const PlatterContainer *target =
      platter_container_for_extension (extension, platter_image_families (source));
  g_autoptr (GString) choices = g_string_new (NULL);

  if (target && platter_can_convert (source, target))
    return target;
  for (guint i = 0; platter_containers[i]; i++)
    if (platter_can_convert (source, platter_containers[i]))
      {
        g_autofree char *usual = platter_container_dup_extension (platter_containers[i]);

        g_string_append_printf (choices, "%s.%s", choices->len ? ", " : "", usual);
      }
  platter_fail (error, PLATTER_ERROR_INVALID,
                _ ("The extension names no format that this disk can be written in. Use one of %s"),
                choices->str);
  platter_prefix_error (error, name, NULL);
  return NULL;
}

static guint
compare_status (const PlatterImage *source, const PlatterSector *old, const PlatterImage *result,
                const PlatterSector *new)
{
  PlatterSectorStatus status = platter_status_to_encode (source, old);
  gboolean same_codes =
      source->codes == result->codes && old->code != PLATTER_NONE && new->code != PLATTER_NONE;

  if (status != PLATTER_SECTOR_GOOD && new->status == PLATTER_SECTOR_GOOD)
    return 1 << LOSS_ERROR_HIDDEN;
  if (old->status == PLATTER_SECTOR_NOT_IN_IMAGE && new->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return 0;
  if (old->status == PLATTER_SECTOR_NOT_IN_IMAGE && status != PLATTER_SECTOR_GOOD)
    return 1 << LOSS_CUT_OFF;
  /* An F64's letters are coarser than error bytes, so any error is a faithful one. */
  if (old->f64.verdict != PLATTER_F64_ERROR &&
      (status != new->status || (same_codes && old->code != new->code &&status != PLATTER_SECTOR_GOOD)))
    return 1 << LOSS_ERROR_CHANGED;
  if (old->f64.verdict == PLATTER_F64_MISMATCH ||
      (old->f64.verdict == PLATTER_F64_BLANK && old->owner != PLATTER_NONE))
    return 1 << LOSS_F64_DOUBT;
  return 0;
}

static gboolean
is_weak (const PlatterImage *image, const PlatterSector *sector)
{
  return sector->flags & PLATTER_SECTOR_WEAK || platter_sector_is_possibly_weak (image, sector);
}

static guint
compare_sector (const PlatterImage *source, int index, const PlatterImage *result)
{
  const PlatterSector *old = platter_image_sector (source, index);
  int match = platter_image_match_sector (source, index, result);
  const PlatterSector *new = match == PLATTER_NONE ? NULL : platter_image_sector (result, match);
  PlatterSpan payload = platter_sector_payload (old);
  PlatterSpan excess = span_from (platter_sector_stored (old), old->size);
  guint lost_flags;
  guint losses;

  if (!new)
    return old->status == PLATTER_SECTOR_NOT_IN_IMAGE && old->stored == 0 ? 0 : 1 << LOSS_SECTOR;
  lost_flags = old->flags & ~new->flags;
  losses = compare_status (source, old, result, new);
  if (new->flags & PLATTER_SECTOR_WEAK && (!(old->flags & PLATTER_SECTOR_WEAK) || old->stored != new->stored))
    losses |= 1 << LOSS_READING;
  else if (old->stored && (old->size != new->size ||
                           !span_equal (payload, span_sub (platter_sector_payload (new), 0, payload.size))))
    losses |= 1 << LOSS_BYTES;
  if (old->flags & PLATTER_SECTOR_OVER_READ &&
      !span_equal (excess, span_sub (platter_sector_stored (new), new->size, excess.size)))
    losses |= 1 << LOSS_OVER_READ;
  if (lost_flags & PLATTER_SECTOR_DELETED_MARK)
    losses |= 1 << LOSS_DELETED_MARK;
  if (is_weak (source, old) && !is_weak (result, new))
    losses |= 1 << LOSS_WEAK;
  /* Formatters put either side number in the IDs of side 1. */
  if (old->id_track != new->id_track || old->id_size != new->id_size ||
      (old->id_head != new->id_head && old->id_head > platter_image_track_of (source, index)->side))
    losses |= 1 << LOSS_ID;
  if (platter_image_track_of (source, index)->mfm != platter_image_track_of (result, match)->mfm)
    losses |= 1 << LOSS_DENSITY;
  return losses;
}

/* Padding beyond the last track or side of the source invents nothing about the disk. */
static gboolean
is_invented (const PlatterImage *source, const PlatterImage *result, int index, const guint last_cylinder[2])
{
  const PlatterTrack *track = platter_image_track_of (result, index);
  const PlatterSector *sector = platter_image_sector (result, index);

  return sector->status == PLATTER_SECTOR_GOOD &&
         platter_image_match_sector (result, index, source) == PLATTER_NONE &&
         (sector->owner != PLATTER_NONE ||
          platter_image_logical_cylinder (result, track) < last_cylinder[track->side]);
}

static void
list_losses (const PlatterImage *source, PlatterConversion *conversion)
{
  GArray *sectors[N_LOSSES];
  guint last_cylinder[2] = { 0 };

  for (Loss loss = 0; loss < N_LOSSES; loss++)
    sectors[loss] = platter_indexes_new ();
  for (int i = 0; i < platter_image_n_sectors (source); i++)
    {
      const PlatterTrack *track = platter_image_track_of (source, i);
      guint losses = compare_sector (source, i, conversion->result);

      last_cylinder[track->side] =
          MAX (last_cylinder[track->side], platter_image_logical_cylinder (source, track) + 1);
      for (Loss loss = 0; loss < N_LOSSES; loss++)
        if (losses & 1 << loss)
          platter_indexes_add (sectors[loss], i);
    }
  for (int i = 0; i < platter_image_n_sectors (conversion->result); i++)
    if (is_invented (source, conversion->result, i, last_cylinder))
      platter_indexes_add (sectors[LOSS_INVENTED], i);

  for (Loss loss = 0; loss < N_LOSSES; loss++)
    {
      g_autoptr (GArray) list = sectors[loss];
      g_autofree char *places =
          list->len ? platter_describe_places (loss == LOSS_INVENTED ? conversion->result : source, list)
                    : NULL;

      if (places)
        g_ptr_array_add (conversion->losses, describe_loss (loss, places));
    }
  if (source->packing_is_corrupt)
    g_ptr_array_add (conversion->losses,
                     g_strdup (_ ("Nothing will show that the image did not unpack correctly.")));
}

static gboolean
has_fact (const PlatterImage *image, const PlatterFact *wanted)
{
  for (guint i = 0; i < image->facts->len; i++)
    {
      const PlatterFact *fact = g_ptr_array_index (image->facts, i);

      if (g_str_equal (fact->label, wanted->label) && g_str_equal (fact->value, wanted->value))
        return TRUE;
    }
  return FALSE;
}

static gboolean
order_changes (const PlatterImage *source, const PlatterImage *result)
{
  for (int i = 1; i < platter_image_n_sectors (source); i++)
    if (platter_image_sector (source, i)->position > 0 &&
        platter_image_match_sector (source, i, result) != PLATTER_NONE &&
        platter_image_match_sector (source, i, result) < platter_image_match_sector (source, i - 1, result))
      return TRUE;
  return FALSE;
}

void
platter_conversion_remark_on_f64 (PlatterConversion *conversion)
{
  g_ptr_array_add (conversion->remarks, g_strdup (_ ("The F64’s checksums and markers")));
}

/* Where a file needs such a sector, it becomes an error, and a loss. */
static void
remark_on_padding (const PlatterImage *source, PlatterConversion *conversion)
{
  g_autoptr (GArray) padded = platter_indexes_new ();
  g_autofree char *places = NULL;

  for (int i = 0; i < platter_image_n_sectors (source); i++)
    if (platter_image_sector (source, i)->status == PLATTER_SECTOR_NOT_IN_IMAGE &&
        platter_status_to_encode (source, platter_image_sector (source, i)) == PLATTER_SECTOR_GOOD &&
        !platter_is_unreadable (conversion->result,
                                platter_image_match_sector (source, i, conversion->result)))
      platter_indexes_add (padded, i);
  if (padded->len == 0)
    return;
  places = platter_describe_places (source, padded);
  g_ptr_array_add (
      conversion->remarks,
      g_strdup_printf (_ ("The early end of the image: blank, good sectors take the place of %s"), places));
}

static void
list_remarks (const PlatterImage *source, PlatterConversion *conversion)
{
  remark_on_padding (source, conversion);
  for (guint i = 0; i < source->facts->len; i++)
    {
      const PlatterFact *fact = g_ptr_array_index (source->facts, i);

      if (!has_fact (conversion->result, fact))
        g_ptr_array_add (conversion->remarks, g_strdup_printf (_ ("%s: %s"), fact->label, fact->value));
    }
  if (source->sidecar)
    platter_conversion_remark_on_f64 (conversion);
  if (source->container->stores_tracks)
    g_ptr_array_add (conversion->remarks, g_strdup (_ ("The gaps, sync marks and timing between sectors")));
  if (order_changes (source, conversion->result))
    g_ptr_array_add (conversion->remarks, g_strdup (_ ("The order of the sectors on their tracks")));
}

PlatterConversion *
platter_conversion_new (const PlatterImage *source, const PlatterContainer *target, GBytes *bytes,
                        GError **error)
{
  PlatterImage *result = platter_image_open (bytes, &(PlatterOpenOptions){ .format = target }, error);
  PlatterConversion *conversion;

  if (!result)
    return NULL;
  conversion = g_new0 (PlatterConversion, 1);
  conversion->result = result;
  conversion->losses = g_ptr_array_new_with_free_func (g_free);
  conversion->remarks = g_ptr_array_new_with_free_func (g_free);
  list_losses (source, conversion);
  list_remarks (source, conversion);
  return conversion;
}

PlatterConversion *
platter_convert (const PlatterImage *source, const PlatterContainer *target, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (!platter_can_convert (source, target))
    {
      platter_fail (error, PLATTER_ERROR_INVALID, _ ("This disk cannot be written as %s"), target->name);
      return NULL;
    }
  bytes = target->encode (source);
  return platter_conversion_new (source, target, bytes, error);
}

void
platter_conversion_free (PlatterConversion *conversion)
{
  platter_image_unref (conversion->result);
  g_ptr_array_unref (conversion->losses);
  g_ptr_array_unref (conversion->remarks);
  g_free (conversion);
}

gboolean
platter_conversion_save (const PlatterConversion *conversion, const char *path, GError **error)
{
  g_autoptr (PlatterSource) source = platter_source_new_unsaved ("", conversion->result->bytes, NULL);

  return platter_source_save (source, conversion->result, path, FALSE, error);
}
