/* The CRC that FM and MFM controllers put after each field. */
#pragma once

#include "base/span.h"

enum
{
  PLATTER_MARK_ID = 0xFE,
  PLATTER_MARK_DATA = 0xFB,
  PLATTER_MARK_DELETED = 0xF8,
};

guint16 platter_crc16 (guint16 crc, PlatterSpan bytes);
/* The CRC of a field with its mark, and for MFM the sync bytes before that. */
guint16 platter_field_crc (gboolean mfm, guint8 mark, PlatterSpan body);
/* The data mark under which the CRC behind the first @length bytes holds, or zero. */
guint8 platter_find_crc_mark (gboolean mfm, PlatterSpan bytes, gsize length);
