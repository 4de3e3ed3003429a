#include "targets.h"

#include "analysis/analysis.h"
#include "analysis/facts.h"
#include "analysis/search.h"
#include "disk/preview.h"
#include "edit/edit.h"
#include "registry/containers.h"
#include "registry/decoders.h"
#include "services/map/layout.h"
#include "services/rescue/compare.h"
#include "services/rescue/explain.h"
#include "services/rescue/kinship.h"
#include "services/rescue/merge.h"
#include "services/transfer/extract.h"

static void
check_text (const char *text)
{
  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_null (strchr (text, '\033'));
}

static void
exercise_entry (const PlatterImage *image, const PlatterEntry *entry, guint turn)
{
  g_autoptr (PlatterParcel) parcel = platter_parcel_pack (image, entry);
  g_autoptr (GPtrArray) facts = platter_entry_list_facts (image, entry);
  g_autoptr (GArray) doubts = platter_entry_list_doubts (image, entry);
  g_autofree char *name = platter_host_name (entry);
  g_auto (PlatterHostFile) file =
      platter_export (parcel, turn % 8 ? PLATTER_EXPORT_NATIVE : PLATTER_EXPORT_CONVERTED);

  check_text (entry->path);
  g_assert_cmpuint (g_bytes_get_size (parcel->payload), ==, entry->size);
  g_assert_true (*name && *name != '.' && !strchr (name, '/'));
  g_assert_nonnull (file.bytes);
  g_assert_cmpuint (facts->len, >=, 2);
  if (platter_entry_is_live_file (entry) && entry->health == PLATTER_HEALTH_INTACT &&
      !(entry->flags & PLATTER_ENTRY_CROSS_LINKED))
    for (guint i = 0; i < doubts->len; i++)
      g_assert_false (g_array_index (doubts, PlatterDoubt, i).missing);

  for (const PlatterDecoder *decoder = platter_decoders; decoder->id && turn == 0; decoder++)
    if (!decoder->family || decoder->family == parcel->family)
      {
        g_autoptr (PlatterPreview) preview = platter_preview_new (parcel, decoder);

        check_text (preview->text->str);
      }
}

static void
exercise_sector (const PlatterImage *image, int sector)
{
  g_autoptr (GArray) fields = platter_fields_for_sector (image, sector);
  g_autoptr (GPtrArray) facts = platter_sector_list_facts (image, sector);
  g_autofree char *status = platter_describe_status (image, sector);

  check_text (status);
  check_text (platter_explain_status (image, sector));
  g_assert_cmpuint (facts->len, >, 0);
  for (guint i = 0; i < fields->len; i++)
    g_assert_cmpint (g_array_index (fields, PlatterField, i).link, <, platter_image_n_sectors (image));
}

/* No other file is hurt by it. The copy itself is only for what its bytes suggest. */
static void
check_copying (PlatterEdit *edit, const PlatterImage *image, const PlatterEntry *entry)
{
  g_autoptr (PlatterParcel) parcel = platter_parcel_pack (image, entry);
  int index = platter_edit_add_file (edit, 0, parcel, "COPY", NULL);
  const PlatterEntry *copy = index == PLATTER_NONE ? NULL : platter_image_entry (edit->image, index);

  if (!copy)
    return;
  g_assert_cmpuint (edit->image->n_hurt_files - platter_entry_is_hurt (copy), <=, image->n_hurt_files);
  if (platter_entry_is_hurt (copy))
    g_assert_true (copy->suspicion && copy->suspicion != PLATTER_SUSPICION_CHAIN &&
                   copy->suspicion != PLATTER_SUSPICION_OVERWRITTEN);
}

