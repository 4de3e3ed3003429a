#include "gui/panes/panes.h"

#include "gui/panes/file-drag.h"
#include "gui/panes/file-table.h"
#include "gui/widgets/listing-view.h"

struct _PlatterFilePane
{
  PlatterPane parent_instance;
  GtkStack *stack;
  GtkColumnView *view;
  PlatterListingView *listing;
  GtkLabel *empty;
  GtkLabel *summary;
  GtkToggleButton *lower_case;
  GtkToggleButton *as_machine;
  GtkToggleButton *show_deleted;
  GtkFilter *filter;
  gboolean syncing;
  int focus_row; /* where an edit replaced rows while they had the focus */
};

G_DEFINE_FINAL_TYPE (PlatterFilePane, platter_file_pane, PLATTER_TYPE_PANE)

static void
selection_changed_cb (PlatterFilePane *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (gtk_column_view_get_model (self->view));
  g_autoptr (GArray) entries = platter_indexes_new ();

  if (self->syncing)
    return;
  for (guint i = 0; i < gtk_bitset_get_size (selected); i++)
    platter_indexes_add (entries,
                         platter_file_table_get_entry (self->view, gtk_bitset_get_nth (selected, i))->index);
  platter_document_pick_files (platter_pane_get_document (self), entries);
}

static void
follow_selection (PlatterFilePane *self, const GArray *entries, gboolean scroll)
{
  GtkSelectionModel *model = gtk_column_view_get_model (self->view);
  g_autoptr (GtkBitset) wanted = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = NULL;

  if (scroll)
    platter_file_table_reveal (self->view, platter_document_get_image (platter_pane_get_document (self)),
                               entries);
  all = gtk_bitset_new_range (0, g_list_model_get_n_items (G_LIST_MODEL (model)));
  for (guint i = 0; entries->len && i < g_list_model_get_n_items (G_LIST_MODEL (model)); i++)
    if (platter_indexes_contain (entries, platter_file_table_get_entry (self->view, i)->index))
      gtk_bitset_add (wanted, i);
  self->syncing = TRUE;
  gtk_selection_model_set_selection (model, wanted, all);
  self->syncing = FALSE;
  if (scroll && !gtk_bitset_is_empty (wanted))
    platter_scroll_to (GTK_WIDGET (self->view), gtk_bitset_get_minimum (wanted), FALSE);
}

static int
count_rows (PlatterFilePane *self)
{
  return (int) g_list_model_get_n_items (G_LIST_MODEL (gtk_column_view_get_model (self->view)));
}

static int
find_selected_row (PlatterFilePane *self, int otherwise)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (gtk_column_view_get_model (self->view));

  return gtk_bitset_is_empty (selected) ? otherwise : (int) gtk_bitset_get_minimum (selected);
}

static void
files_changed_cb (PlatterFilePane *self)
{
  if (platter_holds_focus (self->view))
    self->focus_row = find_selected_row (self, 0);
}

static gboolean
platter_file_pane_grab_focus (GtkWidget *widget)
{
  PlatterFilePane *self = PLATTER_FILE_PANE (widget);
  int row = MIN (find_selected_row (self, MAX (self->focus_row, 0)), count_rows (self) - 1);

  if (gtk_widget_get_mapped (GTK_WIDGET (self->listing)))
    return gtk_widget_grab_focus (GTK_WIDGET (self->listing));
  if (row >= 0)
    platter_scroll_to (GTK_WIDGET (self->view), row, TRUE);
  return row >= 0;
}

/* Line 0 is the header, and then each live file has one. */
static void
listing_picked_cb (PlatterFilePane *self, int line)
{
  const PlatterImage *image = platter_document_get_image (platter_pane_get_document (self));
  g_autoptr (GArray) entries = platter_indexes_new ();

  for (guint i = 0; i < image->entries->len; i++)
    if (platter_entry_is_live_file (platter_image_entry (image, i)) && --line == 0)
      platter_indexes_add (entries, (int) i);
  if (entries->len)
    platter_document_pick_files (platter_pane_get_document (self), entries);
}

static void
show_listing (PlatterFilePane *self, const PlatterImage *image, const PlatterEntry *chosen)
{
  int line = 0;

  platter_listing_view_show (self->listing, image->filesystem->list (image),
                             gtk_toggle_button_get_active (self->lower_case) ? PLATTER_CHARSET_PETSCII_LOWER
                                                                             : image->filesystem->charset);
  for (int i = 0; chosen && i <= chosen->index; i++)
    line += platter_entry_is_live_file (platter_image_entry (image, i));
  platter_listing_view_set_cursor (self->listing,
                                   chosen && platter_entry_is_live_file (chosen) ? line : PLATTER_NONE);
}

