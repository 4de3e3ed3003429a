/* new, put, rm, mv, undelete and sector: changing a disk in place. Each is done whole or not at all. */
#include "cli/cli.h"

#include <errno.h>

#include "analysis/facts.h"
#include "analysis/search.h"
#include "base/file-name.h"
#include "base/read-file.h"
#include "disk/form.h"
#include "edit/blank.h"
#include "registry/containers.h"
#include "registry/extension.h"
#include "services/transfer/host-files.h"

/* Begins an edit of the disk as the last writer left it. No other gets a turn until it is saved. */
static PlatterEdit *
begin (Cli *cli, GError **error)
{
  if (!platter_source_lock (cli->source, error))
    return NULL;
  if (cli->source->lock)
    {
      platter_image_unref (cli->image);
      cli->image = platter_source_load (cli->source, cli->format, NULL, error);
    }
  return cli->image ? platter_edit_new (cli->image) : NULL;
}

static CliStatus
save (Cli *cli, const PlatterEdit *edit, gboolean edited, GError **error)
{
  if (!edited)
    return cli_fail_on_image (cli, error);
  return platter_source_save (cli->source, edit->image, NULL, FALSE, error) ? CLI_SUCCESS : CLI_FAILED;
}

static char *kind_id;
static char *label;

static const GOptionEntry new_options[] = {
  CLI_TEXT ("kind", 0, &kind_id,
            N_ ("Make this kind of disk, such as fsd80 or ssd40, whatever the extension says"), N_ ("KIND")),
  CLI_TEXT ("label", 0, &label, N_ ("Give the disk this label"), N_ ("TEXT")),
  { NULL },
};

static CliStatus
run_new (Cli *cli, GError **error)
{
  const char *path = cli->arguments[0];
  g_autofree char *extension = platter_name_extension (path);
  const PlatterContainer *container =
      cli->format ? cli->format : platter_container_for_extension (extension, ~0);
  const PlatterBlankKind *kind = platter_blank_kind_for_id (kind_id     ? kind_id
                                                            : container ? container->id
                                                                        : extension,
                                                            error);
  g_autoptr (PlatterImage) image = kind ? platter_image_new_blank (kind, label, error) : NULL;
  g_autoptr (PlatterSource) source = image ? platter_source_new_unsaved ("", image->bytes, NULL) : NULL;
  g_autofree char *misleading = image ? platter_describe_misleading_name (image, path) : NULL;

  if (!image)
    return cli_fail_on_image (cli, error);
  if (misleading && !kind_id && !cli->format)
    {
      platter_fail (error, PLATTER_ERROR_INVALID, "%s", misleading);
      return cli_fail_on_image (cli, error);
    }
  source->lock = platter_lock_acquire (path, PLATTER_LOCK_PATIENCE, error);
  if (!source->lock)
    return CLI_FAILED;
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    platter_fail_errno (error, EEXIST, path);
  else if (platter_source_save (source, image, path, FALSE, error))
    return CLI_SUCCESS;
  return CLI_FAILED;
}

const CliCommand cli_new = { "new",  "OUTPUT", N_ ("Make a blank disk in the format of OUTPUT’s extension"),
                             1,      1,        new_options,
                             run_new };

static char *new_name;
static char *side_text;

static const GOptionEntry put_options[] = {
  CLI_TEXT ("name", 0, &new_name, N_ ("Give the file this name on the disk"), N_ ("NAME")),
  CLI_TEXT ("side", 0, &side_text, N_ ("Use this side of a two-sided disk"), "0|1"),
  { NULL },
};

