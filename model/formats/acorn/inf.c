/* Acorn files: the payload, and one line of metadata beside it in NAME.inf. */
#include "disk/form.h"

#include <zlib.h>

#include "base/crc.h"
#include "base/read-file.h"
#include "formats/acorn/acorn.h"
#include "formats/acorn/formats.h"

#define LONGEST_LINE 4096
#define SPACES " \t"

static void
append_name (GString *line, PlatterSpan name)
{
  gboolean quoted = name.size == 0 || span_u8 (name, 0) == '"' || span_equal (name, span_of ("TAPE", 4));

  for (gsize i = 0; i < name.size; i++)
    quoted |= !g_ascii_isgraph (name.data[i]);
  g_string_append (line, quoted ? "\"" : "");
  for (gsize i = 0; i < name.size; i++)
    if (quoted && (!g_ascii_isprint (name.data[i]) || name.data[i] == '"' || name.data[i] == '%'))
      g_string_append_printf (line, "%%%02X", name.data[i]);
    else
      g_string_append_c (line, (char) name.data[i]);
  g_string_append (line, quoted ? "\"" : "");
}

static gboolean
inf_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  GString *line = g_string_new (NULL);

  append_name (line, span_of_bytes (parcel->name));
  g_string_append_printf (line, " %08X %08X %08X %02X\n", (guint) parcel->address, parcel->exec,
                          (guint) g_bytes_get_size (parcel->payload), parcel->access);
  file->bytes = g_bytes_ref (parcel->payload);
  file->sidecar = g_string_free_to_bytes (line);
  return TRUE;
}

/* Editors add byte-order marks, UTF-16 and blank lines, and typists add no-break spaces. */
static char *
first_line (PlatterSpan text)
{
  gboolean is_wide =
      span_matches (text, 0, "\xFF\xFE") || span_matches (text, 0, "\xFE\xFF") ||
      (text.size >= 4 && text.size % 2 == 0 && (span_u8 (text, 0) == 0 || span_u8 (text, 1) == 0));
  gboolean is_big_endian = span_u8 (text, 0) == 0xFE || span_u8 (text, 0) == 0;
  g_autofree char *narrow = is_wide ? g_convert ((const char *) text.data, (gssize) text.size, "UTF-8",
                                                 is_big_endian ? "UTF-16BE" : "UTF-16LE", NULL, NULL, NULL)
                                    : NULL;
  g_autoptr (GString) line = NULL;
  const char *start;

  text = span_sub (narrow ? span_of (narrow, strlen (narrow)) : span_until (text, 0), 0, LONGEST_LINE);
  line = g_string_new_len ((const char *) text.data, (gssize) text.size);
  g_string_replace (line, "\xEF\xBB\xBF", "", 0);
  g_string_replace (line, "\xC2\xA0", " ", 0);
  g_string_replace (line, "\xC2\xA3", "`", 0);
  start = line->str + strspn (line->str, SPACES "\r\n");
  return g_strndup (start, strcspn (start, "\r\n\x1A"));
}

/* NULL at the end of the line. */
static GString *
next_field (const char **cursor, gboolean *quoted)
{
  const char *p = *cursor + strspn (*cursor, SPACES);
  GString *field;
  gboolean inside = FALSE;

  *quoted = *p == '"';
  if (!*p)
    return NULL;
  field = g_string_new (NULL);
  for (; *p && (inside || !strchr (SPACES, *p)); p++)
    {
      if (*p == '"' && (inside || field->len == 0 || p[-1] == '='))
        inside = !inside;
      else if (inside && *p == '%' && platter_read_hex_pair (p + 1) != PLATTER_NONE)
        {
          g_string_append_c (field, (char) platter_read_hex_pair (p + 1));
          p += 2;
        }
      else
        g_string_append_c (field, *p);
    }
  *cursor = p;
  return field;
}

static gboolean
parse_hex (const char *text, guint32 *value)
{
  guint64 number = 0;
  gboolean valid;

  text += *text == '&' ? 1 : g_ascii_strncasecmp (text, "0x", 2) == 0 ? 2 : 0;
  valid = strspn (text, "0123456789abcdefABCDEF") == strlen (text) &&
          g_ascii_string_to_unsigned (text, 16, 0, G_MAXUINT32, &number, NULL);
  *value = number;
  return valid;
}

/* *INFO prints I/O processor addresses with six digits. */
static guint32
extend_address (const char *text, guint32 address)
{
  return address >> 16 == 0xFF && strlen (text) < 8 + (*text == '&') ? address | 0xFF000000 : address;
}

static gboolean
parse_access_letters (const char *text, guint8 *access)
{
  static const char letters[] = "RWELrwel";

  if (g_ascii_strcasecmp (text, "Locked") == 0 || g_str_equal (text, "l"))
    text = "L";
  if (strspn (text, "RWELDrweld/") != strlen (text))
    return FALSE;
  for (const char *p = text; *p; p++)
    if (strchr (letters, *p))
      *access |= 1 << (strchr (letters, *p) - letters);
  return TRUE;
}

