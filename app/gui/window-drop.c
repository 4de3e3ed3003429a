/* Dropping files on the window, and the highlight that shows where they will go. */
#include "gui/window-private.h"

#include "base/file-name.h"
#include "gui/commands/commands.h"
#include "gui/panes/file-drag.h"
#include "gui/support/chooser.h"

static const PlatterDraggedFiles *
get_dragged_files (const GValue *value)
{
  return G_VALUE_HOLDS (value, PLATTER_TYPE_DRAGGED_FILES) ? g_value_get_boxed (value) : NULL;
}

static gboolean
are_all_disks (const GValue *value)
{
  g_auto (GStrv) extensions = platter_list_extensions ();
  g_auto (GStrv) paths = platter_paths_from_files (g_value_get_boxed (value));

  for (guint i = 0; paths[i]; i++)
    {
      g_autofree char *extension = platter_name_extension (paths[i]);

      if (!g_strv_contains ((const char *const *) extensions, extension) &&
          !g_file_test (paths[i], G_FILE_TEST_IS_DIR))
        return FALSE;
    }
  return TRUE;
}

/* Disk images and folders open wherever they land. Files from another disk are never opened. */
static gboolean
goes_on_disk (PlatterDocument *document, const GValue *value, gboolean is_aimed_at_disk)
{
  if (get_dragged_files (value))
    return document && get_dragged_files (value)->document != document;
  return document && is_aimed_at_disk && !are_all_disks (value);
}

static gboolean
take_drop (PlatterWindow *self, const GValue *value, gboolean is_aimed_at_disk)
{
  PlatterDocument *document = platter_tab_get_document (platter_window_get_tab (self));
  const PlatterDraggedFiles *dragged = get_dragged_files (value);
  gboolean adds = goes_on_disk (document, value, is_aimed_at_disk);
  g_auto (GStrv) paths = NULL;

  if (dragged)
    return adds && platter_copy_files (document, dragged->image, dragged->entries);
  paths = platter_paths_from_files (g_value_get_boxed (value));
  if (adds)
    return platter_add_host_files (document, (const char *const *) paths);
  for (guint i = 0; paths[i]; i++)
    platter_window_open (self, paths[i]);
  return paths[0] != NULL;
}

/* The lists of the current disk; NULL if it has none. */
static GtkWidget *
find_lists (PlatterWindow *self)
{
  PlatterTab *tab = platter_window_get_tab (self);

  return tab && platter_tab_get_page (tab) ? platter_disk_page_get_lists (platter_tab_get_page (tab)) : NULL;
}

static gboolean
is_over (PlatterWindow *self, GtkWidget *widget, graphene_point_t point)
{
  graphene_rect_t bounds;

  return widget && gtk_widget_compute_bounds (widget, GTK_WIDGET (self), &bounds) &&
         graphene_rect_contains_point (&bounds, &point);
}

static char *
describe_destination (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  g_autofree char *title = platter_source_dup_title (platter_document_get_source (document));

  if (platter_image_why_files_read_only (image))
    return g_strdup (platter_image_why_files_read_only (image));
  if (image->n_volumes > 1)
    return g_strdup_printf (_ ("Add to side %u of “%s”"), platter_find_chosen_volume (document), title);
  return g_strdup_printf (_ ("Add to “%s”"), title);
}

static void
hide_highlight (PlatterWindow *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->drop_highlight), FALSE);
}

static void
show_highlight (PlatterWindow *self, GParamSpec *spec, GtkDropTarget *target)
{
  PlatterDocument *document = platter_tab_get_document (platter_window_get_tab (self));
  const GValue *value = gtk_drop_target_get_value (target);
  GtkWidget *highlight = GTK_WIDGET (self->drop_highlight);
  gboolean adds =
      value && goes_on_disk (document, value, is_over (self, find_lists (self), self->drop_point));
  g_autofree char *text = NULL;

  if (!value || (!adds && get_dragged_files (value)) ||
      is_over (self, GTK_WIDGET (self->tab_bar), self->drop_point))
    {
      hide_highlight (self);
      return;
    }
  text = adds ? describe_destination (document) : g_strdup (_ ("Open in a New Tab"));
  gtk_label_set_text (GTK_LABEL (adw_bin_get_child (self->drop_highlight)), text);
  if (adds != self->drop_adds)
    gtk_widget_queue_resize (highlight);
  self->drop_adds = adds;
  gtk_widget_set_visible (highlight, TRUE);
}

