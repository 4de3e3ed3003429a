#include "gui/widgets/cell-text.h"

#include <math.h>

#include "render/glyphs.h"

#define N_ASCII 128

typedef struct
{
  GdkRGBA colour;
  float baseline;
  PangoGlyphString *glyphs;
} Run;

struct PlatterCellText
{
  PangoLayout *layout;
  PangoFont *font;
  PangoGlyph ascii[N_ASCII];
  graphene_size_t size;
  float ascent;
  GArray *runs;
  GHashTable *others; /* render nodes by character, colour and size */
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

  text->layout = gtk_widget_create_pango_layout (widget, "0");
  pango_layout_get_extents (text->layout, NULL, &extents);
  text->size = GRAPHENE_SIZE_INIT (roundf ((float) extents.width / PANGO_SCALE),
                                   ceilf ((float) extents.height / PANGO_SCALE));
  text->ascent = roundf ((float) pango_layout_get_baseline (text->layout) / PANGO_SCALE);
  text->font = g_object_ref (
      ((PangoGlyphItem *) pango_layout_get_line_readonly (text->layout, 0)->runs->data)->item->analysis.font);
  for (guint character = ' '; character < N_ASCII; character++)
    hb_font_get_nominal_glyph (pango_font_get_hb_font (text->font), character, &text->ascii[character]);
  text->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  g_array_set_clear_func (text->runs, run_clear);
  text->others =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) gsk_render_node_unref);
  return text;
}

void
platter_cell_text_free (PlatterCellText *text)
{
  g_object_unref (text->layout);
  g_object_unref (text->font);
  g_array_unref (text->runs);
  g_hash_table_unref (text->others);
  g_free (text);
}

graphene_size_t
platter_cell_text_get_size (const PlatterCellText *text)
{
  return text->size;
}

static GskRenderNode *
draw_other (PlatterCellText *text, gunichar character, PlatterBox cell, const GdkRGBA *colour)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  char utf8[8] = "";
  int width;

  if (platter_is_cell_graphic (character))
    {
      cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, cell.width, cell.height));

      gdk_cairo_set_source_rgba (cr, colour);
      platter_paint_cell_graphic (cr, character, 0, 0, cell.width, cell.height);
      cairo_destroy (cr);
      return gtk_snapshot_free_to_node (snapshot);
    }
  g_unichar_to_utf8 (character, utf8);
  pango_layout_set_text (text->layout, utf8, -1);
  pango_layout_get_pixel_size (text->layout, &width, NULL);
  gtk_snapshot_translate (
      snapshot,
      &GRAPHENE_POINT_INIT (roundf ((cell.width - (float) width) / 2),
                            roundf ((cell.height - text->size.height) / 2 + text->ascent -
                                    (float) pango_layout_get_baseline (text->layout) / PANGO_SCALE)));
  gtk_snapshot_append_layout (snapshot, text->layout, colour);
  return gtk_snapshot_free_to_node (snapshot);
}

static void
put_other (PlatterCellText *text, GtkSnapshot *snapshot, gunichar character, PlatterBox cell,
           const GdkRGBA *colour)
{
  g_autofree char *key =
      g_strdup_printf ("%x %x %d %d", character, gdk_rgba_hash (colour), (int) cell.width, (int) cell.height);
  GskRenderNode *node = g_hash_table_lookup (text->others, key);

  if (!node && (node = draw_other (text, character, cell, colour)))
    g_hash_table_insert (text->others, g_steal_pointer (&key), node);
  if (!node)
    return;
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (cell.x, cell.y));
  gtk_snapshot_append_node (snapshot, node);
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
  PangoGlyphString *glyphs;

  if (g_unichar_isspace (character))
    return;
  if (character >= N_ASCII)
    {
      put_other (text, snapshot, character, cell, colour);
      return;
    }
  /* No glyph advances; each has its place as an offset. */
  glyphs = find_run (text, roundf (cell.y + (cell.height - text->size.height) / 2 + text->ascent), colour);
  pango_glyph_string_set_size (glyphs, glyphs->num_glyphs + 1);
  glyphs->glyphs[glyphs->num_glyphs - 1] =
      (PangoGlyphInfo){ text->ascii[character],
                        { .x_offset =
                              (int) roundf (cell.x + (cell.width - text->size.width) / 2) * PANGO_SCALE },
                        { .is_cluster_start = TRUE } };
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
}
