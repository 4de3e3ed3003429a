#include "gui/widgets/picture-view.h"

#include <math.h>

#define LARGEST_SCALE 8

typedef struct
{
  cairo_surface_t *surface;
  double pixel_aspect;
} Picture;

static void
picture_free (gpointer data)
{
  cairo_surface_destroy (((Picture *) data)->surface);
  g_free (data);
}

static void
paint_scaled (cairo_t *cr, cairo_surface_t *surface, double x_scale, double y_scale, cairo_filter_t filter)
{
  cairo_scale (cr, x_scale, y_scale);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), filter);
  cairo_paint (cr);
}

/* Repeats each pixel a whole number of times and then shrinks that, which blurs no more than a pixel's edge.
 */
static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Picture *picture = data;
  int columns = cairo_image_surface_get_width (picture->surface);
  int rows = cairo_image_surface_get_height (picture->surface);
  int device = gtk_widget_get_scale_factor (GTK_WIDGET (area));
  double fit =
      MIN (MIN (width / (columns * picture->pixel_aspect), (double) height / rows), LARGEST_SCALE) * device;
  double y_scale = floor (fit) >= fit * 0.8 ? floor (fit) : fit;
  double x_scale = y_scale * picture->pixel_aspect;
  cairo_surface_t *large = cairo_image_surface_create (CAIRO_FORMAT_RGB24, columns * (int) ceil (x_scale),
                                                       rows * (int) ceil (y_scale));
  cairo_t *large_cr = cairo_create (large);

  paint_scaled (large_cr, picture->surface, ceil (x_scale), ceil (y_scale), CAIRO_FILTER_NEAREST);
  cairo_destroy (large_cr);
  cairo_translate (cr, floor ((width - columns * x_scale / device) / 2), 0);
  cairo_save (cr);
  paint_scaled (cr, large, x_scale / ceil (x_scale) / device, y_scale / ceil (y_scale) / device,
                CAIRO_FILTER_GOOD);
  cairo_restore (cr);
  cairo_surface_destroy (large);
  /* A picture can be the colour of the pane. */
  cairo_rectangle (cr, 0.5, 0.5, round (columns * x_scale / device) - 1, round (rows * y_scale / device) - 1);
  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.4);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

void
platter_picture_view_show (GtkDrawingArea *area, const PlatterPreview *preview)
{
  Picture *picture = g_new (Picture, 1);
  guint32 *pixels;

  picture->surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) preview->width, (int) preview->height);
  picture->pixel_aspect = preview->pixel_aspect;
  pixels = (gpointer) cairo_image_surface_get_data (picture->surface);
  for (gsize i = 0; i < (gsize) preview->width * preview->height; i++)
    pixels[i] = 0xFF000000 | preview->pixels[3 * i] << 16 | preview->pixels[3 * i + 1] << 8 |
                preview->pixels[3 * i + 2];
  cairo_surface_mark_dirty (picture->surface);
  gtk_drawing_area_set_draw_func (area, draw, picture, picture_free);
}