static gboolean
place_highlight_cb (PlatterWindow *self, GtkWidget *highlight, GdkRectangle *place, GtkWidget *overlay)
{
  graphene_rect_t bounds;

  if (!self->drop_adds || !find_lists (self) ||
      !gtk_widget_compute_bounds (find_lists (self), overlay, &bounds))
    return FALSE;
  *place = (GdkRectangle){ (int) bounds.origin.x, (int) bounds.origin.y, (int) bounds.size.width,
                           (int) bounds.size.height };
  return TRUE;
}

static GdkDragAction
motion_cb (PlatterWindow *self, double x, double y, GtkDropTarget *target)
{
  self->drop_point = GRAPHENE_POINT_INIT ((float) x, (float) y);
  show_highlight (self, NULL, target);
  return GDK_ACTION_COPY;
}

static gboolean tab_drop_cb (PlatterWindow *self, AdwTabPage *page, const GValue *value);

static void
add_tab_bar (PlatterWindow *self)
{
  AdwTabBar *bar = g_object_new (ADW_TYPE_TAB_BAR, "view", self->tabs, NULL);

  adw_tab_bar_setup_extra_drop_target (bar, GDK_ACTION_COPY,
                                       (GType[]){ PLATTER_TYPE_DRAGGED_FILES, GDK_TYPE_FILE_LIST }, 2);
  g_signal_connect_swapped (bar, "extra-drag-drop", G_CALLBACK (tab_drop_cb), self);
  adw_bin_set_child (self->tab_bar, GTK_WIDGET (bar));
}

static gboolean
renew_tab_bar_cb (gpointer data)
{
  PlatterWindow *self = data;

  if (self->tabs)
    add_tab_bar (self);
  return G_SOURCE_REMOVE;
}

/* On X11 no "leave" follows a drop. AdwTabBar then keeps its pointer to the tab that was under the drag, and
 * crashes once that tab has closed. Nothing resets it, so it is replaced. */
static void
renew_tab_bar (PlatterWindow *self)
{
  g_idle_add_full (G_PRIORITY_HIGH, renew_tab_bar_cb, g_object_ref (self), g_object_unref);
}

static gboolean
drop_cb (PlatterWindow *self, const GValue *value, double x, double y)
{
  hide_highlight (self);
  if (is_over (self, GTK_WIDGET (self->tab_bar), self->drop_point))
    renew_tab_bar (self);
  return !platter_dialog_is_open (GTK_WINDOW (self)) &&
         take_drop (self, value,
                    is_over (self, find_lists (self), GRAPHENE_POINT_INIT ((float) x, (float) y)));
}

static gboolean
tab_drop_cb (PlatterWindow *self, AdwTabPage *page, const GValue *value)
{
  renew_tab_bar (self);
  adw_tab_view_set_selected_page (self->tabs, page);
  return take_drop (self, value, TRUE);
}

void
platter_window_accept_drops (PlatterWindow *self)
{
  GType types[] = { PLATTER_TYPE_DRAGGED_FILES, GDK_TYPE_FILE_LIST };
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes (target, types, G_N_ELEMENTS (types));
  /* Where files will go depends on what they are. */
  gtk_drop_target_set_preload (target, TRUE);
  g_signal_connect_swapped (target, "notify::value", G_CALLBACK (show_highlight), self);
  g_signal_connect_swapped (target, "enter", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (target, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (target, "leave", G_CALLBACK (hide_highlight), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
  g_signal_connect_swapped (gtk_widget_get_parent (GTK_WIDGET (self->drop_highlight)), "get-child-position",
                            G_CALLBACK (place_highlight_cb), self);
  add_tab_bar (self);
}
