/* Editing a file's addresses, type and attributes. */
#include "gui/commands/commands.h"

#include "gui/commands/form.h"

static gboolean
is_number (PlatterProperty property)
{
  return property == PLATTER_PROPERTY_LOAD || property == PLATTER_PROPERTY_EXEC ||
         property == PLATTER_PROPERTY_AUTOSTART;
}

/* Empty text stands for none. */
static gboolean
parse_number (const char *typed, gboolean is_hex, gint64 *value, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (typed));
  gboolean has_sign = *text && strchr ("&$#", *text);

  *value = PLATTER_NONE;
  return !*text ||
         g_ascii_string_to_signed (text + has_sign, is_hex || has_sign ? 16 : 10, 0, G_MAXUINT32, value,
                                   NULL) ||
         platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” is not a number"), text);
}

static gboolean
apply (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit, GError **error)
{
  for (PlatterProperty property = 0; property < PLATTER_N_PROPERTIES; property++)
    {
      gint64 value = is_number (property) ? 0 : platter_form_get_value (form, property);

      if (!platter_form_is_changed (form, property))
        continue;
      if (is_number (property) && !parse_number (platter_form_get_text (form, property),
                                                 edit->image->filesystem->hex_addresses, &value, error))
        return FALSE;
      if (!platter_edit_set_property (edit, platter_document_get_entry (document)->index, property, value,
                                      error))
        return FALSE;
    }
  return TRUE;
}

void
platter_command_properties (PlatterDocument *document)
{
  static const char *const titles[PLATTER_N_PROPERTIES] = { N_ ("Locked"),         N_ ("Hidden"),
                                                            N_ ("Load address"),   N_ ("Execution address"),
                                                            N_ ("Autostart line"), N_ ("Type") };
  const PlatterImage *image = platter_document_get_image (document);
  const PlatterEntry *entry = platter_document_get_entry (document);
  gboolean is_hex = image->filesystem->hex_addresses;
  PlatterFormDialog *form = platter_form_new (document, entry->name,
                                              is_hex ? _ ("Addresses are hexadecimal.")
                                                     : _ ("Numbers are decimal. Leave one empty for none."),
                                              apply);

  for (PlatterProperty property = 0; property < PLATTER_N_PROPERTIES; property++)
    {
      g_autofree char *text = NULL;
      gint64 value;

      if (!platter_entry_get_property (image, entry, property, &value))
        continue;
      text = value == PLATTER_NONE ? g_strdup ("") : g_strdup_printf (is_hex ? "%04X" : "%u", (guint) value);
      if (is_number (property))
        platter_form_add_entry (form, property, _ (titles[property]), text);
      else if (property == PLATTER_PROPERTY_TYPE)
        platter_form_add_choice (form, property, _ (titles[property]), image->filesystem->editor->type_names,
                                 value);
      else
        platter_form_add_switch (form, property, _ (titles[property]), value != 0);
    }
  platter_form_run (form, _ ("_Change"));
}
