#include <errno.h>
#include <locale.h>
#include <signal.h>

#include "cli/cli.h"
#include "registry/containers.h"

static const CliCommand *const commands[] = {
  &cli_ls,  &cli_map, &cli_check, &cli_inspect,  &cli_extract, &cli_show,    &cli_find, &cli_report, &cli_new,
  &cli_put, &cli_rm,  &cli_mv,    &cli_undelete, &cli_sector,  &cli_convert, &cli_diff, &cli_merge,
};

static char *format_option;
static char *f64_option;
static char **remaining;

static const GOptionEntry common_options[] = {
  CLI_TEXT ("format", 0, &format_option, N_ ("Read images as this format instead of detecting it"),
            N_ ("FORMAT")),
  { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &remaining, NULL, NULL },
  { NULL },
};

static const GOptionEntry image_options[] = {
  CLI_TEXT ("f64", 0, &f64_option, N_ ("Use this F64 instead of the one beside the image"), N_ ("FILE")),
  { NULL },
};

static void
print_usage (FILE *stream)
{
  fprintf (
      stream, "%s\n\n",
      _ ("Usage: platter-cli COMMAND [OPTION…] ARGUMENT…\nInspect, extract, edit and rescue 8-bit floppy disk images."));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-9s %s\n", commands[i]->name, _ (commands[i]->summary));
  fprintf (stream, "\n%s\n",
           _ ("“platter-cli COMMAND --help” gives a command’s arguments and options.\n"
              "The exit status is 0 for success, 1 for damage found, and 2 for failure."));
}

static gboolean
parse_arguments (const CliCommand *command, Cli *cli, int argc, char **argv, GError **error)
{
  g_autofree char *name = g_strconcat ("platter-cli ", command->name, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (command->arguments);

  g_set_prgname (name);
  g_option_context_set_summary (context, _ (command->summary));
  if (command->options)
    g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, common_options, GETTEXT_PACKAGE);
  if (command->opens_image)
    g_option_context_add_main_entries (context, image_options, GETTEXT_PACKAGE);
  if (!g_option_context_parse (context, &argc, &argv, error))
    return FALSE;

  cli->arguments = remaining;
  cli->n_arguments = remaining ? g_strv_length (remaining) : 0;
  if (cli->n_arguments < command->least || cli->n_arguments > command->most)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Usage: %s [OPTION…] %s"), name,
                         command->arguments);
  cli->format = format_option ? platter_container_for_id (format_option, error) : NULL;
  return !format_option || cli->format;
}

static gboolean
open_image (Cli *cli, GError **error)
{
  cli->source = platter_source_open (cli->arguments[0], error);
  if (!cli->source || (f64_option && !platter_source_attach (cli->source, f64_option, error)))
    return FALSE;
  cli->image = platter_source_load (cli->source, cli->format, NULL, error);
  if (cli->image && f64_option && !cli->image->sidecar)
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Only a D64 can have an F64"));
  return cli->image != NULL;
}

static CliStatus
run (const CliCommand *command, int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  CliStatus status = CLI_FAILED;
  Cli cli = { 0 };

  if (parse_arguments (command, &cli, argc, argv, &error) &&
      (!command->opens_image || open_image (&cli, &error)))
    status = command->run (&cli, &error);
  if (!error && (fflush (stdout) != 0 || ferror (stdout)))
    platter_fail_errno (&error, errno, "stdout");
  if (error)
    cli_warn ("%s", error->message);
  g_clear_pointer (&cli.source, platter_source_free);
  g_clear_pointer (&cli.image, platter_image_unref);
  return error ? CLI_FAILED : status;
}

int
main (int argc, char **argv)
{
  const char *word = argc > 1 ? argv[1] : "";

  /* Each category is a file to load, and the rest are never used. */
  setlocale (LC_CTYPE, "");
  setlocale (LC_MESSAGES, "");
  setlocale (LC_NUMERIC, "");
  /* libarchive cannot read member names outside ASCII in the plain C locale. */
  if (!g_get_charset (NULL))
    setlocale (LC_CTYPE, "C.UTF-8");
  platter_bind_translations ();
  /* A file size limit should end in an error message, like a full disk. */
  signal (SIGXFSZ, SIG_IGN);

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (word, commands[i]->name))
      return run (commands[i], argc - 1, argv + 1);
  if (g_str_equal (word, "--version"))
    {
      printf ("platter-cli %s\n", PACKAGE_VERSION);
      return CLI_SUCCESS;
    }
  if (g_str_equal (word, "--help") || g_str_equal (word, "-h") || g_str_equal (word, "help"))
    {
      print_usage (stdout);
      return CLI_SUCCESS;
    }
  if (*word)
    cli_warn (_ ("There is no command “%s”"), word);
  print_usage (stderr);
  return CLI_FAILED;
}
