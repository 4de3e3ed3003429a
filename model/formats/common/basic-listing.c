/* What the BASIC listers share. */
#include "formats/common/basic-listing.h"

PlatterBasicLine
platter_basic_begin (PlatterPreview *preview, PlatterCharset charset, gsize offset, guint number,
                     const char *gap)
{
  platter_preview_begin_line (preview, offset);
  platter_preview_print (preview, PLATTER_STYLE_LINE_NUMBER, "%5u%s", number, gap);
  return (PlatterBasicLine){ preview, charset };
}

void
platter_basic_put_byte (PlatterBasicLine *line, guint8 byte)
{
  PlatterStyle style = line->in_comment                 ? PLATTER_STYLE_COMMENT
                       : line->in_string || byte == '"' ? PLATTER_STYLE_STRING
                                                        : PLATTER_STYLE_PLAIN;

  platter_preview_put_byte (line->preview, style, line->charset, byte);
  line->in_string ^= byte == '"';
}

gboolean
platter_basic_find_word (const char *words, guint index, char word[16])
{
  for (; index > 0 && *words; index--)
    {
      words += strcspn (words, " ");
      words += *words == ' ';
    }
  g_strlcpy (word, words, MIN (strcspn (words, " ") + 1, 16));
  g_strdelimit (word, "_", ' ');
  return *word && *word != '~';
}

void
platter_basic_put_keyword (PlatterBasicLine *line, const char *word)
{
  PlatterStyle style = line->in_comment  ? PLATTER_STYLE_COMMENT
                       : line->in_string ? PLATTER_STYLE_STRING
                                         : PLATTER_STYLE_KEYWORD;

  platter_preview_print (line->preview, style, "%s", word);
  line->in_comment |= !line->in_string && g_str_equal (word, "REM");
}

void
platter_basic_finish (PlatterPreview *preview, gboolean ended, gsize offset, gsize size)
{
  guint rest = size - MIN (offset, size);

  preview->decoded_size = size - rest;
  if (!ended)
    platter_preview_note (preview,
                          _ ("The listing stops at offset $%04X, where the program is malformed or cut off."),
                          (guint) MIN (offset, size));
  else if (rest > 0)
    platter_preview_note (preview,
                          P_ ("%'u byte of variables, code or data follows the program.",
                              "%'u bytes of variables, code or data follow the program.", rest),
                          rest);
}
