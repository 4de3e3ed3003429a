/* Commodore 64 bitmaps, and GEOS icons. */
#include "disk/preview.h"

#include "formats/commodore/cbm.h"
#include "formats/commodore/formats.h"

enum
{
  LOAD_ADDRESS_SIZE = 2,
  HEIGHT = 200,
  COLUMNS = 40,
  KOALA_COLOURS = 9000,
  KOALA_BACKGROUND = 10000,
  WHITE_ON_BLACK = 0x10,
  ICON_WIDTH = 24,
  ICON_HEIGHT = 21,
};

/* Offsets and sizes leave out the load address. */
static const struct
{
  guint address;
  gsize size;
  gsize needed;
  gsize bitmap;
  gsize screen;
} layouts[] = {
  [PLATTER_C64_KOALA] = { 0x6000, 10001, 10001, 0, 8000 },
  [PLATTER_C64_ART_STUDIO] = { 0x2000, 9007, 9000, 0, 8000 },
  [PLATTER_C64_DOODLE] = { 0x5C00, 9216, 9024, 1024, 0 },
};

/* The "Pepto" PAL palette. */
static const guint32 palette[16] = {
  0x000000, 0xFFFFFF, 0x68372B, 0x70A4B2, 0x6F3D86, 0x588D43, 0x352879, 0xB8C76F,
  0x6F4F25, 0x433900, 0x9A6759, 0x444444, 0x6C6C6C, 0x9AD284, 0x6C5EB5, 0x959595,
};

gboolean
platter_recognise_c64_picture (const PlatterParcel *parcel, int variant)
{
  gsize size = span_from (platter_parcel_payload (parcel), LOAD_ADDRESS_SIZE).size;

  /* Koala pictures get moved about, and its file names start with an orange spade. */
  if (variant == PLATTER_C64_KOALA &&
      (span_matches (span_of_bytes (parcel->name), 0, "\x81PIC ") ||
       (size == layouts[variant].size && parcel->address > 0 && parcel->address % 0x400 == 0)))
    return TRUE;
  return parcel->address == layouts[variant].address && size >= layouts[variant].needed &&
         size <= layouts[variant].size + 4;
}

void
platter_decode_c64_picture (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan data = span_from (platter_parcel_payload (parcel), LOAD_ADDRESS_SIZE);
  guint bits = variant == PLATTER_C64_KOALA ? 2 : 1;

  platter_preview_begin_picture (preview, COLUMNS * 8, HEIGHT, 1, data.size, layouts[variant].needed);
  for (guint y = 0; y < HEIGHT; y++)
    for (guint x = 0; x < COLUMNS * 8; x++)
      {
        gsize cell = y / 8 * COLUMNS + x / 8;
        gsize offset = layouts[variant].bitmap + cell * 8 + y % 8;
        guint screen = layouts[variant].screen + cell < data.size
                           ? span_u8 (data, layouts[variant].screen + cell)
                           : WHITE_ON_BLACK;
        guint value = span_u8 (data, offset) >> (8 - bits - x % 8 / bits * bits) & ((1 << bits) - 1);
        const guint colours[] = { bits == 2 ? span_u8 (data, KOALA_BACKGROUND) : screen, screen >> 4, screen,
                                  span_u8 (data, KOALA_COLOURS + cell) };

        if (offset < data.size)
          platter_preview_set_pixel (preview, x, y, palette[colours[value] & 15]);
      }
}

gboolean
platter_recognise_geos_icon (const PlatterParcel *parcel, int variant)
{
  return parcel->header != NULL;
}

void
platter_decode_geos_icon (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  const gsize size = (gsize) ICON_WIDTH / 8 * ICON_HEIGHT;
  PlatterSpan icon = span_sub (span_of_bytes (parcel->header), GEOS_INFO_ICON - CBM_DATA, size);

  platter_preview_begin_picture (preview, ICON_WIDTH, ICON_HEIGHT, 1, icon.size, size);
  for (guint i = 0; i < icon.size * 8; i++)
    platter_preview_set_pixel (preview, i % ICON_WIDTH, i / ICON_WIDTH,
                               span_u8 (icon, i / 8) >> (7 - i % 8) & 1 ? 0x000000 : 0xFFFFFF);
}
