/* BBC Micro screen memory. Neither mode nor palette is stored, so the colours are the defaults. */
#include "disk/preview.h"

#include "formats/acorn/formats.h"

typedef struct
{
  guint address;
  guint bytes_per_row; /* of eight lines */
  guint rows;
  guint bits;
} Mode;

static const Mode modes[] = {
  { 0x3000, 640, 32, 1 }, { 0x3000, 640, 32, 2 }, { 0x3000, 640, 32, 4 }, { 0x4000, 640, 25, 1 },
  { 0x5800, 320, 32, 1 }, { 0x5800, 320, 32, 2 }, { 0x6000, 320, 25, 1 },
};

gboolean
platter_recognise_bbc_screen (const PlatterParcel *parcel, int variant)
{
  const Mode *mode = &modes[variant];
  gsize size = g_bytes_get_size (parcel->payload);

  /* Of the modes that share a size, the four-colour one is the best first guess. */
  return variant != 0 && variant != 4 && (parcel->address & 0xFFFF) == mode->address &&
         size >= (gsize) mode->bytes_per_row * mode->rows && size <= 0x8000 - mode->address;
}

static guint32
colour_of (guint logical, guint bits)
{
  static const guint8 four[] = { 0, 1, 3, 7 };
  guint physical = bits == 1 ? logical * 7 : bits == 2 ? four[logical] : logical;

  return (physical & 1 ? 0xFF0000 : 0) | (physical & 2 ? 0x00FF00 : 0) | (physical & 4 ? 0x0000FF : 0);
}

void
platter_decode_bbc_screen (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  const Mode *mode = &modes[variant];
  PlatterSpan screen = platter_parcel_payload (parcel);
  guint per_byte = 8 / mode->bits;
  guint width = mode->bytes_per_row / 8 * per_byte;
  /* The text modes leave two dark lines after each row. */
  guint row_height = mode->rows == 25 ? 10 : 8;

  platter_preview_begin_picture (preview, width, mode->rows * row_height, 320.0 / width, screen.size,
                                 (gsize) mode->bytes_per_row * mode->rows);
  for (guint y = 0; y < preview->height; y++)
    for (guint x = 0; x < width; x++)
      {
        gsize offset = y / row_height * mode->bytes_per_row + x / per_byte * 8 + y % row_height % 8;
        guint byte = y % row_height < 8 ? span_u8 (screen, offset) : 0;
        guint logical = 0;

        /* A pixel's bits are spread evenly over the byte. */
        for (guint bit = 0; bit < mode->bits; bit++)
          logical = logical << 1 | (byte >> (7 - x % per_byte - bit * per_byte) & 1);
        if (offset < screen.size)
          platter_preview_set_pixel (preview, x, y, colour_of (logical, mode->bits));
      }
}
