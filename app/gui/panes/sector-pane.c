#include "gui/panes/panes.h"

#include "analysis/analysis.h"
#include "analysis/facts.h"
#include "gui/widgets/bits-view.h"
#include "gui/widgets/details.h"
#include "gui/widgets/hex-view.h"

struct _PlatterSectorPane
{
  PlatterPane parent_instance;
  GtkLabel *heading;
  GtkWidget *back;
  GtkWidget *set_status;
  GtkImage *icon;
  GtkLabel *status;
  GtkLabel *explanation;
  GtkGrid *facts;
  PlatterHexView *hex;
  PlatterBitsView *bits;
  GtkLabel *field;
  GtkWidget *follow;
  int shown;
  int link;
};

static guint pointed_signal;

G_DEFINE_FINAL_TYPE (PlatterSectorPane, platter_sector_pane, PLATTER_TYPE_PANE)

static void
mark_range (guint8 *marks, gsize size, gsize offset, gsize length, guint clear, guint set)
{
  for (gsize i = offset; i < MIN (offset + length, size); i++)
    marks[i] = (marks[i] & ~clear) | set;
}

static guint8 *
make_marks (PlatterDocument *document, int index, const GArray *fields, gsize size)
{
  const PlatterSector *sector = platter_image_sector (platter_document_get_image (document), index);
  PlatterSpan saved = platter_sector_stored (
      platter_image_sector (platter_disk_get_saved_image (platter_document_get_disk (document)), index));
  const GArray *hits = platter_document_get_hits (document);
  guint8 *marks = g_malloc0 (size + 1);

  for (guint i = 0; i < fields->len; i++)
    {
      const PlatterField *field = &g_array_index (fields, PlatterField, i);

      mark_range (marks, size, field->offset, field->length, PLATTER_BYTE_TINT, field->kind + 1);
    }
  for (guint i = 0; hits && i < hits->len; i++)
    if (g_array_index (hits, PlatterHit, i).sector == index)
      mark_range (marks, size, g_array_index (hits, PlatterHit, i).offset,
                  g_array_index (hits, PlatterHit, i).length, 0, PLATTER_BYTE_HIT);
  for (gsize i = 0; i < sector->stored; i++)
    marks[i] |= span_u8 (saved, i) != sector->data[i] ? PLATTER_BYTE_CHANGED : 0;
  if (platter_sector_is_doubtful (platter_document_get_image (document), index))
    mark_range (marks, size, 0, size, 0, PLATTER_BYTE_DOUBTFUL);
  mark_range (marks, size, sector->stored, size, 0, PLATTER_BYTE_MISSING);
  return marks;
}

/* Negative for a sector that is known to be good. */
static int
find_severity (const PlatterImage *image, const PlatterSector *sector)
{
  if (sector->status == PLATTER_SECTOR_NOT_IN_IMAGE)
    return PLATTER_SEVERITY_NOTE;
  if (!platter_sector_is_trusted (sector) || sector->suspicion || sector->dispute == PLATTER_DISPUTE_BAD_LINK)
    return PLATTER_SEVERITY_ERROR;
  return platter_sector_basis (image, sector) == PLATTER_BASIS_STRUCTURE ? PLATTER_SEVERITY_NOTE : -1;
}

static void
show_details (PlatterSectorPane *self, PlatterDocument *document, int index, const GArray *fields)
{
  const PlatterImage *image = platter_document_get_image (document);
  const PlatterSector *sector = platter_image_sector (image, index);
  g_autoptr (GPtrArray) facts = platter_sector_list_facts (image, index);
  g_autofree char *heading = platter_describe_heading (image, index);
  g_autofree char *status = platter_describe_status (image, index);
  g_autofree char *context = g_strdup_printf (_ ("%s: %s"), heading, status);
  gsize size = MAX (sector->stored, MIN (sector->size, 1024));
  g_autofree guint8 *bytes = g_malloc (size + 1);
  gboolean has_bad_link = sector->dispute == PLATTER_DISPUTE_BAD_LINK && platter_sector_is_trusted (sector);

  gtk_label_set_text (self->heading, heading);
  gtk_label_set_text (self->status, has_bad_link ? platter_look_get_name (PLATTER_LOOK_BAD_LINK) : status);
  gtk_label_set_text (
      self->explanation,
      has_bad_link
          ? _ ("No read error is recorded, but the link in this sector does not lead where it should.")
          : platter_explain_status (image, index));
  platter_show_severity (self->icon, find_severity (image, sector));
  platter_show_facts (self->facts, facts);
  span_copy_padded (platter_sector_stored (sector), bytes, size, 0);
  platter_hex_view_set_context (self->hex, context);
  platter_hex_view_show (self->hex, span_of (bytes, size), make_marks (document, index, fields, size),
                         platter_image_charset (image));
}

/* The bitmap of the entry that the cursor is in. */
static const PlatterField *
find_bitmap (const PlatterImage *image, const GArray *fields, guint offset)
{
  const PlatterField *found = NULL;

  for (guint i = 0; i < fields->len; i++)
    {
      const PlatterField *field = &g_array_index (fields, PlatterField, i);

      if (field->entry != PLATTER_NONE &&
          (!found || platter_image_entry (image, field->entry)->slot_offset <= offset))
        found = field;
    }
  return found;
}

