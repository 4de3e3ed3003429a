/* ls, show and find: looking at a disk's files. */
#include "cli/cli.h"

#include "analysis/analysis.h"
#include "analysis/facts.h"
#include "analysis/search.h"
#include "base/file-name.h"
#include "disk/preview.h"
#include "io/atomic.h"
#include "registry/decoders.h"
#include "services/transfer/png.h"

#define TYPE_WIDTH 16

static gboolean with_deleted;
static gboolean with_details;
static gboolean as_machine;

static const GOptionEntry ls_options[] = {
  CLI_FLAG ("deleted", 'd', &with_deleted, N_ ("List deleted files too")),
  CLI_FLAG ("long", 'l', &with_details, N_ ("Add addresses and attributes")),
  CLI_FLAG ("native", 0, &as_machine, N_ ("List a Commodore directory as the machine does")),
  { NULL },
};

static void
print_padded (const char *text, glong width)
{
  printf ("%s%*s", text, (int) MAX (width - g_utf8_strlen (text, -1), 0), "");
}

static void
print_entry (const PlatterImage *image, const PlatterEntry *entry, glong width)
{
  g_autoptr (GPtrArray) facts = with_details ? platter_entry_list_facts (image, entry) : NULL;
  g_autofree char *type = platter_describe_type (entry);

  printf ("%4d  ", entry->index + 1);
  print_padded (entry->path, width);
  fputs ("  ", stdout);
  print_padded (type, TYPE_WIDTH);
  printf (" %7u  %s%s", entry->size, entry->flags & PLATTER_ENTRY_DELETED ? _ ("Deleted: ") : "",
          entry->flags & PLATTER_ENTRY_DIRECTORY ? "" : platter_describe_health (entry));
  if (entry->flags & PLATTER_ENTRY_RECOVERABLE)
    /* Translators: this follows “Deleted: Recoverable”. */
    fputs (entry->health == PLATTER_HEALTH_INTACT ? _ (", but unverified") : _ (", but suspect"), stdout);
  /* The first two facts are the type and the size. */
  for (guint i = 2; facts && i < facts->len; i++)
    printf ("; %s %s", ((PlatterFact *) facts->pdata[i])->label, ((PlatterFact *) facts->pdata[i])->value);
  putchar ('\n');
}

static void
print_machine_listing (const PlatterImage *image)
{
  g_autoptr (GPtrArray) lines = image->filesystem->list (image);

  for (guint i = 0; i < lines->len; i++)
    {
      PlatterSpan line = span_of_bytes (g_ptr_array_index (lines, i));
      g_autoptr (GString) text = g_string_new (NULL);

      for (gsize j = 0; j < line.size; j++)
        if (platter_charset_decode (image->filesystem->charset, line.data[j]))
          platter_charset_append (image->filesystem->charset, line.data[j], text);
      puts (text->str);
    }
}

static CliStatus
run_ls (Cli *cli, GError **error)
{
  const PlatterImage *image = cli->image;
  g_autofree char *system = platter_describe_system (image);
  g_autofree char *condition = platter_describe_condition (image);
  guint free_sectors = 0;
  glong width = 0;

  if (as_machine && image->filesystem && image->filesystem->list)
    {
      print_machine_listing (image);
      return CLI_SUCCESS;
    }
  printf ("%s%s%s, %s\n", platter_image_label (image), *platter_image_label (image) ? " · " : "",
          image->container->name, system);
  for (guint i = 0; i < image->entries->len; i++)
    width = MAX (width, g_utf8_strlen (platter_image_entry (image, i)->path, -1));
  for (guint i = 0; i < image->entries->len; i++)
    if (with_deleted || !(platter_image_entry (image, i)->flags & PLATTER_ENTRY_DELETED))
      print_entry (image, platter_image_entry (image, i), width);
  for (guint i = 0; i < image->n_volumes; i++)
    free_sectors += image->volumes[i].free_sectors;
  printf (P_ ("%'u file; free sectors: %'u. %s.\n", "%'u files; free sectors: %'u. %s.\n", image->n_files),
          image->n_files, free_sectors, condition);
  return CLI_SUCCESS;
}

const CliCommand cli_ls = { "ls",   "IMAGE", N_ ("List the files, with their health"), 1, 1, ls_options,
                            run_ls, TRUE };

static char *decoder_id;
static char *picture_path;

static const GOptionEntry show_options[] = {
  CLI_TEXT ("as", 0, &decoder_id, N_ ("Use this preview, such as hex, text or bbc-mode2"), N_ ("PREVIEW")),
  CLI_TEXT ("to", 0, &picture_path, N_ ("Write a picture to this PNG file"), N_ ("FILE")),
  { NULL },
};

