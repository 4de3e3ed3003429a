#include "gui/panes/panes.h"

#include "analysis/analysis.h"
#include "analysis/facts.h"
#include "gui/panes/preview-text.h"
#include "gui/widgets/bits-view.h"
#include "gui/widgets/details.h"
#include "gui/widgets/hex-view.h"
#include "gui/widgets/picture-view.h"
#include "registry/decoders.h"

struct _PlatterPreviewPane
{
  PlatterPane parent_instance;
  GtkLabel *heading;
  GtkDropDown *decoders;
  PlatterBitsView *bits;
  GtkGrid *facts;
  GtkWidget *warning;
  GtkLabel *doubt;
  GtkWidget *show_sector;
  GtkStack *stack;
  PlatterHexView *hex;
  GtkTextView *text;
  GtkDrawingArea *picture;
  GtkLabel *note;

  const PlatterDecoder *choices[32]; /* the first is NULL, for hex */
  guint n_choices;
  PlatterFamily family;
  int shown;
  guint address; /* where the first byte loads; zero if that is not known */
  guint next_doubt;
  char *remark; /* on what is shown; may be NULL */
  gboolean syncing;
};

static guint pointed_signal;

G_DEFINE_FINAL_TYPE (PlatterPreviewPane, platter_preview_pane, PLATTER_TYPE_PANE)

static void
offer_decoders (PlatterPreviewPane *self, const PlatterParcel *parcel)
{
  const PlatterDecoder *best = platter_decoder_choose (parcel);

  self->syncing = TRUE;
  if (self->family != parcel->family)
    {
      g_autoptr (GtkStringList) titles = gtk_string_list_new ((const char *[]){ _ ("Hex"), NULL });

      self->family = parcel->family;
      self->n_choices = 1;
      for (const PlatterDecoder *decoder = platter_decoders;
           decoder->id && self->n_choices < G_N_ELEMENTS (self->choices); decoder++)
        if (!decoder->family || decoder->family == parcel->family)
          {
            self->choices[self->n_choices++] = decoder;
            gtk_string_list_append (titles, _ (decoder->title));
          }
      gtk_drop_down_set_model (self->decoders, G_LIST_MODEL (titles));
    }
  for (guint i = 0; i < self->n_choices; i++)
    if (self->choices[i] == best)
      gtk_drop_down_set_selected (self->decoders, i);
  self->syncing = FALSE;
}

static void
show_hex (PlatterPreviewPane *self, const PlatterImage *image, const PlatterParcel *parcel,
          const GArray *doubts)
{
  PlatterSpan payload = platter_parcel_payload (parcel);
  guint8 *marks = g_malloc0 (payload.size + 1);

  for (guint i = 0; i < doubts->len; i++)
    {
      const PlatterDoubt *doubt = &g_array_index (doubts, PlatterDoubt, i);

      if (doubt->start < payload.size)
        memset (marks + doubt->start, doubt->missing ? PLATTER_BYTE_MISSING : PLATTER_BYTE_DOUBTFUL,
                MIN (doubt->end, payload.size) - doubt->start);
    }
  platter_hex_view_set_context (self->hex, parcel->title);
  platter_hex_view_show (self->hex, payload, marks, platter_image_charset (image));
}

static void
show_doubts (PlatterPreviewPane *self, const PlatterEntry *entry, const GArray *doubts)
{
  g_autofree char *doubt = platter_describe_doubt (entry);
  g_autoptr (GString) text = g_string_new (doubt);
  g_autoptr (GString) ranges = g_string_new (NULL);

  for (guint i = 0; i < MIN (doubts->len, 3); i++)
    g_string_append_printf (ranges, "%s$%04X–$%04X", i ? ", " : "",
                            g_array_index (doubts, PlatterDoubt, i).start,
                            g_array_index (doubts, PlatterDoubt, i).end - 1);
  g_string_append (ranges, doubts->len > 3 ? ", …" : "");
  if (doubts->len)
    g_string_append_printf (text, _ (" (bytes %s)"), ranges->str);
  gtk_label_set_text (self->doubt, text->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->doubt), text->str);
  gtk_widget_set_visible (self->warning, doubt != NULL);
  gtk_widget_set_visible (self->show_sector, doubts->len > 0);
}

/* The gutter counts from the file's first byte, as every sentence does, so the address is given here. */
static void
show_place (PlatterPreviewPane *self)
{
  guint offset = platter_hex_view_get_cursor (self->hex);
  g_autofree char *place =
      self->address ? g_strdup_printf (_ ("Offset $%04X loads at $%04X"), offset, self->address + offset)
                    : g_strdup_printf (_ ("Offset $%04X"), offset);

  gtk_label_set_text (self->note, self->remark ? self->remark : place);
}

static const char *
find_remark (const PlatterParcel *parcel, const PlatterPreview *preview)
{
  if (preview)
    return preview->note;
  return parcel->compressed ? _ ("MasterBASIC compressed this file. These are its packed bytes.") : NULL;
}

/* Such as a program whose first line is malformed. Its bytes say more. */
static gboolean
is_blank (const PlatterPreview *preview)
{
  return !preview->pixels && strspn (preview->text->str, " \n\t") == preview->text->len;
}