static void
exercise_edits (PlatterImage *image, guint turn)
{
  g_autoptr (PlatterEdit) edit = platter_edit_new (image);
  g_autoptr (GArray) entries = platter_indexes_new ();
  const PlatterEntry *entry = platter_image_entry (image, turn / 8 % image->entries->len);

  platter_indexes_add (entries, entry->index);
  if (turn % 8 == 1)
    platter_edit_remove_files (edit, entries, NULL);
  else if (turn % 8 == 2)
    platter_edit_undelete (edit, entry->index, NULL);
  else if (turn % 8 == 3)
    platter_edit_set_property (edit, entry->index, turn / 8 % PLATTER_N_PROPERTIES, 1, NULL);
  else if (turn % 8 == 4 && image->findings->len)
    platter_edit_repair (edit, turn / 8 % image->findings->len, NULL);
  else if (turn % 8 == 5)
    platter_edit_set_label (edit, 0, "LABEL", NULL);
  else if (turn % 8 == 6)
    platter_edit_rename (edit, entry->index, entry->name + (*entry->name != 0 && turn / 8 % 2), NULL);
  else
    check_copying (edit, image, entry);
}

static void
exercise_rescue (PlatterImage *image, guint turn)
{
  g_autoptr (PlatterMerge) merge = platter_merge_new ((PlatterImage *[]){ image, image }, 2, NULL);
  g_autofree PlatterLook *looks = merge ? platter_compare_sectors (merge->overlay) : NULL;
  g_autoptr (GArray) files = merge ? platter_compare_files (merge->overlay, looks) : NULL;
  /* Encoding the tracks of a large disk takes as long as hundreds of other runs. */
  gboolean is_small = platter_image_n_sectors (image) <= 200;

  if (!merge)
    return;
  g_assert_cmpuint (files->len, ==, 0);
  for (guint i = 0; platter_containers[i]; i++)
    if (turn == 0 || (turn / 16 % 14 == i && (is_small || !platter_containers[i]->stores_tracks)))
      {
        PlatterConversion *conversion = platter_merge_finish (merge, platter_containers[i], NULL);

        g_clear_pointer (&conversion, platter_conversion_free);
      }
}

void
fuzz_exercise (PlatterImage *image, guint turn)
{
  g_autoptr (GPtrArray) facts = platter_image_list_facts (image);
  g_autoptr (PlatterExplanation) explanation = platter_explain (image);
  g_autoptr (PlatterLayout) layout = platter_layout_new (image, turn % 2, 480, 600, 1);
  g_autofree PlatterLook *looks = platter_looks_new (image, platter_layer_choose (image), NULL);
  g_autoptr (GArray) hits = turn % 16 == 0 ? platter_search (image, "e", FALSE, NULL) : NULL;

  g_assert_cmpuint (facts->len, >, 0);
  g_assert_true (!explanation->cause || explanation->evidence->len > 0);
  g_assert_cmpuint (layout->n_cells, ==, platter_image_n_sectors (image));
  g_assert_cmpuint (looks[0].kind, <, PLATTER_N_LOOKS);
  g_assert_true (!hits || hits->len <= PLATTER_MAX_HITS);
  g_assert_true (image->n_hurt_files == 0 || image->verdict == PLATTER_VERDICT_DAMAGED ||
                 (image->verdict == PLATTER_VERDICT_IRREGULAR &&
                  image->finding_counts[PLATTER_FINDING_AMBIGUOUS_FORMAT]));
  platter_fingerprint (image);
  for (guint i = 0; i < image->findings->len; i++)
    check_text (platter_image_finding (image, i)->message);
  if (image->filesystem && image->filesystem->list)
    g_ptr_array_unref (image->filesystem->list (image));

  for (guint i = 0; i < image->entries->len; i++)
    if (turn == 0 || i < 16)
      exercise_entry (image, platter_image_entry (image, i), turn);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    if (turn == 0 || (guint) i % 64 == turn % 64 ||
        (platter_image_sector (image, i)->role && i % 4 == (int) turn % 4))
      exercise_sector (image, i);
  if (image->entries->len)
    exercise_edits (image, turn);
  if (turn % 16 == 0)
    exercise_rescue (image, turn);
}
