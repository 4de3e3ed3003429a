/* What the listings of all dialects of BASIC share. */
#pragma once

#include "disk/preview.h"

/* One line of BASIC being listed. */
typedef struct
{
  PlatterPreview *preview;
  PlatterCharset charset;
  gboolean in_string;
  gboolean in_comment;
} PlatterBasicLine;

PlatterBasicLine platter_basic_begin (PlatterPreview *preview, PlatterCharset charset, gsize offset,
                                      guint number, const char *gap);
void platter_basic_put_byte (PlatterBasicLine *line, guint8 byte);
/* @words are separated by spaces; "_" stands for a space and "~" for no keyword. FALSE if there is none. */
gboolean platter_basic_find_word (const char *words, guint index, char word[16]);
void platter_basic_put_keyword (PlatterBasicLine *line, const char *word);
/* Says where a listing stopped, unless that was its end and nothing follows. */
void platter_basic_finish (PlatterPreview *preview, gboolean ended, gsize offset, gsize size);
