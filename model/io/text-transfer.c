#include "io/text-transfer.h"

#define SMALLEST_SECTOR 128
/* So many line endings amid binary data are no accident. */
#define CONVINCING 8
#define CONVINCING_ABSENCE 64

/* Sizes that a whole plain dump has, in sectors of 256 bytes, and error bytes if it has them. */
static const struct
{
  guint sectors;
  gboolean may_have_error_bytes;
} whole_dumps[] = {
  { 400 },  { 640 },       { 800 },       { 1280 },       { 1600 },
  { 2560 }, { 683, TRUE }, { 768, TRUE }, { 1366, TRUE }, { 3200, TRUE },
};

typedef struct
{
  gsize all;
  gsize amid_binary;
} Pairs;

static gboolean
is_text (guint byte)
{
  return g_ascii_isprint (byte) || g_ascii_isspace (byte);
}

static const guint8 *
find (PlatterSpan bytes, const guint8 *from, guint8 byte)
{
  return memchr (from, byte, bytes.data + bytes.size - from);
}

/* No pairs at all if one @byte lacks its partner, which in a sound image is soon. */
static Pairs
count_pairs (PlatterSpan bytes, guint8 byte)
{
  Pairs pairs = { 0 };

  for (const guint8 *found = bytes.data; (found = find (bytes, found, byte)); found++)
    {
      gsize start = found - bytes.data - (byte == '\n');

      if (!span_matches (bytes, start, "\r\n"))
        return (Pairs){ 0 };
      pairs.all++;
      pairs.amid_binary += !is_text (span_u8 (bytes, start - 1)) && !is_text (span_u8 (bytes, start + 2));
    }
  return pairs;
}

/* How far the size is below that of the next whole dump. */
static gsize
find_shortfall (gsize size)
{
  gsize least = G_MAXSIZE;

  for (guint i = 0; i < G_N_ELEMENTS (whole_dumps); i++)
    for (gsize unit = 256; unit <= 256U + whole_dumps[i].may_have_error_bytes; unit++)
      if (whole_dumps[i].sectors * unit >= size)
        least = MIN (least, whole_dumps[i].sectors * unit - size);
  return least;
}

static gboolean
is_whole (gsize size)
{
  return size % SMALLEST_SECTOR == 0 || find_shortfall (size) == 0;
}

static gboolean
was_added (PlatterSpan bytes, Pairs pairs)
{
  if (pairs.amid_binary >= CONVINCING)
    return TRUE;
  return pairs.all > 0 && !is_whole (bytes.size) && is_whole (bytes.size - pairs.all) &&
         (pairs.amid_binary > 0 || find_shortfall (bytes.size - pairs.all) == 0);
}

/* Whether the bytes are varied enough to have every value, and yet lack @absent and have @present. */
static gboolean
lacks_only (PlatterSpan bytes, guint8 absent, guint8 present)
{
  gsize counts[256] = { 0 };
  guint common = 0;

  if (find (bytes, bytes.data, absent))
    return FALSE;
  for (gsize i = 0; i < bytes.size; i++)
    counts[bytes.data[i]]++;
  for (guint value = 0; value < G_N_ELEMENTS (counts); value++)
    common += counts[value] > 0;
  return counts[present] >= CONVINCING_ABSENCE && common >= G_N_ELEMENTS (counts) * 3 / 4;
}

static gboolean
lost_returns (PlatterSpan bytes)
{
  gsize shortfall = find_shortfall (bytes.size);
  gsize feeds = 0;

  if (is_whole (bytes.size) || shortfall >= SMALLEST_SECTOR)
    return FALSE;

  for (const guint8 *found = bytes.data; (found = find (bytes, found, '\n')); found++)
    if (span_u8 (bytes, found - bytes.data - 1) == '\r')
      return FALSE;
    else
      feeds++;
  return feeds >= shortfall;
}

PlatterTransfer
platter_transfer_detect (PlatterSpan bytes)
{
  if (bytes.size == 0)
    return PLATTER_TRANSFER_BINARY;
  if (was_added (bytes, count_pairs (bytes, '\n')))
    return PLATTER_TRANSFER_ADDED_RETURNS;
  if (was_added (bytes, count_pairs (bytes, '\r')))
    return PLATTER_TRANSFER_ADDED_FEEDS;
  if (lacks_only (bytes, '\r', '\n') || lacks_only (bytes, '\n', '\r'))
    return PLATTER_TRANSFER_SWAPPED;
  return lost_returns (bytes) ? PLATTER_TRANSFER_DROPPED_RETURNS : PLATTER_TRANSFER_BINARY;
}

GBytes *
platter_transfer_undo (PlatterSpan bytes, PlatterTransfer transfer)
{
  guint8 *restored;
  gsize length = 0;

  if (transfer != PLATTER_TRANSFER_ADDED_RETURNS && transfer != PLATTER_TRANSFER_ADDED_FEEDS)
    return NULL;
  restored = g_malloc (bytes.size);
  for (gsize i = 0; i < bytes.size; i++)
    if (span_matches (bytes, i, "\r\n"))
      {
        restored[length++] = transfer == PLATTER_TRANSFER_ADDED_RETURNS ? '\n' : '\r';
        i++;
      }
    else
      restored[length++] = bytes.data[i];
  return g_bytes_new_take (restored, length);
}

const char *
platter_transfer_describe (PlatterTransfer transfer)
{
  switch (transfer)
    {
    case PLATTER_TRANSFER_ADDED_RETURNS:
      return _ (
          "The image was sent as text: every byte $0A has a $0D before it. It is read without those, which restores it unless some were its own.");
    case PLATTER_TRANSFER_ADDED_FEEDS:
      return _ (
          "The image was sent as text: every byte $0D has a $0A after it. It is read without those, which restores it unless some were its own.");
    case PLATTER_TRANSFER_DROPPED_RETURNS:
      return _ (
          "The image was probably sent as text: it is a few bytes short, and no byte $0A has a $0D before it. Whatever followed a lost byte is out of place.");
    default:
      return _ (
          "The image was sent as text: all its bytes $0D have become $0A, or the reverse. Nothing shows which were changed.");
    }
}
