/* ZX and SAM BASIC, which frame their lines alike. */
#include "disk/preview.h"

#include "formats/common/basic-listing.h"
#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"

enum
{
  LINE_LENGTH = 2,
  LINE_TEXT = 4,
  END_OF_LINE = 0x0D,
  HIDDEN_NUMBER = 0x0E,
  NUMBER_SIZE = 5,
  FIRST_COLOUR_CODE = 0x10,
  CODE_AT = 0x16,
  CODE_TAB = 0x17,

  ZX_FIRST_TOKEN = 0xA3,
  ZX_FIRST_VARIABLE = 0x40,
  SAM_FIRST_TOKEN = 0x85,
  SAM_FUNCTION = 0xFF,
  SAM_FIRST_FUNCTION = 0x30,
  SAM_END_OF_PROGRAM = 0xFF,
};

static const char zx_keywords[] =
    "SPECTRUM PLAY RND INKEY$ PI FN POINT SCREEN$ ATTR AT TAB VAL$ CODE VAL LEN SIN COS TAN ASN ACS ATN LN EXP "
    "INT SQR SGN ABS PEEK IN USR STR$ CHR$ NOT BIN OR AND <= >= <> LINE THEN TO STEP DEF_FN CAT FORMAT MOVE "
    "ERASE OPEN_# CLOSE_# MERGE VERIFY BEEP CIRCLE INK PAPER FLASH BRIGHT INVERSE OVER OUT LPRINT LLIST STOP "
    "READ DATA RESTORE NEW BORDER CONTINUE DIM REM FOR GO_TO GO_SUB INPUT LOAD LIST LET PAUSE NEXT POKE PRINT "
    "PLOT RUN SAVE RANDOMIZE IF CLS DRAW CLEAR RETURN COPY";

/* The first seven are MasterDOS's. */
static const char sam_functions[] =
    "TIME$ DATE$ INP$ DIR$ FSTAT DSTAT FPAGES ~ ~ ~ ~ PI RND POINT FREE LENGTH ITEM ATTR FN BIN XMOUSE YMOUSE "
    "XPEN YPEN RAMTOP ~ INSTR INKEY$ SCREEN$ MEM$ ~ PATH$ STRING$ ~ ~ SIN COS TAN ASN ACS ATN LN EXP ABS SGN "
    "SQR INT USR IN PEEK DPEEK DVAR SVAR BUTTON EOF PTR ~ UDG ~ LEN CODE VAL$ VAL TRUNC$ CHR$ STR$ BIN$ HEX$ "
    "USR$ ~ NOT ~ ~ ~ MOD DIV BOR ~ BAND OR AND <> <= >=";

/* The last three are MasterDOS's. */
static const char sam_keywords[] =
    "USING WRITE AT TAB OFF WHILE UNTIL LINE THEN TO STEP DIR FORMAT ERASE MOVE SAVE LOAD MERGE VERIFY OPEN "
    "CLOSE CIRCLE PLOT LET BLITZ BORDER CLS PALETTE PEN PAPER FLASH BRIGHT INVERSE OVER FATPIX CSIZE BLOCKS "
    "MODE GRAB PUT BEEP SOUND NEW RUN STOP CONTINUE CLEAR GO_TO GO_SUB RETURN REM READ DATA RESTORE PRINT "
    "LPRINT LIST LLIST DUMP FOR NEXT PAUSE DRAW DEFAULT DIM INPUT RANDOMIZE DEF_FN DEF_KEYCODE DEF_PROC "
    "END_PROC RENUM DELETE REF COPY ~ KEYIN LOCAL LOOP_IF DO LOOP EXIT_IF IF IF ELSE ELSE END_IF KEY ON_ERROR "
    "ON GET OUT POKE DPOKE RENAME CALL ROLL SCROLL SCREEN DISPLAY BOOT LABEL FILL WINDOW AUTO POP RECORD "
    "DEVICE PROTECT HIDE ZAP POW BOOM ZOOM BACKUP TIME DATE";

gboolean
platter_recognise_zx_basic (const PlatterParcel *parcel, int variant)
{
  return platter_mgt_parcel_type (parcel) == MGT_ZX_BASIC;
}

gboolean
platter_recognise_sam_basic (const PlatterParcel *parcel, int variant)
{
  return platter_mgt_parcel_type (parcel) == MGT_SAM_BASIC;
}

