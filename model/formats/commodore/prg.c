/* Commodore files as .prg, .seq and .usr, and behind the header of PC64's P00, S00, U00 and R00. */
#include "disk/form.h"

#include "base/file-name.h"
#include "base/read-file.h"
#include "formats/commodore/cbm.h"
#include "formats/commodore/formats.h"

#define PC64_SIGNATURE "C64File"

enum
{
  PC64_NAME = 8,
  PC64_RECORD_SIZE = 25,
  PC64_HEADER_SIZE = 26,
};

static const char *const extensions[CBM_TYPE_MASK + 1] = { ".del", ".seq", ".prg", ".usr",
                                                           ".rel", ".cbm", "",     "" };

static gboolean
prg_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  file->extension = extensions[platter_cbm_type (platter_parcel_slot (parcel))];
  file->bytes = g_bytes_ref (parcel->payload);
  return TRUE;
}

static gboolean
prg_read (const PlatterImport *import, GError **error)
{
  for (guint type = CBM_SEQ; type <= CBM_USR; type++)
    if (platter_name_has_suffix (import->path, extensions[type]))
      {
        g_autofree char *title = g_filename_display_basename (import->path);
        PlatterParcel *parcel;

        title[strlen (title) - strlen (extensions[type])] = '\0';
        parcel = platter_parcel_new (PLATTER_FAMILY_COMMODORE, title, import->bytes);
        parcel->slot[CBM_ENTRY_TYPE] = CBM_CLOSED | type;
        g_ptr_array_add (import->parcels, parcel);
      }
  return TRUE;
}

/* Only a relative file needs the header, for its record length. */
static gboolean
p00_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  guint8 header[PC64_HEADER_SIZE] = PC64_SIGNATURE;
  GByteArray *bytes;

  if (platter_cbm_type (platter_parcel_slot (parcel)) != CBM_REL)
    return FALSE;
  span_copy_padded (span_of_bytes (parcel->name), header + PC64_NAME, CBM_NAME_SIZE, 0);
  header[PC64_RECORD_SIZE] = parcel->slot[CBM_ENTRY_RECORD_SIZE];
  bytes = g_byte_array_new ();
  append_span (bytes, span_of (header, sizeof header));
  append_span (bytes, platter_parcel_payload (parcel));
  file->extension = ".r00";
  file->bytes = g_byte_array_free_to_bytes (bytes);
  return TRUE;
}

static gboolean
p00_read (const PlatterImport *import, GError **error)
{
  PlatterSpan bytes = span_of_bytes (import->bytes);
  g_autofree char *extension = platter_name_extension (import->path);
  guint record_size = span_u8 (bytes, PC64_RECORD_SIZE);
  guint type = record_size ? CBM_REL : *extension == 's' ? CBM_SEQ : *extension == 'u' ? CBM_USR : CBM_PRG;
  g_autoptr (GBytes) payload = NULL;
  PlatterParcel *parcel;

  if (!span_matches (bytes, 0, PC64_SIGNATURE))
    return TRUE;
  if (bytes.size < PC64_HEADER_SIZE)
    {
      platter_fail (error, PLATTER_ERROR_CORRUPT, _ ("The file is cut off at offset %'u, within its header"),
                    (guint) bytes.size);
      platter_prefix_error (error, import->path, NULL);
      return FALSE;
    }

  payload = g_bytes_new_from_bytes (import->bytes, PC64_HEADER_SIZE, bytes.size - PC64_HEADER_SIZE);
  parcel = platter_parcel_new (PLATTER_FAMILY_COMMODORE, NULL, payload);
  /* Writers pad the name with 00 or with A0. */
  platter_parcel_set_name (
      parcel, span_until (span_until (span_sub (bytes, PC64_NAME, CBM_NAME_SIZE), 0), CBM_PADDING),
      PLATTER_CHARSET_PETSCII);
  parcel->slot[CBM_ENTRY_TYPE] = CBM_CLOSED | type;
  parcel->slot[CBM_ENTRY_RECORD_SIZE] = record_size;
  g_ptr_array_add (import->parcels, parcel);
  return TRUE;
}

const PlatterForm platter_form_prg = { PLATTER_FAMILY_COMMODORE, prg_write, prg_read, .is_payload = TRUE };
const PlatterForm platter_form_p00 = { PLATTER_FAMILY_COMMODORE, p00_write, p00_read };
