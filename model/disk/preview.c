#include "disk/preview.h"

#define NO_PIXEL_GREY 0x80

PlatterPreview *
platter_preview_new (const PlatterParcel *parcel, const PlatterDecoder *decoder)
{
  PlatterPreview *preview = g_new0 (PlatterPreview, 1);

  preview->text = g_string_new (NULL);
  preview->runs = g_array_new (FALSE, FALSE, sizeof (PlatterStyleRun));
  preview->lines = platter_indexes_new ();
  preview->facts = platter_facts_new ();
  preview->decoded_size = g_bytes_get_size (parcel->payload);
  decoder->decode (parcel, decoder->variant, preview);
  if (preview->text->len)
    g_string_append_c (preview->text, '\n');
  return preview;
}

void
platter_preview_free (PlatterPreview *preview)
{
  g_string_free (preview->text, TRUE);
  g_array_unref (preview->runs);
  g_array_unref (preview->lines);
  g_ptr_array_unref (preview->facts);
  g_free (preview->pixels);
  g_free (preview->note);
  g_free (preview);
}

void
platter_preview_begin_line (PlatterPreview *preview, gsize payload_offset)
{
  if (preview->lines->len > 0)
    g_string_append_c (preview->text, '\n');
  platter_indexes_add (preview->lines, (int) payload_offset);
}

static void
set_style (PlatterPreview *preview, PlatterStyle style)
{
  PlatterStyleRun run = { preview->text->len, style };

  if (preview->runs->len == 0 ||
      g_array_index (preview->runs, PlatterStyleRun, preview->runs->len - 1).style != style)
    g_array_append_val (preview->runs, run);
}

void
platter_preview_print (PlatterPreview *preview, PlatterStyle style, const char *format, ...)
{
  va_list arguments;

  set_style (preview, style);
  va_start (arguments, format);
  g_string_append_vprintf (preview->text, format, arguments);
  va_end (arguments);
}

void
platter_preview_put_byte (PlatterPreview *preview, PlatterStyle style, PlatterCharset charset, guint8 byte)
{
  set_style (preview, platter_charset_decode (charset, byte) ? style : PLATTER_STYLE_CONTROL);
  platter_charset_append (charset, byte, preview->text);
}

void
platter_preview_note (PlatterPreview *preview, const char *format, ...)
{
  va_list arguments;

  g_free (preview->note);
  va_start (arguments, format);
  preview->note = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

void
platter_preview_begin_picture (PlatterPreview *preview, guint width, guint height, double pixel_aspect,
                               gsize available, gsize needed)
{
  preview->width = width;
  preview->height = height;
  preview->pixel_aspect = pixel_aspect;
  preview->pixels = memset (g_malloc ((gsize) width * height * 3), NO_PIXEL_GREY, (gsize) width * height * 3);
  if (available < needed)
    platter_preview_note (
        preview,
        _ ("The picture stops after %'u of its %'u bytes. Missing pixels are grey, and missing colours white on black."),
        (guint) available, (guint) needed);
}

void
platter_preview_set_pixel (PlatterPreview *preview, guint x, guint y, guint32 rgb)
{
  guint8 *pixel = preview->pixels + ((gsize) y * preview->width + x) * 3;

  put_be16 (pixel, rgb >> 8);
  pixel[2] = rgb & 0xFF;
}
