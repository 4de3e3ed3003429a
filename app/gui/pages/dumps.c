#include "gui/pages/dumps.h"

static void
add (PlatterDumps *dumps, const PlatterSource *source, PlatterImage *image)
{
  g_ptr_array_add (dumps->images, platter_image_ref (image));
  g_ptr_array_add (dumps->titles, platter_source_dup_title (source));
  if (source->file->path)
    g_ptr_array_add (dumps->paths, g_strdup (source->file->path));
}

PlatterDumps *
platter_dumps_new (PlatterDisk *first, const char *const *locations, gboolean merge)
{
  PlatterDumps *dumps = g_atomic_rc_box_new0 (PlatterDumps);

  dumps->merges = merge;
  dumps->locations = g_strdupv ((GStrv) locations);
  dumps->images = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_image_unref);
  dumps->titles = g_ptr_array_new_with_free_func (g_free);
  dumps->paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  if (first)
    add (dumps, platter_disk_get_source (first), platter_disk_get_image (first));
  return dumps;
}

PlatterDumps *
platter_dumps_ref (PlatterDumps *dumps)
{
  return g_atomic_rc_box_acquire (dumps);
}

static void
dumps_clear (gpointer data)
{
  PlatterDumps *dumps = data;

  g_strfreev (dumps->locations);
  g_ptr_array_unref (dumps->images);
  g_ptr_array_unref (dumps->titles);
  g_ptr_array_unref (dumps->paths);
  g_clear_pointer (&dumps->merge, platter_merge_free);
  g_clear_pointer (&dumps->comparison, platter_overlay_free);
}

void
platter_dumps_unref (PlatterDumps *dumps)
{
  g_atomic_rc_box_release_full (dumps, dumps_clear);
}

/* The model knows the images only by their numbers. */
static gboolean
name_images (const PlatterDumps *dumps, GError **error)
{
  for (guint i = dumps->titles->len; i-- > 0;)
    g_prefix_error (error, "%u: %s. ", i + 1, (char *) g_ptr_array_index (dumps->titles, i));
  return FALSE;
}

gboolean
platter_dumps_load (PlatterDumps *dumps, GError **error)
{
  for (guint i = 0; dumps->locations[i] && dumps->images->len <= PLATTER_MAX_DUMPS; i++)
    {
      g_autoptr (PlatterSource) source = platter_source_open (dumps->locations[i], error);
      g_autoptr (PlatterImage) image = source ? platter_source_load (source, NULL, NULL, error) : NULL;

      if (!image)
        return FALSE;
      add (dumps, source, image);
    }
  if (dumps->merges)
    dumps->merge = platter_merge_new ((PlatterImage **) dumps->images->pdata, dumps->images->len, error);
  else
    dumps->comparison =
        platter_overlay_new ((PlatterImage **) dumps->images->pdata, dumps->images->len, error);
  return dumps->merge || dumps->comparison || name_images (dumps, error);
}