/* Two pixels to a character, at most 128 across. */
static void
print_picture (const PlatterPreview *preview)
{
  guint step_x = platter_divide_up (preview->width, 128);
  guint step_y = MAX ((guint) (step_x * preview->pixel_aspect + 0.5), 1);

  for (guint y = 0; y + step_y < preview->height; y += 2 * step_y)
    {
      for (guint x = 0; x < preview->width; x += step_x)
        {
          const guint8 *top = preview->pixels + 3 * ((gsize) y * preview->width + x);
          const guint8 *bottom = top + 3 * (gsize) step_y * preview->width;

          printf ("\033[38;2;%u;%u;%um\033[48;2;%u;%u;%um▀", top[0], top[1], top[2], bottom[0], bottom[1],
                  bottom[2]);
        }
      puts ("\033[0m");
    }
}

static gboolean
print_preview (const PlatterParcel *parcel, const PlatterDecoder *decoder, GError **error)
{
  g_autoptr (PlatterPreview) preview = platter_preview_new (parcel, decoder);
  g_autoptr (GBytes) png = preview->pixels && picture_path ? platter_preview_to_png (preview) : NULL;

  if (picture_path && (!png || !platter_name_has_suffix (picture_path, ".png")))
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("--to takes a name that ends in .png, and only for pictures"));
  fputs (preview->text->str, stdout);
  if (preview->pixels && !png && isatty (STDOUT_FILENO))
    print_picture (preview);
  if (preview->pixels)
    printf (_ ("%s, %u × %u pixels\n"), _ (decoder->title), preview->width, preview->height);
  cli_print_facts (preview->facts);
  if (preview->note)
    cli_warn ("%s", preview->note);
  return !png || platter_write_file (picture_path, png, error);
}

static CliStatus
run_show (Cli *cli, GError **error)
{
  int index = cli_find_entry (cli->image, cli->arguments[1], FALSE, error);
  const PlatterEntry *entry = index == PLATTER_NONE ? NULL : platter_image_entry (cli->image, index);
  g_autoptr (PlatterParcel) parcel = entry ? platter_parcel_pack (cli->image, entry) : NULL;
  g_autoptr (GArray) doubts = NULL;
  g_autofree char *doubt = NULL;
  const PlatterDecoder *decoder = NULL;

  if (!entry)
    return cli_fail_on_image (cli, error);
  if (!decoder_id)
    decoder = platter_decoder_choose (parcel);
  else if (!g_str_equal (decoder_id, "hex") && !(decoder = platter_decoder_for_id (decoder_id, error)))
    return CLI_FAILED;

  doubts = platter_entry_list_doubts (cli->image, entry);
  if (decoder && !print_preview (parcel, decoder, error))
    return CLI_FAILED;
  if (!decoder)
    cli_print_hex (platter_parcel_payload (parcel), platter_parcel_first_address (parcel),
                   cli->image->filesystem->charset, doubts);
  doubt = platter_describe_doubt (entry);
  if (doubt)
    cli_warn ("%s", doubt);
  for (guint i = 0; i < cli->image->findings->len && entry->health != PLATTER_HEALTH_INTACT; i++)
    if (platter_indexes_contain (platter_image_finding (cli->image, i)->entries, index))
      cli_warn ("%s", platter_image_finding (cli->image, i)->message);
  return entry->health == PLATTER_HEALTH_INTACT ? CLI_SUCCESS : CLI_FOUND_DAMAGE;
}

const CliCommand cli_show = {
  "show",   "IMAGE NAME", N_ ("Print a file as a listing, text, a picture or hex"), 2, 2, show_options,
  run_show, TRUE
};

static gboolean is_hex;

static const GOptionEntry find_options[] = {
  CLI_FLAG ("hex", 'x', &is_hex, N_ ("Search for bytes, such as “A9 00 8D”")),
  { NULL },
};

static CliStatus
run_find (Cli *cli, GError **error)
{
  g_autoptr (GArray) hits = platter_search (cli->image, cli->arguments[1], is_hex, error);

  if (!hits)
    return CLI_FAILED;
  for (guint i = 0; i < hits->len; i++)
    {
      const PlatterHit *hit = &g_array_index (hits, PlatterHit, i);
      g_autofree char *place = platter_describe_place (cli->image, hit->sector);

      printf (_ ("%s, offset %u"), place, hit->offset);
      if (hit->entry != PLATTER_NONE)
        printf (_ (": “%s”, byte %u"), platter_image_entry (cli->image, hit->entry)->path, hit->position);
      puts (platter_sector_is_bad (platter_image_sector (cli->image, hit->sector)) ? _ (" (in a bad sector)")
                                                                                   : "");
    }
  if (hits->len == 0 || hits->len == PLATTER_MAX_HITS)
    cli_warn ("%s", hits->len ? _ ("The search stopped at its limit") : _ ("No matches"));
  return CLI_SUCCESS;
}

const CliCommand cli_find = {
  "find", "IMAGE TEXT", N_ ("Search the whole disk for text or bytes"), 2, 2, find_options, run_find, TRUE
};