static void
show_entry (PlatterPreviewPane *self, const PlatterImage *image, const PlatterEntry *entry,
            const PlatterParcel *parcel)
{
  const PlatterDecoder *decoder = self->choices[gtk_drop_down_get_selected (self->decoders)];
  g_autoptr (PlatterPreview) preview = decoder ? platter_preview_new (parcel, decoder) : NULL;
  g_autoptr (GArray) doubts = platter_entry_list_doubts (image, entry);
  g_autoptr (GPtrArray) facts = platter_entry_list_facts (image, entry);
  const char *page = "text";

  self->address = platter_parcel_first_address (parcel);
  g_free (self->remark);
  self->remark = g_strdup (find_remark (parcel, preview));
  if (!preview || is_blank (preview))
    {
      show_hex (self, image, parcel, doubts);
      page = "hex";
    }
  else if (preview->pixels)
    {
      platter_picture_view_show (self->picture, preview);
      page = "picture";
    }
  else
    platter_preview_text_show (self->text, preview, doubts);
  gtk_stack_set_visible_child_name (self->stack, page);
  while (preview && preview->facts->len)
    g_ptr_array_add (facts, g_ptr_array_steal_index (preview->facts, 0));

  gtk_label_set_text (self->heading, entry->name);
  show_place (self);
  gtk_widget_set_visible (GTK_WIDGET (self->note), self->remark || g_str_equal (page, "hex"));
  platter_bits_view_show (self->bits, platter_pane_get_document (self), entry, PLATTER_NONE);
  platter_show_facts (self->facts, facts);
  show_doubts (self, entry, doubts);
}

static void
platter_preview_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterPreviewPane *self = PLATTER_PREVIEW_PANE (pane);
  const PlatterEntry *entry = platter_document_get_entry (document);
  g_autoptr (PlatterParcel) parcel = NULL;

  if (!entry || (entry->index == self->shown && pick != PLATTER_PICK_REFRESH))
    return;
  parcel = platter_parcel_pack (platter_document_get_image (document), entry);
  if (entry->index != self->shown || self->family != parcel->family)
    {
      offer_decoders (self, parcel);
      platter_hex_view_select (self->hex, 0, 1);
      self->next_doubt = 0;
    }
  self->shown = entry->index;
  show_entry (self, platter_document_get_image (document), entry, parcel);
}

static void
decoder_changed_cb (PlatterPreviewPane *self)
{
  if (!self->syncing)
    platter_pane_refresh (self);
}

static void
go_to_byte (PlatterPreviewPane *self, guint position)
{
  PlatterDocument *document = platter_pane_get_document (self);
  guint offset;
  int sector = platter_entry_locate (platter_document_get_entry (document), position, &offset);

  if (sector != PLATTER_NONE)
    platter_document_jump (document, sector, offset, 1);
  else
    platter_toast (GTK_WIDGET (self), "%s", _ ("That sector is not on the disk"));
}

static void
hex_activated_cb (PlatterPreviewPane *self)
{
  go_to_byte (self, platter_hex_view_get_cursor (self->hex));
}

static void
show_sector_cb (PlatterPreviewPane *self)
{
  PlatterDocument *document = platter_pane_get_document (self);
  g_autoptr (GArray) doubts = platter_entry_list_doubts (platter_document_get_image (document),
                                                         platter_document_get_entry (document));

  go_to_byte (self, g_array_index (doubts, PlatterDoubt, self->next_doubt++ % doubts->len).start);
}

static void
bit_pointed_cb (PlatterPreviewPane *self, int sector)
{
  g_signal_emit (self, pointed_signal, 0, sector);
}

static gboolean
platter_preview_pane_grab_focus (GtkWidget *widget)
{
  PlatterPreviewPane *self = PLATTER_PREVIEW_PANE (widget);

  return platter_give_focus (GTK_WIDGET (self->hex)) || platter_give_focus (GTK_WIDGET (self->text)) ||
         platter_give_focus (GTK_WIDGET (self->decoders));
}

static void
platter_preview_pane_finalize (GObject *object)
{
  g_free (PLATTER_PREVIEW_PANE (object)->remark);
  G_OBJECT_CLASS (platter_preview_pane_parent_class)->finalize (object);
}

static void
platter_preview_pane_class_init (PlatterPreviewPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->refresh = platter_preview_pane_refresh;
  G_OBJECT_CLASS (klass)->finalize = platter_preview_pane_finalize;
  widget_class->grab_focus = platter_preview_pane_grab_focus;
  pointed_signal = g_signal_new ("pointed", PLATTER_TYPE_PREVIEW_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
  g_type_ensure (PLATTER_TYPE_BITS_VIEW);
  g_type_ensure (PLATTER_TYPE_DETAILS);
  g_type_ensure (PLATTER_TYPE_HEX_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/preview-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, heading);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, decoders);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, bits);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, facts);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, warning);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, doubt);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, show_sector);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, stack);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, hex);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, text);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, picture);
  gtk_widget_class_bind_template_child (widget_class, PlatterPreviewPane, note);
  gtk_widget_class_bind_template_callback (widget_class, decoder_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, hex_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_sector_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_place);
  gtk_widget_class_bind_template_callback (widget_class, bit_pointed_cb);
}

static void
platter_preview_pane_init (PlatterPreviewPane *self)
{
  g_autoptr (GtkListItemFactory) titles = platter_text_factory_new ();

  self->shown = PLATTER_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_factory (self->decoders, titles);
  platter_watch_theme (self, G_CALLBACK (platter_pane_refresh));
}
