/* diff and merge: several dumps at once. */
#include "cli/cli.h"

#include "base/file-name.h"
#include "io/atomic.h"
#include "registry/containers.h"
#include "services/rescue/compare.h"
#include "services/rescue/merge.h"

#define BYTES_PER_ROW 8

static gboolean with_bytes;

static const GOptionEntry diff_options[] = {
  CLI_FLAG ("bytes", 'b', &with_bytes, N_ ("Print the differing bytes side by side")),
  { NULL },
};

static GPtrArray *
open_all (const Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) images = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_image_unref);

  for (guint i = 0; i < cli->n_arguments; i++)
    {
      PlatterImage *image = cli_open (cli, cli->arguments[i], error);

      if (!image)
        return NULL;
      g_ptr_array_add (images, image);
    }
  return g_steal_pointer (&images);
}

static void
print_bytes (PlatterSpan first, PlatterSpan second)
{
  for (gsize row = 0; row < MAX (first.size, second.size); row += BYTES_PER_ROW)
    {
      if (span_equal (span_sub (first, row, BYTES_PER_ROW), span_sub (second, row, BYTES_PER_ROW)))
        continue;
      printf ("  %04X ", (guint) row);
      for (guint i = 0; i < 2 * BYTES_PER_ROW; i++)
        {
          PlatterSpan own = span_sub (i < BYTES_PER_ROW ? first : second, row + i % BYTES_PER_ROW, 1);
          PlatterSpan other = span_sub (i < BYTES_PER_ROW ? second : first, row + i % BYTES_PER_ROW, 1);

          fputs (i == BYTES_PER_ROW ? " |" : "", stdout);
          if (own.size)
            printf ("%c%02X", span_equal (own, other) ? ' ' : '*', span_u8 (own, 0));
          else
            fputs (" --", stdout);
        }
      putchar ('\n');
    }
}

static CliStatus
run_diff (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) images = open_all (cli, error);
  g_autoptr (PlatterOverlay) overlay =
      images ? platter_overlay_new ((PlatterImage **) images->pdata, images->len, error) : NULL;
  g_autofree PlatterLook *looks = overlay ? platter_compare_sectors (overlay) : NULL;
  g_autoptr (GArray) files = overlay ? platter_compare_files (overlay, looks) : NULL;
  guint differences = 0;

  if (!overlay)
    return CLI_FAILED;
  for (int i = 0; i < platter_image_n_sectors (overlay->frame); i++)
    {
      g_autofree char *place =
          platter_compare_is_difference (looks[i].kind) ? platter_describe_heading (overlay->frame, i) : NULL;
      g_autofree char *difference = place ? platter_compare_describe_sector (overlay, i) : NULL;

      if (!place)
        continue;
      differences++;
      printf (_ ("%s: %s\n"), place, difference);
      if (with_bytes)
        print_bytes (platter_image_payload (overlay->dumps[0], platter_overlay_index (overlay, i, 0)),
                     platter_image_payload (overlay->dumps[1], platter_overlay_index (overlay, i, 1)));
    }
  for (guint i = 0; i < files->len; i++)
    printf (_ ("“%s”: %s\n"), g_array_index (files, PlatterFileDifference, i).entry->path,
            platter_file_change_describe (g_array_index (files, PlatterFileDifference, i).change));
  printf (_ ("Sectors that differ: %'u of %'d. Files that differ: %'u.\n"), differences,
          platter_image_n_sectors (overlay->frame), files->len);
  return differences || files->len ? CLI_FOUND_DAMAGE : CLI_SUCCESS;
}

const CliCommand cli_diff = {
  "diff",       "IMAGE IMAGE", N_ ("List the sectors and files that differ; exit with 1 if any do"), 2, 2,
  diff_options, run_diff
};

static char *output;
static char *preferred;
static char **choices;
static gboolean lossy;
static gboolean dry_run;

static const GOptionEntry merge_options[] = {
  CLI_TEXT ("to", 0, &output, N_ ("Write the merged disk here"), N_ ("FILE")),
  CLI_TEXT ("prefer", 0, &preferred, N_ ("Settle conflicts with this dump, counted from 1"), "N"),
  { "choose", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &choices,
    N_ ("Settle one conflict with dump N; may be repeated"), "TRACK/SECTOR=N" },
  CLI_FLAG ("lossy", 0, &lossy, N_ ("Go on even if the new format cannot hold all of the disk")),
  CLI_FLAG ("dry-run", 'n', &dry_run, N_ ("Only say where each sector would come from")),
  { NULL },
};

