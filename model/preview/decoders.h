/* What the decoders share, and their entry points. */
#pragma once

#include "preview/preview.h"

void platter_preview_begin_line (PlatterPreview *preview, gsize payload_offset);
void platter_preview_print (PlatterPreview *preview, PlatterStyle style, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void platter_preview_put_byte (PlatterPreview *preview, PlatterStyle style, PlatterCharset charset,
                               guint8 byte);
void platter_preview_note (PlatterPreview *preview, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Notes a picture that has fewer than @needed bytes. Pixels that are never set stay grey. */
void platter_preview_begin_picture (PlatterPreview *preview, guint width, guint height, double pixel_aspect,
                                    gsize available, gsize needed);
void platter_preview_set_pixel (PlatterPreview *preview, guint x, guint y, guint32 rgb);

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

#define PLATTER_DECLARE_DECODER(name)                                                                        \
  gboolean platter_recognise_##name (const PlatterParcel *parcel, int variant);                              \
  void platter_decode_##name (const PlatterParcel *parcel, int variant, PlatterPreview *preview)

PLATTER_DECLARE_DECODER (bbc_basic);
PLATTER_DECLARE_DECODER (bbc_screen);
PLATTER_DECLARE_DECODER (zx_basic);
PLATTER_DECLARE_DECODER (sam_basic);
PLATTER_DECLARE_DECODER (zx_array);
PLATTER_DECLARE_DECODER (zx_screen);
PLATTER_DECLARE_DECODER (zx_snapshot);
PLATTER_DECLARE_DECODER (sam_screen);
PLATTER_DECLARE_DECODER (cbm_basic);
PLATTER_DECLARE_DECODER (c64_picture);
PLATTER_DECLARE_DECODER (geos_icon);
PLATTER_DECLARE_DECODER (text);

enum
{
  PLATTER_C64_KOALA,
  PLATTER_C64_ART_STUDIO,
  PLATTER_C64_DOODLE,
};

enum
{
  PLATTER_TEXT_OWN,
  PLATTER_TEXT_LOWER_CASE,
  PLATTER_TEXT_ASCII,
};
