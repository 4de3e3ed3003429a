#include "gui/widgets/bits-view.h"

#include <math.h>

#include "disk/field.h"
#include "services/map/bitmap.h"

#define COLUMNS 80
#define ROW_HEIGHT 5
#define KEY_SIZE 11

static const PlatterLookKind key_kinds[] = { PLATTER_LOOK_OWN_BITMAP, PLATTER_LOOK_BITMAP_ONLY,
                                             PLATTER_LOOK_CHAIN_ONLY };

struct _PlatterBitsView
{
  GtkBox parent_instance;
  GtkLabel *heading;
  GtkDrawingArea *area;
  GtkWidget *keys[G_N_ELEMENTS (key_kinds)];
  PlatterDocument *document; /* that of the pane it is in */
  GByteArray *kinds;         /* a PlatterLookKind for each bit */
  int cursor;                /* a byte of the bitmap, or out of range */
};

static guint pointed_signal;

G_DEFINE_FINAL_TYPE (PlatterBitsView, platter_bits_view, GTK_TYPE_BOX)

static PlatterBox
locate_bits (int width, guint first, guint count)
{
  guint row = first / COLUMNS;
  float left = floorf ((float) width * (float) (first % COLUMNS) / COLUMNS);
  float right = floorf ((float) width * (float) (first % COLUMNS + count) / COLUMNS);

  return (PlatterBox){ left, (float) row * ROW_HEIGHT + 1, right - left - 1, ROW_HEIGHT - 1 };
}

/* A bit is too small for a pattern, so the two kinds of dispute differ in shape: hollow, and a low bar. */
static void
add_shape (cairo_t *cr, PlatterLookKind kind, PlatterBox box)
{
  double edge = ceil (box.height / 4.0);

  if (kind == PLATTER_LOOK_CHAIN_ONLY)
    cairo_rectangle (cr, box.x, box.y + floor (box.height / 2.0), box.width, ceil (box.height / 2.0));
  else
    cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  if (kind == PLATTER_LOOK_BITMAP_ONLY && box.width > 2 * edge)
    cairo_rectangle (cr, box.x + edge, box.y + edge, box.width - 2 * edge, box.height - 2 * edge);
}

static void
fill_shapes (cairo_t *cr, PlatterLookKind kind)
{
  platter_set_colour (cr, platter_look_fill (platter_get_theme (), &(PlatterLook){ kind }));
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_fill (cr);
}

static void
draw_kind (PlatterBitsView *self, cairo_t *cr, int width, PlatterLookKind kind)
{
  for (guint bit = 0; bit < self->kinds->len; bit++)
    if (self->kinds->data[bit] == kind)
      add_shape (cr, kind, locate_bits (width, bit, 1));
  fill_shapes (cr, kind);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlatterBitsView *self = data;
  PlatterBox byte;

  draw_kind (self, cr, width, PLATTER_LOOK_FREE);
  for (guint i = 0; i < G_N_ELEMENTS (key_kinds); i++)
    draw_kind (self, cr, width, key_kinds[i]);
  if (self->cursor < 0 || self->cursor >= (int) self->kinds->len / 8)
    return;
  byte = locate_bits (width, self->cursor * 8, 8);
  cairo_rectangle (cr, byte.x - 0.5, byte.y - 0.5, byte.width + 1, byte.height + 1);
  platter_set_colour (cr, platter_theme_foreground (platter_get_theme ()));
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
draw_key (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
  add_shape (cr, GPOINTER_TO_INT (kind), (PlatterBox){ 0, 0, (float) width, (float) height });
  fill_shapes (cr, GPOINTER_TO_INT (kind));
}

/* PLATTER_NONE outside the bitmap. */
static int
bit_at (PlatterBitsView *self, double x, double y)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self->area));
  int bit = (int) (y / ROW_HEIGHT) * COLUMNS + (int) (x * COLUMNS / MAX (width, 1));

  return x >= 0 && x < width && y >= 0 && bit < (int) self->kinds->len ? bit : PLATTER_NONE;
}

static int
sector_at (PlatterBitsView *self, double x, double y)
{
  const PlatterImage *image = platter_document_get_image (self->document);
  int bit = bit_at (self, x, y);

  return bit == PLATTER_NONE ? bit : image->filesystem->sector_of_bit (image, bit);
}

