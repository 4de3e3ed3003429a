#include "preview/decoders.h"

#define DECODER(name) platter_recognise_##name, platter_decode_##name
#define ACORN PLATTER_FAMILY_ACORN
#define MGT PLATTER_FAMILY_MGT
#define COMMODORE PLATTER_FAMILY_COMMODORE
#define NO_PIXEL_GREY 0x80

/* The first that recognises a file shows it. */
const PlatterDecoder platter_decoders[] = {
  { "bbc-basic", N_ ("BBC BASIC"), ACORN, DECODER (bbc_basic) },
  { "bbc-mode0", N_ ("Mode 0 screen"), ACORN, DECODER (bbc_screen), 0 },
  { "bbc-mode1", N_ ("Mode 1 screen"), ACORN, DECODER (bbc_screen), 1 },
  { "bbc-mode2", N_ ("Mode 2 screen"), ACORN, DECODER (bbc_screen), 2 },
  { "bbc-mode3", N_ ("Mode 3 screen"), ACORN, DECODER (bbc_screen), 3 },
  { "bbc-mode4", N_ ("Mode 4 screen"), ACORN, DECODER (bbc_screen), 4 },
  { "bbc-mode5", N_ ("Mode 5 screen"), ACORN, DECODER (bbc_screen), 5 },
  { "bbc-mode6", N_ ("Mode 6 screen"), ACORN, DECODER (bbc_screen), 6 },
  { "zx-basic", N_ ("ZX BASIC"), MGT, DECODER (zx_basic) },
  { "zx-array", N_ ("ZX array"), MGT, DECODER (zx_array) },
  { "zx-screen", N_ ("ZX screen"), MGT, DECODER (zx_screen) },
  { "zx-snapshot", N_ ("ZX snapshot"), MGT, DECODER (zx_snapshot) },
  { "sam-basic", N_ ("SAM BASIC"), MGT, DECODER (sam_basic) },
  { "sam-mode1", N_ ("SAM mode 1 screen"), MGT, DECODER (sam_screen), 1 },
  { "sam-mode2", N_ ("SAM mode 2 screen"), MGT, DECODER (sam_screen), 2 },
  { "sam-mode3", N_ ("SAM mode 3 screen"), MGT, DECODER (sam_screen), 3 },
  { "sam-mode4", N_ ("SAM mode 4 screen"), MGT, DECODER (sam_screen), 4 },
  { "geos-icon", N_ ("GEOS icon"), COMMODORE, DECODER (geos_icon), 0, TRUE },
  { "koala", N_ ("Koala picture"), COMMODORE, DECODER (c64_picture), PLATTER_C64_KOALA },
  { "art-studio", N_ ("Hires picture (Art Studio)"), COMMODORE, DECODER (c64_picture),
    PLATTER_C64_ART_STUDIO },
  { "doodle", N_ ("Hires picture (Doodle)"), COMMODORE, DECODER (c64_picture), PLATTER_C64_DOODLE },
  { "cbm-basic", N_ ("Commodore BASIC V2"), COMMODORE, DECODER (cbm_basic) },
  { "ascii", N_ ("ASCII text"), COMMODORE, DECODER (text), PLATTER_TEXT_ASCII },
  { "text-lower", N_ ("Text, lower-case set"), COMMODORE, DECODER (text), PLATTER_TEXT_LOWER_CASE },
  { "text", N_ ("Text"), 0, DECODER (text), PLATTER_TEXT_OWN },
  { NULL },
};

const PlatterDecoder *
platter_decoder_choose (const PlatterParcel *parcel)
{
  for (const PlatterDecoder *decoder = platter_decoders; decoder->id && !parcel->compressed; decoder++)
    if ((!decoder->family || decoder->family == parcel->family) &&
        decoder->recognise (parcel, decoder->variant))
      return decoder;
  return NULL;
}

const PlatterDecoder *
platter_decoder_for_id (const char *id, GError **error)
{
  g_autoptr (GString) known = g_string_new ("hex");

  for (const PlatterDecoder *decoder = platter_decoders; decoder->id; decoder++)
    {
      if (g_str_equal (decoder->id, id))
        return decoder;
      g_string_append_printf (known, ", %s", decoder->id);
    }
  platter_fail (error, PLATTER_ERROR_INVALID, _ ("There is no preview called “%s”. The previews are %s"), id,
                known->str);
  return NULL;
}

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
