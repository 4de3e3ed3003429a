#include "base/charset.h"

#include "base/base.h"

#define ESCAPE_LENGTH strlen ("{XX}")
#define POUND_SIGN 0x00A3
#define COPYRIGHT_SIGN 0x00A9
#define LEFT_ARROW 0x2190
#define UP_ARROW 0x2191

/* PETSCII A0-DF in the upper-case set. */
static const gunichar petscii_graphics[64] = {
  0x00A0,  0x258C,  0x2584,  0x2594,  0x2581,  0x258F,  0x2592,  0x2595,  0x1FB8F, 0x25E4, 0x1FB87,
  0x251C,  0x2597,  0x2514,  0x2510,  0x2582,  0x250C,  0x2534,  0x252C,  0x2524,  0x258E, 0x258D,
  0x1FB88, 0x1FB82, 0x1FB83, 0x2583,  0x1FB7F, 0x2596,  0x259D,  0x2518,  0x2598,  0x259A, 0x2500,
  0x2660,  0x1FB72, 0x1FB78, 0x1FB77, 0x1FB76, 0x1FB7A, 0x1FB71, 0x1FB74, 0x256E,  0x2570, 0x256F,
  0x1FB7C, 0x2572,  0x2571,  0x1FB7D, 0x1FB7E, 0x2022,  0x1FB7B, 0x2665,  0x1FB70, 0x256D, 0x2573,
  0x25CB,  0x2663,  0x1FB75, 0x2666,  0x253C,  0x1FB8C, 0x2502,  0x03C0,  0x25E5,
};

/* Sinclair 80-8F: one bit for each quarter of the cell. */
static const gunichar sinclair_quadrants[16] = {
  0x00A0, 0x259D, 0x2598, 0x2580, 0x2597, 0x2590, 0x259A, 0x259C,
  0x2596, 0x259E, 0x258C, 0x259B, 0x2584, 0x259F, 0x2599, 0x2588,
};

static gunichar
decode_petscii_lower (guint8 byte)
{
  if (byte >= 0x41 && byte <= 0x5A)
    return byte + 0x20;
  if (platter_petscii_is_shifted_letter (byte))
    return byte - 0x80;
  switch (byte)
    {
    case 0xA9:
      return 0x1FB99;
    case 0xBA:
      return 0x2713;
    case 0xDE:
      return 0x1FB96;
    case 0xDF:
      return 0x1FB98;
    default:
      return 0;
    }
}

static gunichar
decode_petscii (guint8 byte, gboolean lower_case)
{
  /* Three ranges repeat others. */
  if (byte == 0xFF)
    byte = 0xDE;
  else if (byte >= 0xE0)
    byte -= 0x40;
  else if (byte >= 0x60 && byte < 0x80)
    byte += 0x60;

  if (lower_case && decode_petscii_lower (byte))
    return decode_petscii_lower (byte);
  if (byte >= 0xA0)
    return petscii_graphics[byte - 0xA0];
  switch (byte)
    {
    case 0x5C:
      return POUND_SIGN;
    case 0x5E:
      return UP_ARROW;
    case 0x5F:
      return LEFT_ARROW;
    default:
      return g_ascii_isprint (byte) ? byte : 0;
    }
}

gunichar
platter_charset_decode (PlatterCharset charset, guint8 byte)
{
  if (charset == PLATTER_CHARSET_PETSCII || charset == PLATTER_CHARSET_PETSCII_LOWER)
    return decode_petscii (byte, charset == PLATTER_CHARSET_PETSCII_LOWER);
  if (byte == 0x60 && charset != PLATTER_CHARSET_ASCII)
    return POUND_SIGN;
  if (charset == PLATTER_CHARSET_SINCLAIR)
    {
      if (byte == 0x5E)
        return UP_ARROW;
      if (byte == 0x7F)
        return COPYRIGHT_SIGN;
      if (byte >= 0x80 && byte < 0x90)
        return sinclair_quadrants[byte - 0x80];
    }
  return g_ascii_isprint (byte) ? byte : 0;
}

