#include "services/map/miniature.h"

/* Each patch takes the most notable look among its sectors, so that no bad one is averaged away. */
PlatterMiniature
platter_miniature (const PlatterImage *image)
{
  g_autofree PlatterLook *looks = platter_looks_new (image, PLATTER_LAYER_STATUS, NULL);
  PlatterMiniature miniature;

  memset (&miniature, PLATTER_LOOK_UNFORMATTED, sizeof miniature);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      const PlatterTrack *track = platter_image_track_of (image, i);
      guint ring = (track->side * image->n_cylinders + track->cylinder) * PLATTER_MINIATURE_RINGS /
                   (image->n_sides * image->n_cylinders);
      guint position = i - track->first;
      guint first = position * PLATTER_MINIATURE_WEDGES / track->count;

      for (guint wedge = first;
           wedge == first || wedge < (position + 1) * PLATTER_MINIATURE_WEDGES / track->count; wedge++)
        miniature.patches[ring][wedge] = MIN (miniature.patches[ring][wedge], looks[i].kind);
    }
  return miniature;
}
