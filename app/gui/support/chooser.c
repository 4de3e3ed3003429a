#include "gui/support/chooser.h"

GStrv
platter_paths_from_files (GSList *files)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (; files; files = files->next)
    if (g_file_peek_path (files->data))
      g_strv_builder_add (paths, g_file_peek_path (files->data));
  return g_strv_builder_end (paths);
}

static void
response_cb (GtkFileChooserNative *dialog, int response, gpointer data)
{
  g_autofree PlatterChooser *chooser = data;
  g_autoptr (GListModel) model =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (GTK_FILE_CHOOSER (dialog)) : NULL;
  g_autoslist (GFile) files = NULL;
  g_auto (GStrv) paths = NULL;

  for (guint i = model ? g_list_model_get_n_items (model) : 0; i-- > 0;)
    files = g_slist_prepend (files, g_list_model_get_item (model, i));
  paths = platter_paths_from_files (files);
  chooser->chosen (paths[0] ? (const char *const *) paths : NULL, chooser->data);
  if (chooser->destroy)
    chooser->destroy (chooser->data);
  g_object_unref (dialog);
}

static void
add_image_filters (GtkFileChooser *dialog)
{
  g_autoptr (GtkFileFilter) images = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_auto (GStrv) extensions = platter_list_extensions ();

  gtk_file_filter_set_name (images, _ ("Disk Images"));
  for (guint i = 0; extensions[i]; i++)
    gtk_file_filter_add_suffix (images, extensions[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (dialog, images);
  gtk_file_chooser_add_filter (dialog, all);
}

void
platter_choose (GtkWidget *widget, PlatterChooser chooser)
{
  GtkFileChooserAction action = chooser.choice == PLATTER_CHOOSE_SAVE ? GTK_FILE_CHOOSER_ACTION_SAVE
                                : chooser.choice == PLATTER_CHOOSE_FOLDER
                                    ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                    : GTK_FILE_CHOOSER_ACTION_OPEN;
  GtkFileChooserNative *native = gtk_file_chooser_native_new (
      chooser.title, widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL, action,
      chooser.choice == PLATTER_CHOOSE_FOLDER ? _ ("_Select") : NULL, NULL);
  GtkFileChooser *dialog = GTK_FILE_CHOOSER (native);

  gtk_file_chooser_set_select_multiple (dialog, chooser.choice == PLATTER_CHOOSE_IMAGES ||
                                                    chooser.choice == PLATTER_CHOOSE_FILES);
  if (chooser.choice == PLATTER_CHOOSE_IMAGES || chooser.choice == PLATTER_CHOOSE_IMAGE)
    add_image_filters (dialog);
  if (chooser.beside)
    {
      g_autofree char *path = g_path_get_dirname (chooser.beside);
      g_autoptr (GFile) folder = g_file_new_for_path (path);

      gtk_file_chooser_set_current_folder (dialog, folder, NULL);
    }
  if (chooser.name)
    gtk_file_chooser_set_current_name (dialog, chooser.name);
  g_signal_connect (native, "response", G_CALLBACK (response_cb), g_memdup2 (&chooser, sizeof chooser));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (native));
}