static void
show_summary (PlatterFilePane *self, const PlatterImage *image)
{
  guint files = 0;
  guint deleted = 0;
  guint free_bytes = 0;
  g_autofree char *size = NULL;
  g_autofree char *text = NULL;

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      files += platter_entry_is_live_file (entry) && !(entry->flags & PLATTER_ENTRY_ART);
      deleted += (entry->flags & PLATTER_ENTRY_DELETED) != 0;
    }
  for (guint i = 0; i < image->n_volumes; i++)
    free_bytes += image->volumes[i].free_bytes;
  size = g_format_size_full (free_bytes, G_FORMAT_SIZE_IEC_UNITS);
  text =
      deleted
          ? g_strdup_printf (P_ ("%'u file, %'u deleted, %s free", "%'u files, %'u deleted, %s free", files),
                             files, deleted, size)
          : g_strdup_printf (P_ ("%'u file, %s free", "%'u files, %s free", files), files, size);
  gtk_label_set_text (self->summary, image->filesystem ? text : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), gtk_label_get_text (self->summary));
  gtk_widget_set_visible (GTK_WIDGET (self->show_deleted), deleted > 0);
  gtk_label_set_text (self->empty,
                      image->filesystem
                          ? _ ("No files. Drop some here to add them.")
                          : _ ("No known filesystem. The map and the sectors can still be explored."));
}

static void
platter_file_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterFilePane *self = PLATTER_FILE_PANE (pane);
  const PlatterImage *image = platter_document_get_image (document);
  gboolean can_list = image->filesystem && image->filesystem->list;
  gboolean lists = can_list && gtk_toggle_button_get_active (self->as_machine);

  follow_selection (self, platter_document_get_selection (document)->entries, pick != PLATTER_PICK_FILES);
  if (lists)
    show_listing (self, image, platter_document_get_entry (document));
  show_summary (self, image);
  gtk_widget_set_visible (GTK_WIDGET (self->as_machine), can_list);
  gtk_widget_set_visible (GTK_WIDGET (self->lower_case), lists);
  if (lists)
    gtk_stack_set_visible_child_name (self->stack, "listing");
  else
    gtk_stack_set_visible_child_name (self->stack, count_rows (self) ? "table" : "empty");
  if (self->focus_row != PLATTER_NONE)
    platter_give_focus (GTK_WIDGET (self));
  self->focus_row = PLATTER_NONE;
}

static gboolean
is_shown (gpointer file, gpointer show_deleted)
{
  return !platter_file_is_deleted (file) || gtk_toggle_button_get_active (show_deleted);
}

static void
show_deleted_cb (PlatterFilePane *self)
{
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
  platter_pane_refresh (self);
}

static void
show_menu (PlatterFilePane *self, double x, double y)
{
  platter_popup_menu (GTK_WIDGET (self), platter_find_menu ("file-menu"), x, y);
}

static void
secondary_released_cb (PlatterFilePane *self, int count, double x, double y)
{
  guint position = platter_row_pick (GTK_WIDGET (self->view), x, y);

  if (position != GTK_INVALID_LIST_POSITION &&
      !gtk_selection_model_is_selected (gtk_column_view_get_model (self->view), position))
    gtk_selection_model_select_item (gtk_column_view_get_model (self->view), position, TRUE);
  show_menu (self, x, y);
}

static gboolean
menu_key_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  show_menu (PLATTER_FILE_PANE (widget), 40, 40);
  return TRUE;
}

static void
platter_file_pane_attach (PlatterPane *pane, PlatterDocument *document)
{
  PlatterFilePane *self = PLATTER_FILE_PANE (pane);
  g_autoptr (GtkCustomFilter) filter =
      gtk_custom_filter_new (is_shown, g_object_ref (self->show_deleted), g_object_unref);
  GtkGesture *click = gtk_gesture_click_new ();

  self->filter = GTK_FILTER (filter);
  /* Before the table, which takes the focus from the rows that go. */
  g_signal_connect_object (platter_document_get_files (document), "items-changed",
                           G_CALLBACK (files_changed_cb), self, G_CONNECT_SWAPPED);
  platter_file_table_set_up (self->view, platter_document_get_files (document), self->filter);
  g_signal_connect_object (gtk_column_view_get_model (self->view), "selection-changed",
                           G_CALLBACK (selection_changed_cb), self, G_CONNECT_SWAPPED);
  platter_file_drag_attach (self->view, document);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (click, "released", G_CALLBACK (secondary_released_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self->view), GTK_EVENT_CONTROLLER (click));
}

static void
platter_file_pane_class_init (PlatterFilePaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->attach = platter_file_pane_attach;
  PLATTER_PANE_CLASS (klass)->refresh = platter_file_pane_refresh;
  widget_class->grab_focus = platter_file_pane_grab_focus;
  g_type_ensure (PLATTER_TYPE_LISTING_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/file-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, stack);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, view);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, listing);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, empty);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, summary);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, lower_case);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, as_machine);
  gtk_widget_class_bind_template_child (widget_class, PlatterFilePane, show_deleted);
  gtk_widget_class_bind_template_callback (widget_class, listing_picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_deleted_cb);
  gtk_widget_class_bind_template_callback (widget_class, platter_pane_refresh);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F2, 0, "win.rename", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "win.delete", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Return, GDK_ALT_MASK, "win.properties", NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, menu_key_cb, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, menu_key_cb, NULL);
}

static void
platter_file_pane_init (PlatterFilePane *self)
{
  self->focus_row = PLATTER_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
