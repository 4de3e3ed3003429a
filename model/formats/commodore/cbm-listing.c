/* The directory as LOAD"$",8 and LIST show it, in PETSCII. */
#include "formats/commodore/cbm.h"

G_GNUC_PRINTF (2, 3)
static void
append_text (GByteArray *line, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  append_span (line, span_of (text, strlen (text)));
}

/* The drive sends padding as plain spaces. */
static GBytes *
finish_line (GByteArray *line)
{
  for (guint i = 0; i < line->len; i++)
    if (line->data[i] == CBM_PADDING)
      line->data[i] = ' ';
  return g_byte_array_free_to_bytes (line);
}

static GBytes *
list_header (const PlatterImage *image)
{
  PlatterCbmDisk disk = platter_cbm_open (image);
  PlatterSpan name = span_from (platter_image_payload (image, disk.header), disk.name_offset);
  GByteArray *line = g_byte_array_new ();

  append_text (line, "0 %c\"", PETSCII_REVERSE_ON);
  append_padded (line, name, CBM_NAME_SIZE, ' ');
  append_text (line, "\" ");
  append_span (line, span_sub (name, CBM_NAME_TO_ID, CBM_ID_FIELD_SIZE));
  return finish_line (line);
}

static GBytes *
list_entry (const PlatterImage *image, const PlatterEntry *entry)
{
  PlatterSpan slot = platter_image_slot (image, entry);
  PlatterSpan name = span_sub (slot, CBM_ENTRY_NAME, CBM_NAME_SIZE);
  gsize length = span_until (name, CBM_PADDING).size;
  GByteArray *line = g_byte_array_new ();

  /* The closing quote takes the place of the first padding byte; what follows that is still listed. */
  append_text (line, "%-4u \"", span_le16 (slot, CBM_ENTRY_BLOCKS));
  append_span (line, span_sub (name, 0, length));
  append_u8 (line, '"');
  append_padded (line, span_from (name, length + 1), CBM_NAME_SIZE - length, ' ');
  append_text (line, "%c%s%s", entry->flags & PLATTER_ENTRY_UNCLOSED ? '*' : ' ',
               platter_cbm_type_names[entry->type_code], entry->flags & PLATTER_ENTRY_LOCKED ? "<" : "");
  return finish_line (line);
}

GPtrArray *
platter_cbm_list (const PlatterImage *image)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  GByteArray *last = g_byte_array_new ();

  g_ptr_array_add (lines, list_header (image));
  for (guint i = 0; i < image->entries->len; i++)
    if (platter_entry_is_live_file (platter_image_entry (image, i)))
      g_ptr_array_add (lines, list_entry (image, platter_image_entry (image, i)));
  append_text (last, "%u BLOCKS FREE.", image->volumes[0].free_sectors);
  g_ptr_array_add (lines, g_byte_array_free_to_bytes (last));
  return lines;
}
