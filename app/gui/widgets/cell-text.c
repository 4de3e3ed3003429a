#include "gui/widgets/cell-text.h"

#include <math.h>

#include "render/glyphs.h"
#include "render/map-painter.h"

typedef struct
{
  GdkRGBA colour;
  float baseline;
  PangoGlyphString *glyphs;
} Run;

typedef struct
{
  gunichar character;
  PlatterBox cell;
  GdkRGBA colour;
} Graphic;

struct PlatterCellText
{
  GtkWidget *widget;
  PangoLayout *layout;
  PangoFont *font;
  graphene_size_t size;
  float ascent;
  GArray *runs;
  GArray *graphics;
  GHashTable *masks; /* of the graphics, by character and size */
};

static void
run_clear (gpointer run)
{
  pango_glyph_string_free (((Run *) run)->glyphs);
}

PlatterCellText *
platter_cell_text_new (GtkWidget *widget)
{
  PlatterCellText *text = g_new0 (PlatterCellText, 1);
  PangoRectangle extents;

  text->widget = widget;
  text->layout = gtk_widget_create_pango_layout (widget, "0");
  pango_layout_get_extents (text->layout, NULL, &extents);
  text->size = GRAPHENE_SIZE_INIT (roundf ((float) extents.width / PANGO_SCALE),
                                   ceilf ((float) extents.height / PANGO_SCALE));
  text->ascent = roundf ((float) pango_layout_get_baseline (text->layout) / PANGO_SCALE);
  text->font = g_object_ref (
      ((PangoGlyphItem *) pango_layout_get_line_readonly (text->layout, 0)->runs->data)->item->analysis.font);
  text->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  g_array_set_clear_func (text->runs, run_clear);
  text->graphics = g_array_new (FALSE, FALSE, sizeof (Graphic));
  text->masks = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                       (GDestroyNotify) cairo_surface_destroy);
  return text;
}

void
platter_cell_text_free (PlatterCellText *text)
{
  g_object_unref (text->layout);
  g_object_unref (text->font);
  g_array_unref (text->runs);
  g_array_unref (text->graphics);
  g_hash_table_unref (text->masks);
  g_free (text);
}

graphene_size_t
platter_cell_text_get_size (const PlatterCellText *text)
{
  return text->size;
}

static void
put_in_other_font (PlatterCellText *text, GtkSnapshot *snapshot, gunichar character, PlatterBox cell,
                   float baseline, const GdkRGBA *colour)
{
  char utf8[8] = "";
  int width;

  g_unichar_to_utf8 (character, utf8);
  pango_layout_set_text (text->layout, utf8, -1);
  pango_layout_get_pixel_size (text->layout, &width, NULL);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT (
                    roundf (cell.x + (cell.width - (float) width) / 2),
                    roundf (baseline - (float) pango_layout_get_baseline (text->layout) / PANGO_SCALE)));
  gtk_snapshot_append_layout (snapshot, text->layout, colour);
  gtk_snapshot_restore (snapshot);
}

static PangoGlyphString *
find_run (PlatterCellText *text, float baseline, const GdkRGBA *colour)
{
  Run run = { *colour, baseline };

  for (guint i = 0; i < text->runs->len; i++)
    if (g_array_index (text->runs, Run, i).baseline == baseline &&
        gdk_rgba_equal (&g_array_index (text->runs, Run, i).colour, colour))
      return g_array_index (text->runs, Run, i).glyphs;
  run.glyphs = pango_glyph_string_new ();
  g_array_append_val (text->runs, run);
  return run.glyphs;
}

void
platter_cell_text_put (PlatterCellText *text, GtkSnapshot *snapshot, gunichar character, PlatterBox cell,
                       const GdkRGBA *colour)
{
  float baseline = roundf (cell.y + (cell.height - text->size.height) / 2 + text->ascent);
  PangoGlyphInfo info = { .attr.is_cluster_start = TRUE };
  PangoGlyphString *glyphs;

  if (g_unichar_isspace (character))
    return;
  if (platter_is_cell_graphic (character))
    g_array_append_vals (text->graphics, &(Graphic){ character, cell, *colour }, 1);
  else if (!hb_font_get_nominal_glyph (pango_font_get_hb_font (text->font), character, &info.glyph))
    put_in_other_font (text, snapshot, character, cell, baseline, colour);
  else
    {
      /* No glyph advances; each has its place as an offset. */
      info.geometry.x_offset = (int) roundf (cell.x + (cell.width - text->size.width) / 2) * PANGO_SCALE;
      glyphs = find_run (text, baseline, colour);
      pango_glyph_string_set_size (glyphs, glyphs->num_glyphs + 1);
      glyphs->glyphs[glyphs->num_glyphs - 1] = info;
    }
}

static cairo_surface_t *
find_mask (PlatterCellText *text, const Graphic *graphic, int scale)
{
  const guint identity[] = { graphic->character, (guint) graphic->cell.width, (guint) graphic->cell.height,
                             scale };
  g_autoptr (GBytes) key = g_bytes_new (identity, sizeof identity);
  cairo_surface_t *mask = g_hash_table_lookup (text->masks, key);
  cairo_t *cr;

  if (mask)
    return mask;
  mask = platter_surface_new (CAIRO_FORMAT_A8, (int) ceilf (graphic->cell.width),
                              (int) ceilf (graphic->cell.height), scale);
  cr = cairo_create (mask);
  platter_paint_cell_graphic (cr, graphic->character, graphic->cell.width, graphic->cell.height);
  cairo_destroy (cr);
  g_hash_table_insert (text->masks, g_steal_pointer (&key), mask);
  return mask;
}

/* As one picture, since a node for each would cost more than all the rest of a frame's text. */
static void
flush_graphics (PlatterCellText *text, GtkSnapshot *snapshot)
{
  PlatterBox first = g_array_index (text->graphics, Graphic, 0).cell;
  PlatterBox last = g_array_index (text->graphics, Graphic, text->graphics->len - 1).cell;
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (roundf (first.x), floorf (first.y), last.x + last.width - first.x, first.height);
  int scale = gtk_widget_get_scale_factor (text->widget);
  cairo_surface_t *picture = platter_surface_new (CAIRO_FORMAT_ARGB32, (int) ceilf (bounds.size.width),
                                                  (int) ceilf (bounds.size.height), scale);
  cairo_t *cr = cairo_create (picture);

  for (guint i = 0; i < text->graphics->len; i++)
    {
      const Graphic *graphic = &g_array_index (text->graphics, Graphic, i);

      gdk_cairo_set_source_rgba (cr, &graphic->colour);
      cairo_mask_surface (cr, find_mask (text, graphic, scale), graphic->cell.x - first.x, 0);
    }
  cairo_destroy (cr);
  cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  cairo_set_source_surface (cr, picture, bounds.origin.x, bounds.origin.y);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (picture);
  g_array_set_size (text->graphics, 0);
}

void
platter_cell_text_flush (PlatterCellText *text, GtkSnapshot *snapshot)
{
  for (guint i = 0; i < text->runs->len; i++)
    {
      Run *run = &g_array_index (text->runs, Run, i);
      GskRenderNode *node =
          gsk_text_node_new (text->font, run->glyphs, &run->colour, &GRAPHENE_POINT_INIT (0, run->baseline));

      if (node)
        {
          gtk_snapshot_append_node (snapshot, node);
          gsk_render_node_unref (node);
        }
    }
  g_array_set_size (text->runs, 0);
  if (text->graphics->len)
    flush_graphics (text, snapshot);
}
