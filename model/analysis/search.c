#include "analysis/search.h"

#include "disk/filesystem.h"

typedef struct
{
  const PlatterImage *image;
  guint8 fold[256];
  GByteArray *pattern;
  GArray *hits;
  GHashTable *starts; /* of the hits so far */
} Search;

GBytes *
platter_parse_hex (const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (const char *p = text; *(p += strspn (p, " \t\r\n,$&")); p += 2)
    {
      if (p[0] == '0' && g_ascii_tolower (p[1]) == 'x')
        continue;
      if (platter_read_hex_pair (p) == PLATTER_NONE)
        {
          platter_fail (error, PLATTER_ERROR_INVALID,
                        _ ("Write bytes as pairs of hexadecimal digits, such as A9 00 8D"));
          return NULL;
        }
      append_u8 (bytes, platter_read_hex_pair (p));
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

/* Returns the span's size if there is no further match. */
static gsize
find_next (const Search *search, PlatterSpan bytes, gsize from)
{
  for (; from + search->pattern->len <= bytes.size; from++)
    {
      guint same = 0;

      while (same < search->pattern->len &&
             search->fold[bytes.data[from + same]] == search->pattern->data[same])
        same++;
      if (same == search->pattern->len)
        return from;
    }
  return bytes.size;
}

static void
add_hit (Search *search, PlatterHit hit)
{
  gpointer key = GINT_TO_POINTER (hit.sector << 16 | (int) hit.offset);

  if (search->hits->len < PLATTER_MAX_HITS && g_hash_table_add (search->starts, key))
    g_array_append_val (search->hits, hit);
}

static void
search_file (Search *search, const PlatterEntry *entry)
{
  g_autoptr (GBytes) bytes = platter_image_read_entry (search->image, entry);
  PlatterSpan payload = span_of_bytes (bytes);

  for (gsize at = 0;
       search->hits->len < PLATTER_MAX_HITS && (at = find_next (search, payload, at)) < payload.size;
       at += search->pattern->len)
    {
      PlatterHit hit = { .entry = entry->index, .position = at };
      guint last_offset;

      hit.sector = platter_entry_locate (entry, at, &hit.offset);
      hit.last_sector = platter_entry_locate (entry, at + search->pattern->len - 1, &last_offset);
      /* Holes in a file read as zeroes that are not on the disk. */
      if (hit.offset >= platter_image_payload (search->image, hit.sector).size ||
          last_offset >= platter_image_payload (search->image, hit.last_sector).size)
        continue;
      hit.length = 1;
      while (hit.length < search->pattern->len &&
             platter_entry_locate (entry, at + hit.length, &last_offset) == hit.sector)
        hit.length++;
      add_hit (search, hit);
    }
}

static int
compare_hits (gconstpointer a, gconstpointer b)
{
  const PlatterHit *first = a;
  const PlatterHit *second = b;

  return first->sector != second->sector ? first->sector - second->sector
                                         : (int) first->offset - (int) second->offset;
}

GArray *
platter_search (const PlatterImage *image, const char *query, gboolean is_hex, GError **error)
{
  PlatterCharset charset = platter_image_charset (image);
  g_autoptr (GBytes) wanted =
      is_hex ? platter_parse_hex (query, error) : platter_charset_from_text (charset, query, error);
  g_autoptr (GByteArray) pattern = g_byte_array_new ();
  g_autoptr (GHashTable) starts = g_hash_table_new (NULL, NULL);
  Search search = { image, .pattern = pattern, .starts = starts };

  if (!wanted)
    return NULL;
  for (guint byte = 0; byte < 256; byte++)
    {
      gboolean is_shifted = charset == PLATTER_CHARSET_PETSCII && platter_petscii_is_shifted_letter (byte);

      search.fold[byte] = is_hex ? byte : is_shifted ? byte - 0x80 : (guint8) g_ascii_toupper ((char) byte);
    }
  for (gsize i = 0; i < g_bytes_get_size (wanted); i++)
    append_u8 (pattern, search.fold[span_u8 (span_of_bytes (wanted), i)]);

  search.hits = g_array_new (FALSE, FALSE, sizeof (PlatterHit));
  for (guint i = 0; pattern->len && i < image->entries->len; i++)
    if (platter_entry_is_live_file (platter_image_entry (image, i)))
      search_file (&search, platter_image_entry (image, i));
  for (int i = 0; pattern->len && i < platter_image_n_sectors (image); i++)
    {
      PlatterSpan bytes = platter_sector_stored (platter_image_sector (image, i));

      for (gsize at = 0; (at = find_next (&search, bytes, at)) < bytes.size; at += pattern->len)
        add_hit (&search, (PlatterHit){ i, at, pattern->len, i, PLATTER_NONE });
    }
  g_array_sort (search.hits, compare_hits);
  return search.hits;
}
