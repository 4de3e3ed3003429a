/* map and report: a disk's condition to look at. */
#include "cli/cli.h"

#include "io/atomic.h"
#include "render/map-export.h"
#include "render/report.h"

#define LARGEST_THUMBNAIL 2048

static char *output;
static char *layer_id;
static gboolean as_platter;
static char *thumbnail_size;

static const GOptionEntry map_options[] = {
  CLI_TEXT ("layer", 0, &layer_id, N_ ("Show one of: status, allocation, files, validity"), N_ ("LAYER")),
  CLI_TEXT ("to", 0, &output, N_ ("Write a PNG or SVG file instead of printing"), N_ ("FILE")),
  CLI_FLAG ("platter", 0, &as_platter, N_ ("Draw rings instead of a grid")),
  CLI_TEXT ("thumbnail", 0, &thumbnail_size, N_ ("Write a square PNG of this size, with no text"),
            N_ ("PIXELS")),
  { NULL },
};

static void
print_symbol (const PlatterLook *look, gboolean in_colour)
{
  char symbol = platter_look_get_symbol (look->kind);

  if (look->kind == PLATTER_LOOK_FILE)
    symbol = (char) ('a' + look->tint % 26);
  if (in_colour && platter_look_is_alarm (look->kind))
    printf ("\033[1;97;41m%c\033[0m", symbol);
  else
    putchar (symbol);
}

static void
print_track (const PlatterImage *image, const PlatterTrack *track, const PlatterLook *looks,
             PlatterColumns columns, gboolean in_colour)
{
  gboolean by_id = platter_columns_fit (columns, image, track);

  printf ("%4u ", track->number);
  for (guint column = 0; column < MAX (columns.count, track->count); column++)
    {
      int sector = column < track->count && !by_id ? track->first + (int) column : PLATTER_NONE;

      for (int i = track->first; by_id && i < track->first + track->count; i++)
        if (platter_image_sector (image, i)->id == columns.first_id + column)
          sector = i;
      if (sector != PLATTER_NONE)
        print_symbol (&looks[sector], in_colour);
      else
        putchar (track->count ? ' ' : platter_look_get_symbol (PLATTER_LOOK_UNFORMATTED));
    }
}

static void
print_map (const PlatterImage *image, PlatterLayer layer)
{
  g_autofree PlatterLook *looks = platter_looks_new (image, layer, NULL);
  g_autofree char *condition = platter_describe_condition (image);
  PlatterColumns columns = platter_columns_find (image);
  gboolean in_colour = isatty (STDOUT_FILENO) && !g_getenv ("NO_COLOR");
  guint counts[PLATTER_N_LOOKS];

  for (guint side = 0; side < image->n_sides; side++)
    {
      fputs ("     ", stdout);
      for (guint column = 0; column < columns.count; column++)
        printf ("%u", (columns.first_id + column) % 10);
    }
  for (guint i = 0; i < image->n_cylinders * image->n_sides; i++)
    {
      const PlatterTrack *track = platter_image_find_track (image, i / image->n_sides, i % image->n_sides);

      fputs (i % image->n_sides ? "" : "\n", stdout);
      if (track)
        print_track (image, track, looks, columns, in_colour);
    }
  fputs ("\n\n", stdout);

  platter_looks_count (image, looks, counts);
  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    if (counts[kind])
      {
        print_symbol (&(PlatterLook){ kind }, in_colour);
        printf ("%s %s: %'u\n", kind == PLATTER_LOOK_FILE ? "-z" : "  ", platter_look_get_name (kind),
                counts[kind]);
      }
  puts (condition);
}

static int
choose_layer (const PlatterImage *image, GError **error)
{
  const char *ids[PLATTER_N_LAYERS + 1] = { NULL };
  int layer;

  for (PlatterLayer i = 0; i < PLATTER_N_LAYERS; i++)
    ids[i] = platter_layer_get_id (i);
  layer = layer_id ? cli_choose ("--layer", layer_id, ids, error) : (int) platter_layer_choose (image);
  if (layer == PLATTER_NONE || platter_layer_applies (layer, image))
    return layer;
  platter_fail (error, PLATTER_ERROR_INVALID, "%s",
                layer == PLATTER_LAYER_VALIDITY ? _ ("The disk has no F64")
                                                : _ ("The disk has no known filesystem"));
  return PLATTER_NONE;
}

static CliStatus
write_output (const Cli *cli, GBytes *bytes, GError **error)
{
  return platter_check_not_input (output, cli->source->file->path, error) &&
                 platter_write_file (output, bytes, error)
             ? CLI_SUCCESS
             : CLI_FAILED;
}

static CliStatus
run_map (Cli *cli, GError **error)
{
  g_autofree char *title = platter_source_dup_title (cli->source);
  g_autoptr (GBytes) picture = NULL;
  int layer = choose_layer (cli->image, error);
  PlatterPictureFormat format;
  guint size;

  if (layer == PLATTER_NONE)
    return CLI_FAILED;
  if (!output && !thumbnail_size && !as_platter)
    {
      print_map (cli->image, layer);
      return CLI_SUCCESS;
    }
  if (!cli_require_output (output, error))
    return CLI_FAILED;
  if (thumbnail_size && cli_parse_number (thumbnail_size, 10, LARGEST_THUMBNAIL, &size, error))
    picture = platter_export_thumbnail (cli->image, (int) MAX (size, 1));
  else if (!thumbnail_size && platter_picture_format_for_name (output, &format, error))
    picture = platter_export_map (cli->image, title, layer,
                                  as_platter ? PLATTER_SHAPE_PLATTER : PLATTER_SHAPE_GRID, format);
  return picture ? write_output (cli, picture, error) : CLI_FAILED;
}

const CliCommand cli_map = { "map",   "IMAGE", N_ ("Draw the sector map in the terminal, or as PNG or SVG"),
                             1,       1,       map_options,
                             run_map, TRUE };

static const GOptionEntry report_options[] = {
  CLI_TEXT ("to", 0, &output, N_ ("Write this HTML file"), N_ ("FILE")),
  { NULL },
};

static CliStatus
run_report (Cli *cli, GError **error)
{
  g_autofree char *title = platter_source_dup_title (cli->source);
  g_autoptr (GBytes) html = NULL;

  if (!cli_require_output (output, error) || !platter_check_report_name (output, error))
    return CLI_FAILED;
  html = platter_export_report (cli->image, title);
  return write_output (cli, html, error);
}

const CliCommand cli_report = { "report",
                                "IMAGE --to FILE",
                                N_ ("Write a condition report as one HTML file"),
                                1,
                                1,
                                report_options,
                                run_report,
                                TRUE };
