#include "services/rescue/compare.h"

#include "analysis/words.h"
#include "disk/container.h"
#include "edit/edit.h"

/* Formatters put either side number in the IDs, so the head says nothing. */
static gboolean
same_marks (const PlatterSector *a, const PlatterSector *b)
{
  return !((a->flags ^ b->flags) & (PLATTER_SECTOR_DELETED_MARK | PLATTER_SECTOR_WEAK)) &&
         a->id_track == b->id_track && a->id_size == b->id_size;
}

/* Only some formats store what follows a sector, and not all the same amount of it. */
static gboolean
same_over_reads (const PlatterOverlay *overlay, const PlatterSector *a, const PlatterSector *b)
{
  gsize both = MIN (a->stored, b->stored);

  if (overlay->dumps[0]->container == overlay->dumps[1]->container && a->stored != b->stored)
    return FALSE;
  return span_equal (span_from (span_of (a->data, both), a->size),
                     span_from (span_of (b->data, both), a->size));
}

static gboolean
is_missing (const PlatterSector *copy)
{
  return !copy || copy->status == PLATTER_SECTOR_MISSING;
}

/* What a cut-off image would have said of a sector is not known. */
static gboolean
same_errors (const PlatterOverlay *overlay, int sector)
{
  const PlatterSector *a = platter_overlay_copy (overlay, sector, 0);
  const PlatterSector *b = platter_overlay_copy (overlay, sector, 1);

  if ((a && a->status == PLATTER_SECTOR_NOT_IN_IMAGE) || (b && b->status == PLATTER_SECTOR_NOT_IN_IMAGE))
    return TRUE;
  if (!a || !b)
    return is_missing (a) && is_missing (b);
  if (overlay->frame->container->code_for)
    return overlay->frame->container->code_for (overlay->dumps[0],
                                                platter_overlay_index (overlay, sector, 0)) ==
           overlay->frame->container->code_for (overlay->dumps[1],
                                                platter_overlay_index (overlay, sector, 1));
  return a->status == b->status && same_marks (a, b) &&
         (overlay->dumps[0]->codes != overlay->dumps[1]->codes || a->code == b->code);
}

static PlatterLookKind
compare_sector (const PlatterOverlay *overlay, int sector)
{
  const PlatterSector *copies[2];
  gboolean good[2];

  for (guint i = 0; i < 2; i++)
    {
      copies[i] = platter_overlay_copy (overlay, sector, i);
      good[i] = copies[i] && platter_sector_is_trusted (copies[i]);
    }
  if (good[0] && good[1])
    return platter_copies_agree (copies[0], copies[1]) && same_marks (copies[0], copies[1]) &&
                   same_over_reads (overlay, copies[0], copies[1])
               ? PLATTER_LOOK_SAME
               : PLATTER_LOOK_DIFFERENT;

  /* A short image that leaves out unused sectors is the same disk as the whole one. */
  for (guint i = 0; i < 2; i++)
    if (copies[i] && copies[i]->status == PLATTER_SECTOR_NOT_IN_IMAGE &&
        platter_status_to_encode (overlay->dumps[i], copies[i]) == PLATTER_SECTOR_GOOD)
      {
        PlatterSpan part = platter_sector_payload (copies[i]);
        PlatterSpan other = copies[!i] ? platter_sector_payload (copies[!i]) : span_of (NULL, 0);

        if (part.size > 0 && !span_equal (part, span_sub (other, 0, part.size)))
          return PLATTER_LOOK_DIFFERENT;
        if (span_is_uniform (span_from (other, part.size)) &&
            (good[!i] || !copies[!i] || !platter_sector_is_bad (copies[!i])))
          return PLATTER_LOOK_SAME;
      }
  if (good[0] || good[1])
    return good[0] ? PLATTER_LOOK_GOOD_IN_FIRST : PLATTER_LOOK_GOOD_IN_SECOND;
  if (copies[0] && copies[1] &&
      !(platter_sector_holds_filler (copies[0]) && platter_sector_holds_filler (copies[1])) &&
      !span_equal (platter_sector_payload (copies[0]), platter_sector_payload (copies[1])))
    return PLATTER_LOOK_DIFFERENT;
  return same_errors (overlay, sector) ? PLATTER_LOOK_SHARED_ERROR : PLATTER_LOOK_DIFFERENT;
}

PlatterLook *
platter_compare_sectors (const PlatterOverlay *overlay)
{
  PlatterLook *looks = g_new0 (PlatterLook, platter_image_n_sectors (overlay->frame) + 1);

  for (int i = 0; i < platter_image_n_sectors (overlay->frame); i++)
    {
      looks[i].kind = compare_sector (overlay, i);
      if (looks[i].kind == PLATTER_LOOK_GOOD_IN_FIRST || looks[i].kind == PLATTER_LOOK_GOOD_IN_SECOND)
        looks[i].tag[0] = platter_look_get_symbol (looks[i].kind);
    }
  return looks;
}

