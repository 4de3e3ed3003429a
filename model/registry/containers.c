#include "registry/containers.h"

#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/generic/formats.h"
#include "formats/sinclair/formats.h"

/* Where content and extension both tie, the earlier row wins. */
const PlatterContainer *const platter_containers[] = {
  &platter_container_fsd,  &platter_container_ssd, &platter_container_dsd,
  &platter_container_adfs, &platter_container_hfe, &platter_container_mgt,
  &platter_container_img,  &platter_container_sad, &platter_container_edsk,
  &platter_container_dsk,  &platter_container_d64, &platter_container_d71,
  &platter_container_d81,  &platter_container_g64, NULL,
};

const PlatterContainer *
platter_container_for_id (const char *id, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (guint i = 0; platter_containers[i]; i++)
    {
      if (g_ascii_strcasecmp (platter_containers[i]->id, id) == 0)
        return platter_containers[i];
      g_string_append_printf (known, "%s%s", i ? ", " : "", platter_containers[i]->id);
    }
  platter_fail (error, PLATTER_ERROR_INVALID, _ ("There is no format “%s”. The formats are %s"), id,
                known->str);
  return NULL;
}

static const char *
find_extension (const PlatterContainer *container, const char *extension)
{
  gsize length = strlen (extension);

  for (const char *p = container->extensions; *p && length; p += strcspn (p, " "), p += *p == ' ')
    if (strcspn (p, " ") == length && g_ascii_strncasecmp (p, extension, length) == 0)
      return p;
  return NULL;
}

gboolean
platter_container_claims (const PlatterContainer *container, const char *extension)
{
  return find_extension (container, extension) != NULL;
}

const PlatterContainer *
platter_container_for_extension (const char *extension, PlatterFamily families)
{
  const PlatterContainer *fallback = NULL;

  for (guint i = 0; platter_containers[i]; i++)
    {
      const PlatterContainer *container = platter_containers[i];
      const char *found = find_extension (container, extension);

      if (!found || !container->encode || !(container->families & families))
        continue;
      if (found == container->extensions)
        return container;
      if (!fallback)
        fallback = container;
    }
  return fallback;
}

char *
platter_container_dup_extension (const PlatterContainer *container)
{
  return g_strndup (container->extensions, strcspn (container->extensions, " "));
}

gboolean
platter_is_image_extension (const char *extension)
{
  for (guint i = 0; platter_containers[i]; i++)
    if (platter_container_claims (platter_containers[i], extension))
      return TRUE;
  return FALSE;
}

const PlatterContainer *
platter_container_with_sidecar (void)
{
  return &platter_container_d64;
}

gboolean
platter_can_convert (const PlatterImage *source, const PlatterContainer *target)
{
  gboolean is_adfs = source->filesystem == &platter_filesystem_adfs;

  if (!target->encode || !(target->families & platter_image_families (source)))
    return FALSE;
  /* A plain dump has one geometry, and makes sense only for disks that have it too. */
  if (target->families == PLATTER_FAMILY_COMMODORE)
    return target == (source->container->is_plain_dump ? source->container : &platter_container_d64);
  return !target->is_plain_dump || !source->filesystem || is_adfs == (target == &platter_container_adfs);
}