/* The machines store no spaces around keywords, and add them when they list. */
static void
put_spaced (PlatterBasicLine *line, const char *word, guint next)
{
  const GString *text = line->preview->text;
  char before = text->str[text->len - 1];
  gboolean is_word = g_ascii_isalpha (word[0]);

  if (is_word && (g_ascii_isalnum (before) || strchr (":\"$)", before)))
    platter_basic_put_byte (line, ' ');
  platter_basic_put_keyword (line, word);
  if (is_word && !g_str_has_suffix (word, "#") && next != END_OF_LINE &&
      (next == 0 || !strchr (" :;,)*/+=<>", (int) next)))
    platter_basic_put_byte (line, ' ');
}

/* Returns how many bytes the keyword takes, or zero if none starts here. */
static guint
find_keyword (const PlatterBasicLine *line, PlatterSpan rest, gboolean is_sam, char word[16])
{
  guint byte = span_u8 (rest, 0);

  if (!is_sam)
    return byte >= ZX_FIRST_TOKEN && platter_basic_find_word (zx_keywords, byte - ZX_FIRST_TOKEN, word);
  if (line->in_string || line->in_comment || byte < SAM_FIRST_TOKEN)
    return 0;
  if (byte != SAM_FUNCTION)
    return platter_basic_find_word (sam_keywords, byte - SAM_FIRST_TOKEN, word);
  return span_u8 (rest, 1) >= SAM_FIRST_FUNCTION &&
                 platter_basic_find_word (sam_functions, span_u8 (rest, 1) - SAM_FIRST_FUNCTION, word)
             ? 2
             : 0;
}

static void
list_line (PlatterBasicLine *line, PlatterSpan text, gboolean is_sam)
{
  for (gsize i = 0; i < text.size;)
    {
      guint8 byte = span_u8 (text, i);
      char word[16];
      guint length = find_keyword (line, span_from (text, i), is_sam, word);

      if (length)
        put_spaced (line, word, span_u8 (text, i + length));
      else if (byte == HIDDEN_NUMBER)
        length = 1 + NUMBER_SIZE;
      else if (byte >= FIRST_COLOUR_CODE && byte <= CODE_TAB)
        for (; length < (byte >= CODE_AT ? 3U : 2U) && i + length < text.size; length++)
          platter_preview_print (line->preview, PLATTER_STYLE_CONTROL, "{%02X}", span_u8 (text, i + length));
      else if (byte != END_OF_LINE || i + 1 < text.size)
        platter_basic_put_byte (line, byte);
      i += MAX (length, 1);
    }
}

/* @length is where the header says the variables start. */
static void
list_program (PlatterSpan payload, gsize length, gboolean is_sam, PlatterPreview *preview)
{
  gsize offset = 0;

  while (offset < length && (is_sam ? span_u8 (payload, offset) != SAM_END_OF_PROGRAM
                                    : span_u8 (payload, offset) < ZX_FIRST_VARIABLE))
    {
      gsize size = span_le16 (payload, offset + LINE_LENGTH);
      PlatterBasicLine line;

      if (span_has (payload, offset, LINE_TEXT) && size > 0)
        {
          line = platter_basic_begin (preview, PLATTER_CHARSET_SINCLAIR, offset, span_be16 (payload, offset),
                                      " ");
          list_line (&line, span_sub (payload, offset + LINE_TEXT, size), is_sam);
        }
      if (size == 0 || !span_has (payload, offset + LINE_TEXT, size))
        {
          platter_basic_finish (preview, FALSE, size ? payload.size : offset, payload.size);
          return;
        }
      offset += LINE_TEXT + size;
    }
  platter_basic_finish (preview, is_sam || offset >= length, offset + is_sam, payload.size);
}

void
platter_decode_zx_basic (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  PlatterSpan payload = platter_parcel_payload (parcel);
  gsize length = span_le16 (platter_parcel_slot (parcel), MGT_ENTRY_HEADER + MGT_HEADER_PARAMETER);

  list_program (payload, platter_mgt_parcel_type (parcel) == MGT_ZX_BASIC ? length : payload.size, FALSE,
                preview);
}

void
platter_decode_sam_basic (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
{
  list_program (platter_parcel_payload (parcel), G_MAXSIZE, TRUE, preview);
}
