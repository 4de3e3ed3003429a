#include "render/map-keys.h"

#include <math.h>

#define OTHER_TAGS "…"
#define TAG_WIDTH 18
#define FILE_STRIPES 3

static const struct
{
  PlatterLookMarks mark;
  const char *name;
} marks[] = {
  { PLATTER_MARK_IN_PROBLEM, N_ ("Pointed out") },
  { PLATTER_MARK_HIT, N_ ("Search match") },
  { PLATTER_MARK_CHANGED, N_ ("Changed") },
};

gboolean
platter_key_covers (const PlatterKey *key, const PlatterLook *look)
{
  if (key->kind == PLATTER_KEY_CHOSEN)
    return look->order != 0;
  if (key->kind == PLATTER_KEY_MARK)
    return (look->marks & key->look.marks) != 0;
  return look->kind == key->look.kind;
}

static void
add_tag (PlatterKey *key, const char *tag)
{
  for (guint i = 0; i < key->n_tags; i++)
    if (g_str_equal (key->tags[i], tag))
      return;
  if (key->n_tags < PLATTER_MOST_TAGS)
    g_strlcpy (key->tags[key->n_tags++], tag, sizeof *key->tags);
  else
    g_strlcpy (key->tags[PLATTER_MOST_TAGS - 1], OTHER_TAGS, sizeof *key->tags);
}

static void
add_if_shown (GArray *keys, const PlatterScene *scene, PlatterKey key)
{
  for (int i = 0; i < platter_image_n_sectors (scene->image); i++)
    key.count += platter_key_covers (&key, &scene->looks[i]);
  if (key.count)
    g_array_append_val (keys, key);
}

GArray *
platter_scene_list_keys (const PlatterScene *scene)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (PlatterKey));
  PlatterKey by_kind[PLATTER_N_LOOKS] = { 0 };

  for (int i = 0; i < platter_image_n_sectors (scene->image); i++)
    {
      PlatterKey *key = &by_kind[scene->looks[i].kind];

      key->count++;
      key->contents |= scene->layout ? platter_scene_get_content (scene, i) : 0;
      if (*scene->looks[i].tag)
        add_tag (key, scene->looks[i].tag);
    }
  for (guint i = 0; i < scene->image->tracks->len; i++)
    by_kind[PLATTER_LOOK_UNFORMATTED].count += platter_image_track (scene->image, i)->count == 0;
  if (scene->layout && scene->layout->shape == PLATTER_SHAPE_GRID)
    by_kind[PLATTER_LOOK_UNFORMATTED].contents = PLATTER_CELL_PATTERN;
  for (PlatterLookKind kind = 0; kind < PLATTER_N_LOOKS; kind++)
    {
      by_kind[kind].look.kind = kind;
      if (by_kind[kind].count)
        g_array_append_val (keys, by_kind[kind]);
    }
  add_if_shown (keys, scene, (PlatterKey){ PLATTER_KEY_CHOSEN });
  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    add_if_shown (keys, scene, (PlatterKey){ PLATTER_KEY_MARK, { .marks = marks[i].mark } });
  return keys;
}

gboolean
platter_keys_equal (const PlatterKey *a, const PlatterKey *b)
{
  return a->kind == b->kind && a->look.kind == b->look.kind &&
         memcmp (a->tags, b->tags, sizeof a->tags) == 0 && a->look.marks == b->look.marks &&
         a->count == b->count && a->contents == b->contents;
}

const char *
platter_key_get_name (const PlatterKey *key)
{
  if (key->kind == PLATTER_KEY_CHOSEN)
    return _ ("Selected");
  for (guint i = 0; key->kind == PLATTER_KEY_MARK && i < G_N_ELEMENTS (marks); i++)
    if (marks[i].mark == key->look.marks)
      return _ (marks[i].name);
  return platter_look_get_name (key->look.kind);
}

/* It leaves room for any contents, since a legend that changed its size would change the map's again. */
int
platter_key_get_width (const PlatterKey *key)
{
  return PLATTER_KEY_HEIGHT + (int) key->n_tags * TAG_WIDTH;
}

static void
paint_cell (cairo_t *cr, PlatterTheme theme, PlatterLook look, PlatterCellContent content, double left,
            double width)
{
  int stripes = look.kind == PLATTER_LOOK_FILE ? FILE_STRIPES : 1;

  for (; look.tint < stripes; look.tint++)
    {
      double inset = round (width * look.tint / stripes);

      platter_set_colour (cr, platter_look_fill (theme, &look));
      cairo_rectangle (cr, left + inset, 0, width - inset, PLATTER_KEY_HEIGHT);
      cairo_fill (cr);
    }
  platter_set_font (cr, PLATTER_TAG_SIZE, TRUE);
  platter_paint_content (cr, theme, &look, content, left + width / 2, PLATTER_KEY_HEIGHT / 2.0,
                         PLATTER_KEY_HEIGHT);
}

/* A cell for each code that the map shows, and one for the pattern. */
static void
paint_cells (cairo_t *cr, PlatterTheme theme, const PlatterKey *key)
{
  guint tags = key->contents & PLATTER_CELL_TAG ? key->n_tags : 0;
  guint cells = tags + (tags == 0 || key->contents & PLATTER_CELL_PATTERN);
  double pitch = (platter_key_get_width (key) + 1.0) / cells;

  for (guint i = 0; i < cells; i++)
    {
      PlatterLook look = key->look;
      double left = round (pitch * i);

      g_strlcpy (look.tag, i < tags ? key->tags[i] : "", sizeof look.tag);
      paint_cell (cr, theme, look, i < tags ? PLATTER_CELL_TAG : key->contents & PLATTER_CELL_PATTERN, left,
                  round (pitch * (i + 1)) - left - 1);
    }
}

void
platter_paint_key (cairo_t *cr, PlatterTheme theme, const PlatterKey *key)
{
  const PlatterCell cell = { { 2, 2, PLATTER_KEY_HEIGHT - 3, PLATTER_KEY_HEIGHT - 3 } };

  if (key->kind == PLATTER_KEY_CHOSEN)
    {
      platter_add_cell_path (cr, &cell, 0);
      platter_stroke_chosen (cr, theme, 2);
    }
  else if (key->kind == PLATTER_KEY_MARK)
    platter_paint_marks (cr, theme, &cell, key->look.marks);
  else
    paint_cells (cr, theme, key);
}
