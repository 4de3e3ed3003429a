/* ZX Spectrum and SAM Coupé screens. */
#include "disk/preview.h"

#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"
#include "formats/sinclair/snapshot.h"

enum
{
  WIDTH = 256,
  HEIGHT = 192,
  ZX_ATTRIBUTES = 6144,
  MODE_2_ATTRIBUTES = 8192,
  WHITE_ON_BLACK = 0x07,
  ATTRIBUTE_BRIGHT = 0x40,

  COLOURS = 16,
  PALETTE_SIZE = 40,
  CHANGE_LINE = 0,
  CHANGE_ENTRY = 1,
  CHANGE_COLOUR = 2,
  CHANGE_SIZE = 4,
};

static const gsize sam_screen_sizes[] = { 0, ZX_SCREEN_SIZE, 14336, 24576, 24576 };
static const guint8 sam_default_palette[COLOURS] = { 0, 16, 32, 48, 64, 80, 96,  120,
                                                     0, 17, 34, 51, 68, 85, 102, 127 };

/* Returns the pixel's palette entry, or PLATTER_NONE if the screen ends before it. */
static int
read_pixel (PlatterSpan screen, int mode, guint x, guint y)
{
  gsize offset;
  gsize attribute_offset;
  guint attribute;

  if (mode >= 3)
    {
      /* Mode 3 swaps the two bits of each pixel. */
      static const int swapped[] = { 0, 2, 1, 3 };

      offset = y * 128 + (mode == 3 ? x / 4 : x / 2);
      if (offset >= screen.size)
        return PLATTER_NONE;
      return mode == 3 ? swapped[span_u8 (screen, offset) >> (6 - x % 4 * 2) & 3]
                       : (int) (span_u8 (screen, offset) >> (x % 2 ? 0 : 4) & 15);
    }

  offset = (mode == 1 ? (y & 0xC0) << 5 | (y & 7) << 8 | (y & 0x38) << 2 : y * 32) + x / 8;
  attribute_offset = mode == 1 ? ZX_ATTRIBUTES + y / 8 * 32 + x / 8 : MODE_2_ATTRIBUTES + offset;
  attribute = attribute_offset < screen.size ? span_u8 (screen, attribute_offset) : WHITE_ON_BLACK;
  if (offset >= screen.size)
    return PLATTER_NONE;
  return (int) ((span_u8 (screen, offset) >> (7 - x % 8) & 1 ? attribute : attribute >> 3) & 7) |
         (attribute & ATTRIBUTE_BRIGHT ? 8 : 0);
}

static void
draw_line (PlatterPreview *preview, PlatterSpan screen, int mode, guint y, const guint32 palette[COLOURS])
{
  for (guint x = 0; x < preview->width; x++)
    {
      int entry = read_pixel (screen, mode, x, y);

      if (entry != PLATTER_NONE)
        platter_preview_set_pixel (preview, x, y, palette[entry]);
    }
}

static void
draw_zx (PlatterPreview *preview, PlatterSpan screen)
{
  guint32 palette[COLOURS];

  for (guint i = 0; i < COLOURS; i++)
    palette[i] = ((i & 2 ? 0x010000 : 0) | (i & 4 ? 0x000100 : 0) | (i & 1)) * (i & 8 ? 0xFF : 0xD7);
  platter_preview_begin_picture (preview, WIDTH, HEIGHT, 1, screen.size, ZX_SCREEN_SIZE);
  for (guint y = 0; y < HEIGHT; y++)
    draw_line (preview, screen, 1, y, palette);
}

gboolean
platter_recognise_zx_screen (const PlatterParcel *parcel, int variant)
{
  guint type = platter_mgt_parcel_type (parcel);

  return type == MGT_ZX_SCREEN || ((type == MGT_ZX_CODE || type == MGT_SAM_CODE) &&
                                   g_bytes_get_size (parcel->payload) == ZX_SCREEN_SIZE);
}

void
platter_decode_zx_screen (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  draw_zx (preview, platter_parcel_payload (parcel));
}

gboolean
platter_recognise_zx_snapshot (const PlatterParcel *parcel, int variant)
{
  return platter_is_snapshot (parcel);
}

void
platter_decode_zx_snapshot (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSnapshot state;
  gboolean whole = platter_snapshot_read (parcel, &state);

  draw_zx (preview, platter_snapshot_screen (&state));
  if (whole)
    platter_facts_add (preview->facts, "PC SP AF", "%04X %04X %04X", state.pc, state.sp, state.af);
  else if (!preview->note)
    platter_preview_note (
        preview, _ ("The snapshot is cut off or its stack is not in RAM, so PC, AF and R are unknown."));
  platter_facts_add (preview->facts, "BC DE HL", "%04X %04X %04X", state.bc, state.de, state.hl);
  platter_facts_add (preview->facts, "AF′ BC′ DE′ HL′", "%04X %04X %04X %04X", state.af2, state.bc2,
                     state.de2, state.hl2);
  platter_facts_add (preview->facts, "IX IY I", "%04X %04X %02X", state.ix, state.iy, state.i);
  if (whole)
    platter_facts_add (preview->facts, "R", "%02X", state.r);
  if (whole)
    platter_facts_add (preview->facts, _ ("Interrupts"),
                       state.interrupts ? _ ("On; mode %u is a guess") : _ ("Off; mode %u is a guess"),
                       state.interrupt_mode);
  if (state.is_128k)
    platter_facts_add (preview->facts, _ ("Port 7FFD"), "%02X", state.paging);
}

gboolean
platter_recognise_sam_screen (const PlatterParcel *parcel, int variant)
{
  return platter_mgt_parcel_type (parcel) == MGT_SAM_SCREEN &&
         (parcel->slot[MGT_ENTRY_SAM_INFO] & SAM_MODE_MASK) + 1 == variant;
}

/* Bits 6-0 are green, red and blue high; bright; green, red and blue low. */
static guint32
sam_colour (guint value)
{
  static const guint shifts[] = { 1, 2, 0 };
  guint32 rgb = 0;

  for (guint i = 0; i < G_N_ELEMENTS (shifts); i++)
    rgb = rgb << 8 |
          ((4 * (value >> (4 + shifts[i]) & 1) + 2 * (value >> shifts[i] & 1) + (value >> 3 & 1)) * 255 + 3) /
              7;
  return rgb;
}

void
platter_decode_sam_screen (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan screen = platter_parcel_payload (parcel);
  PlatterSpan stored = span_from (screen, sam_screen_sizes[variant]);
  PlatterSpan changes = span_from (stored, PALETTE_SIZE);
  guint32 palette[COLOURS];

  platter_preview_begin_picture (preview, variant == 3 ? 2 * WIDTH : WIDTH, HEIGHT, variant == 3 ? 0.5 : 1,
                                 screen.size, sam_screen_sizes[variant]);
  if (stored.size < COLOURS && !preview->note)
    platter_preview_note (preview, _ ("The file has no palette, so the colours are the SAM’s defaults."));
  for (guint i = 0; i < COLOURS; i++)
    palette[i] = sam_colour (stored.size >= COLOURS ? span_u8 (stored, i) : sam_default_palette[i]);

  for (guint y = 0; y < HEIGHT; y++)
    {
      draw_line (preview, screen, variant, y, palette);
      /* A change takes effect once its line has been drawn. */
      for (; changes.size >= CHANGE_SIZE && span_u8 (changes, CHANGE_LINE) <= y;
           changes = span_from (changes, CHANGE_SIZE))
        palette[span_u8 (changes, CHANGE_ENTRY) % COLOURS] = sam_colour (span_u8 (changes, CHANGE_COLOUR));
    }
}