static CliStatus
run_put (Cli *cli, GError **error)
{
  g_autoptr (PlatterEdit) edit = begin (cli, error);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) parcels = edit ? platter_import ((const char *const *) cli->arguments + 1,
                                                         platter_image_families (cli->image), warnings, error)
                                       : NULL;
  g_autoptr (GString) names = g_string_new (NULL);
  guint side = 0;

  if (!parcels || (side_text && !cli_parse_number (side_text, 10, 1, &side, error)))
    return CLI_FAILED;
  for (guint i = 0; i < parcels->len; i++)
    {
      const PlatterParcel *parcel = g_ptr_array_index (parcels, i);
      int entry = platter_edit_add_file (edit, side, parcel, new_name, error);

      if (entry == PLATTER_NONE)
        {
          g_prefix_error (error, _ ("Cannot add “%s”: "), parcel->title);
          return cli_fail_on_image (cli, error);
        }
      g_string_append_printf (names, "%s\n", platter_image_entry (edit->image, entry)->path);
    }
  if (save (cli, edit, TRUE, error) != CLI_SUCCESS)
    return CLI_FAILED;
  platter_edit_list_overwritten (edit, warnings);
  cli_warn_all (warnings);
  fputs (names->str, stdout);
  return CLI_SUCCESS;
}

const CliCommand cli_put = { "put",   "IMAGE FILE…", N_ ("Add host files to the disk"),
                             2,       G_MAXUINT,     put_options,
                             run_put, TRUE };

static CliStatus
run_rm (Cli *cli, GError **error)
{
  g_autoptr (PlatterEdit) edit = begin (cli, error);
  g_autoptr (GArray) entries = platter_indexes_new ();

  if (!edit)
    return CLI_FAILED;
  for (guint i = 1; i < cli->n_arguments; i++)
    {
      platter_indexes_add (entries, cli_find_entry (cli->image, cli->arguments[i], FALSE, error));
      if (platter_indexes_contain (entries, PLATTER_NONE))
        return cli_fail_on_image (cli, error);
    }
  return save (cli, edit, platter_edit_remove_files (edit, entries, error), error);
}

const CliCommand cli_rm = { "rm", "IMAGE NAME…", N_ ("Delete files"), 2, G_MAXUINT, NULL, run_rm, TRUE };

static CliStatus
run_mv (Cli *cli, GError **error)
{
  g_autoptr (PlatterEdit) edit = begin (cli, error);
  int entry;

  if (!edit)
    return CLI_FAILED;
  entry = cli_find_entry (cli->image, cli->arguments[1], FALSE, error);
  return save (cli, edit,
               entry != PLATTER_NONE && platter_edit_rename (edit, entry, cli->arguments[2], error), error);
}

const CliCommand cli_mv = { "mv", "IMAGE NAME NEW-NAME", N_ ("Rename a file"), 3, 3, NULL, run_mv, TRUE };

static CliStatus
run_undelete (Cli *cli, GError **error)
{
  g_autoptr (PlatterEdit) edit = begin (cli, error);
  g_autofree char *doubt = NULL;
  const PlatterEntry *entry;
  int index;

  if (!edit)
    return CLI_FAILED;
  index = cli_find_entry (cli->image, cli->arguments[1], TRUE, error);
  if (save (cli, edit, index != PLATTER_NONE && platter_edit_undelete (edit, index, error), error) !=
      CLI_SUCCESS)
    return CLI_FAILED;

  /* Every undelete is in doubt, but the status is for damage that was found. */
  entry = platter_image_entry (cli->image, index);
  doubt = platter_describe_doubt (entry);
  cli_warn ("%s", doubt);
  if (entry->health != PLATTER_HEALTH_INTACT)
    return CLI_FOUND_DAMAGE;
  return CLI_SUCCESS;
}

const CliCommand cli_undelete = { "undelete",   "IMAGE NAME", N_ ("Bring back a deleted file"), 2, 2, NULL,
                                  run_undelete, TRUE };

static gboolean as_raw;
static gboolean by_position;
static char *source_path;
static char *hex_text;
static char *offset_text;
static char *code_text;

