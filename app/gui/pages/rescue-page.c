/* The map and the two copies. */
#include "gui/pages/rescue-private.h"

#include "base/file-name.h"
#include "gui/commands/commands.h"
#include "gui/widgets/details.h"
#include "registry/containers.h"

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PlatterRescuePage, platter_rescue_page, ADW_TYPE_BIN)

static char *
describe_cb (PlatterRescuePage *self, int sector)
{
  g_autofree char *heading = platter_describe_heading (self->overlay->frame, sector);
  g_autofree char *difference = platter_rescue_describe_difference (self, sector);

  return g_strdup_printf (_ ("%s: %s"), heading, difference);
}

/* The choice after the last dump is the merged disk. */
static const PlatterImage *
find_copy (PlatterRescuePage *self, guint side, int *sector)
{
  guint dump = gtk_drop_down_get_selected (self->sides[side].choice);

  *sector = dump < self->overlay->n_dumps && self->sector != PLATTER_NONE
                ? platter_overlay_index (self->overlay, self->sector, dump)
                : self->sector;
  return dump < self->overlay->n_dumps ? self->overlay->dumps[dump] : self->merged;
}

static void
show_copies (PlatterRescuePage *self)
{
  const PlatterOrigin *origin = self->dumps->merge && self->sector != PLATTER_NONE
                                    ? platter_merge_origin (self->dumps->merge, self->sector)
                                    : NULL;
  const PlatterImage *images[2];
  int sectors[2];

  for (guint side = 0; side < 2; side++)
    images[side] = find_copy (self, side, &sectors[side]);
  for (guint side = 0; side < 2; side++)
    {
      PlatterSpan own = platter_image_payload (images[side], sectors[side]);
      PlatterSpan other = platter_image_payload (images[!side], sectors[!side]);
      g_autofree char *status = sectors[side] == PLATTER_NONE
                                    ? g_strdup (self->sector == PLATTER_NONE ? "" : _ ("Not on this disk"))
                                    : platter_describe_status (images[side], sectors[side]);
      gboolean trusted = sectors[side] != PLATTER_NONE &&
                         platter_sector_is_trusted (platter_image_sector (images[side], sectors[side]));
      gboolean is_chosen = origin && origin->chosen &&
                           origin->dump == (int) gtk_drop_down_get_selected (self->sides[side].choice);
      guint8 *marks = g_malloc0 (own.size + 1);

      for (gsize i = 0; i < own.size; i++)
        marks[i] = (i < other.size && own.data[i] != other.data[i] ? PLATTER_BYTE_CHANGED : 0) |
                   (trusted ? 0 : PLATTER_BYTE_DOUBTFUL);
      gtk_label_set_text (self->sides[side].status, status);
      platter_hex_view_set_context (self->sides[side].hex, status);
      platter_hex_view_show (self->sides[side].hex, own, marks, platter_image_charset (images[side]));
      gtk_widget_set_visible (self->sides[side].use, origin && origin->kind == PLATTER_ORIGIN_CONFLICT);
      gtk_widget_set_sensitive (self->sides[side].use, trusted && images[side] != self->merged);
      gtk_label_set_text (GTK_LABEL (adw_split_button_get_child (ADW_SPLIT_BUTTON (self->sides[side].use))),
                          is_chosen ? _ ("Your choice") : _ ("Use This Copy"));
    }
}

/* In a merge, the copy that was taken stands next to one that says something else. */
static void
choose_copies (PlatterRescuePage *self)
{
  guint taken = MAX (platter_merge_origin (self->dumps->merge, self->sector)->dump, 0);
  const PlatterSector *first = platter_overlay_copy (self->overlay, self->sector, taken);
  guint other = !taken;

  for (guint i = self->overlay->n_dumps; i-- > 0;)
    {
      const PlatterSector *copy = platter_overlay_copy (self->overlay, self->sector, i);

      if (i != taken &&
          (!first || !copy || copy->status != first->status || !platter_copies_agree (first, copy)))
        other = i;
    }
  gtk_drop_down_set_selected (self->sides[0].choice, MIN (taken, other));
  gtk_drop_down_set_selected (self->sides[1].choice,
                              platter_merge_origin (self->dumps->merge, self->sector)->vote
                                  ? self->overlay->n_dumps
                                  : MAX (taken, other));
}

