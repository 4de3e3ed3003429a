/* What a name promises. Other programs go by the extension alone for the layout of a plain dump. */
#pragma once

#include "disk/container.h"

/* The extension that says what the image is: "ddd" for a double-density DSD, "adm" for an ADFS M. */
char *platter_image_dup_extension (const PlatterImage *image);
/* Whether a plain dump has the order of sides and the size that its format usually has. */
gboolean platter_image_has_usual_layout (const PlatterImage *image);
/* Why other programs would misread the image under this name, or NULL. */
char *platter_describe_misleading_name (const PlatterImage *image, const char *name);
/* Fails with that reason, unless the name has the best extension that there is. */
gboolean platter_check_new_name (const PlatterImage *image, const char *name, GError **error);
