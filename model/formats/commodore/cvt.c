/* GEOS files as Convert writes them: the entry, the info block, the record index and the data, in blocks. */
#include "disk/form.h"

#include "base/read-file.h"
#include "formats/commodore/cbm.h"
#include "formats/commodore/formats.h"

#define BLOCK ((gsize) CBM_DATA_SIZE)
#define ENTRY_BYTES (CBM_ENTRY_SIZE - CBM_ENTRY_TYPE)
/* After "PRG" or "SEQ". */
#define SIGNATURE " formatted GEOS file"

static void
append_records (GByteArray *cvt, const PlatterParcel *parcel)
{
  PlatterSpan rest = platter_parcel_payload (parcel);
  gsize index = cvt->len;

  append_fill (cvt, 0, BLOCK);
  for (gsize i = 0; i < parcel->records->len && i < GEOS_RECORDS; i++)
    {
      int length = platter_indexes_get (parcel->records, i);
      guint blocks = length == PLATTER_RECORD_ABSENT ? 0 : MAX (platter_divide_up (length, BLOCK), 1);

      /* A count of blocks, and the index of the last byte in the last one. */
      cvt->data[index + 2 * i] = blocks;
      cvt->data[index + 2 * i + 1] = blocks ? length - (blocks - 1) * BLOCK + 1 : GEOS_RECORD_ABSENT;
      if (blocks == 0)
        continue;
      append_fill (cvt, 0, (BLOCK - cvt->len % BLOCK) % BLOCK);
      append_padded (cvt, span_sub (rest, 0, length), length || rest.size == 0 ? (gsize) length : BLOCK, 0);
      rest = span_from (rest, length);
    }
}

static gboolean
cvt_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  GByteArray *cvt;
  guint8 *first;

  /* The index counts a record's blocks in one byte. */
  for (guint i = 0; parcel->records && i < parcel->records->len; i++)
    if (platter_indexes_get (parcel->records, i) > (int) (G_MAXUINT8 * BLOCK))
      return FALSE;
  if (!parcel->header)
    return FALSE;

  cvt = g_byte_array_new ();
  first = append_fill (cvt, 0, BLOCK);
  memcpy (first, parcel->slot + CBM_ENTRY_TYPE, ENTRY_BYTES);
  put_text (first + ENTRY_BYTES, "PRG" SIGNATURE " V1.0");
  append_padded (cvt, span_of_bytes (parcel->header), BLOCK, 0);
  if (parcel->records)
    append_records (cvt, parcel);
  else
    append_span (cvt, platter_parcel_payload (parcel));
  file->extension = ".cvt";
  file->bytes = g_byte_array_free_to_bytes (cvt);
  return TRUE;
}

/* FALSE if the data ends before the records do. */
static gboolean
read_records (PlatterSpan rest, PlatterParcel *parcel)
{
  PlatterSpan index = span_sub (rest, 0, BLOCK);
  GByteArray *payload = g_byte_array_new ();
  gboolean whole = index.size == BLOCK;

  parcel->records = platter_indexes_new ();
  rest = span_from (rest, BLOCK);
  for (gsize offset = 0; span_be16 (index, offset) != 0; offset += 2)
    {
      gsize blocks = span_u8 (index, offset);
      gsize length = blocks ? (blocks - 1) * BLOCK + MAX (span_u8 (index, offset + 1), 1) - 1 : 0;

      platter_indexes_add (parcel->records, blocks ? (int) length : PLATTER_RECORD_ABSENT);
      whole &= rest.size >= length;
      append_span (payload, span_sub (rest, 0, length));
      rest = span_from (rest, blocks * BLOCK);
    }
  g_bytes_unref (parcel->payload);
  parcel->payload = g_byte_array_free_to_bytes (payload);
  return whole;
}

static gboolean
cvt_read (const PlatterImport *import, GError **error)
{
  PlatterSpan bytes = span_of_bytes (import->bytes);
  PlatterSpan rest = span_from (bytes, 2 * BLOCK);
  g_autoptr (GBytes) payload = NULL;
  g_autoptr (PlatterParcel) parcel = NULL;

  if (!span_matches (bytes, ENTRY_BYTES + strlen ("PRG"), SIGNATURE))
    return TRUE;
  payload = g_bytes_new (rest.data, rest.size);
  parcel = platter_parcel_new (PLATTER_FAMILY_COMMODORE, NULL, payload);
  span_copy_padded (bytes, parcel->slot + CBM_ENTRY_TYPE, ENTRY_BYTES, 0);
  platter_parcel_set_name (parcel,
                           span_until (span_of (parcel->slot + CBM_ENTRY_NAME, CBM_NAME_SIZE), CBM_PADDING),
                           PLATTER_CHARSET_ASCII);
  if (bytes.size < 2 * BLOCK ||
      (parcel->slot[CBM_ENTRY_GEOS_STRUCTURE] == GEOS_VLIR && !read_records (rest, parcel)))
    {
      platter_fail (error, PLATTER_ERROR_CORRUPT, _ ("The file is cut off at offset %'u"),
                    (guint) bytes.size);
      platter_prefix_error (error, import->path, NULL);
      return FALSE;
    }
  parcel->header = g_bytes_new (bytes.data + BLOCK, BLOCK);
  g_ptr_array_add (import->parcels, g_steal_pointer (&parcel));
  return TRUE;
}

const PlatterForm platter_form_cvt = { PLATTER_FAMILY_COMMODORE, cvt_write, cvt_read };
