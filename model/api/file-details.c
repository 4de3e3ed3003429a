/* What the public API tells of a file beyond its catalogue line. */
#include "api/internal.h"

static void
add_number (GVariantDict *metadata, const char *key, gint64 value)
{
  if (value != PLATTER_NONE)
    g_variant_dict_insert (metadata, key, "u", (guint32) value);
}

static gint64
get_number (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property)
{
  gint64 value;

  return platter_entry_get_property (image, entry, property, &value) ? value : PLATTER_NONE;
}

/* A filesystem that cannot be edited tells it only to an export. */
static gint64
get_exec_address (const PlatterImage *image, const PlatterEntry *entry)
{
  g_autoptr (PlatterParcel) parcel = NULL;

  if (image->filesystem->editor || image->filesystem->family != PLATTER_FAMILY_ACORN ||
      entry->flags & PLATTER_ENTRY_DIRECTORY)
    return get_number (image, entry, PLATTER_PROPERTY_EXEC);
  parcel = platter_parcel_pack (image, entry);
  return parcel->exec;
}

GVariant *
platter_entry_dup_metadata (const PlatterImage *image, const PlatterEntry *entry)
{
  static const struct
  {
    const char *key;
    PlatterEntryFlags flag;
  } switches[] = {
    { "hidden", PLATTER_ENTRY_HIDDEN },          { "compressed", PLATTER_ENTRY_COMPRESSED },
    { "unclosed", PLATTER_ENTRY_UNCLOSED },      { "recoverable", PLATTER_ENTRY_RECOVERABLE },
    { "type-guessed", PLATTER_ENTRY_TYPE_LOST },
  };
  GVariantDict metadata;

  g_variant_dict_init (&metadata, NULL);
  g_variant_dict_insert_value (
      &metadata, "raw-name",
      g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, entry->raw_name, entry->raw_name_length, 1));
  add_number (&metadata, "volume", entry->volume);
  add_number (&metadata, "load-address", entry->address);
  add_number (&metadata, "exec-address", get_exec_address (image, entry));
  add_number (&metadata, "autostart-line", get_number (image, entry, PLATTER_PROPERTY_AUTOSTART));
  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    g_variant_dict_insert (&metadata, switches[i].key, "b", (entry->flags & switches[i].flag) != 0);
  return g_variant_ref_sink (g_variant_dict_end (&metadata));
}