static char *
describe_byte (const PlatterField *field, PlatterSpan stored, guint offset)
{
  if (field)
    return g_strdup_printf (_ ("%s: %s"), field->name, field->value);
  if (offset < stored.size)
    return g_strdup_printf (_ ("Offset $%04X: $%02X, or %u"), offset, span_u8 (stored, offset),
                            span_u8 (stored, offset));
  return g_strdup (_ ("The image has no bytes here"));
}

static void
show_field (PlatterSectorPane *self, PlatterImage *image, int sector, const GArray *fields)
{
  guint offset = platter_hex_view_get_cursor (self->hex);
  const PlatterField *field = platter_fields_at (fields, offset);
  const PlatterField *bitmap = find_bitmap (image, fields, offset);
  PlatterSpan stored = platter_sector_stored (platter_image_sector (image, sector));
  g_autofree char *text = describe_byte (field, stored, offset);

  self->link = field ? field->link : PLATTER_NONE;
  gtk_label_set_text (self->field, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->field), text);
  gtk_widget_set_visible (self->follow, self->link != PLATTER_NONE);
  platter_bits_view_show (self->bits, platter_pane_get_document (self),
                          bitmap ? platter_image_entry (image, bitmap->entry) : NULL, (int) offset);
}

static void
platter_sector_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterSectorPane *self = PLATTER_SECTOR_PANE (pane);
  const PlatterSelection *selection = platter_document_get_selection (document);
  PlatterImage *image = platter_document_get_image (document);
  g_autoptr (GArray) fields = NULL;

  if (selection->sector == PLATTER_NONE)
    return;
  fields = platter_fields_for_sector (image, selection->sector);
  if (pick != PLATTER_PICK_BYTES)
    show_details (self, document, selection->sector, fields);
  /* While the user types or selects, the hex view knows better where its cursor is. */
  if ((pick != PLATTER_PICK_BYTES && pick != PLATTER_PICK_REFRESH) || self->shown != selection->sector)
    platter_hex_view_select (self->hex, selection->offset, selection->length);
  self->shown = selection->sector;
  show_field (self, image, selection->sector, fields);
  gtk_widget_set_visible (self->back, platter_document_can_go_back (document));
  gtk_widget_set_visible (self->set_status,
                          image->container->set_code && platter_document_get_unlocked (document));
}

static void
moved_cb (PlatterSectorPane *self, guint offset)
{
  platter_document_pick_bytes (platter_pane_get_document (self), offset);
}

static void
bit_pointed_cb (PlatterSectorPane *self, int sector)
{
  g_signal_emit (self, pointed_signal, 0, sector);
}

/* The cursor lands on the next link, so that a chain can be walked with one key. */
static void
follow_cb (PlatterSectorPane *self)
{
  PlatterDocument *document = platter_pane_get_document (self);
  const PlatterImage *image = platter_document_get_image (document);
  g_autoptr (GArray) fields =
      self->link == PLATTER_NONE ? NULL : platter_fields_for_sector (image, self->link);
  guint offset = 0;

  if (!fields)
    return;
  for (guint i = fields->len; i-- > 0;)
    if (g_array_index (fields, PlatterField, i).kind == PLATTER_FIELD_LINK)
      offset = g_array_index (fields, PlatterField, i).offset;
  platter_document_jump (document, self->link, offset, 1);
  gtk_widget_grab_focus (GTK_WIDGET (self->hex));
}

static gboolean
write_cb (PlatterSectorPane *self, guint offset, GBytes *bytes, gboolean completes)
{
  PlatterDocument *document = platter_pane_get_document (self);
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;

  if (!platter_document_ensure_unlocked (document))
    return FALSE;
  if (platter_edit_write (edit, self->shown, offset, span_of_bytes (bytes), &error) &&
      platter_disk_commit (platter_document_get_disk (document), edit, completes, &error))
    return TRUE;
  platter_toast (GTK_WIDGET (self), "%s", error->message);
  return FALSE;
}

static gboolean
platter_sector_pane_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PLATTER_SECTOR_PANE (widget)->hex));
}

static void
platter_sector_pane_class_init (PlatterSectorPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->refresh = platter_sector_pane_refresh;
  widget_class->grab_focus = platter_sector_pane_grab_focus;
  pointed_signal = g_signal_new ("pointed", PLATTER_TYPE_SECTOR_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
  g_type_ensure (PLATTER_TYPE_DETAILS);
  g_type_ensure (PLATTER_TYPE_HEX_VIEW);
  g_type_ensure (PLATTER_TYPE_BITS_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/sector-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, heading);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, back);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, set_status);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, icon);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, status);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, explanation);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, facts);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, hex);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, bits);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, field);
  gtk_widget_class_bind_template_child (widget_class, PlatterSectorPane, follow);
  gtk_widget_class_bind_template_callback (widget_class, moved_cb);
  gtk_widget_class_bind_template_callback (widget_class, follow_cb);
  gtk_widget_class_bind_template_callback (widget_class, write_cb);
  gtk_widget_class_bind_template_callback (widget_class, bit_pointed_cb);
}

static void
platter_sector_pane_init (PlatterSectorPane *self)
{
  self->shown = self->link = PLATTER_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
