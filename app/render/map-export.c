#include "render/map-export.h"

#include <cairo-svg.h>

#include "analysis/words.h"
#include "base/file-name.h"
#include "base/read-file.h"
#include "io/blob.h"
#include "io/open.h"
#include "render/map-keys.h"

#define WIDTH 900
#define MAP_HEIGHT 640
#define TITLE_HEIGHT 58
#define MARGIN 20
#define LEGEND_ROW 22
#define LEGEND_COLUMNS 4
#define PNG_SCALE 2
#define THUMBNAIL_DESIGN_SIZE 256

gboolean
platter_picture_format_for_name (const char *name, PlatterPictureFormat *format, GError **error)
{
  *format = platter_name_has_suffix (name, ".svg") ? PLATTER_PICTURE_SVG : PLATTER_PICTURE_PNG;
  if (*format == PLATTER_PICTURE_SVG || platter_name_has_suffix (name, ".png"))
    return TRUE;
  platter_fail (error, PLATTER_ERROR_INVALID, _ ("The name must end in .png or .svg"));
  platter_prefix_error (error, name, NULL);
  return FALSE;
}

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void
paint_legend (cairo_t *cr, PlatterTheme theme, const GArray *keys)
{
  for (guint i = 0; i < keys->len; i++)
    {
      const PlatterKey *key = &g_array_index (keys, PlatterKey, i);
      guint row = i / LEGEND_COLUMNS;
      const char *name = platter_key_get_name (key);
      g_autofree char *text = g_strdup_printf ("%s  %'u", name, key->count);

      cairo_save (cr);
      cairo_translate (cr, MARGIN + i % LEGEND_COLUMNS * (WIDTH - 2.0 * MARGIN) / LEGEND_COLUMNS,
                       row * LEGEND_ROW);
      platter_paint_key (cr, theme, key);
      platter_set_font (cr, 12, FALSE);
      platter_set_colour (cr, 0x303030);
      platter_paint_text (cr, text, platter_key_get_width (key) + 6, PLATTER_KEY_HEIGHT / 2.0, 0);
      cairo_restore (cr);
    }
}

static void
paint_sheet (cairo_t *cr, const PlatterScene *scene, const char *title, const GArray *keys)
{
  g_autofree char *condition = platter_describe_condition (scene->image);
  g_autofree char *system = platter_describe_disk (scene->image, title);
  g_autofree char *subtitle = g_strdup_printf ("%s · %s", system, condition);

  platter_set_colour (cr, platter_theme_background (scene->theme));
  cairo_paint (cr);
  platter_set_colour (cr, 0x303030);
  platter_set_font (cr, 16, TRUE);
  platter_paint_text (cr, title, MARGIN, 22, 0);
  platter_set_font (cr, 12, FALSE);
  platter_paint_text (cr, subtitle, MARGIN, 42, 0);
  cairo_translate (cr, 0, TITLE_HEIGHT);
  platter_paint_map (cr, scene, NULL);
  cairo_translate (cr, 0, scene->layout->height + MARGIN / 2.0);
  paint_legend (cr, scene->theme, keys);
}

static GBytes *
finish (cairo_t *cr, cairo_surface_t *surface, GByteArray *bytes)
{
  cairo_destroy (cr);
  if (cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    cairo_surface_write_to_png_stream (surface, collect, bytes);
  cairo_surface_destroy (surface);
  return g_byte_array_free_to_bytes (bytes);
}

GBytes *
platter_export_map (const PlatterImage *image, const char *title, PlatterLayer layer, PlatterShape shape,
                    PlatterPictureFormat format)
{
  g_autoptr (PlatterLayout) layout = platter_layout_new (image, shape, WIDTH, MAP_HEIGHT, 1);
  g_autofree PlatterLook *looks = platter_looks_new (image, layer, NULL);
  GByteArray *bytes = g_byte_array_new ();
  const PlatterScene scene = { image, layout, looks };
  g_autoptr (GArray) keys = platter_scene_list_keys (&scene);
  cairo_surface_t *surface;
  cairo_t *cr;
  int height;

  height = TITLE_HEIGHT + (int) layout->height + MARGIN +
           (int) platter_divide_up (keys->len, LEGEND_COLUMNS) * LEGEND_ROW;
  if (format == PLATTER_PICTURE_SVG)
    surface = cairo_svg_surface_create_for_stream (collect, bytes, layout->width, height);
  else
    surface = platter_surface_new (CAIRO_FORMAT_RGB24, (int) layout->width, height, PNG_SCALE);
  cr = cairo_create (surface);
  paint_sheet (cr, &scene, title, keys);
  return finish (cr, surface, bytes);
}

GBytes *
platter_export_thumbnail (const PlatterImage *image, int size)
{
  g_autoptr (PlatterLayout) layout =
      platter_layout_new (image, PLATTER_SHAPE_PLATTER, THUMBNAIL_DESIGN_SIZE, THUMBNAIL_DESIGN_SIZE, 1);
  g_autofree PlatterLook *looks = platter_looks_new (image, platter_layer_choose (image), NULL);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, size, size);
  cairo_t *cr = cairo_create (surface);
  const PlatterScene scene = { image, layout, looks, .without_labels = TRUE };

  cairo_scale (cr, (double) size / THUMBNAIL_DESIGN_SIZE, (double) size / THUMBNAIL_DESIGN_SIZE);
  platter_set_colour (cr, platter_theme_background (scene.theme));
  cairo_paint (cr);
  platter_paint_map (cr, &scene, NULL);
  return finish (cr, surface, g_byte_array_new ());
}
