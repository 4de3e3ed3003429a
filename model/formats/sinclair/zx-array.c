/* ZX number and string arrays as tables: a row for each value of all but the last subscript. */
#include "disk/preview.h"

#include <math.h>

#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"

#define NUMBER_SIZE 5

gboolean
platter_recognise_zx_array (const PlatterParcel *parcel, int variant)
{
  guint type = platter_mgt_parcel_type (parcel);

  return type == MGT_ZX_NUMBER_ARRAY || type == MGT_ZX_STRING_ARRAY;
}

static double
decode_number (PlatterSpan bytes)
{
  guint32 mantissa = span_be16 (bytes, 1) << 16 | span_be16 (bytes, 3);

  /* A zero exponent marks a small integer, with a sign byte and two's complement. */
  if (span_u8 (bytes, 0) == 0)
    return (double) span_le16 (bytes, 2) - (span_u8 (bytes, 1) ? 65536 : 0);
  return ldexp (mantissa | 0x80000000, (int) span_u8 (bytes, 0) - 160) * (mantissa >> 31 ? -1 : 1);
}

static guint
dimension (PlatterSpan array, guint position)
{
  return span_le16 (array, 1 + 2 * (gsize) position);
}

static void
print_row (PlatterPreview *preview, PlatterSpan row, gboolean is_text)
{
  platter_preview_print (preview, PLATTER_STYLE_STRING, "%s", is_text ? " \"" : "");
  for (gsize i = 0; is_text && i < row.size; i++)
    platter_preview_put_byte (preview, PLATTER_STYLE_STRING, PLATTER_CHARSET_SINCLAIR, row.data[i]);
  platter_preview_print (preview, PLATTER_STYLE_STRING, "%s", is_text ? "\"" : "");
  for (gsize i = 0; !is_text && i + NUMBER_SIZE <= row.size; i += NUMBER_SIZE)
    {
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      platter_preview_print (
          preview, PLATTER_STYLE_PLAIN, " %10s",
          g_ascii_formatd (number, sizeof number, "%.8g", decode_number (span_from (row, i))));
    }
}

void
platter_decode_zx_array (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan array = platter_parcel_payload (parcel);
  gboolean is_text = platter_mgt_parcel_type (parcel) == MGT_ZX_STRING_ARRAY;
  char letter = platter_zx_variable (parcel->slot[MGT_ENTRY_HEADER + MGT_HEADER_PARAMETER]);
  guint dimensions = span_u8 (array, 0);
  /* A list of numbers reads better as one column. */
  guint row_dimensions = dimensions == 1 && !is_text ? 1 : MAX (dimensions, 1) - 1;
  gsize row_size = (gsize) (row_dimensions < dimensions ? dimension (array, dimensions - 1) : 1) *
                   (is_text ? 1 : NUMBER_SIZE);
  gsize offset = 1 + 2 * (gsize) dimensions;
  guint subscripts[G_MAXUINT8] = { 0 };
  gboolean done = FALSE;

  platter_preview_begin_line (preview, 0);
  platter_preview_print (preview, PLATTER_STYLE_KEYWORD, "DIM ");
  platter_preview_print (preview, PLATTER_STYLE_PLAIN, "%c%s(", letter, is_text ? "$" : "");
  for (guint i = 0; i < dimensions; i++)
    platter_preview_print (preview, PLATTER_STYLE_PLAIN, "%s%u", i ? "," : "", dimension (array, i));
  platter_preview_print (preview, PLATTER_STYLE_PLAIN, ")");

  /* No real array has more dimensions than this, and each one widens every row. */
  for (; !done && dimensions > 0 && dimensions <= 16 && row_size > 0 && offset < array.size;
       offset += row_size)
    {
      platter_preview_begin_line (preview, offset);
      for (guint i = 0; i < row_dimensions; i++)
        platter_preview_print (preview, PLATTER_STYLE_LINE_NUMBER, "%3u", subscripts[i] + 1);
      print_row (preview, span_sub (array, offset, row_size), is_text);
      done = TRUE;
      for (guint i = row_dimensions; done && i-- > 0;)
        {
          done = ++subscripts[i] >= dimension (array, i);
          subscripts[i] = done ? 0 : subscripts[i];
        }
    }
  if (!done || offset > array.size)
    platter_preview_note (preview, _ ("The array stops at offset $%04X, where it is malformed or cut off."),
                          (guint) MIN (offset, array.size));
}
