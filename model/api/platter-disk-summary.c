/* What a disk says of itself as a whole. */
#include "api/internal.h"

#include "analysis/words.h"
#include "registry/extension.h"

ASSERT_SAME_VALUE (PLATTER_VERDICT_BASIS_STRUCTURE, PLATTER_BASIS_STRUCTURE);
ASSERT_SAME_VALUE (PLATTER_VERDICT_BASIS_REPORTED, PLATTER_BASIS_REPORTED);
ASSERT_SAME_VALUE (PLATTER_VERDICT_BASIS_VERIFIED, PLATTER_BASIS_VERIFIED);

/**
 * platter_disk_get_format:
 * @self: a disk
 *
 * Gets the untranslated name of the format, such as "fsd", "mgt" or "d64". Later releases may add more.
 *
 * Returns: the format
 */
const char *
platter_disk_get_format (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), NULL);

  return platter_disk_get_image (self)->container->id;
}

/**
 * platter_disk_get_filesystem:
 * @self: a disk
 *
 * Gets the untranslated name of the filesystem: "dfs", "adfs", "mgt" or "cbm". Later releases may add more.
 *
 * Returns: (nullable): the filesystem, or `NULL` if Platter knows none on this disk
 */
const char *
platter_disk_get_filesystem (PlatterDisk *self)
{
  const PlatterFilesystem *filesystem;

  g_return_val_if_fail (is_open_disk (self), NULL);

  filesystem = platter_disk_get_image (self)->filesystem;
  return filesystem ? filesystem->id : NULL;
}

/**
 * platter_disk_get_label:
 * @self: a disk
 *
 * Gets the label of the first volume, which may be empty.
 *
 * Returns: the label, valid until the next edit
 */
const char *
platter_disk_get_label (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), NULL);

  return platter_image_label (platter_disk_get_image (self));
}

/**
 * platter_disk_get_verdict:
 * @self: a disk
 *
 * Gets the disk's condition. [method@Disk.get_basis] says what that rests on.
 *
 * Returns: the verdict
 */
PlatterVerdict
platter_disk_get_verdict (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), PLATTER_VERDICT_DAMAGED);

  return platter_disk_get_image (self)->verdict;
}

/**
 * platter_disk_get_basis:
 * @self: a disk
 *
 * Gets what the verdict rests on. Most formats record no read errors, and there a sound disk is only one in
 * which no damage was found.
 *
 * Returns: the basis
 */
PlatterVerdictBasis
platter_disk_get_basis (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), PLATTER_VERDICT_BASIS_STRUCTURE);

  return (PlatterVerdictBasis) platter_disk_get_image (self)->basis;
}

/**
 * platter_disk_describe_verdict:
 * @self: a disk
 *
 * Puts the verdict, what the damage costs and the basis into words.
 *
 * Returns: (transfer full): translated plain text
 */
char *
platter_disk_describe_verdict (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), NULL);

  return platter_describe_condition (platter_disk_get_image (self));
}

/**
 * platter_disk_check_name:
 * @self: a disk
 * @name: (type filename): a file name or path
 * @error: return location for an error
 *
 * Checks that other programs would read the disk rightly under a name, since they go by the extension. This
 * is stricter than [method@Disk.save]: it also objects to ".ssd" for a double-density disk, and to an unusual
 * size or order of sides. Show its error as a warning.
 *
 * Returns: `FALSE`, with `PLATTER_ERROR_WRONG_EXTENSION`, if they would not
 */
gboolean
platter_disk_check_name (PlatterDisk *self, const char *name, GError **error)
{
  g_autofree char *objection = NULL;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (name != NULL, FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  objection = platter_describe_misleading_name (platter_disk_get_image (self), name);
  return !objection || platter_fail (error, PLATTER_ERROR_WRONG_EXTENSION, "%s", objection);
}
