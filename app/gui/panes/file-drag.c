#include "gui/panes/file-drag.h"

#include "gui/commands/commands.h"
#include "gui/panes/file-table.h"
#include "gui/support/chooser.h"
#include "gui/support/drag-folders.h"

static PlatterDraggedFiles *
dragged_files_copy (const PlatterDraggedFiles *files)
{
  return g_memdup2 (&(PlatterDraggedFiles){ platter_image_ref (files->image), g_array_copy (files->entries),
                                            files->document },
                    sizeof *files);
}

static void
dragged_files_free (PlatterDraggedFiles *files)
{
  platter_image_unref (files->image);
  g_array_unref (files->entries);
  g_free (files);
}

G_DEFINE_BOXED_TYPE (PlatterDraggedFiles, platter_dragged_files, dragged_files_copy, dragged_files_free)

static GdkContentProvider *
provide_paths (const GPtrArray *paths)
{
  g_autoslist (GFile) files = NULL;

  for (guint i = paths->len; i-- > 0;)
    files = g_slist_prepend (files, g_file_new_for_path (g_ptr_array_index (paths, i)));
  return gdk_content_provider_new_typed (GDK_TYPE_FILE_LIST, files);
}

/* The files are written here and now, because a lazy provider is asked several times. */
static GdkContentProvider *
prepare_cb (GtkDragSource *source, double x, double y, PlatterDocument *document)
{
  GtkColumnView *view = GTK_COLUMN_VIEW (gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (source)));
  guint position = platter_file_table_pick (view, x, y);
  PlatterDraggedFiles dragged = { platter_document_get_image (document), NULL, document };
  g_autoptr (PlatterExtraction) extraction = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = NULL;

  if (position == GTK_INVALID_LIST_POSITION)
    return NULL;
  if (!gtk_selection_model_is_selected (gtk_column_view_get_model (view), position))
    gtk_selection_model_select_item (gtk_column_view_get_model (view), position, TRUE);
  dragged.entries = platter_document_get_selection (document)->entries;

  folder = platter_drag_folder_new (&error);
  extraction =
      folder ? platter_extract (dragged.image, dragged.entries, folder, platter_get_export_mode (), &error)
             : NULL;
  if (!extraction)
    {
      platter_show_error (GTK_WIDGET (view), _ ("Could Not Extract"), error);
      return NULL;
    }
  g_object_set_data_full (G_OBJECT (source), "doubt", platter_summarise_doubts (extraction->doubts), g_free);
  return gdk_content_provider_new_union (
      (GdkContentProvider *[]){ gdk_content_provider_new_typed (PLATTER_TYPE_DRAGGED_FILES, &dragged),
                                provide_paths (extraction->paths) },
      2);
}

static void
drag_begin_cb (GtkDragSource *source, GdkDrag *drag, PlatterDocument *document)
{
  const char *doubt = g_object_get_data (G_OBJECT (source), "doubt");
  const PlatterEntry *entry = platter_document_get_entry (document);
  guint count = platter_document_get_selection (document)->entries->len;
  g_autofree char *several = g_strdup_printf (P_ ("%u file", "%u files", count), count);
  GtkWidget *label = gtk_label_new (doubt ? doubt : entry ? entry->name : several);

  platter_set_css_classes (label, (const char *[]){ "drag-label", doubt ? "doubtful" : NULL, NULL });
  gtk_drag_icon_set_child (GTK_DRAG_ICON (gtk_drag_icon_get_for_drag (drag)), label);
  gdk_drag_set_hotspot (drag, -8, -8);
  if (doubt)
    platter_warn (document, doubt);
}

void
platter_file_drag_attach (GtkColumnView *view, PlatterDocument *document)
{
  GtkDragSource *source = gtk_drag_source_new ();

  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (source), GTK_PHASE_CAPTURE);
  g_signal_connect_object (source, "prepare", G_CALLBACK (prepare_cb), document, 0);
  g_signal_connect_object (source, "drag-begin", G_CALLBACK (drag_begin_cb), document, 0);
  gtk_widget_add_controller (GTK_WIDGET (view), GTK_EVENT_CONTROLLER (source));
}

/* Disk images and folders open, wherever on the window they land. */
static gboolean
should_open (const char *const *paths)
{
  g_auto (GStrv) extensions = platter_list_extensions ();

  for (; *paths; paths++)
    {
      g_autofree char *extension = platter_name_extension (*paths);

      if (!g_strv_contains ((const char *const *) extensions, extension) &&
          !g_file_test (*paths, G_FILE_TEST_IS_DIR))
        return FALSE;
    }
  return TRUE;
}

gboolean
platter_file_drop (PlatterDocument *document, const GValue *value)
{
  const PlatterDraggedFiles *dragged =
      G_VALUE_HOLDS (value, PLATTER_TYPE_DRAGGED_FILES) ? g_value_get_boxed (value) : NULL;
  g_auto (GStrv) paths = dragged ? NULL : platter_paths_from_files (g_value_get_boxed (value));

  if (dragged)
    return dragged->document != document && platter_copy_files (document, dragged->image, dragged->entries);
  if (!should_open ((const char *const *) paths))
    return platter_add_host_files (document, (const char *const *) paths);
  for (guint i = 0; paths[i]; i++)
    gtk_widget_activate_action (platter_document_get_view (document), "win.open-path", "^ay", paths[i]);
  return TRUE;
}

static gboolean
drop_cb (PlatterDocument *document, const GValue *value)
{
  return platter_file_drop (document, value);
}

void
platter_file_drop_attach (GtkWidget *widget, PlatterDocument *document)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes (target, (GType[]){ PLATTER_TYPE_DRAGGED_FILES, GDK_TYPE_FILE_LIST }, 2);
  g_signal_connect_object (target, "drop", G_CALLBACK (drop_cb), document, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (target));
}
