/* A file decoded for looking at: styled text or a picture. preview.c holds the table of decoders. */
#pragma once

#include "core/parcel.h"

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

/* Ends with a row whose id is NULL. */
extern const PlatterDecoder platter_decoders[];

/* By content. NULL if only hex suits the file. */
const PlatterDecoder *platter_decoder_choose (const PlatterParcel *parcel);
const PlatterDecoder *platter_decoder_for_id (const char *id, GError **error);

PlatterPreview *platter_preview_new (const PlatterParcel *parcel, const PlatterDecoder *decoder);
void platter_preview_free (PlatterPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterPreview, platter_preview_free)
/* One image pixel for each pixel of the machine. */
GBytes *platter_preview_to_png (const PlatterPreview *preview);
