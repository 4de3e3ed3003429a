#include "cli/cli.h"

#include "analysis/analysis.h"
#include "base/file-name.h"
#include "base/read-file.h"
#include "registry/containers.h"
#include "registry/extension.h"

#define HEX_ROW 16

void
cli_warn (const char *format, ...)
{
  g_autofree char *text = NULL;
  g_autofree char *safe = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  safe = platter_printable (text);
  fflush (stdout);
  fprintf (stderr, "platter-cli: %s\n", safe);
}

void
cli_warn_all (const GPtrArray *sentences)
{
  for (guint i = 0; i < sentences->len; i++)
    cli_warn ("%s", (char *) g_ptr_array_index (sentences, i));
}

CliStatus
cli_fail_on_image (const Cli *cli, GError **error)
{
  platter_prefix_error (error, cli->arguments[0], NULL);
  return CLI_FAILED;
}

PlatterImage *
cli_open (const Cli *cli, const char *location, GError **error)
{
  g_autoptr (PlatterSource) source = platter_source_open (location, error);

  return source ? platter_source_load (source, cli->format, NULL, error) : NULL;
}

GArray *
cli_find_entries (const PlatterImage *image, char **names, gboolean deleted, GError **error)
{
  g_autoptr (GArray) all = platter_indexes_new ();

  for (; *names; names++)
    {
      g_autoptr (GArray) found = platter_image_find_entries (image, *names, deleted);

      if (found->len == 0)
        {
          platter_fail (error, PLATTER_ERROR_NOT_FOUND,
                        deleted ? _ ("The disk has no deleted file named “%s”")
                                : _ ("The disk has no file named “%s”"),
                        *names);
          return NULL;
        }
      for (guint i = 0; i < found->len; i++)
        if (!platter_indexes_contain (all, platter_indexes_get (found, i)))
          platter_indexes_add (all, platter_indexes_get (found, i));
    }
  return g_steal_pointer (&all);
}

int
cli_find_entry (const PlatterImage *image, const char *name, gboolean deleted, GError **error)
{
  g_autoptr (GArray) found = cli_find_entries (image, (char *[]){ (char *) name, NULL }, deleted, error);
  g_autoptr (GString) numbers = g_string_new (NULL);

  if (!found || found->len == 1)
    return found ? platter_indexes_get (found, 0) : PLATTER_NONE;
  for (guint i = 0; i < found->len; i++)
    g_string_append_printf (numbers, "%s#%d", i ? ", " : "", platter_indexes_get (found, i) + 1);
  platter_fail (error, PLATTER_ERROR_AMBIGUOUS,
                _ ("Several files are named “%s”. Name one by its number in “ls”: %s"), name, numbers->str);
  return PLATTER_NONE;
}

int
cli_choose (const char *option, const char *word, const char *const *choices, GError **error)
{
  g_autofree char *all = g_strjoinv (", ", (char **) choices);

  for (int i = 0; choices[i]; i++)
    if (g_ascii_strcasecmp (word, choices[i]) == 0)
      return i;
  platter_fail (error, PLATTER_ERROR_INVALID, _ ("%s cannot be “%s”. It takes %s"), option, word, all);
  return PLATTER_NONE;
}

gboolean
cli_parse_number (const char *text, guint base, guint largest, guint *value, GError **error)
{
  gboolean has_prefix = g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number;

  if (!g_ascii_string_to_unsigned (text + (has_prefix ? 2 : 0), has_prefix ? 16 : base, 0, largest, &number,
                                   error))
    return FALSE;
  *value = number;
  return TRUE;
}

gboolean
cli_require_output (const char *output, GError **error)
{
  return (output && *output) ||
         platter_fail (error, PLATTER_ERROR_INVALID, _ ("Say where to write with --to"));
}

void
cli_print_facts (GPtrArray *facts)
{
  for (guint i = 0; i < facts->len; i++)
    printf (_ ("%s: %s\n"), ((PlatterFact *) g_ptr_array_index (facts, i))->label,
            ((PlatterFact *) g_ptr_array_index (facts, i))->value);
}

/* "?" follows a byte that may be wrong, and a missing byte is "--". */
void
cli_print_hex (PlatterSpan bytes, guint address, PlatterCharset charset, const GArray *doubts)
{
  for (gsize row = 0; row < bytes.size; row += HEX_ROW)
    {
      g_autoptr (GString) text = g_string_new (NULL);

      printf ("%04X  ", address + (guint) row);
      for (gsize i = row; i < row + HEX_ROW; i++)
        {
          const PlatterDoubt *doubt = platter_doubts_find (doubts, i, i + 1);
          gunichar character = platter_charset_decode (charset, span_u8 (bytes, i));

          if (i >= bytes.size || (doubt && doubt->missing))
            fputs (i < bytes.size ? "-- " : "   ", stdout);
          else
            printf ("%02X%c", span_u8 (bytes, i), doubt ? '?' : ' ');
          if (i < bytes.size)
            g_string_append_unichar (text, character ? character : '.');
        }
      printf (" %s\n", text->str);
    }
}

gboolean
cli_save_conversion (const PlatterConversion *conversion, const char *path, gboolean lossy, GError **error)
{
  g_autofree char *misleading = platter_describe_misleading_name (conversion->result, path);
  g_autofree char *extension = platter_name_extension (path);

  /* A name of another format altogether is the user's choice, made with --as. */
  if (misleading && !lossy && platter_container_claims (conversion->result->container, extension))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("%s, so nothing was written. Add --lossy to go on"),
                         misleading);
  if (misleading)
    cli_warn ("%s", misleading);
  for (guint i = 0; i < conversion->remarks->len; i++)
    cli_warn (_ ("Not carried over: %s"), (char *) g_ptr_array_index (conversion->remarks, i));
  for (guint i = 0; i < conversion->losses->len; i++)
    cli_warn (_ ("Lost: %s"), (char *) g_ptr_array_index (conversion->losses, i));
  if (conversion->losses->len > 0 && !lossy)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("%s cannot hold all of this disk, so nothing was written. Add --lossy to go on"),
                         conversion->result->container->name);
  return platter_conversion_save (conversion, path, error);
}
