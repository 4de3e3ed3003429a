/* A protected BBC Micro game with two decayed sectors. */
#include "base/crc.h"
#include "io/open.h"
#include "samples.h"

#define FIRST_PROTECTED_TRACK 36
/* In an FSD, from the start of a track's record to its first sector's data. */
#define TRACK_LEAD 9

static const char *const program[] = {
  "\xF4 Lighthouse",
  "\xEB 1",
  "*LOAD SCREEN",
  "\xE3 level%=1 \xB8 3",
  "\xF1 \"Keep the lamp lit: night \";level%",
  "\xF2night(level%)",
  "\xED",
  "\xE0",
  "\xDD \xF2night(n%)",
  "\xFF \"LOAD LEVEL\"+\xC3(n%)",
  "\xD6 &1900",
  "\xE1",
};

static GByteArray *
make_program (void)
{
  GByteArray *bytes = g_byte_array_new ();

  for (guint i = 0; i < G_N_ELEMENTS (program); i++)
    {
      const guint8 start[] = { '\r', 0, 10 * (i + 1), 5 + strlen (program[i]), ' ' };

      append_span (bytes, span_of (start, sizeof start));
      append_span (bytes, span_of (program[i], strlen (program[i])));
    }
  append_le16 (bytes, 0xFF00 | '\r');
  return bytes;
}

static GByteArray *
make_screen (void)
{
  static const guint8 colours[] = { [SCENE_SEA] = 3, [SCENE_LAND] = 1, [SCENE_LIGHT] = 2, [SCENE_TOWER] = 3 };
  GByteArray *bytes = g_byte_array_new ();
  guint8 *screen = append_fill (bytes, 0, 20480);

  for (guint y = 0; y < 256; y++)
    for (guint x = 0; x < 320; x++)
      {
        guint part = sample_scene (x / 320.0, y / 256.0);
        guint colour = part == SCENE_SEA && (x + 2 * y) % 4 ? 0 : colours[part];

        screen[y / 8 * 640 + x / 4 * 8 + y % 8] |= (colour >> 1 << 7 | (colour & 1) << 3) >> x % 4;
      }
  return bytes;
}

static const PlatterEntry *
add (PlatterEdit *edit, const char *name, GByteArray *payload, guint32 load, guint32 exec)
{
  PlatterParcel *parcel = sample_parcel (PLATTER_FAMILY_ACORN, name, payload);

  parcel->address = load;
  parcel->exec = exec;
  return sample_add (edit, parcel);
}

static void
append_sector (GByteArray *fsd, guint track, guint id, guint size_code, guint code)
{
  const guint8 record[] = { track, 0, id, size_code, size_code, code };
  guint8 *data;

  append_span (fsd, span_of (record, sizeof record));
  data = append_fill (fsd, 0xE5, platter_size_from_code (size_code));
  if (code == 0xE1)
    {
      put_be16 (data + 256, platter_field_crc (FALSE, PLATTER_MARK_DATA, span_of (data, 256)));
      put_text (data + 272, "THE KEY IS UNDER THE MAT");
    }
}

/* An unformatted track, one of false IDs, one with an over-read, and an unreadable one. */
static PlatterImage *
protect (const PlatterImage *image)
{
  const PlatterSector *first =
      platter_image_sector (image, platter_image_find_sector (image, FIRST_PROTECTED_TRACK, 0, 0));
  GByteArray *fsd = g_byte_array_new ();
  g_autoptr (GBytes) bytes = NULL;

  append_span (fsd, span_sub (span_of_bytes (image->bytes), 0, first->offset - TRACK_LEAD));
  append_span (fsd, span_of ((guint8[]){ 36, 0, 37, 8, 0xFF }, 5));
  for (guint i = 0; i < 8; i++)
    append_sector (fsd, 99, i % 4, 1, 0);
  append_span (fsd, span_of ((guint8[]){ 38, 10, 0xFF }, 3));
  for (guint id = 0; id < 10; id++)
    append_sector (fsd, 38, id, id == 4 ? 2 : 1, id == 4 ? 0xE1 : id > 6 ? 0x20 : 0);
  append_span (fsd, span_of ((guint8[]){ 39, 10, 0 }, 3));
  for (guint id = 0; id < 10; id++)
    append_span (fsd, span_of ((guint8[]){ 39, 0, id, 1 }, 4));
  bytes = g_byte_array_free_to_bytes (fsd);
  return platter_image_open (bytes, &(PlatterOpenOptions){ 0 }, &sample_error);
}

PlatterImage *
sample_make_bbc (void)
{
  g_autoptr (PlatterEdit) edit = sample_begin ("fsd", "LIGHTHOUSE");
  PlatterImage *image;

  add (edit, "!BOOT", sample_text ("*BASIC\rCHAIN \"LOADER\"\r"), 0, 0xFFFFFFFF);
  add (edit, "README",
       sample_text ("LIGHTHOUSE\r\rA sample disk for Platter.\r\rTwo sectors have decayed, one in the\r"
                    "picture and one in the second level.\rThe last four tracks are protection.\r"),
       0, 0xFFFFFFFF);
  add (edit, "LOADER", make_program (), 0xFFFF1900, 0xFFFF8023);
  add (edit, "SCREEN", make_screen (), 0xFFFF3000, 0xFFFF3000);
  add (edit, "GAME", sample_data (9800, 1), 0x1900, 0x1A40);
  add (edit, "LEVEL1", sample_data (5100, 2), 0x4000, 0x4000);
  add (edit, "LEVEL2", sample_data (6300, 3), 0x4000, 0x4000);
  add (edit, "LEVEL3", sample_data (7400, 4), 0x4000, 0x4000);
  add (edit, "M.FOGHORN", sample_data (2900, 5), 0x0E00, 0x0E00);
  sample_delete (edit, add (edit, "SCORES", sample_text ("KEEPER 4200\rGULL 1800\r"), 0, 0));

  for (guint i = 0; i < 2; i++)
    {
      int sector = i ? sample_sector_of (edit, "LEVEL2", 13) : sample_sector_of (edit, "SCREEN", 31);

      sample_spoil (edit, sector);
      sample_check (platter_edit_set_code (edit, sector, 0x0E, &sample_error));
    }
  image = protect (edit->image);
  sample_check (image != NULL);
  return image;
}
