/* Text in a machine's own character set. */
#include "disk/preview.h"

#include "formats/generic/formats.h"

#define SAMPLE_SIZE 4096
/* Text views stall on endless lines. */
#define LONGEST_LINE 1000

static PlatterCharset
charset_for (const PlatterParcel *parcel, int variant)
{
  if (variant != PLATTER_TEXT_OWN)
    return variant == PLATTER_TEXT_ASCII ? PLATTER_CHARSET_ASCII : PLATTER_CHARSET_PETSCII_LOWER;
  return parcel->family == PLATTER_FAMILY_COMMODORE ? PLATTER_CHARSET_PETSCII : parcel->charset;
}

gboolean
platter_recognise_text (const PlatterParcel *parcel, int variant)
{
  PlatterSpan sample = span_sub (platter_parcel_payload (parcel), 0, SAMPLE_SIZE);
  gboolean is_petscii = parcel->family == PLATTER_FAMILY_COMMODORE;
  gsize readable = 0;
  gsize small_letters = 0;
  gsize shifted = 0;

  for (gsize i = 0; i < sample.size; i++)
    {
      guint8 byte = sample.data[i];

      small_letters += g_ascii_islower (byte);
      shifted += is_petscii && platter_petscii_is_shifted_letter (byte);
      readable += g_ascii_isprint (byte) || g_ascii_isspace (byte);
    }
  if (sample.size == 0 || (readable + shifted) * 100 < sample.size * 95 ||
      (span_is_uniform (sample) && sample.size > 8))
    return FALSE;
  /* A Commodore keyboard never gives 61-7A, so those mean ASCII. */
  if (variant == PLATTER_TEXT_ASCII)
    return small_letters * 5 > sample.size;
  return variant == PLATTER_TEXT_OWN || shifted > 0;
}

void
platter_decode_text (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan text = platter_parcel_payload (parcel);

  for (gsize i = 0; i < text.size;)
    {
      gsize start = i;

      platter_preview_begin_line (preview, i);
      for (; i < text.size && text.data[i] != '\r' && text.data[i] != '\n' && i - start < LONGEST_LINE; i++)
        if (text.data[i] == '\t')
          platter_preview_print (preview, PLATTER_STYLE_PLAIN, "\t");
        else
          platter_preview_put_byte (preview, PLATTER_STYLE_PLAIN, charset_for (parcel, variant),
                                    text.data[i]);
      /* CR LF and LF CR each end one line. */
      if (i - start < LONGEST_LINE)
        i += 1 + (span_u8 (text, i) + span_u8 (text, i + 1) == '\r' + '\n');
    }
}
