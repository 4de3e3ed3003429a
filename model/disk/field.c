#include "disk/field.h"

#include "disk/filesystem.h"

static void
field_clear (gpointer field)
{
  g_free (((PlatterField *) field)->value);
}

static void
annotate_excess (const PlatterSector *sector, GArray *fields)
{
  if (sector->flags & PLATTER_SECTOR_WEAK && sector->stored > sector->size)
    platter_fields_add (fields, sector->size, sector->stored - sector->size, PLATTER_FIELD_OTHER,
                        _ ("Further reads"), "%s", _ ("The same sector, read again"));
  if (!(sector->flags & PLATTER_SECTOR_OVER_READ) || sector->stored < sector->size + 2)
    return;
  platter_fields_add (fields, sector->size, 2, PLATTER_FIELD_NUMBER, _ ("CRC"), "%04X",
                      span_be16 (platter_sector_stored (sector), sector->size));
  platter_fields_add (fields, sector->size + 2, sector->stored - sector->size - 2, PLATTER_FIELD_OTHER,
                      _ ("Over-read"), "%s",
                      _ ("Bytes that follow the sector on the track; part of no file"));
}

GArray *
platter_fields_for_sector (const PlatterImage *image, int sector)
{
  GArray *fields = g_array_new (FALSE, FALSE, sizeof (PlatterField));

  g_array_set_clear_func (fields, field_clear);
  if (image->filesystem && platter_image_payload (image, sector).size > 0)
    image->filesystem->annotate (image, sector, fields);
  annotate_excess (platter_image_sector (image, sector), fields);
  return fields;
}

const PlatterField *
platter_fields_at (const GArray *fields, guint offset)
{
  /* Later fields refine earlier ones. */
  for (guint i = fields ? fields->len : 0; i-- > 0;)
    {
      const PlatterField *field = &g_array_index (fields, PlatterField, i);

      if (offset >= field->offset && offset < field->offset + field->length)
        return field;
    }
  return NULL;
}

PlatterField *
platter_fields_add (GArray *fields, guint offset, guint length, PlatterFieldKind kind, const char *name,
                    const char *format, ...)
{
  PlatterField field = { offset, length, kind, name, NULL, PLATTER_NONE, PLATTER_NONE };
  va_list arguments;

  va_start (arguments, format);
  field.value = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_array_append_val (fields, field);
  return &g_array_index (fields, PlatterField, fields->len - 1);
}

void
platter_fields_add_text (GArray *fields, PlatterSpan sector, guint offset, guint length, const char *name,
                         PlatterCharset charset)
{
  g_autofree char *text = platter_charset_to_text (
      charset,
      span_trim_end (
          span_trim_end (span_trim_end (span_sub (sector, offset, length), 0), PETSCII_SHIFTED_SPACE), ' '));

  platter_fields_add (fields, offset, length, PLATTER_FIELD_NAME, name, "“%s”", text);
}

void
platter_fields_add_link (GArray *fields, PlatterSpan sector, guint offset, const char *name, int target)
{
  platter_fields_add (fields, offset, 2, PLATTER_FIELD_LINK, name,
                      target == PLATTER_NONE ? _ ("Track %u, sector %u, which does not exist")
                                             : _ ("Track %u, sector %u"),
                      span_u8 (sector, offset), span_u8 (sector, offset + 1))
      ->link = target;
}