static const GOptionEntry sector_options[] = {
  CLI_TEXT ("side", 0, &side_text, N_ ("Use this side of a two-sided disk"), "0|1"),
  CLI_FLAG ("position", 0, &by_position, N_ ("SECTOR is a place on the track, from 0, instead of an ID")),
  CLI_FLAG ("raw", 0, &as_raw, N_ ("Print just the sector’s bytes")),
  CLI_TEXT ("write", 0, &source_path, N_ ("Write this file’s bytes into the sector"), N_ ("FILE")),
  CLI_TEXT ("hex", 0, &hex_text, N_ ("Write these bytes into the sector"), N_ ("BYTES")),
  CLI_TEXT ("offset", 0, &offset_text, N_ ("Start writing at this offset"), "N"),
  CLI_TEXT ("code", 0, &code_text, N_ ("Set the stored error code, in hexadecimal"), "XX"),
  { NULL },
};

static int
find_sector (const Cli *cli, GError **error)
{
  guint track;
  guint id;
  guint side = 0;
  int sector = PLATTER_NONE;

  if (!cli_parse_number (cli->arguments[1], 10, G_MAXUINT16, &track, error) ||
      !cli_parse_number (cli->arguments[2], 10, G_MAXUINT8, &id, error) ||
      (side_text && !cli_parse_number (side_text, 10, 1, &side, error)))
    return PLATTER_NONE;
  if (!by_position)
    sector = platter_image_find_numbered (cli->image, track, side_text ? (int) side : PLATTER_NONE, id);
  for (int i = 0; by_position && sector == PLATTER_NONE && i < platter_image_n_sectors (cli->image); i++)
    if (platter_image_track_of (cli->image, i)->number == track &&
        platter_image_sector (cli->image, i)->position == id &&
        (!side_text || platter_image_track_of (cli->image, i)->side == side))
      sector = i;
  if (sector == PLATTER_NONE)
    platter_fail (error, PLATTER_ERROR_NOT_FOUND, _ ("The disk has no track %u sector %u"), track, id);
  return sector;
}

static CliStatus
print_sector (const PlatterImage *image, int index)
{
  const PlatterSector *sector = platter_image_sector (image, index);
  g_autoptr (GPtrArray) facts = platter_sector_list_facts (image, index);
  g_autofree char *heading = platter_describe_heading (image, index);
  g_autofree char *status = platter_describe_status (image, index);
  PlatterSpan payload = platter_sector_payload (sector);

  if (as_raw && payload.size)
    fwrite (payload.data, 1, payload.size, stdout);
  if (as_raw && !platter_sector_is_trusted (sector))
    cli_warn ("%s: %s", heading, status);
  if (!as_raw)
    {
      printf ("%s: %s\n%s\n", heading, status, platter_explain_status (image, index));
      cli_print_facts (facts);
      cli_print_hex (platter_sector_stored (sector), 0, platter_image_charset (image), NULL);
    }
  return platter_sector_is_trusted (sector) ? CLI_SUCCESS : CLI_FOUND_DAMAGE;
}

static CliStatus
run_sector (Cli *cli, GError **error)
{
  gboolean writes = source_path || hex_text || code_text;
  g_autoptr (PlatterEdit) edit = writes ? begin (cli, error) : NULL;
  g_autoptr (GBytes) bytes = NULL;
  int sector;
  guint offset = 0;
  guint code = 0;

  if (writes && !edit)
    return CLI_FAILED;
  sector = find_sector (cli, error);
  if (sector == PLATTER_NONE)
    return cli_fail_on_image (cli, error);
  if (!writes)
    return print_sector (cli->image, sector);
  if ((offset_text && !cli_parse_number (offset_text, 10, G_MAXUINT16, &offset, error)) ||
      (code_text && !cli_parse_number (code_text, 16, G_MAXUINT16, &code, error)) ||
      ((source_path || hex_text) &&
       !(bytes = source_path ? platter_read_file (source_path, error) : platter_parse_hex (hex_text, error))))
    return CLI_FAILED;
  return save (cli, edit,
               (!bytes || platter_edit_write (edit, sector, offset, span_of_bytes (bytes), error)) &&
                   (!code_text || platter_edit_set_code (edit, sector, (int) code, error)),
               error);
}

const CliCommand cli_sector = { "sector",
                                "IMAGE TRACK SECTOR",
                                N_ ("Print a sector, or change its bytes or status"),
                                3,
                                3,
                                sector_options,
                                run_sector,
                                TRUE };
