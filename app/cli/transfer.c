/* extract and convert: getting files and disks out. */
#include "cli/cli.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "io/atomic.h"
#include "registry/containers.h"
#include "registry/extension.h"
#include "services/transfer/extract.h"

static char *folder;
static char *mode_name;
static gboolean from_deleted;

static const GOptionEntry extract_options[] = {
  CLI_TEXT ("to", 0, &folder, N_ ("Write into this folder"), N_ ("FOLDER")),
  CLI_TEXT ("as", 0, &mode_name, N_ ("Write files as one of: native (the default), raw, converted"),
            N_ ("FORM")),
  CLI_FLAG ("deleted", 'd', &from_deleted, N_ ("Look for the names among deleted files")),
  { NULL },
};

static CliStatus
run_extract (Cli *cli, GError **error)
{
  static const char *const modes[] = { [PLATTER_EXPORT_NATIVE] = "native",
                                       [PLATTER_EXPORT_RAW] = "raw",
                                       [PLATTER_EXPORT_CONVERTED] = "converted",
                                       NULL };
  int mode = mode_name ? cli_choose ("--as", mode_name, modes, error) : PLATTER_EXPORT_NATIVE;
  g_autoptr (GArray) entries = NULL;
  g_autoptr (PlatterExtraction) extraction = NULL;

  if (mode == PLATTER_NONE || !cli_require_output (folder, error))
    return CLI_FAILED;
  if (!cli->image->filesystem || (from_deleted && cli->n_arguments == 1))
    {
      platter_fail (error, PLATTER_ERROR_INVALID, "%s",
                    cli->image->filesystem ? _ ("Name the deleted files to extract")
                                           : _ ("The disk has no known filesystem"));
      return cli_fail_on_image (cli, error);
    }
  if (cli->n_arguments > 1 &&
      !(entries = cli_find_entries (cli->image, cli->arguments + 1, from_deleted, error)))
    return cli_fail_on_image (cli, error);
  extraction = platter_extract (cli->image, entries, folder, mode, error);
  if (!extraction)
    return CLI_FAILED;

  for (guint i = 0; i < extraction->paths->len; i++)
    {
      g_autofree char *path = platter_printable (g_ptr_array_index (extraction->paths, i));

      puts (path);
    }
  cli_warn_all (extraction->doubts);
  if (entries || !cli->image->finding_counts[PLATTER_FINDING_BAD_CATALOGUE])
    return extraction->n_hurt ? CLI_FOUND_DAMAGE : CLI_SUCCESS;
  cli_warn ("%s", _ ("The catalogue is damaged, so the disk may have had more files"));
  return CLI_FOUND_DAMAGE;
}

const CliCommand cli_extract = { "extract",
                                 "IMAGE [NAME…] --to FOLDER",
                                 N_ ("Write files, or all of them, to a folder"),
                                 1,
                                 G_MAXUINT,
                                 extract_options,
                                 run_extract,
                                 TRUE };

static gboolean lossy;
static gboolean error_bytes;
static char *target_id;

static const GOptionEntry convert_options[] = {
  CLI_FLAG ("lossy", 0, &lossy, N_ ("Go on even if the new format cannot hold all of the disk")),
  CLI_FLAG ("error-bytes", 0, &error_bytes, N_ ("Turn a D64 and its F64 into one D64 with error bytes")),
  CLI_TEXT ("as", 0, &target_id, N_ ("Write this format, whatever the extension says"), N_ ("FORMAT")),
  { NULL },
};

static gboolean
same_ending (const char *input, const char *output)
{
  g_autofree char *before = platter_name_extension (input);
  g_autofree char *after = platter_name_extension (output);

  return g_str_equal (before, after) ||
         (!*after && platter_name_has_suffix (input, ".gz") && platter_name_has_suffix (output, ".gz"));
}

/* An F64 that was opened for its pair, or an archive, is copied as the file it is. */
static gboolean
copy_as_it_is (const char *input, const char *output, GError **error)
{
  g_autoptr (PlatterLock) lock = platter_lock_acquire (output, PLATTER_LOCK_PATIENCE, error);
  g_autoptr (GBytes) bytes = lock ? platter_read_file (input, error) : NULL;

  return bytes &&
         (platter_is_same_file (input, output) ||
          platter_replace_files (&(PlatterOutput){ output, bytes }, 1, PLATTER_BACKUP_ALWAYS, error));
}

static CliStatus
save_copy (Cli *cli, const char *output, GError **error)
{
  g_autofree char *misleading = platter_describe_misleading_name (cli->image, output);

  if (!platter_source_save (cli->source, cli->image, output, FALSE, error))
    return CLI_FAILED;
  if (misleading)
    cli_warn ("%s", misleading);
  return CLI_SUCCESS;
}

/* A dump that is in the right format can still be in the wrong order or size for its new name. */
static gboolean
is_copy_enough (const PlatterImage *image, const char *output)
{
  g_autofree char *misleading = platter_describe_misleading_name (image, output);

  return !platter_can_convert (image, image->container) ||
         (!misleading && platter_image_has_usual_layout (image));
}

static CliStatus
run_convert (Cli *cli, GError **error)
{
  const char *input = cli->arguments[0];
  const char *output = cli->arguments[1];
  g_autofree char *extension = platter_name_extension (output);
  g_autoptr (PlatterConversion) conversion = NULL;
  const PlatterContainer *target;

  if (!target_id && !error_bytes && same_ending (platter_blob_get_name (cli->source->file), output))
    return save_copy (cli, output, error);
  if (!target_id && !error_bytes && same_ending (input, output) && g_file_test (input, G_FILE_TEST_EXISTS))
    return copy_as_it_is (input, output, error) ? CLI_SUCCESS : CLI_FAILED;

  if (!target_id && platter_container_claims (cli->image->container, extension) &&
      (cli->image->container->stores_tracks ||
       !platter_container_for_extension (extension, cli->image->container->families)))
    target = cli->image->container;
  else
    target = target_id ? platter_container_for_id (target_id, error)
                       : platter_convert_target_for_name (cli->image, output, error);
  if (!target)
    return CLI_FAILED;
  if (target == cli->image->container && !error_bytes && is_copy_enough (cli->image, output))
    return save_copy (cli, output, error);

  if (platter_check_not_input (output, cli->source->file->path, error))
    conversion = platter_convert (cli->image, target, error);
  return conversion && cli_save_conversion (conversion, output, lossy, error) ? CLI_SUCCESS : CLI_FAILED;
}

const CliCommand cli_convert = { "convert",
                                 "IMAGE OUTPUT",
                                 N_ ("Write the disk in the format of OUTPUT’s extension"),
                                 2,
                                 2,
                                 convert_options,
                                 run_convert,
                                 TRUE };
