/* BBC BASIC for the 6502. */
#include "disk/preview.h"

#include "formats/acorn/formats.h"
#include "formats/common/basic-listing.h"

enum
{
  LINE_START = 0x0D,
  LINE_NUMBER = 1,
  LINE_LENGTH = 3,
  LINE_TEXT = 4,
  END_OF_PROGRAM = 0x80,
  FIRST_TOKEN = 0x80,
  TOKEN_LINE_NUMBER = 0x8D,
  TOKEN_DATA = 0xDC,
};

static const char keywords[] =
    "AND DIV EOR MOD OR ERROR LINE OFF STEP SPC TAB( ELSE THEN ~ OPENIN PTR "
    "PAGE TIME LOMEM HIMEM ABS ACS ADVAL ASC ASN ATN BGET COS COUNT DEG ERL ERR "
    "EVAL EXP EXT FALSE FN GET INKEY INSTR( INT LEN LN LOG NOT OPENUP OPENOUT PI "
    "POINT( POS RAD RND SGN SIN SQR TAN TO TRUE USR VAL VPOS CHR$ GET$ INKEY$ "
    "LEFT$( MID$( RIGHT$( STR$ STRING$( EOF AUTO DELETE LOAD LIST NEW OLD RENUMBER SAVE EDIT PTR "
    "PAGE TIME LOMEM HIMEM SOUND BPUT CALL CHAIN CLEAR CLOSE CLG CLS DATA DEF DIM DRAW "
    "END ENDPROC ENVELOPE FOR GOSUB GOTO GCOL IF INPUT LET LOCAL MODE MOVE NEXT ON VDU "
    "PLOT PRINT PROC READ REM REPEAT REPORT RESTORE RETURN RUN STOP COLOUR TRACE UNTIL WIDTH OSCLI";

static gboolean
is_end (PlatterSpan rest)
{
  return span_u8 (rest, 0) == LINE_START && span_u8 (rest, LINE_NUMBER) & END_OF_PROGRAM;
}

static gboolean
is_line (PlatterSpan rest)
{
  return span_u8 (rest, 0) == LINE_START && !is_end (rest) && span_u8 (rest, LINE_LENGTH) >= LINE_TEXT;
}

gboolean
platter_recognise_bbc_basic (const PlatterParcel *parcel, int variant)
{
  PlatterSpan rest = platter_parcel_payload (parcel);
  guint lines = 0;

  /* Three lines in a row are no accident, even if the program is spoilt further on. */
  for (; is_line (rest) && lines <= 3; lines++)
    rest = span_from (rest, span_u8 (rest, LINE_LENGTH));
  return lines > 3 || (lines > 0 && is_end (rest));
}

/* The three bytes are scrambled so that none of them looks like a token. */
static guint
decode_line_number (PlatterSpan bytes)
{
  guint top_bits = span_u8 (bytes, 0);

  return ((span_u8 (bytes, 2) ^ top_bits << 4) & 0xFF) << 8 | (span_u8 (bytes, 1) ^ (top_bits << 2 & 0xC0));
}

static void
list_line (PlatterBasicLine *line, PlatterSpan text)
{
  gboolean in_data = FALSE;

  for (gsize i = 0; i < text.size; i++)
    {
      guint8 byte = span_u8 (text, i);
      gboolean is_token = byte >= FIRST_TOKEN && !line->in_string && !line->in_comment && !in_data;
      char word[16];

      if (is_token && byte == TOKEN_LINE_NUMBER && span_has (text, i + 1, 3))
        {
          platter_preview_print (line->preview, PLATTER_STYLE_LINE_NUMBER, "%u",
                                 decode_line_number (span_from (text, i + 1)));
          i += 3;
        }
      else if (is_token && platter_basic_find_word (keywords, byte - FIRST_TOKEN, word))
        platter_basic_put_keyword (line, word);
      else
        platter_basic_put_byte (line, byte);
      in_data |= is_token && byte == TOKEN_DATA;
    }
}

void
platter_decode_bbc_basic (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan program = platter_parcel_payload (parcel);
  gsize offset = 0;

  for (; is_line (span_from (program, offset)); offset += span_u8 (program, offset + LINE_LENGTH))
    {
      PlatterBasicLine line = platter_basic_begin (preview, PLATTER_CHARSET_ACORN, offset,
                                                   span_be16 (program, offset + LINE_NUMBER), "");

      list_line (&line,
                 span_sub (program, offset + LINE_TEXT, span_u8 (program, offset + LINE_LENGTH) - LINE_TEXT));
    }
  if (is_end (span_from (program, offset)))
    platter_basic_finish (preview, TRUE, offset + 2, program.size);
  else
    platter_basic_finish (preview, FALSE, offset, program.size);
}
