#include "registry/decoders.h"

#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/generic/formats.h"
#include "formats/sinclair/formats.h"

#define DECODER(name) platter_recognise_##name, platter_decode_##name
#define ACORN PLATTER_FAMILY_ACORN
#define MGT PLATTER_FAMILY_MGT
#define COMMODORE PLATTER_FAMILY_COMMODORE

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
