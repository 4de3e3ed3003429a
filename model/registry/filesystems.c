#include "registry/filesystems.h"

#include "disk/filler.h"
#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/sinclair/formats.h"
#include "registry/foreign.h"

/* ADFS comes first: its free space map can pass for an empty DFS catalogue. */
static const PlatterFilesystem *const filesystems[] = {
  &platter_filesystem_adfs,
  &platter_filesystem_dfs,
  &platter_filesystem_mgt,
  &platter_filesystem_cbm,
};

static const PlatterFilesystem *
detect (const PlatterImage *image)
{
  const PlatterFilesystem *best = NULL;
  PlatterMount best_mount = PLATTER_MOUNT_NO;

  for (guint i = 0; i < G_N_ELEMENTS (filesystems); i++)
    {
      PlatterMount mount = filesystems[i]->family & image->container->families ? filesystems[i]->probe (image)
                                                                               : PLATTER_MOUNT_NO;

      if (mount > best_mount)
        {
          best = filesystems[i];
          best_mount = mount;
        }
    }
  return best;
}

gboolean
platter_may_have_lost_catalogue (const PlatterImage *image)
{
  if (!image->container->is_plain_dump)
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (filesystems); i++)
    if (filesystems[i]->family & image->container->families &&
        (!filesystems[i]->finds_remains || filesystems[i]->finds_remains (image)))
      return TRUE;
  return FALSE;
}

void
platter_image_number_tracks (PlatterImage *image, const PlatterFilesystem *numbering)
{
  if (!numbering && !image->foreign_system && image->container->families == PLATTER_FAMILY_MGT)
    numbering = &platter_filesystem_mgt;
  for (guint i = 0; numbering && numbering->second_side_base >= image->n_cylinders && i < image->tracks->len;
       i++)
    platter_image_track (image, i)->number +=
        platter_image_track (image, i)->side * numbering->second_side_base;
}

void
platter_image_mount (PlatterImage *image)
{
  platter_image_index_tracks (image);
  platter_image_mark_filler (image);
  image->foreign_system = platter_identify_foreign (image);
  image->filesystem = image->foreign_system ? NULL : detect (image);
  platter_image_number_tracks (image, image->filesystem);
  if (image->filesystem)
    image->filesystem->read (image);
}
