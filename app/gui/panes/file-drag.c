#include "gui/panes/file-drag.h"

#include "gui/commands/commands.h"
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
  guint position = platter_row_pick (GTK_WIDGET (view), x, y);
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
  const char *name = entry ? entry->name : several;
  GtkWidget *label = gtk_label_new (doubt ? doubt : name);

  gtk_widget_set_css_classes (label, (const char *[]){ "drag-label", doubt ? "doubtful" : NULL, NULL });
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
