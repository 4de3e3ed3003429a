/* ZX Spectrum tapes: a header block and a data block for each file. */
#include "disk/form.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"

enum
{
  FLAG_HEADER = 0x00,
  FLAG_DATA = 0xFF,
  HEADER_TYPE = 0,
  HEADER_NAME = 1,
  HEADER_LENGTH = 11,
  HEADER_FIRST = 13,
  HEADER_SECOND = 15,
  HEADER_SIZE = 17,

  TAPE_BASIC = 0,
  TAPE_CODE = 3,
  UNUSED_PARAMETER = 32768,
  PROGRAM_START = 23755,
  LONGEST_BLOCK = G_MAXUINT16 - 2,
};

static void
append_block (GByteArray *tape, guint8 flag, PlatterSpan data)
{
  append_le16 (tape, data.size + 2);
  append_u8 (tape, flag);
  append_span (tape, data);
  append_u8 (tape, flag ^ span_xor (data));
}

static gboolean
tap_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  guint type = platter_mgt_parcel_type (parcel);
  PlatterSpan values = span_from (platter_parcel_slot (parcel), MGT_ENTRY_HEADER);
  PlatterSpan payload = platter_parcel_payload (parcel);
  guint8 header[HEADER_SIZE] = { type == MGT_ZX_SCREEN ? TAPE_CODE : type - 1 };
  guint first = span_u8 (values, MGT_HEADER_PARAMETER) << 8;
  GByteArray *tape;

  if (!platter_mgt_has_zx_header (type) || payload.size > LONGEST_BLOCK)
    return FALSE;
  if (header[HEADER_TYPE] == TAPE_BASIC || header[HEADER_TYPE] == TAPE_CODE)
    first = span_le16 (values, type == MGT_ZX_BASIC ? MGT_HEADER_AUTOSTART : MGT_HEADER_START);
  span_copy_padded (span_of_bytes (parcel->name), header + HEADER_NAME, MGT_NAME_SIZE, ' ');
  put_le16 (header + HEADER_LENGTH, payload.size);
  put_le16 (header + HEADER_FIRST, first);
  put_le16 (header + HEADER_SECOND,
            type == MGT_ZX_BASIC ? span_le16 (values, MGT_HEADER_PARAMETER) : UNUSED_PARAMETER);

  tape = g_byte_array_new ();
  append_block (tape, FLAG_HEADER, span_of (header, sizeof header));
  append_block (tape, FLAG_DATA, payload);
  file->extension = ".tap";
  file->bytes = g_byte_array_free_to_bytes (tape);
  return TRUE;
}

static gboolean
is_header (PlatterSpan block)
{
  return block.size == HEADER_SIZE + 2 && span_u8 (block, 0) == FLAG_HEADER &&
         span_u8 (block, 1 + HEADER_TYPE) <= TAPE_CODE;
}

static PlatterSpan
block_at (PlatterSpan tape, gsize offset)
{
  return span_sub (tape, offset + 2, span_le16 (tape, offset));
}

static void
apply_header (PlatterParcel *parcel, PlatterSpan header)
{
  guint type = span_u8 (header, HEADER_TYPE);
  guint first = span_le16 (header, HEADER_FIRST);
  PlatterSpan name = span_trim_end (span_sub (header, HEADER_NAME, MGT_NAME_SIZE), ' ');

  if (name.size)
    platter_parcel_set_name (parcel, name, PLATTER_CHARSET_SINCLAIR);
  if (type == TAPE_BASIC)
    platter_mgt_make_zx (parcel, type, PROGRAM_START, span_le16 (header, HEADER_SECOND),
                         first >= UNUSED_PARAMETER ? ZX_NONE : first);
  else if (type == TAPE_CODE)
    platter_mgt_make_zx (parcel, type, first, ZX_NONE, 0);
  else
    platter_mgt_make_zx (parcel, type, 0, 0xFF00 | first >> 8, ZX_NONE);
}

/* A tape may use one name for all its parts; a disk may not. */
static void
make_unique (PlatterParcel *parcel, GHashTable *names, GPtrArray *warnings)
{
  g_autofree char *original = g_strdup (parcel->title);
  g_autoptr (GBytes) stem =
      parcel->name ? g_bytes_ref (parcel->name) : platter_mgt_editor.fit_name (parcel->title);
  guint number = 1;

  platter_parcel_set_name (parcel, span_of_bytes (stem), PLATTER_CHARSET_SINCLAIR);
  while (!g_hash_table_add (names, g_ascii_strdown (parcel->title, -1)))
    {
      g_autofree char *suffix = g_strdup_printf ("%u", ++number);
      g_autoptr (GByteArray) name = g_byte_array_new ();

      append_span (name, span_sub (span_of_bytes (stem), 0, MGT_NAME_SIZE - strlen (suffix)));
      append_span (name, span_of (suffix, strlen (suffix)));
      platter_parcel_set_name (parcel, span_of (name->data, name->len), PLATTER_CHARSET_SINCLAIR);
    }
  if (number > 1)
    g_ptr_array_add (warnings, g_strdup_printf (_ ("The tape has several files named “%s”; one became “%s”"),
                                                original, parcel->title));
}

static gboolean
fail_at (const PlatterImport *import, gsize offset, GError **error)
{
  platter_fail (error, PLATTER_ERROR_CORRUPT,
                _ ("The tape block at offset %'u is cut off or does not match its checksum"), (guint) offset);
  platter_prefix_error (error, import->path, NULL);
  return FALSE;
}

static gboolean
tap_read (const PlatterImport *import, GError **error)
{
  PlatterSpan tape = span_of_bytes (import->bytes);
  PlatterSpan header = { 0 };
  g_autofree char *title = platter_import_title (import->path, 0);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gsize offset = 0;

  if (!platter_name_has_suffix (import->path, ".tap"))
    return TRUE;
  for (; offset < tape.size; offset += 2 + span_le16 (tape, offset))
    {
      PlatterSpan block = block_at (tape, offset);
      g_autoptr (GBytes) payload = NULL;
      PlatterParcel *parcel;

      if (block.size < 2 || block.size < span_le16 (tape, offset) || span_xor (block) != 0)
        return fail_at (import, offset, error);
      if (g_hash_table_size (names) >= MGT_BITS / 2)
        return platter_fail_directory_full (error);
      if (is_header (block) && header.size == 0)
        {
          header = span_from (block, 1);
          continue;
        }

      /* A block with no header becomes code, so that nothing on the tape is dropped. */
      payload = g_bytes_new (block.data + 1, block.size - 2);
      parcel = platter_parcel_new (0, title, payload);
      if (header.size)
        apply_header (parcel, header);
      make_unique (parcel, names, import->warnings);
      g_ptr_array_add (import->parcels, parcel);
      header = span_of (NULL, 0);
    }
  return header.size == 0 || fail_at (import, offset, error);
}

const PlatterForm platter_form_tap = { PLATTER_FAMILY_MGT, tap_write, tap_read };