static char *
describe_copy (const PlatterOverlay *overlay, int sector, guint dump)
{
  int index = platter_overlay_index (overlay, sector, dump);

  return index == PLATTER_NONE ? g_strdup (_ ("Sector not found"))
                               : platter_describe_status (overlay->dumps[dump], index);
}

char *
platter_compare_describe_sector (const PlatterOverlay *overlay, int sector)
{
  PlatterLookKind kind = compare_sector (overlay, sector);
  const PlatterSector *a = platter_overlay_copy (overlay, sector, 0);
  const PlatterSector *b = platter_overlay_copy (overlay, sector, 1);
  g_autofree char *first = NULL;
  g_autofree char *second = NULL;

  if (kind != PLATTER_LOOK_DIFFERENT ||
      (a && b && !platter_copies_agree (a, b) &&
       !(platter_sector_holds_filler (a) && platter_sector_holds_filler (b))))
    return g_strdup (platter_look_get_name (kind));
  if (a && b && (a->id_track != b->id_track || a->id_size != b->id_size))
    return g_strdup (_ ("Different in the ID"));
  if (a && b && platter_sector_is_trusted (a) && same_marks (a, b))
    return g_strdup (_ ("Different in the over-read"));
  first = describe_copy (overlay, sector, 0);
  second = describe_copy (overlay, sector, 1);
  /* Translators: each %s is a status, such as “Deleted data (20)”. */
  return g_strdup_printf (_ ("Different in the status: %s against %s"), first, second);
}

/* Files that share a name pair up in order. */
static const PlatterEntry *
take_namesake (const PlatterImage *image, const PlatterEntry *like, gboolean *taken)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (!taken[i] && platter_entry_is_live_file (entry) && entry->volume == like->volume &&
          g_str_equal (entry->name, like->name) &&
          (entry->parent == PLATTER_NONE ? like->parent == PLATTER_NONE
                                         : g_str_equal (entry->path, like->path)))
        {
          taken[i] = TRUE;
          return entry;
        }
    }
  return NULL;
}

static void
add_difference (GArray *differences, PlatterFileChange change, const PlatterEntry *entry,
                const PlatterOverlay *overlay, const PlatterLook *looks)
{
  const PlatterImage *image = overlay->dumps[change == PLATTER_FILE_ONLY_IN_SECOND];
  PlatterFileDifference difference = { change, entry, PLATTER_NONE };

  for (guint i = 0; i <= entry->extents->len && difference.sector == PLATTER_NONE; i++)
    {
      int own = i < entry->extents->len ? platter_entry_extent (entry, i)->sector : entry->slot_sector;
      int sector = own == PLATTER_NONE ? own : platter_image_match_sector (image, own, overlay->frame);

      if (sector != PLATTER_NONE && platter_compare_is_difference (looks[sector].kind))
        difference.sector = sector;
    }
  g_array_append_val (differences, difference);
}

GArray *
platter_compare_files (const PlatterOverlay *overlay, const PlatterLook *looks)
{
  const PlatterImage *first = overlay->dumps[0];
  const PlatterImage *second = overlay->dumps[1];
  GArray *differences = g_array_new (FALSE, FALSE, sizeof (PlatterFileDifference));
  g_autofree gboolean *taken = g_new0 (gboolean, second->entries->len + 1);

  for (guint i = 0; i < first->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (first, i);
      const PlatterEntry *other =
          platter_entry_is_live_file (entry) ? take_namesake (second, entry, taken) : NULL;
      g_autoptr (GBytes) ours = other ? platter_image_read_entry (first, entry) : NULL;
      g_autoptr (GBytes) theirs = other ? platter_image_read_entry (second, other) : NULL;

      if (!other && platter_entry_is_live_file (entry))
        add_difference (differences, PLATTER_FILE_ONLY_IN_FIRST, entry, overlay, looks);
      else if (other && !g_bytes_equal (ours, theirs))
        add_difference (differences, PLATTER_FILE_DIFFERS, entry, overlay, looks);
      else if (other && !platter_entry_metadata_equal (first, entry, second, other))
        add_difference (differences, PLATTER_FILE_METADATA_DIFFERS, entry, overlay, looks);
    }
  for (guint i = 0; i < second->entries->len; i++)
    if (!taken[i] && platter_entry_is_live_file (platter_image_entry (second, i)))
      add_difference (differences, PLATTER_FILE_ONLY_IN_SECOND, platter_image_entry (second, i), overlay,
                      looks);
  return differences;
}

const char *
platter_file_change_describe (PlatterFileChange change)
{
  static const char *const texts[] = { N_ ("Contents differ"), N_ ("Type, addresses or attributes differ"),
                                       N_ ("Only on the first disk"), N_ ("Only on the second disk") };

  return _ (texts[change]);
}
