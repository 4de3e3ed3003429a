/* A file decoded for looking at: styled text or a picture. */
#pragma once

#include "disk/parcel.h"

typedef enum
{
  PLATTER_STYLE_PLAIN,
  PLATTER_STYLE_LINE_NUMBER,
  PLATTER_STYLE_KEYWORD,
  PLATTER_STYLE_STRING,
  PLATTER_STYLE_COMMENT,
  PLATTER_STYLE_CONTROL,
  PLATTER_N_STYLES
} PlatterStyle;

/* It runs from its offset in the text to the next one's. */
typedef struct
{
  guint text_offset;
  PlatterStyle style;
} PlatterStyleRun;

typedef struct
{
  GString *text;
  GArray *runs;
  GArray *lines;      /* the offset in the payload at which each starts */
  gsize decoded_size; /* of the payload, up to the end of the last line */

  guint8 *pixels; /* RGB; NULL for text */
  guint width;
  guint height;
  double pixel_aspect; /* width over height */

  GPtrArray *facts;
  char *note; /* where and why decoding stopped, or what it left out */
} PlatterPreview;

typedef struct PlatterDecoder PlatterDecoder;
struct PlatterDecoder
{
  const char *id;
  const char *title;    /* awaits translation */
  PlatterFamily family; /* zero for all */
  gboolean (*recognise) (const PlatterParcel *parcel, int variant);
  void (*decode) (const PlatterParcel *parcel, int variant, PlatterPreview *preview);
  int variant;
  gboolean shows_only_part; /* so it is no export of the file */
};

PlatterPreview *platter_preview_new (const PlatterParcel *parcel, const PlatterDecoder *decoder);
void platter_preview_free (PlatterPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterPreview, platter_preview_free)

/* For decoders. */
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

#define PLATTER_DECLARE_DECODER(name)                                                                        \
  gboolean platter_recognise_##name (const PlatterParcel *parcel, int variant);                              \
  void platter_decode_##name (const PlatterParcel *parcel, int variant, PlatterPreview *preview)
