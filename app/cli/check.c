/* check: a verdict for each image under some paths. */
#include "cli/cli.h"

#include "services/rescue/explain.h"
#include "services/rescue/kinship.h"
#include "services/rescue/scan.h"

#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define CLEAR_LINE "\r\033[K"

static gboolean as_json;
static gboolean as_csv;
static gboolean strict;

static const GOptionEntry options[] = {
  CLI_FLAG ("json", 0, &as_json, N_ ("Print a line of JSON for each image")),
  CLI_FLAG ("csv", 0, &as_csv, N_ ("Print a row of CSV for each image")),
  CLI_FLAG ("strict", 0, &strict, N_ ("Exit with 1 for irregular disks too")),
  { NULL },
};

typedef struct
{
  PlatterScanOutcome outcome;
  PlatterVerdict verdict;
  const char *basis;
  gboolean was_named;
  PlatterFingerprint fingerprint;
  char *name;
  char *message;
  GString *text;
  JsonObject *json;
} Result;

typedef struct
{
  PlatterKinship *kinship;
  GPtrArray *names;
  guint verdicts[PLATTER_VERDICT_DAMAGED + 1];
  guint failed;
  guint skipped;
  CliStatus status;
  gboolean shows_progress;
  gint64 last_progress; /* zero while none is on the screen */
} Check;

/* A spreadsheet would run a cell that starts with one of these as a formula. */
static void
append_cell (GString *row, const char *text)
{
  g_autoptr (GString) cell = g_string_new (text);
  const char *start = cell->str + strspn (cell->str, " ");

  if (*start && strchr ("=+-@", *start))
    g_string_prepend_c (cell, '\'');
  g_string_replace (cell, "\"", "\"\"", 0);
  g_string_append_printf (row, "%s\"%s\"", row->len ? "," : "", cell->str);
}

static void
write_row (GString *row, const Result *result, const PlatterImage *image)
{
  g_autoptr (PlatterExplanation) explanation = image ? platter_explain (image) : NULL;

  append_cell (row, result->name);
  append_cell (row, image ? image->container->id : NULL);
  append_cell (row, image ? platter_image_label (image) : NULL);
  append_cell (row, image ? platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict) : NULL);
  if (image)
    g_string_append_printf (row, ",%u,%u,%u", image->n_bad_sectors, image->n_files, image->n_hurt_files);
  else
    g_string_append (row, ",,,");
  append_cell (row, image ? platter_cause_get_id (explanation->cause) : NULL);
  append_cell (row, result->message);
}

static void
write_text (GString *text, const Result *result, const PlatterImage *image)
{
  g_autofree char *cost = platter_describe_cost (image);
  g_autoptr (PlatterExplanation) explanation = image->findings->len ? platter_explain (image) : NULL;

  g_string_append_printf (text, "%s: %s (%s) [%s]\n", result->name,
                          platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict), cost, result->basis);
  for (guint i = 0; i < image->findings->len; i++)
    {
      const PlatterFinding *finding = platter_image_finding (image, i);

      g_string_append_printf (
          text, "  %s: %s\n",
          platter_enum_nick (PLATTER_TYPE_SEVERITY, platter_finding_get_severity (finding)),
          finding->message);
    }
  if (explanation && explanation->cause)
    g_string_append_printf (text, "  %s:\n", platter_cause_describe (explanation->cause));
  for (guint i = 0; explanation && i < explanation->evidence->len; i++)
    g_string_append_printf (text, "%s%s\n", explanation->cause ? "    " : "  ",
                            (char *) g_ptr_array_index (explanation->evidence, i));
}

static gpointer
digest (const PlatterScanItem *item, gpointer data)
{
  Result *result = g_new0 (Result, 1);

  result->outcome = item->outcome;
  result->was_named = item->was_named;
  result->text = g_string_new (NULL);
  if (item->outcome == PLATTER_SCAN_SKIPPED)
    return result;
  result->name = platter_printable (item->location);
  result->message = item->error ? platter_printable (item->error->message) : NULL;
  if (item->image)
    {
      result->verdict = item->image->verdict;
      result->basis = platter_basis_get_id (item->image->basis);
      result->fingerprint = platter_fingerprint (item->image);
    }

  if (as_json)
    result->json = cli_json_summary (item->image);
  else if (as_csv)
    write_row (result->text, result, item->image);
  else if (item->image)
    write_text (result->text, result, item->image);
  return result;
}