static gboolean
query_tooltip_cb (PlatterBitsView *self, int x, int y, gboolean from_keyboard, GtkTooltip *tooltip)
{
  int sector = sector_at (self, x, y);
  g_autofree char *place = sector == PLATTER_NONE
                               ? NULL
                               : platter_describe_place (platter_document_get_image (self->document), sector);
  g_autofree char *text = place ? g_strdup_printf (_ ("Bit %d: %s"), bit_at (self, x, y), place) : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
motion_cb (PlatterBitsView *self, double x, double y)
{
  g_signal_emit (self, pointed_signal, 0, sector_at (self, x, y));
}

static void
leave_cb (PlatterBitsView *self)
{
  g_signal_emit (self, pointed_signal, 0, PLATTER_NONE);
}

static void
released_cb (PlatterBitsView *self, int count, double x, double y)
{
  leave_cb (self);
  if (sector_at (self, x, y) != PLATTER_NONE)
    platter_document_jump (self->document, sector_at (self, x, y), 0, 1);
}

static void
platter_bits_view_finalize (GObject *object)
{
  g_byte_array_unref (PLATTER_BITS_VIEW (object)->kinds);
  G_OBJECT_CLASS (platter_bits_view_parent_class)->finalize (object);
}

static void
platter_bits_view_class_init (PlatterBitsViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_bits_view_finalize;
  pointed_signal = g_signal_new ("pointed", PLATTER_TYPE_BITS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
}

static GtkWidget *
key_new (PlatterLookKind kind)
{
  GtkWidget *key = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 5);

  gtk_box_append (GTK_BOX (key), platter_swatch_new (KEY_SIZE, KEY_SIZE, draw_key, GINT_TO_POINTER (kind)));
  gtk_box_append (GTK_BOX (key), platter_label_new (NULL, "caption"));
  return key;
}

static void
platter_bits_view_init (PlatterBitsView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->kinds = g_byte_array_new ();
  self->heading = GTK_LABEL (platter_label_new (NULL, "caption-heading"));
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "has-tooltip",
                             TRUE, NULL);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->heading));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->area));
  for (guint i = 0; i < G_N_ELEMENTS (key_kinds); i++)
    {
      self->keys[i] = key_new (key_kinds[i]);
      gtk_box_append (GTK_BOX (self), self->keys[i]);
    }
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
  platter_watch_theme (self->area, G_CALLBACK (gtk_widget_queue_draw));
  g_signal_connect_swapped (self->area, "query-tooltip", G_CALLBACK (query_tooltip_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self->area), motion);
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (click));
}

static const PlatterField *
find_field (const GArray *fields, const PlatterEntry *entry)
{
  for (guint i = 0; i < fields->len; i++)
    {
      const PlatterField *field = &g_array_index (fields, PlatterField, i);

      if (field->kind == PLATTER_FIELD_BITMAP && field->entry == entry->index)
        return field;
    }
  return NULL;
}

static void
show_bits (PlatterBitsView *self, const PlatterImage *image, const PlatterEntry *entry, guint count)
{
  g_autofree guint8 *by_sector = platter_compare_bitmap (image, entry);
  guint counts[PLATTER_N_LOOKS] = { 0 };
  const char *heading;

  g_byte_array_set_size (self->kinds, count);
  for (guint bit = 0; bit < count; bit++)
    {
      int sector = image->filesystem->sector_of_bit (image, (int) bit);

      self->kinds->data[bit] = sector == PLATTER_NONE ? PLATTER_LOOK_FREE : by_sector[sector];
    }
  for (int sector = 0; sector < platter_image_n_sectors (image); sector++)
    counts[by_sector[sector]]++;
  for (guint i = 0; i < G_N_ELEMENTS (key_kinds); i++)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("%s: %'u"), platter_look_get_name (key_kinds[i]), counts[key_kinds[i]]);

      gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (self->keys[i])), text);
      gtk_widget_set_visible (self->keys[i], counts[key_kinds[i]] > 0);
    }
  heading = counts[PLATTER_LOOK_BITMAP_ONLY] || counts[PLATTER_LOOK_CHAIN_ONLY]
                ? _ ("Bitmap and chain disagree")
                : _ ("Bitmap and chain have the same sectors");
  gtk_label_set_text (self->heading, heading);
  platter_set_accessible_name (self->area, heading);
  gtk_drawing_area_set_content_height (self->area, (int) platter_divide_up (count, COLUMNS) * ROW_HEIGHT + 2);
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}

void
platter_bits_view_show (PlatterBitsView *self, PlatterDocument *document, const PlatterEntry *entry,
                        int cursor)
{
  const PlatterImage *image = platter_document_get_image (document);
  g_autoptr (GArray) fields = entry && platter_entry_has_own_bitmap (entry)
                                  ? platter_fields_for_sector (image, entry->slot_sector)
                                  : NULL;
  const PlatterField *field = fields ? find_field (fields, entry) : NULL;

  self->document = document;
  g_byte_array_set_size (self->kinds, 0);
  gtk_widget_set_visible (GTK_WIDGET (self), field != NULL);
  if (!field)
    return;
  self->cursor = cursor - (int) field->offset;
  show_bits (self, image, entry, field->length * 8);
}
