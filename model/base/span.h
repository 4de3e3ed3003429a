/* The bounds-checked reader that all format code uses. A read outside the span gives zero. */
#pragma once

#include <glib.h>
#include <string.h>

typedef struct
{
  const guint8 *data;
  gsize size;
} PlatterSpan;

static inline PlatterSpan
span_of (gconstpointer data, gsize size)
{
  return (PlatterSpan){ data, size };
}

static inline PlatterSpan
span_of_bytes (GBytes *bytes)
{
  PlatterSpan span = { 0 };

  if (bytes)
    span.data = g_bytes_get_data (bytes, &span.size);
  return span;
}

static inline gboolean
span_has (PlatterSpan span, gsize offset, gsize length)
{
  return offset <= span.size && length <= span.size - offset;
}

/* As much of the range as the span holds. */
static inline PlatterSpan
span_sub (PlatterSpan span, gsize offset, gsize length)
{
  if (offset >= span.size)
    return span_of (NULL, 0);
  return span_of (span.data + offset, MIN (length, span.size - offset));
}

static inline PlatterSpan
span_from (PlatterSpan span, gsize offset)
{
  return span_sub (span, offset, G_MAXSIZE);
}

static inline guint
span_u8 (PlatterSpan span, gsize offset)
{
  return offset < span.size ? span.data[offset] : 0;
}

static inline guint
span_le16 (PlatterSpan span, gsize offset)
{
  return span_u8 (span, offset) | span_u8 (span, offset + 1) << 8;
}

static inline guint
span_be16 (PlatterSpan span, gsize offset)
{
  return span_u8 (span, offset) << 8 | span_u8 (span, offset + 1);
}

static inline guint
span_le24 (PlatterSpan span, gsize offset)
{
  return span_le16 (span, offset) | span_u8 (span, offset + 2) << 16;
}

static inline guint
span_le32 (PlatterSpan span, gsize offset)
{
  guint32 word;

  if (!span_has (span, offset, sizeof word))
    return span_le24 (span, offset);
  memcpy (&word, span.data + offset, sizeof word);
  return GUINT32_FROM_LE (word);
}

static inline gboolean
span_equal (PlatterSpan a, PlatterSpan b)
{
  return a.size == b.size && (a.size == 0 || memcmp (a.data, b.data, a.size) == 0);
}

static inline gboolean
span_matches (PlatterSpan span, gsize offset, const char *text)
{
  return span_equal (span_sub (span, offset, strlen (text)), span_of (text, strlen (text)));
}

/* Whether the span is one byte repeated. */
static inline gboolean
span_is_uniform (PlatterSpan span)
{
  return span.size < 2 || memcmp (span.data, span.data + 1, span.size - 1) == 0;
}

static inline gboolean
span_is_filled (PlatterSpan span, guint8 value)
{
  return span.size > 0 && span.data[0] == value && span_is_uniform (span);
}

/* The span up to the first @terminator. */
static inline PlatterSpan
span_until (PlatterSpan span, guint8 terminator)
{
  const guint8 *end = span.size ? memchr (span.data, terminator, span.size) : NULL;

  return end ? span_of (span.data, end - span.data) : span;
}

static inline PlatterSpan
span_trim_end (PlatterSpan span, guint8 padding)
{
  while (span.size && span.data[span.size - 1] == padding)
    span.size--;
  return span;
}

static inline guint8
span_xor (PlatterSpan span)
{
  guint8 sum = 0;

  for (gsize i = 0; i < span.size; i++)
    sum ^= span.data[i];
  return sum;
}

/* Fills all of @target: with the span, and then with @padding. */
static inline void
span_copy_padded (PlatterSpan span, guint8 *target, gsize size, guint8 padding)
{
  gsize length = MIN (span.size, size);

  if (length)
    memcpy (target, span.data, length);
  memset (target + length, padding, size - length);
}

static inline void
put_le16 (guint8 *target, guint value)
{
  target[0] = value & 0xFF;
  target[1] = value >> 8 & 0xFF;
}

static inline void
put_be16 (guint8 *target, guint value)
{
  target[0] = value >> 8 & 0xFF;
  target[1] = value & 0xFF;
}

static inline void
put_text (guint8 *target, const char *text)
{
  span_copy_padded (span_of (text, strlen (text)), target, strlen (text), 0);
}

static inline void
append_span (GByteArray *array, PlatterSpan span)
{
  if (span.size)
    g_byte_array_append (array, span.data, span.size);
}

static inline void
append_u8 (GByteArray *array, guint value)
{
  g_byte_array_append (array, &(guint8){ value & 0xFF }, 1);
}

static inline void
append_le16 (GByteArray *array, guint value)
{
  append_u8 (array, value);
  append_u8 (array, value >> 8);
}

/* Returns the new bytes, which are valid until the array next grows. */
static inline guint8 *
append_fill (GByteArray *array, guint8 value, gsize count)
{
  gsize start = array->len;

  if (count == 0)
    return NULL;
  g_byte_array_set_size (array, start + count);
  return memset (array->data + start, value, count);
}

static inline void
append_padded (GByteArray *array, PlatterSpan span, gsize size, guint8 padding)
{
  span = span_sub (span, 0, size);
  append_span (array, span);
  append_fill (array, padding, size - span.size);
}
