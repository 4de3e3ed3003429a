#include "gui/panes/preview-text.h"

#include "analysis/analysis.h"

static GtkTextTag *
make_tag (GtkTextBuffer *buffer, PlatterStyle style)
{
  static const guint32 colours[PLATTER_N_STYLES][2] = {
    [PLATTER_STYLE_LINE_NUMBER] = { 0x77767B, 0x9A9996 }, [PLATTER_STYLE_KEYWORD] = { 0x1A5FB4, 0x78AEED },
    [PLATTER_STYLE_STRING] = { 0x1B7A4B, 0x8FF0A4 },      [PLATTER_STYLE_COMMENT] = { 0x77767B, 0x9A9996 },
    [PLATTER_STYLE_CONTROL] = { 0x9141AC, 0xDC8ADD },
  };
  GdkRGBA colour = platter_rgba (colours[style][platter_get_theme ().dark], 1);

  return gtk_text_buffer_create_tag (buffer, NULL, "insert-hyphens", FALSE, "foreground-rgba", &colour,
                                     "foreground-set", style != PLATTER_STYLE_PLAIN, "weight",
                                     style == PLATTER_STYLE_KEYWORD ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
                                     NULL);
}

static void
flag_lines (GtkTextBuffer *buffer, const PlatterPreview *preview, const GArray *doubts)
{
  GdkRGBA tint = platter_rgba (PLATTER_DOUBT_COLOUR, 0.16F);
  GtkTextTag *tag = gtk_text_buffer_create_tag (buffer, NULL, "paragraph-background-rgba", &tint, "underline",
                                                PANGO_UNDERLINE_ERROR, NULL);

  for (guint i = 0; i < preview->lines->len; i++)
    {
      gsize end = i + 1 < preview->lines->len ? (gsize) platter_indexes_get (preview->lines, i + 1)
                                              : preview->decoded_size;
      GtkTextIter first;
      GtkTextIter last;

      if (!platter_doubts_find (doubts, platter_indexes_get (preview->lines, i), end))
        continue;
      gtk_text_buffer_get_iter_at_line (buffer, &first, (int) i);
      gtk_text_buffer_get_iter_at_line (buffer, &last, (int) i + 1);
      gtk_text_buffer_apply_tag (buffer, tag, &first, &last);
    }
}

void
platter_preview_text_show (GtkTextView *view, const PlatterPreview *preview, const GArray *doubts)
{
  g_autoptr (GtkTextBuffer) buffer = gtk_text_buffer_new (NULL);
  GtkTextTag *tags[PLATTER_N_STYLES];
  GtkTextIter end;
  guint done = 0;

  gtk_text_buffer_set_enable_undo (buffer, FALSE);
  for (PlatterStyle style = 0; style < PLATTER_N_STYLES; style++)
    tags[style] = make_tag (buffer, style);
  gtk_text_buffer_get_end_iter (buffer, &end);
  /* Binary data shown as text changes style at every byte, so styles stop after a generous number. */
  for (guint i = 0; i < MIN (preview->runs->len, 30000); i++)
    {
      guint stop = i + 1 < preview->runs->len
                       ? g_array_index (preview->runs, PlatterStyleRun, i + 1).text_offset
                       : preview->text->len;

      gtk_text_buffer_insert_with_tags (buffer, &end, preview->text->str + done, (int) (stop - done),
                                        tags[g_array_index (preview->runs, PlatterStyleRun, i).style], NULL);
      done = stop;
    }
  gtk_text_buffer_insert (buffer, &end, preview->text->str + done, -1);
  flag_lines (buffer, preview, doubts);
  gtk_text_buffer_get_start_iter (buffer, &end);
  gtk_text_buffer_place_cursor (buffer, &end);
  gtk_text_view_set_buffer (view, buffer);
  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view)), 0);
}
