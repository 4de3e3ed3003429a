/* A C64 disk whose F64 knows of a bad sector, a changed one and a lost track. */
#include "formats/commodore/cbm.h"
#include "formats/commodore/f64.h"
#include "samples.h"

static const char *const program[] = {
  "\x8F TIDEPOOL",      "\x97 53280,0:\x97 53281,6", "\x99 \"\x93LOOK UNDER EVERY ROCK\"",
  "\x81 I\2621 \xA4 3", "\x99 \"POOL\";I",           "\x82",
  "\x93 \"GAME\",8,1",
};

static GByteArray *
make_program (void)
{
  GByteArray *bytes = g_byte_array_new ();

  append_le16 (bytes, 0x0801);
  for (guint i = 0; i < G_N_ELEMENTS (program); i++)
    {
      append_le16 (bytes, 0x0801 + bytes->len - 2 + 5 + strlen (program[i]));
      append_le16 (bytes, 10 * (i + 1));
      append_span (bytes, span_of (program[i], strlen (program[i]) + 1));
    }
  append_le16 (bytes, 0);
  return bytes;
}

static GByteArray *
make_picture (void)
{
  static const guint8 pairs[] = { [SCENE_SEA] = 1, [SCENE_LAND] = 2, [SCENE_LIGHT] = 1, [SCENE_TOWER] = 3 };
  GByteArray *bytes = g_byte_array_new ();
  guint8 *koala;

  append_le16 (bytes, 0x6000);
  koala = append_fill (bytes, 0, 10001);
  for (guint y = 0; y < 200; y++)
    for (guint x = 0; x < 160; x++)
      {
        guint cell = y / 8 * 40 + x / 4;

        koala[cell * 8 + y % 8] |= pairs[sample_scene (x / 160.0, y / 200.0)] << (6 - x % 4 * 2);
        koala[8000 + cell] = y < 100 ? 0x72 : 0xE2;
        koala[9000 + cell] = 1;
      }
  koala[10000] = 6;
  return bytes;
}

static const PlatterEntry *
add (PlatterEdit *edit, const char *name, GByteArray *payload, PlatterCbmType type)
{
  PlatterParcel *parcel = sample_parcel (PLATTER_FAMILY_COMMODORE, name, payload);

  parcel->slot[CBM_ENTRY_TYPE] = CBM_CLOSED | type;
  return sample_add (edit, parcel);
}

static void
add_code (PlatterEdit *edit, const char *name, gsize size, guint address)
{
  GByteArray *payload = sample_data (size, size);

  put_le16 (payload->data, address);
  add (edit, name, payload, CBM_PRG);
}

/* A frame of entries with no file behind them. */
static void
add_art (PlatterEdit *edit)
{
  static const char *const lines[] = { "╭──────────────╮", "│ ♦ TIDEPOOL ♦ │", "╰──────────────╯" };

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autoptr (GBytes) name = platter_charset_from_text (PLATTER_CHARSET_PETSCII, lines[i], NULL);
      guint8 slot[CBM_ENTRY_SIZE] = {
        [CBM_LINK_SECTOR] = i ? 0 : 0xFF, [CBM_ENTRY_TYPE] = CBM_CLOSED | CBM_DEL
      };

      span_copy_padded (span_of_bytes (name), slot + CBM_ENTRY_NAME, CBM_NAME_SIZE, CBM_PADDING);
      sample_check (platter_edit_write (edit, platter_cbm_locate (edit->image, CBM_DIRECTORY_TRACK, 1),
                                        i * CBM_ENTRY_SIZE, span_of (slot, sizeof slot), &sample_error));
    }
}

/* As a drive formats them, so that the F64 calls them blank. */
static void
fill_unused_sectors (PlatterEdit *edit)
{
  sample_check (platter_edit_begin (edit, &sample_error));
  for (int i = 0; i < D64_SECTORS; i++)
    if (span_is_filled (platter_image_payload (edit->image, i), 0) &&
        platter_image_sector (edit->image, i)->claim == PLATTER_CLAIM_FREE)
      span_copy_padded (span_of ("K", 1), platter_edit_sector (edit, i), CBM_SECTOR_SIZE, 1);
  sample_check (platter_edit_settle (edit, &sample_error));
}

PlatterImage *
sample_make_commodore (void)
{
  g_autoptr (PlatterEdit) edit = sample_begin ("d64", "TIDEPOOL");
  int changed;
  PlatterF64Record record;
  int bad;

  add_art (edit);
  add (edit, "START", make_program (), CBM_PRG);
  add (edit, "README",
       sample_text ("TIDEPOOL\r\rA SAMPLE DISK FOR PLATTER.\r\rTHE F64 RECORDS A BAD SECTOR IN THE\r"
                    "PICTURE AND A LOST TRACK. A SECTOR\rOF THE MUSIC CHANGED AFTER THE DUMP.\r"),
       CBM_SEQ);
  add (edit, "PICTURE", make_picture (), CBM_PRG);
  add_code (edit, "GAME", 31000, 0x1000);
  add_code (edit, "POOLS", 22000, 0x9000);
  add_code (edit, "MUSIC", 9000, 0xC000);
  sample_delete (edit, add (edit, "SCORES", sample_text ("CRAB 900\rLIMPET 12\r"), CBM_PRG));
  fill_unused_sectors (edit);

  bad = sample_sector_of (edit, "PICTURE", 14);
  changed = sample_sector_of (edit, "MUSIC", 20);
  sample_spoil (edit, bad);
  sample_check (platter_edit_create_f64 (edit, &sample_error));
  sample_check (platter_edit_set_f64 (edit, bad, 'C', &sample_error));
  /* As if the sector had changed since the dump. */
  sample_check (platter_edit_begin (edit, &sample_error));
  record = platter_image_sector (edit->image, changed)->f64;
  record.checksum ^= 0x10;
  platter_f64_put_record (edit->sidecar, changed, record);
  sample_check (platter_edit_settle (edit, &sample_error));
  for (guint id = 0; id < platter_d64_sectors_on (D64_TRACKS); id++)
    sample_check (platter_edit_set_f64 (edit, platter_cbm_locate (edit->image, D64_TRACKS, id),
                                        id ? '?' : 'L', &sample_error));
  return platter_image_ref (edit->image);
}
