/* The machines' character sets, and making their text safe to show. */
#pragma once

#include "base/span.h"

typedef enum
{
  PLATTER_CHARSET_ASCII,
  PLATTER_CHARSET_ACORN,
  PLATTER_CHARSET_SINCLAIR,
  PLATTER_CHARSET_PETSCII,
  PLATTER_CHARSET_PETSCII_LOWER,
} PlatterCharset;

#define PETSCII_REVERSE_ON 0x12
#define PETSCII_SHIFTED_SPACE 0xA0

/* Capitals in the lower-case set. Without their top bit they are ASCII. */
static inline gboolean
platter_petscii_is_shifted_letter (guint byte)
{
  return byte >= 0xC1 && byte <= 0xDA;
}

/* Zero for a control code or a byte with no glyph. */
gunichar platter_charset_decode (PlatterCharset charset, guint8 byte);
/* Negative if the set lacks the character. */
int platter_charset_encode (PlatterCharset charset, gunichar character);

/* A byte with no glyph becomes {XX}, so the result never holds a control character. */
void platter_charset_append (PlatterCharset charset, guint8 byte, GString *text);
char *platter_charset_to_text (PlatterCharset charset, PlatterSpan bytes);
/* The reverse of platter_charset_to_text(). */
GBytes *platter_charset_from_text (PlatterCharset charset, const char *text, GError **error);
/* The same for an edit of @original. Where two bytes have one glyph, it keeps the byte that was there. */
GBytes *platter_charset_from_edit (PlatterCharset charset, const char *text, PlatterSpan original,
                                   GError **error);

/* Valid UTF-8 with no control character, for host names and archive members. */
char *platter_printable (const char *text);