static gboolean
apply_choice (PlatterMerge *merge, const char *choice, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (choice, "/=", -1);
  guint numbers[3];
  gboolean settled = FALSE;
  gboolean valid = g_strv_length (parts) == G_N_ELEMENTS (numbers);

  for (guint i = 0; valid && i < G_N_ELEMENTS (numbers); i++)
    valid = cli_parse_number (parts[i], 10, G_MAXUINT16, &numbers[i], NULL);
  for (int side = 0; valid && side < 2; side++)
    {
      int sector = platter_image_find_numbered (merge->overlay->frame, numbers[0], side, numbers[1]);

      settled |= sector != PLATTER_NONE && platter_merge_choose (merge, sector, numbers[2] - 1);
    }
  return settled ||
         platter_fail (error, PLATTER_ERROR_INVALID,
                       _ ("“%s” does not name a conflict and a dump with a good copy, as in 18/0=2"), choice);
}

static gboolean
apply_choices (PlatterMerge *merge, GError **error)
{
  guint dump = 0;

  if (preferred && !cli_parse_number (preferred, 10, merge->overlay->n_dumps, &dump, error))
    return FALSE;
  if (dump)
    platter_merge_prefer (merge, dump - 1);
  for (guint i = 0; choices && choices[i]; i++)
    if (!apply_choice (merge, choices[i], error))
      return FALSE;
  return TRUE;
}

/* Returns whether anything is left that the user has not accepted. */
static gboolean
print_origins (const PlatterMerge *merge)
{
  g_autoptr (GArray) run = platter_indexes_new ();
  gboolean in_doubt = FALSE;

  for (int i = 0; i < (int) merge->origins->len; i++)
    {
      const PlatterOrigin *origin = platter_merge_origin (merge, i);
      g_autofree char *next = NULL;
      g_autofree char *places = NULL;
      g_autofree char *text = NULL;

      if (origin->kind == PLATTER_ORIGIN_AGREED)
        continue;
      in_doubt |= origin->kind == PLATTER_ORIGIN_VOTED ||
                  (origin->kind == PLATTER_ORIGIN_CONFLICT && !origin->chosen);
      platter_indexes_add (run, i);
      text = platter_merge_describe_origin (merge, i);
      if (i + 1 < (int) merge->origins->len && origin->kind != PLATTER_ORIGIN_CONFLICT)
        next = platter_merge_describe_origin (merge, i + 1);
      if (g_strcmp0 (text, next) == 0)
        continue;
      places = platter_describe_places (merge->overlay->frame, run);
      printf (_ ("%s: %s\n"), places, text);
      g_array_set_size (run, 0);
    }
  return in_doubt;
}

static gboolean
write_merge (const Cli *cli, const PlatterMerge *merge, const PlatterImage *merged, GError **error)
{
  g_autofree char *extension = platter_name_extension (output);
  const PlatterContainer *target = merged->container;
  g_autoptr (PlatterConversion) conversion = NULL;

  for (guint i = 0; i < cli->n_arguments; i++)
    {
      g_autoptr (PlatterSource) source = platter_source_open (cli->arguments[i], NULL);

      if (source && !platter_check_not_input (output, source->file->path, error))
        return FALSE;
    }
  /* Of the two formats that are called .dsk, only one can keep an error. */
  if (target->stores_tracks || !platter_container_claims (target, extension) ||
      (target->is_plain_dump && merged->n_bad_sectors > 0))
    target = platter_convert_target_for_name (merged, output, error);
  conversion = target ? platter_merge_finish (merge, target, error) : NULL;
  if (g_error_matches (*error, PLATTER_ERROR, PLATTER_ERROR_AMBIGUOUS))
    cli_warn ("%s", _ ("Use --choose TRACK/SECTOR=N or --prefer N"));
  return conversion && cli_save_conversion (conversion, output, lossy, error);
}

static CliStatus
run_merge (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) images = dry_run || cli_require_output (output, error) ? open_all (cli, error) : NULL;
  g_autoptr (PlatterMerge) merge =
      images ? platter_merge_new ((PlatterImage **) images->pdata, images->len, error) : NULL;
  g_autoptr (PlatterImage) merged = NULL;
  g_autofree char *condition = NULL;
  gboolean in_doubt;

  if (!merge || !apply_choices (merge, error))
    return CLI_FAILED;
  in_doubt = print_origins (merge);
  merged = platter_merge_assemble (merge);
  if (!dry_run && !write_merge (cli, merge, merged, error))
    return CLI_FAILED;
  condition = platter_describe_condition (merged);
  puts (condition);
  return in_doubt || merged->verdict == PLATTER_VERDICT_DAMAGED ? CLI_FOUND_DAMAGE : CLI_SUCCESS;
}

const CliCommand cli_merge = {
  "merge",  "IMAGE IMAGE… --to OUTPUT", N_ ("Make one disk from the good sectors of several dumps"),
  2,        PLATTER_MAX_DUMPS,          merge_options,
  run_merge
};
