#include "gui/support/newer-api.h"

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

/* Frees @chooser. @chosen, of GFile, is NULL if the user cancelled. */
static void
finish (PlatterChooser *chooser, GListModel *chosen)
{
  g_autoslist (GFile) files = NULL;
  g_auto (GStrv) paths = NULL;

  for (guint i = chosen ? g_list_model_get_n_items (chosen) : 0; i-- > 0;)
    files = g_slist_prepend (files, g_list_model_get_item (chosen, i));
  paths = platter_paths_from_files (files);
  chooser->chosen (paths[0] ? (const char *const *) paths : NULL, chooser->data);
  if (chooser->destroy)
    chooser->destroy (chooser->data);
  g_free (chooser);
}

static gboolean
takes_several (const PlatterChooser *chooser)
{
  return chooser->choice == PLATTER_CHOOSE_IMAGES || chooser->choice == PLATTER_CHOOSE_FILES;
}

/* NULL unless images are asked for. */
static GListModel *
list_filters (const PlatterChooser *chooser)
{
  g_autoptr (GtkFileFilter) images = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_auto (GStrv) extensions = platter_list_extensions ();
  GListStore *filters;

  if (chooser->choice != PLATTER_CHOOSE_IMAGES && chooser->choice != PLATTER_CHOOSE_IMAGE)
    return NULL;
  gtk_file_filter_set_name (images, _ ("Disk Images"));
  for (guint i = 0; extensions[i]; i++)
    gtk_file_filter_add_suffix (images, extensions[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  filters = g_list_store_new (GTK_TYPE_FILE_FILTER);
  g_list_store_append (filters, images);
  g_list_store_append (filters, all);
  return G_LIST_MODEL (filters);
}

#if GTK_CHECK_VERSION(4, 10, 0)

static void
chosen_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  PlatterChooser *chooser = data;
  GtkFileDialog *dialog = GTK_FILE_DIALOG (source);
  g_autoptr (GListModel) files = NULL;
  g_autoptr (GFile) file = NULL;

  if (takes_several (chooser))
    files = gtk_file_dialog_open_multiple_finish (dialog, result, NULL);
  else if (chooser->choice == PLATTER_CHOOSE_SAVE)
    file = gtk_file_dialog_save_finish (dialog, result, NULL);
  else if (chooser->choice == PLATTER_CHOOSE_FOLDER)
    file = gtk_file_dialog_select_folder_finish (dialog, result, NULL);
  else
    file = gtk_file_dialog_open_finish (dialog, result, NULL);
  if (file)
    {
      files = G_LIST_MODEL (g_list_store_new (G_TYPE_FILE));
      g_list_store_append (G_LIST_STORE (files), file);
    }
  finish (chooser, files);
}

static void
show (PlatterChooser *chooser, GtkWindow *window, GFile *folder, GListModel *filters)
{
  g_autoptr (GtkFileDialog) dialog = gtk_file_dialog_new ();

  gtk_file_dialog_set_title (dialog, chooser->title);
  gtk_file_dialog_set_filters (dialog, filters);
  gtk_file_dialog_set_initial_folder (dialog, folder);
  gtk_file_dialog_set_initial_name (dialog, chooser->name);
  if (takes_several (chooser))
    gtk_file_dialog_open_multiple (dialog, window, NULL, chosen_cb, chooser);
  else if (chooser->choice == PLATTER_CHOOSE_SAVE)
    gtk_file_dialog_save (dialog, window, NULL, chosen_cb, chooser);
  else if (chooser->choice == PLATTER_CHOOSE_FOLDER)
    gtk_file_dialog_select_folder (dialog, window, NULL, chosen_cb, chooser);
  else
    gtk_file_dialog_open (dialog, window, NULL, chosen_cb, chooser);
}

#else

static void
response_cb (GtkFileChooser *dialog, int response, PlatterChooser *chooser)
{
  g_autoptr (GListModel) files = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (dialog) : NULL;

  finish (chooser, files);
  g_object_unref (dialog);
}

static void
show (PlatterChooser *chooser, GtkWindow *window, GFile *folder, GListModel *filters)
{
  GtkFileChooserAction action = GTK_FILE_CHOOSER_ACTION_OPEN;
  GtkFileChooser *dialog;

  if (chooser->choice == PLATTER_CHOOSE_SAVE)
    action = GTK_FILE_CHOOSER_ACTION_SAVE;
  else if (chooser->choice == PLATTER_CHOOSE_FOLDER)
    action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER;
  dialog = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      chooser->title, window, action, chooser->choice == PLATTER_CHOOSE_FOLDER ? _ ("_Select") : NULL, NULL));
  gtk_file_chooser_set_select_multiple (dialog, takes_several (chooser));
  for (guint i = 0; filters && i < g_list_model_get_n_items (filters); i++)
    {
      g_autoptr (GtkFileFilter) filter = g_list_model_get_item (filters, i);

      gtk_file_chooser_add_filter (dialog, filter);
    }
  if (folder)
    gtk_file_chooser_set_current_folder (dialog, folder, NULL);
  if (chooser->name)
    gtk_file_chooser_set_current_name (dialog, chooser->name);
  g_signal_connect (dialog, "response", G_CALLBACK (response_cb), chooser);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

#endif

void
platter_choose (GtkWidget *widget, PlatterChooser chooser)
{
  g_autofree char *path = chooser.beside ? g_path_get_dirname (chooser.beside) : NULL;
  g_autoptr (GFile) folder = path ? g_file_new_for_path (path) : NULL;
  g_autoptr (GListModel) filters = list_filters (&chooser);

  show (g_memdup2 (&chooser, sizeof chooser), widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL,
        folder, filters);
}
