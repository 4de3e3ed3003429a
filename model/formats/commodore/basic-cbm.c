/* Commodore BASIC V2. Later versions list too, with their own tokens as {XX}. */
#include "disk/preview.h"

#include "formats/commodore/formats.h"
#include "formats/common/basic-listing.h"

enum
{
  PROGRAM_START = 2,
  LINK_HIGH = 1,
  LINE_NUMBER = 2,
  LINE_TEXT = 4,
  FIRST_TOKEN = 0x80,
  TOKEN_DATA = 0x83,
  LONGEST_LINE = 255,
  C64_BASIC_START = 0x0801,
};

static const char keywords[] =
    "END FOR NEXT DATA INPUT# INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM "
    "STOP ON WAIT LOAD SAVE VERIFY DEF POKE PRINT# PRINT CONT LIST CLR CMD SYS OPEN "
    "CLOSE GET NEW TAB( TO FN SPC( THEN NOT STEP + - * / ↑ AND "
    "OR > = < SGN INT ABS USR FRE POS SQR RND LOG EXP COS SIN "
    "TAN ATN PEEK LEN STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$ GO";

/* The machine relinks a program when it loads, so the links cannot be trusted. */
static PlatterSpan
line_text (PlatterSpan program, gsize offset)
{
  return span_until (span_from (program, offset + LINE_TEXT), 0);
}

gboolean
platter_recognise_cbm_basic (const PlatterParcel *parcel, int variant)
{
  PlatterSpan program = platter_parcel_payload (parcel);
  PlatterSpan text = line_text (program, PROGRAM_START);
  guint address = span_le16 (program, 0);
  guint link = span_le16 (program, PROGRAM_START);
  gsize second = PROGRAM_START + LINE_TEXT + text.size + 1;

  if (parcel->address == PLATTER_NONE || text.size == 0 || text.size > LONGEST_LINE)
    return FALSE;
  /* A program that was moved has wrong links, but they still differ by the lengths of its lines. */
  return link == address + second - PROGRAM_START ||
         span_le16 (program, second) == link + LINE_TEXT + line_text (program, second).size + 1 ||
         (address == C64_BASIC_START && span_has (program, second, 2) && span_le16 (program, second) == 0);
}

static void
list_line (PlatterBasicLine *line, PlatterSpan text)
{
  gboolean in_data = FALSE;

  for (gsize i = 0; i < text.size; i++)
    {
      guint8 byte = span_u8 (text, i);
      gboolean is_token =
          byte >= FIRST_TOKEN && byte != 0xFF && !line->in_string && !line->in_comment && !in_data;
      char word[16];

      if (is_token && platter_basic_find_word (keywords, byte - FIRST_TOKEN, word))
        platter_basic_put_keyword (line, word);
      else if (is_token)
        platter_preview_print (line->preview, PLATTER_STYLE_CONTROL, "{%02X}", byte);
      else
        platter_basic_put_byte (line, byte);
      in_data = in_data ? byte != ':' || line->in_string : is_token && byte == TOKEN_DATA;
    }
}

void
platter_decode_cbm_basic (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan program = platter_parcel_payload (parcel);
  gsize offset = PROGRAM_START;

  while (span_u8 (program, offset + LINK_HIGH) != 0 && span_has (program, offset, LINE_TEXT))
    {
      PlatterSpan text = line_text (program, offset);
      PlatterBasicLine line;

      if (text.size > LONGEST_LINE)
        break;
      line = platter_basic_begin (preview, PLATTER_CHARSET_PETSCII, offset,
                                  span_le16 (program, offset + LINE_NUMBER), " ");
      list_line (&line, text);
      offset += LINE_TEXT + text.size + 1;
    }
  if (span_has (program, offset, 2) && span_u8 (program, offset + LINK_HIGH) == 0)
    platter_basic_finish (preview, TRUE, offset + 2, program.size);
  else
    platter_basic_finish (preview, FALSE, offset, program.size);
}
