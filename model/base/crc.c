#include "base/crc.h"

guint16
platter_crc16 (guint16 crc, PlatterSpan bytes)
{
  /* Polynomial 0x1021, a byte at a time. */
  for (gsize i = 0; i < bytes.size; i++)
    {
      guint x = (crc >> 8 ^ bytes.data[i]) & 0xFF;

      x ^= x >> 4;
      crc = (guint16) (crc << 8 ^ x << 12 ^ x << 5 ^ x);
    }
  return crc;
}

guint16
platter_field_crc (gboolean mfm, guint8 mark, PlatterSpan body)
{
  const guint8 lead[] = { 0xA1, 0xA1, 0xA1, mark };

  return platter_crc16 (platter_crc16 (0xFFFF, span_from (span_of (lead, sizeof lead), mfm ? 0 : 3)), body);
}

guint8
platter_find_crc_mark (gboolean mfm, PlatterSpan bytes, gsize length)
{
  if (!span_has (bytes, length, sizeof (guint16)))
    return 0;
  if (platter_field_crc (mfm, PLATTER_MARK_DATA, span_sub (bytes, 0, length)) == span_be16 (bytes, length))
    return PLATTER_MARK_DATA;
  if (platter_field_crc (mfm, PLATTER_MARK_DELETED, span_sub (bytes, 0, length)) == span_be16 (bytes, length))
    return PLATTER_MARK_DELETED;
  return 0;
}
