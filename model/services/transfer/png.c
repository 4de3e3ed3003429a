/* Pictures as PNG. The model has no drawing library, and this much of the format is a few lines. */
#include "services/transfer/png.h"

#include <zlib.h>

#define SIGNATURE "\x89PNG\r\n\x1A\n"
#define COLOUR_RGB 2
#define FILTER_NONE 0

static void
append_be32 (GByteArray *bytes, guint32 value)
{
  append_span (bytes, span_of (&(guint32){ GUINT32_TO_BE (value) }, 4));
}

static void
append_chunk (GByteArray *png, const char *type, PlatterSpan data)
{
  append_be32 (png, data.size);
  append_span (png, span_of (type, 4));
  append_span (png, data);
  append_be32 (png, crc32 (0, png->data + png->len - data.size - 4, data.size + 4));
}

GBytes *
platter_preview_to_png (const PlatterPreview *preview)
{
  const guint8 depth_and_colour[] = { 8, COLOUR_RGB, 0, 0, 0 };
  const gsize stride = (gsize) preview->width * 3;
  GByteArray *png = g_byte_array_new ();
  g_autoptr (GByteArray) header = g_byte_array_new ();
  g_autoptr (GByteArray) rows = g_byte_array_new ();
  uLongf size = compressBound ((stride + 1) * preview->height);
  g_autofree guint8 *packed = g_malloc (size);

  append_be32 (header, preview->width);
  append_be32 (header, preview->height);
  append_span (header, span_of (depth_and_colour, sizeof depth_and_colour));
  for (guint y = 0; y < preview->height; y++)
    {
      append_u8 (rows, FILTER_NONE);
      append_span (rows, span_of (preview->pixels + y * stride, stride));
    }
  compress (packed, &size, rows->data, rows->len);

  append_span (png, span_of (SIGNATURE, strlen (SIGNATURE)));
  append_chunk (png, "IHDR", span_of (header->data, header->len));
  append_chunk (png, "IDAT", span_of (packed, size));
  append_chunk (png, "IEND", span_of (NULL, 0));
  return g_byte_array_free_to_bytes (png);
}