static void
check_crc (const char *key, const char *value, const PlatterParcel *parcel, GPtrArray *warnings)
{
  PlatterSpan payload = platter_parcel_payload (parcel);
  gboolean is_wide = g_ascii_strncasecmp (key, "CRC32=", 6) == 0;
  guint32 stated;

  if ((is_wide || g_ascii_strncasecmp (key, "CRC=", 4) == 0) && parse_hex (value, &stated) &&
      stated != (is_wide ? crc32 (0, payload.data, payload.size) : platter_crc16 (0, payload)))
    g_ptr_array_add (warnings,
                     g_strdup_printf (_ ("“%s” does not match the CRC in its .inf"), parcel->title));
}

static gboolean
apply_number (const char *text, guint position, PlatterParcel *parcel, GPtrArray *warnings)
{
  guint32 value;

  /* "E" alone, where the access goes, is a letter. */
  if (!parse_hex (text, &value) || (position == 3 && strlen (text) == 1 && g_ascii_isalpha (*text)))
    return FALSE;
  if (position == 0)
    parcel->address = parcel->exec = extend_address (text, value);
  else if (position == 1)
    parcel->exec = extend_address (text, value);
  else if (position == 2 && value != g_bytes_get_size (parcel->payload))
    g_ptr_array_add (warnings,
                     g_strdup_printf (_ ("“%s” has %'u bytes, but its .inf says %'u"), parcel->title,
                                      (guint) g_bytes_get_size (parcel->payload), value));
  else if (position == 3)
    parcel->access |= value & 0xFF;
  return TRUE;
}

static gboolean
parse_fields (char **fields, PlatterParcel *parcel, GPtrArray *warnings, GError **error)
{
  guint position = 0;

  for (guint i = 0; fields[i] && !g_str_equal (fields[i], "NEXT"); i++)
    {
      const char *key = fields[i];
      const char *equals = strchr (key, '=');

      /* The oldest tools put a space after "CRC=". */
      if (equals)
        check_crc (key, equals[1] || !fields[i + 1] ? equals + 1 : fields[++i], parcel, warnings);
      else if (apply_number (key, position, parcel, warnings))
        position++;
      else if (!parse_access_letters (key, &parcel->access))
        {
          g_autofree char *shown = platter_printable (key);

          return platter_fail (
              error, PLATTER_ERROR_CORRUPT,
              _ ("Field %u, “%s”, is neither a hexadecimal number nor access letters. The form is NAME LOAD EXEC LENGTH ACCESS"),
              i + 2, shown);
        }
    }
  return TRUE;
}

gboolean
platter_inf_parse (PlatterSpan text, PlatterParcel *parcel, GPtrArray *warnings, GError **error)
{
  g_autofree char *line = first_line (text);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) fields = NULL;
  const char *cursor = line;
  gboolean quoted;
  g_autoptr (GString) name = next_field (&cursor, &quoted);

  if (name && !quoted && g_str_equal (name->str, "TAPE"))
    {
      g_string_free (name, TRUE);
      name = next_field (&cursor, &quoted);
    }
  if (!name)
    return platter_fail (error, PLATTER_ERROR_CORRUPT,
                         _ ("The sidecar names no file. The form is NAME LOAD EXEC LENGTH ACCESS"));
  for (GString *field; (field = next_field (&cursor, &quoted)); g_string_free (field, TRUE))
    g_strv_builder_add (builder, field->str);
  fields = g_strv_builder_end (builder);

  parcel->family = PLATTER_FAMILY_ACORN;
  parcel->address = 0;
  platter_parcel_set_name (parcel, span_of (name->str, name->len), PLATTER_CHARSET_ACORN);
  return parse_fields (fields, parcel, warnings, error);
}

static char *
find_sidecar (const char *path)
{
  static const char *const suffixes[] = { PLATTER_INF_SUFFIX, ".INF", ".Inf" };

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *candidate = g_strconcat (path, suffixes[i], NULL);

      if (g_file_test (candidate, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&candidate);
    }
  return NULL;
}

static gboolean
inf_read (const PlatterImport *import, GError **error)
{
  g_autofree char *path = find_sidecar (import->path);
  g_autoptr (GBytes) text = path ? platter_read_file (path, error) : NULL;
  g_autoptr (PlatterParcel) parcel = platter_parcel_new (PLATTER_FAMILY_ACORN, NULL, import->bytes);

  if (!text)
    return path == NULL;
  if (!platter_inf_parse (span_of_bytes (text), parcel, import->warnings, error))
    {
      platter_prefix_error (error, path, NULL);
      return FALSE;
    }
  g_ptr_array_add (import->parcels, g_steal_pointer (&parcel));
  return TRUE;
}

const PlatterForm platter_form_inf = { PLATTER_FAMILY_ACORN, inf_write, inf_read };
