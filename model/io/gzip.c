#include "io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include "base/read-file.h"
#include "io/blob.h"

#define GZIP_WINDOW (MAX_WBITS + 16)
#define PLAIN_HEADER_SIZE 10
#define FLAGS_OFFSET 3
#define RESERVED_FLAGS 0xE0
#define CHUNK ((gsize) 256 * 1024)

gboolean
platter_is_gzip (PlatterSpan bytes)
{
  return span_matches (bytes, 0, "\x1F\x8B\x08") && !(span_u8 (bytes, FLAGS_OFFSET) & RESERVED_FLAGS);
}

/* Stops one byte past the limit. A gzip file may be several streams in a row. */
static int
inflate_all (z_stream *stream, GByteArray *output)
{
  int status = Z_OK;

  while (status == Z_OK && output->len <= PLATTER_MAX_INPUT)
    {
      gsize start = output->len;

      stream->avail_out = MIN (CHUNK, PLATTER_MAX_INPUT + 1 - start);
      g_byte_array_set_size (output, start + stream->avail_out);
      stream->next_out = output->data + start;
      status = inflate (stream, Z_NO_FLUSH);
      g_byte_array_set_size (output, output->len - stream->avail_out);
      if (status == Z_STREAM_END && platter_is_gzip (span_of (stream->next_in, stream->avail_in)))
        status = inflateReset (stream);
    }
  return status;
}

gboolean
platter_gzip_unpack (PlatterSpan packed, PlatterGzipResult *result, GError **error)
{
  g_autoptr (GByteArray) output = g_byte_array_new ();
  guint8 unused;
  z_stream stream = { .next_in = packed.data, .avail_in = packed.size, .next_out = &unused };
  gsize header_size;
  guint end;
  int status;

  *result = (PlatterGzipResult){ 0 };
  if (inflateInit2 (&stream, GZIP_WINDOW) != Z_OK)
    return platter_fail_too_large (error);
  /* With Z_BLOCK, the first call returns right after the header. */
  inflate (&stream, Z_BLOCK);
  header_size = packed.size - stream.avail_in;
  status = inflate_all (&stream, output);
  end = packed.size - stream.avail_in;
  inflateEnd (&stream);

  if (output->len > PLATTER_MAX_INPUT)
    return platter_fail_too_large (error);
  if (output->len == 0 && status != Z_STREAM_END)
    return platter_fail (error, PLATTER_ERROR_CORRUPT,
                         _ ("The gzip data is corrupt or cut off at offset %'u"), end);

  result->is_corrupt = status != Z_STREAM_END && status != Z_BUF_ERROR;
  if (result->is_corrupt)
    result->fault = g_strdup_printf (
        _ ("The gzip data fails its check at offset %'u, so any byte of the disk may be wrong."), end);
  else if (status != Z_STREAM_END)
    result->fault = g_strdup_printf (_ ("The gzip data is cut off at offset %'u, before its checksum."), end);
  result->bytes = g_byte_array_free_to_bytes (g_steal_pointer (&output));
  result->wrapper = g_new (PlatterGzipWrapper, 1);
  result->wrapper->header = g_bytes_new (packed.data, header_size);
  result->wrapper->trailing = g_bytes_new (packed.data + end, packed.size - end);
  return TRUE;
}

GBytes *
platter_gzip_pack (PlatterSpan bytes, const PlatterGzipWrapper *wrapper)
{
  GByteArray *packed = g_byte_array_new ();
  z_stream stream = { .next_in = bytes.data, .avail_in = bytes.size };
  g_autofree guint8 *buffer = NULL;

  if (deflateInit2 (&stream, Z_BEST_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MAX_MEM_LEVEL,
                    Z_DEFAULT_STRATEGY) != Z_OK)
    g_error ("zlib is out of memory");
  stream.avail_out = deflateBound (&stream, bytes.size);
  stream.next_out = buffer = g_malloc (stream.avail_out);
  deflate (&stream, Z_FINISH);

  append_span (packed, wrapper ? span_of_bytes (wrapper->header) : span_of (buffer, PLAIN_HEADER_SIZE));
  append_span (packed, span_from (span_of (buffer, stream.total_out), PLAIN_HEADER_SIZE));
  append_span (packed, span_of_bytes (wrapper ? wrapper->trailing : NULL));
  deflateEnd (&stream);
  return g_byte_array_free_to_bytes (packed);
}

void
platter_gzip_wrapper_free (PlatterGzipWrapper *wrapper)
{
  g_bytes_unref (wrapper->header);
  g_bytes_unref (wrapper->trailing);
  g_free (wrapper);
}