int
platter_charset_encode (PlatterCharset charset, gunichar character)
{
  if (charset == PLATTER_CHARSET_PETSCII && character >= 'a' && character <= 'z')
    character -= 'a' - 'A';
  for (int byte = 0x20; byte < 0x100 && character; byte++)
    {
      /* The keyboard gives C0-DF, never their copies at 60-7F. */
      if (charset >= PLATTER_CHARSET_PETSCII && byte >= 0x60 && byte < 0x80)
        continue;
      if (platter_charset_decode (charset, byte) == character)
        return byte;
    }
  return -1;
}

void
platter_charset_append (PlatterCharset charset, guint8 byte, GString *text)
{
  gunichar character = platter_charset_decode (charset, byte);

  if (character)
    g_string_append_unichar (text, character);
  else
    g_string_append_printf (text, "{%02X}", byte);
}

char *
platter_charset_to_text (PlatterCharset charset, PlatterSpan bytes)
{
  GString *text = g_string_sized_new (bytes.size);

  for (gsize i = 0; i < bytes.size; i++)
    platter_charset_append (charset, bytes.data[i], text);
  return g_string_free (text, FALSE);
}

static gboolean
spells_out (PlatterCharset charset, PlatterSpan name, const char *escape)
{
  return platter_charset_decode (charset, '{') == '{' && name.size > 0 &&
         memmem (name.data, name.size, escape, ESCAPE_LENGTH);
}

/* Steps over one character or {XX}. Returns the byte of the latter, or PLATTER_NONE. Braces that @original
 * has itself are plain characters. */
static int
take_escape (PlatterCharset charset, PlatterSpan original, const char **text)
{
  const char *p = *text;
  int byte = p[0] == '{' ? platter_read_hex_pair (p + 1) : PLATTER_NONE;
  gboolean is_escape = byte != PLATTER_NONE && p[3] == '}' && !spells_out (charset, original, p);

  *text = is_escape ? p + ESCAPE_LENGTH : g_utf8_next_char (p);
  return is_escape ? byte : PLATTER_NONE;
}

/* The byte of @original with that glyph which is nearest to @position, or PLATTER_NONE. */
static int
find_nearest (PlatterCharset charset, PlatterSpan original, gunichar character, gssize position)
{
  gssize best = PLATTER_NONE;

  for (gssize i = 0; i < (gssize) original.size; i++)
    if (platter_charset_decode (charset, original.data[i]) == character &&
        (best < 0 || ABS (i - position) < ABS (best - position)))
      best = i;
  return best < 0 ? PLATTER_NONE : original.data[best];
}

GBytes *
platter_charset_from_edit (PlatterCharset charset, const char *text, PlatterSpan original, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  gssize growth = -(gssize) original.size;
  gssize shift = 0;

  for (const char *p = valid; *p; growth++)
    take_escape (charset, original, &p);
  for (const char *p = valid; *p;)
    {
      const char *start = p;
      gunichar character = g_utf8_get_char (p);
      int byte = take_escape (charset, original, &p);

      /* Up to the first difference the two line up at their starts, and from there on at their ends. */
      if (byte == PLATTER_NONE &&
          platter_charset_decode (charset, span_u8 (original, bytes->len)) != character)
        shift = growth;
      if (byte == PLATTER_NONE)
        byte = find_nearest (charset, original, character, (gssize) bytes->len - shift);
      if (byte == PLATTER_NONE)
        byte = platter_charset_encode (charset, character);
      if (byte < 0)
        {
          g_autofree char *lacking = g_strndup (start, p - start);
          g_autofree char *shown = platter_printable (lacking);

          platter_fail (error, PLATTER_ERROR_BAD_NAME, _ ("This machine has no character “%s”"), shown);
          return NULL;
        }
      append_u8 (bytes, byte);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

GBytes *
platter_charset_from_text (PlatterCharset charset, const char *text, GError **error)
{
  return platter_charset_from_edit (charset, text, span_of (NULL, 0), error);
}

char *
platter_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *result = g_string_new (NULL);

  for (const char *p = valid; *p; p = g_utf8_next_char (p))
    {
      gunichar character = g_utf8_get_char (p);

      if (g_unichar_iscntrl (character))
        g_string_append_printf (result, "{%02X}", character);
      else
        g_string_append_unichar (result, character);
    }
  return g_string_free (result, FALSE);
}