static void
pick (PlatterRescuePage *self, int sector)
{
  g_autofree char *heading =
      sector == PLATTER_NONE ? NULL : platter_describe_heading (self->overlay->frame, sector);
  g_autofree char *difference =
      sector == PLATTER_NONE ? NULL : platter_rescue_describe_difference (self, sector);

  if (sector == PLATTER_NONE)
    return;
  self->sector = sector;
  platter_map_view_set_cursor (self->map, sector);
  gtk_label_set_text (self->heading, heading);
  gtk_label_set_text (self->origin, difference);
  if (self->dumps->merge)
    choose_copies (self);
  show_copies (self);
  for (guint side = 0; side < 2; side++)
    platter_hex_view_select (self->sides[side].hex, 0, 1);
  platter_rescue_list_follow (self);
}

static void
next_cb (PlatterRescuePage *self)
{
  int count = platter_image_n_sectors (self->overlay->frame);
  gboolean undecided_only = self->dumps->merge && platter_merge_count_undecided (self->dumps->merge) > 0;

  for (int i = 1; i <= count; i++)
    {
      int sector = (self->sector + i) % count;

      if (undecided_only ? platter_merge_origin (self->dumps->merge, sector)->dump == PLATTER_NONE
                         : platter_rescue_is_notable (self, sector))
        {
          pick (self, sector);
          return;
        }
    }
}

static void
row_activated_cb (PlatterRescuePage *self, GObject *row)
{
  pick (self, platter_rescue_row_get_sector (row));
}

static char *
summarise_merge (PlatterRescuePage *self)
{
  guint undecided = platter_merge_count_undecided (self->dumps->merge);
  g_autofree char *condition = platter_describe_condition (self->merged);

  gtk_widget_set_sensitive (self->save, undecided == 0);
  if (undecided)
    return g_strdup_printf (
        P_ ("%'u conflict needs your choice", "%'u conflicts need your choice", undecided), undecided);
  return g_strdup_printf (_ ("Merged disk — %s"), condition);
}

static void
refresh (PlatterRescuePage *self)
{
  PlatterMerge *merge = self->dumps->merge;
  g_autofree char *summary = NULL;
  const char *tone;
  guint files;
  guint sectors;

  g_clear_pointer (&self->merged, platter_image_unref);
  self->merged = merge ? platter_merge_assemble (merge) : NULL;
  platter_map_view_show (self->map, self->overlay->frame,
                         merge ? platter_merge_looks (merge) : platter_compare_sectors (self->overlay));
  platter_legend_update (self->legend, self->map);

  platter_rescue_list_fill (self, &files, &sectors);
  summary = merge ? summarise_merge (self)
                  : g_strdup_printf (_ ("Sectors that differ: %'u of %'d. Files that differ: %'u."), sectors,
                                     platter_image_n_sectors (self->overlay->frame), files);
  gtk_label_set_text (self->summary, summary);
  tone = sectors ? "irregular" : "sound";
  if (merge)
    tone = platter_enum_nick (PLATTER_TYPE_VERDICT, self->merged->verdict);
  gtk_widget_set_css_classes (self->banner, (const char *[]){ "horizontal", "banner", tone, NULL });
  gtk_widget_set_sensitive (self->next, sectors > 0);
  gtk_widget_set_visible (self->save, merge != NULL);
}

static void
choose_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PlatterRescuePage *self = PLATTER_RESCUE_PAGE (widget);
  const char *scope;
  guint side;

  g_variant_get (parameter, "(u&s)", &side, &scope);
  platter_rescue_choose (self, side, scope);
  refresh (self);
  pick (self, self->sector);
  if (platter_merge_count_undecided (self->dumps->merge))
    next_cb (self);
  g_signal_emit (self, changed_signal, 0);
}

void
platter_rescue_page_cycle_panes (PlatterRescuePage *self, int direction)
{
  GtkWidget *const panes[] = { GTK_WIDGET (self->list), GTK_WIDGET (self->map),
                               GTK_WIDGET (self->sides[0].hex), GTK_WIDGET (self->sides[1].hex) };

  platter_cycle_focus (panes, G_N_ELEMENTS (panes), direction);
}

static PlatterConversion *
convert_merge (gpointer self, const PlatterContainer *target, GError **error)
{
  return platter_merge_finish (PLATTER_RESCUE_PAGE (self)->dumps->merge, target, error);
}