static void
print_result (Result *result, const char *identical, const char *similar)
{
  if (result->message)
    cli_warn ("%s", result->message);
  if (as_json)
    {
      g_autoptr (JsonObject) object = result->json;

      cli_json_set_text (object, "path", result->name);
      cli_json_set_text (object, "error", result->message);
      cli_json_set_text (object, "identical_to", identical);
      cli_json_set_text (object, "similar_to", similar);
      cli_json_print (object, FALSE);
    }
  else if (as_csv)
    {
      append_cell (result->text, identical);
      append_cell (result->text, similar);
      append_cell (result->text, result->basis);
      printf ("%s\r\n", result->text->str);
    }
  else
    {
      fputs (result->text->str, stdout);
      if (identical || similar)
        printf (identical ? _ ("  The same disk as %s\n") : _ ("  Likely another dump of %s\n"),
                identical ? identical : similar);
    }
}

static void
clear_progress (Check *check)
{
  if (check->last_progress)
    fputs (CLEAR_LINE, stderr);
  check->last_progress = 0;
}

static void
tally (Check *check, const Result *result)
{
  if (result->outcome == PLATTER_SCAN_SKIPPED)
    check->skipped++;
  else if (result->outcome == PLATTER_SCAN_FAILED)
    {
      check->failed++;
      check->status = MAX (check->status, result->was_named ? CLI_FAILED : CLI_FOUND_DAMAGE);
    }
  else
    {
      check->verdicts[result->verdict]++;
      if (result->verdict >= (strict ? PLATTER_VERDICT_IRREGULAR : PLATTER_VERDICT_DAMAGED))
        check->status = MAX (check->status, CLI_FOUND_DAMAGE);
    }
}

static void
deliver (gpointer pointer, guint done, guint total, gpointer data)
{
  g_autofree Result *result = pointer;
  Check *check = data;
  PlatterKin kin = { PLATTER_NONE, PLATTER_NONE };

  tally (check, result);
  if (result->outcome == PLATTER_SCAN_IMAGE)
    kin = platter_kinship_add (check->kinship, &result->fingerprint);
  if (check->shows_progress && (result->message || isatty (STDOUT_FILENO)))
    clear_progress (check);
  if (result->outcome != PLATTER_SCAN_SKIPPED)
    print_result (result, kin.identical_to == PLATTER_NONE ? NULL : check->names->pdata[kin.identical_to],
                  kin.similar_to == PLATTER_NONE ? NULL : check->names->pdata[kin.similar_to]);
  if (check->shows_progress && total > 1 &&
      g_get_monotonic_time () - check->last_progress > PROGRESS_INTERVAL)
    {
      fputs (CLEAR_LINE, stderr);
      fprintf (stderr, _ ("Checked %'u of %'u"), done, total);
      check->last_progress = g_get_monotonic_time ();
    }

  if (result->outcome == PLATTER_SCAN_IMAGE)
    g_ptr_array_add (check->names, g_steal_pointer (&result->name));
  g_free (result->name);
  g_free (result->message);
  g_string_free (result->text, TRUE);
}

static CliStatus
run_check (Cli *cli, GError **error)
{
  g_autoptr (PlatterKinship) kinship = platter_kinship_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  Check check = { kinship, names, .shows_progress = isatty (STDERR_FILENO) };

  if (as_json && as_csv)
    {
      platter_fail (error, PLATTER_ERROR_INVALID, _ ("Give either --json or --csv"));
      return CLI_FAILED;
    }
  if (as_csv)
    fputs (
        "path,container,label,verdict,bad_sectors,live_files,hurt_files,likely_cause,error,identical_to,similar_to,basis\r\n",
        stdout);
  platter_scan ((const char *const *) cli->arguments,
                &(PlatterScanner){ digest, deliver, &check, cli->format });
  clear_progress (&check);

  /* On stderr, so that stdout has a verdict's word only where an image has that verdict. */
  if (names->len + check.failed != 1 || check.skipped)
    cli_warn (_ ("Sound: %'u, irregular: %'u, damaged: %'u, unreadable: %'u, other files skipped: %'u"),
              check.verdicts[PLATTER_VERDICT_SOUND], check.verdicts[PLATTER_VERDICT_IRREGULAR],
              check.verdicts[PLATTER_VERDICT_DAMAGED], check.failed, check.skipped);
  return check.status;
}

const CliCommand cli_check = { "check",  "PATH…",   N_ ("Give a verdict on each image; folders are searched"),
                               1,        G_MAXUINT, options,
                               run_check };
