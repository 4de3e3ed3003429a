#include "disk/parcel.h"

#include "disk/filesystem.h"

PlatterParcel *
platter_parcel_new (PlatterFamily family, const char *title, GBytes *payload)
{
  PlatterParcel *parcel = g_new0 (PlatterParcel, 1);

  parcel->family = family;
  parcel->title = g_strdup (title);
  parcel->payload = g_bytes_ref (payload);
  parcel->address = PLATTER_NONE;
  return parcel;
}

PlatterParcel *
platter_parcel_pack (const PlatterImage *image, const PlatterEntry *entry)
{
  g_autoptr (GBytes) payload = platter_image_read_entry (image, entry);
  PlatterParcel *parcel = platter_parcel_new (image->filesystem->family, NULL, payload);

  platter_parcel_set_name (parcel, platter_entry_raw_name (entry), entry->charset);
  parcel->address = entry->address;
  parcel->compressed = (entry->flags & PLATTER_ENTRY_COMPRESSED) != 0;
  image->filesystem->pack (image, entry, parcel);
  return parcel;
}

void
platter_parcel_free (PlatterParcel *parcel)
{
  g_free (parcel->title);
  g_bytes_unref (parcel->name);
  g_bytes_unref (parcel->payload);
  g_bytes_unref (parcel->header);
  g_clear_pointer (&parcel->records, g_array_unref);
  g_free (parcel);
}

void
platter_parcel_set_name (PlatterParcel *parcel, PlatterSpan name, PlatterCharset charset)
{
  g_bytes_unref (parcel->name);
  g_free (parcel->title);
  parcel->name = g_bytes_new (name.data, name.size);
  parcel->title = platter_charset_to_text (charset, name);
  parcel->charset = charset;
}

GPtrArray *
platter_parcels_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) platter_parcel_free);
}

guint
platter_parcel_first_address (const PlatterParcel *parcel)
{
  if (parcel->address == PLATTER_NONE || parcel->compressed)
    return 0;
  /* A Commodore payload starts with the address itself, and Acorn's top bits only say which processor. */
  if (parcel->family == PLATTER_FAMILY_COMMODORE)
    return parcel->address >= 2 ? parcel->address - 2 : 0;
  return parcel->family == PLATTER_FAMILY_ACORN ? parcel->address & 0xFFFF : parcel->address;
}
