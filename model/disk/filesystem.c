#include "disk/filesystem.h"

#include "disk/container.h"

PlatterCharset
platter_image_charset (const PlatterImage *image)
{
  return image->filesystem ? image->filesystem->charset : PLATTER_CHARSET_ASCII;
}

PlatterFamily
platter_image_families (const PlatterImage *image)
{
  return image->filesystem ? image->filesystem->family : image->container->families;
}

void
platter_mark_role (PlatterImage *image, int sector, PlatterRole role)
{
  if (sector != PLATTER_NONE)
    platter_image_sector (image, sector)->role = role;
}

void
platter_mark_claim (PlatterImage *image, int sector, PlatterClaim claim)
{
  if (sector != PLATTER_NONE)
    platter_image_sector (image, sector)->claim = claim;
}

void
platter_mark_dispute (PlatterImage *image, int sector, PlatterDispute dispute)
{
  if (sector != PLATTER_NONE && platter_image_sector (image, sector)->dispute < dispute)
    platter_image_sector (image, sector)->dispute = dispute;
}

gboolean
platter_is_unreadable (const PlatterImage *image, int sector)
{
  return sector == PLATTER_NONE || platter_image_sector (image, sector)->status != PLATTER_SECTOR_GOOD;
}

gboolean
platter_is_allocatable (const PlatterImage *image, int index)
{
  const PlatterSector *sector = index == PLATTER_NONE ? NULL : platter_image_sector (image, index);

  if (!sector || sector->claim != PLATTER_CLAIM_FREE || sector->owner != PLATTER_NONE ||
      sector->role != PLATTER_ROLE_NONE || sector->flags != 0)
    return FALSE;
  if (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return image->container->may_be_short;
  return platter_sector_is_trusted (sector);
}

void
platter_add_contiguous (PlatterImage *image, PlatterEntry *entry, guint start, guint length,
                        int (*locate) (gconstpointer volume, guint address), gconstpointer volume)
{
  const guint sector_size = 256;

  for (guint address = start; length > 0 && platter_image_take_step (image, entry); address++)
    {
      guint part = MIN (length, sector_size);

      platter_entry_add_extent (entry, locate (volume, address), 0, part);
      length -= part;
    }
}

GBytes *
platter_fit_name (const char *title, PlatterCharset charset, gsize size, gboolean (*allowed) (guint8 byte))
{
  g_autofree char *valid = g_utf8_make_valid (title, -1);
  GByteArray *name = g_byte_array_new ();

  for (const char *p = valid; *p && name->len < size; p = g_utf8_next_char (p))
    {
      int byte = platter_charset_encode (charset, g_utf8_get_char (p));

      /* Host names carry awkward bytes as %XX. */
      if (p[0] == '%' && platter_read_hex_pair (p + 1) != PLATTER_NONE)
        {
          byte = platter_read_hex_pair (p + 1);
          p += 2;
        }
      append_u8 (name, byte >= 0 && allowed (byte) ? byte : '-');
    }
  return g_byte_array_free_to_bytes (name);
}

gboolean
platter_check_length (PlatterSpan name, gsize least, gsize most, GError **error)
{
  if (name.size < least)
    return platter_fail (error, PLATTER_ERROR_BAD_NAME, _ ("The name is empty"));
  if (name.size > most)
    return platter_fail (error, PLATTER_ERROR_BAD_NAME,
                         _ ("The name has %u characters, and this disk allows %u"), (guint) name.size,
                         (guint) most);
  return TRUE;
}

gboolean
platter_fail_disk_full (guint needed, guint available, GError **error)
{
  return platter_fail (error, PLATTER_ERROR_DISK_FULL,
                       P_ ("The disk is full: the file needs %'u sector, and there is room for %'u",
                           "The disk is full: the file needs %'u sectors, and there is room for %'u", needed),
                       needed, available);
}

gboolean
platter_fail_directory_full (GError **error)
{
  return platter_fail (error, PLATTER_ERROR_DIRECTORY_FULL, _ ("The directory is full"));
}
