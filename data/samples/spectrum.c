/* A +D disk with a broken chain, a wrong count and an erased file. */
#include "formats/sinclair/mgt.h"
#include "samples.h"

static const char *const program[] = {
  "\xEA"
  "Harbour",
  "\xE7"
  "\xB0\"0\":\xFB",
  "\xEF"
  "d*\"title\"\xAA",
  "\xEB"
  "n=\xB0\"1\"\xCC\xB0\"4\"",
  "\xF5\"High tide at \";t(n)",
  "\xF3n",
  "\xF9\xC0\xB0\"32768\"",
};

static GByteArray *
make_program (void)
{
  GByteArray *bytes = g_byte_array_new ();

  for (guint i = 0; i < G_N_ELEMENTS (program); i++)
    {
      append_le16 (bytes, 10 * (i + 1) << 8);
      append_le16 (bytes, strlen (program[i]) + 1);
      append_span (bytes, span_of (program[i], strlen (program[i])));
      append_u8 (bytes, '\r');
    }
  return bytes;
}

static GByteArray *
make_screen (void)
{
  static const guint8 colours[] = {
    [SCENE_SKY] = 1, [SCENE_SEA] = 5, [SCENE_LAND] = 2, [SCENE_LIGHT] = 6, [SCENE_TOWER] = 7
  };
  GByteArray *bytes = g_byte_array_new ();
  guint8 *screen = append_fill (bytes, 0, ZX_SCREEN_SIZE);

  /* A cell has two colours: its first pixel's as paper, and the first other one as ink. */
  for (guint cell = 0; cell < 768; cell++)
    {
      guint paper = 0;
      guint ink = 0;

      for (guint i = 0; i < 64; i++)
        {
          guint x = cell % 32 * 8 + i % 8;
          guint y = cell / 32 * 8 + i / 8;
          guint colour = colours[sample_scene (x / 256.0, y / 192.0)];

          paper = paper ? paper : colour;
          ink = ink || colour == paper ? ink : colour;
          screen[(y & 0xC0) << 5 | (y & 7) << 8 | (y & 0x38) << 2 | x / 8] |= (colour != paper)
                                                                              << (7 - x % 8);
        }
      screen[6144 + cell] = paper << 3 | ink;
    }
  return bytes;
}

static GByteArray *
make_array (void)
{
  GByteArray *bytes = g_byte_array_new ();

  append_span (bytes, span_of ((guint8[]){ 2, 4, 0, 2, 0 }, 5));
  for (guint i = 0; i < 8; i++)
    append_span (bytes, span_of ((guint8[]){ 0, 0, i % 2 ? 17 + i * 5 : 5 + i * 3 / 2, 0, 0 }, 5));
  return bytes;
}

static const PlatterEntry *
add (PlatterEdit *edit, const char *name, GByteArray *payload, PlatterMgtType type, guint start,
     guint parameter, guint autostart)
{
  PlatterParcel *parcel = sample_parcel (PLATTER_FAMILY_MGT, name, payload);

  platter_mgt_make_zx (parcel, type - 1, start, parameter, autostart);
  return sample_add (edit, parcel);
}

PlatterImage *
sample_make_spectrum (void)
{
  g_autoptr (PlatterEdit) edit = sample_begin ("mgt", NULL);
  GByteArray *basic = make_program ();
  const PlatterEntry *entry;

  add (edit, "harbour", basic, MGT_ZX_BASIC, 23755, basic->len, 10);
  add (edit, "readme",
       sample_text ("HARBOUR\r\rA sample disk for Platter.\r\rOne link in \"chart 2\" is wrong,\r"
                    "but its bitmap still knows the way.\rAn erased file can be brought back.\r"),
       MGT_ZX_CODE, 40000, ZX_NONE, 0);
  add (edit, "title", make_screen (), MGT_ZX_CODE, ZX_SCREEN_ADDRESS, ZX_NONE, 0);
  add (edit, "tides", make_array (), MGT_ZX_NUMBER_ARRAY, 0, 0x80 + 't' - 'a' + 1, ZX_NONE);
  add (edit, "engine", sample_data (30000, 11), MGT_ZX_CODE, 32768, ZX_NONE, 32768);
  for (guint i = 1; i <= 9; i++)
    {
      g_autofree char *name = g_strdup_printf ("chart %u", i);

      add (edit, name, sample_data (38000 + i * 1700 % 3000, 20 + i), MGT_ZX_CODE, 24576, ZX_NONE, 0);
    }
  entry = add (edit, "shanty", sample_data (21000, 12), MGT_ZX_CODE, 40000, ZX_NONE, 0);
  sample_check (platter_edit_write (edit, entry->slot_sector, entry->slot_offset + MGT_ENTRY_COUNT + 1,
                                    span_of ("\x29", 1), &sample_error));
  sample_delete (edit, add (edit, "old log", sample_text ("Day 1: fog.\rDay 2: more fog.\r"), MGT_ZX_CODE,
                            50000, ZX_NONE, 0));
  sample_check (platter_edit_write (edit, sample_sector_of (edit, "chart 2", 40), MGT_LINK_TRACK,
                                    span_of ("\x5A\x63", 2), &sample_error));
  return platter_image_ref (edit->image);
}