static void
merge_saved (gpointer self)
{
  PLATTER_RESCUE_PAGE (self)->has_unsaved_choices = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

gboolean
platter_rescue_page_has_unsaved_choices (PlatterRescuePage *self)
{
  return self->has_unsaved_choices;
}

static void
save_cb (PlatterRescuePage *self)
{
  g_autofree char *stem = platter_name_stem (g_ptr_array_index (self->dumps->titles, 0));
  g_autofree char *name = g_strdup_printf (_ ("%s-merged"), stem);

  platter_ask_conversion (&(PlatterConvertRequest){
      _ ("Save Merged Disk"), self->merged, name, (const char *const *) self->dumps->paths->pdata,
      convert_merge, GTK_WIDGET (self), platter_can_convert, merge_saved });
}

static void
add_side (PlatterRescuePage *self, guint side, GListModel *titles)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                              "css-classes", (const char *[]){ "copy", NULL }, NULL);
  g_autoptr (GtkListItemFactory) factory = platter_text_factory_new ();
  Copy *copy = &self->sides[side];

  copy->choice =
      g_object_new (GTK_TYPE_DROP_DOWN, "model", titles, "factory", factory, "selected", side, NULL);
  copy->status = GTK_LABEL (platter_label_new (NULL, "heading"));
  copy->hex = g_object_new (PLATTER_TYPE_HEX_VIEW, NULL);
  copy->use = platter_rescue_choice_new (side);
  gtk_box_append (box, GTK_WIDGET (copy->choice));
  gtk_box_append (box, GTK_WIDGET (copy->status));
  gtk_box_append (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", copy->hex, "vexpand", TRUE,
                                     "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  gtk_box_append (box, copy->use);
  gtk_box_append (self->copies, GTK_WIDGET (box));
  g_signal_connect_object (copy->choice, "notify::selected", G_CALLBACK (show_copies), self,
                           G_CONNECT_SWAPPED);
}

static void
platter_rescue_page_finalize (GObject *object)
{
  platter_dumps_unref (PLATTER_RESCUE_PAGE (object)->dumps);
  g_clear_pointer (&PLATTER_RESCUE_PAGE (object)->merged, platter_image_unref);
  G_OBJECT_CLASS (platter_rescue_page_parent_class)->finalize (object);
}

static void
platter_rescue_page_class_init (PlatterRescuePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = platter_rescue_page_finalize;
  changed_signal = g_signal_new ("changed", PLATTER_TYPE_RESCUE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "page.choose", "(us)", choose_action);
  g_type_ensure (PLATTER_TYPE_MAP_VIEW);
  g_type_ensure (PLATTER_TYPE_DETAILS);
  g_type_ensure (PLATTER_TYPE_LEGEND);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("pages/rescue-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, banner);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, summary);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, next);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, save);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, list);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, outer);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, map);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, legend);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, heading);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, origin);
  gtk_widget_class_bind_template_child (widget_class, PlatterRescuePage, copies);
  gtk_widget_class_bind_template_callback (widget_class, next_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, pick);
  gtk_widget_class_bind_template_callback (widget_class, describe_cb);
}

static void
platter_rescue_page_init (PlatterRescuePage *self)
{
  self->sector = PLATTER_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
  platter_split_adapt (self->outer, FALSE);
}

GtkWidget *
platter_rescue_page_new (PlatterDumps *dumps)
{
  PlatterRescuePage *self = g_object_new (PLATTER_TYPE_RESCUE_PAGE, NULL);
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  self->dumps = platter_dumps_ref (dumps);
  self->overlay = dumps->merge ? dumps->merge->overlay : dumps->comparison;
  for (guint i = 0; i < dumps->titles->len; i++)
    gtk_string_list_take (titles,
                          g_strdup_printf ("%u: %s", i + 1, (char *) g_ptr_array_index (dumps->titles, i)));
  if (dumps->merge)
    gtk_string_list_append (titles, _ ("Merged disk"));
  for (guint side = 0; side < 2; side++)
    add_side (self, side, G_LIST_MODEL (titles));
  platter_scroll_together (GTK_SCROLLABLE (self->sides[0].hex), GTK_SCROLLABLE (self->sides[1].hex));
  refresh (self);
  show_copies (self);
  next_cb (self);
  return GTK_WIDGET (self);
}
