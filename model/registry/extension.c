#include "registry/extension.h"

#include "base/file-name.h"
#include "formats/acorn/formats.h"
#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"
#include "registry/containers.h"

#define ADFS_S_CYLINDERS 40

/* NULL where all of a format's extensions mean the same. */
static const char *
find_exact_extension (const PlatterImage *image)
{
  if (image->container == &platter_container_ssd)
    return image->geometry.mfm ? "sdd" : "ssd";
  if (image->container == &platter_container_dsd)
    return image->geometry.mfm ? "ddd" : "dsd";
  if (image->container != &platter_container_adfs)
    return NULL;
  if (image->geometry.sides == 2)
    return "adl";
  return image->geometry.cylinders > ADFS_S_CYLINDERS ? "adm" : "ads";
}

char *
platter_image_dup_extension (const PlatterImage *image)
{
  const char *exact = find_exact_extension (image);

  return exact ? g_strdup (exact) : platter_container_dup_extension (image->container);
}

gboolean
platter_image_has_usual_layout (const PlatterImage *image)
{
  if (image->container == &platter_container_mgt)
    return image->geometry.cylinders == MGT_CYLINDERS && image->geometry.sides == 2;
  return !find_exact_extension (image) || image->geometry.sides == 1 || !image->geometry.side_after_side;
}

static gboolean
suits (const PlatterImage *image, const char *extension)
{
  const char *exact = find_exact_extension (image);

  if (!platter_container_claims (image->container, extension))
    return FALSE;
  /* This one is used for every size of ADFS. */
  return !exact || g_str_equal (extension, exact) || g_str_equal (extension, "adf");
}

char *
platter_describe_misleading_name (const PlatterImage *image, const char *name)
{
  g_autofree char *extension = platter_name_extension (name);
  g_autofree char *right = platter_image_dup_extension (image);

  if (!platter_is_image_extension (extension))
    return NULL;
  if (!suits (image, extension))
    return g_strdup_printf (
        _ ("Other programs will misread this disk under a name that ends in .%s. It should end in .%s"),
        extension, right);
  if (!platter_image_has_usual_layout (image))
    return g_strdup_printf (
        _ ("Other programs expect another size or order of sides in a .%s file. Converting it to %s gives them that"),
        extension, image->container->name);
  return NULL;
}

gboolean
platter_check_new_name (const PlatterImage *image, const char *name, GError **error)
{
  g_autofree char *extension = platter_name_extension (name);
  g_autofree char *objection = platter_describe_misleading_name (image, name);

  return !objection || suits (image, extension) ||
         platter_fail (error, PLATTER_ERROR_WRONG_EXTENSION, "%s", objection);
}
