#include "gui/pages/tab.h"

#include "gui/pages/collection-page.h"
#include "gui/pages/rescue-page.h"

struct _PlatterTab
{
  AdwBin parent_instance;
  GCancellable *cancellable; /* while loading */
  char *location;
  char *title;
  const char *subtitle;
};

typedef struct
{
  PlatterOpening opening;
  PlatterImage *image;
} Load;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PlatterTab, platter_tab, ADW_TYPE_BIN)

static void
cancel_task (PlatterTab *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
}

static void
platter_tab_dispose (GObject *object)
{
  PlatterTab *self = PLATTER_TAB (object);

  cancel_task (self);
  g_clear_pointer (&self->location, g_free);
  g_clear_pointer (&self->title, g_free);
  G_OBJECT_CLASS (platter_tab_parent_class)->dispose (object);
}

/* AdwTabView only allocates the tab that comes forward, whose lists may have a new height. That is not
 * enough, for the reason that platter_canvas_queue_layout() gives. */
static void
platter_tab_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (platter_tab_parent_class)->map (widget);
  gtk_widget_queue_resize (widget);
}

/* Otherwise the window that it leaves would go on pointing at a widget in another. */
static void
platter_tab_unroot (GtkWidget *widget)
{
  if (platter_holds_focus (widget))
    gtk_root_set_focus (gtk_widget_get_root (widget), NULL);
  GTK_WIDGET_CLASS (platter_tab_parent_class)->unroot (widget);
}

static void
platter_tab_class_init (PlatterTabClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = platter_tab_dispose;
  GTK_WIDGET_CLASS (klass)->map = platter_tab_map;
  GTK_WIDGET_CLASS (klass)->unroot = platter_tab_unroot;
  changed_signal =
      g_signal_new ("changed", PLATTER_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
platter_tab_init (PlatterTab *self)
{
}

PlatterTab *
platter_tab_new (void)
{
  return g_object_new (PLATTER_TYPE_TAB, NULL);
}

static void
emit_changed (PlatterTab *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
show (PlatterTab *self, gpointer child)
{
  adw_bin_set_child (ADW_BIN (self), child);
  emit_changed (self);
}

static void
set_location (PlatterTab *self, const char *location)
{
  g_autofree char *base = g_path_get_basename (location);

  g_free (self->location);
  g_free (self->title);
  self->location = g_strdup (location);
  self->title = platter_printable (base);
}

static AdwStatusPage *
status_page_new (const char *icon, const char *title, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", icon, "title", title, "description", markup, NULL);
}

static void
show_error (PlatterTab *self, const char *title, const GError *error)
{
  g_autofree char *text = platter_printable (error->message);
  AdwStatusPage *page = status_page_new ("dialog-error-symbolic", title, text);

  if (g_error_matches (error, PLATTER_ERROR, PLATTER_ERROR_UNKNOWN_FORMAT) && self->location)
    adw_status_page_set_child (page, g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Open As"), "halign",
                                                   GTK_ALIGN_CENTER, "menu-model",
                                                   platter_find_menu ("formats"), NULL));
  show (self, page);
}

void
platter_tab_show_disk (PlatterTab *self, PlatterDisk *disk)
{
  GtkWidget *page = platter_disk_page_new (disk);
  PlatterDocument *document = platter_disk_page_get_document (PLATTER_DISK_PAGE (page));

  g_signal_connect_object (document, "picked", G_CALLBACK (emit_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "state-changed", G_CALLBACK (emit_changed), self, G_CONNECT_SWAPPED);
  show (self, page);
}

static void
load_free (gpointer data)
{
  Load *load = data;

  g_free (load->opening.location);
  g_free (load->opening.sidecar_path);
  g_clear_pointer (&load->opening.source, platter_source_free);
  g_clear_pointer (&load->image, platter_image_unref);
  g_free (load);
}

static void
load_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  Load *load = data;
  PlatterOpening *opening = &load->opening;
  GError *error = NULL;

  if (!opening->source)
    opening->source = platter_source_open (opening->location, &error);
  if (!error &&
      (!opening->sidecar_path || platter_source_attach (opening->source, opening->sidecar_path, &error)))
    load->image = platter_source_load (opening->source, opening->format, NULL, &error);
  if (error)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static gboolean
remember_cb (gpointer path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);

  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri,
                               &(GtkRecentData){ .mime_type = (char *) "application/octet-stream",
                                                 .app_name = (char *) APPLICATION_ID,
                                                 .app_exec = (char *) "platter %f" });
  return G_SOURCE_REMOVE;
}

/* The tab is the callback's data, not the task's object, so that a slow load does not keep a closed tab
 * alive. */
static gboolean
finish_task (PlatterTab *self, GAsyncResult *result, GError **error)
{
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return FALSE;
  g_clear_object (&self->cancellable);
  g_task_propagate_boolean (G_TASK (result), error);
  return TRUE;
}

static void
loaded_cb (GObject *object, GAsyncResult *result, gpointer self)
{
  Load *load = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  g_autoptr (PlatterDisk) disk = NULL;

  if (!finish_task (self, result, &error))
    return;
  /* An archive of several disks is a small collection to pick from. */
  if (g_error_matches (error, PLATTER_ERROR, PLATTER_ERROR_AMBIGUOUS) && !platter_tab_get_page (self))
    platter_tab_open_folder (self, load->opening.location);
  else if (error && platter_tab_get_page (self))
    platter_show_error (self, _ ("Could Not Open"), error);
  else if (error)
    show_error (self, _ ("Could Not Open"), error);
  if (error)
    return;
  if (load->opening.source->file->path)
    g_idle_add_full (G_PRIORITY_LOW, remember_cb, g_strdup (load->opening.source->file->path), g_free);
  disk = platter_disk_new (g_steal_pointer (&load->opening.source), load->image);
  if (!platter_tab_get_page (self))
    platter_tab_show_disk (self, disk);
  else if (platter_tab_may_reopen (self))
    platter_document_replace_disk (platter_tab_get_document (self), disk);
}

static void
start_task (PlatterTab *self, GTaskThreadFunc run, GAsyncReadyCallback done, gpointer data,
            GDestroyNotify destroy)
{
  g_autoptr (GTask) task = NULL;

  cancel_task (self);
  self->cancellable = g_cancellable_new ();
  task = g_task_new (NULL, self->cancellable, done, self);
  g_task_set_task_data (task, data, destroy);
  g_task_run_in_thread (task, run);
  /* A disk that is being opened again stays, in case that fails. */
  if (!platter_tab_get_page (self))
    show (self, g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, "halign", GTK_ALIGN_CENTER, "valign",
                              GTK_ALIGN_CENTER, "width-request", 32, "height-request", 32, NULL));
}

void
platter_tab_open (PlatterTab *self, PlatterOpening opening)
{
  set_location (self, opening.location ? opening.location : platter_blob_get_name (opening.source->file));
  if (!opening.location)
    g_clear_pointer (&self->location, g_free);
  start_task (self, load_thread, loaded_cb, g_memdup2 (&(Load){ opening }, sizeof (Load)), load_free);
}

void
platter_tab_open_folder (PlatterTab *self, const char *path)
{
  set_location (self, path);
  self->subtitle = _ ("Collection");
  show (self, platter_collection_page_new (path));
}

static void
dumps_thread (GTask *task, gpointer object, gpointer dumps, GCancellable *cancellable)
{
  GError *error = NULL;

  if (platter_dumps_load (dumps, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
dumps_loaded_cb (GObject *object, GAsyncResult *result, gpointer self)
{
  PlatterDumps *dumps = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  GtkWidget *page;

  if (!finish_task (self, result, &error))
    return;
  if (error)
    {
      show_error (self, dumps->merges ? _ ("Could Not Merge") : _ ("Could Not Compare"), error);
      return;
    }
  page = platter_rescue_page_new (dumps);
  g_signal_connect_object (page, "changed", G_CALLBACK (emit_changed), self, G_CONNECT_SWAPPED);
  show (self, page);
}

void
platter_tab_open_dumps (PlatterTab *self, PlatterDisk *first, const char *const *locations, gboolean merge)
{
  self->title = g_strdup (merge ? C_ ("title", "Merge") : _ ("Comparison"));
  start_task (self, dumps_thread, dumps_loaded_cb, platter_dumps_new (first, locations, merge),
              (GDestroyNotify) platter_dumps_unref);
}

PlatterDiskPage *
platter_tab_get_page (PlatterTab *self)
{
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));

  return PLATTER_IS_DISK_PAGE (child) ? PLATTER_DISK_PAGE (child) : NULL;
}

PlatterDocument *
platter_tab_get_document (PlatterTab *self)
{
  return self && platter_tab_get_page (self) ? platter_disk_page_get_document (platter_tab_get_page (self))
                                             : NULL;
}

char *
platter_tab_dup_location (PlatterTab *self)
{
  PlatterDocument *document = platter_tab_get_document (self);

  return document ? platter_source_dup_location (platter_document_get_source (document))
                  : g_strdup (self->location);
}

char *
platter_tab_dup_title (PlatterTab *self)
{
  PlatterDocument *document = platter_tab_get_document (self);
  g_autofree char *name =
      document ? platter_source_dup_title (platter_document_get_source (document)) : g_strdup (self->title);

  return g_strconcat (
      document && platter_disk_get_modified (platter_document_get_disk (document)) ? "• " : "", name, NULL);
}

char *
platter_tab_dup_subtitle (PlatterTab *self)
{
  PlatterDocument *document = platter_tab_get_document (self);

  if (!document)
    return g_strdup (self->subtitle);
  return platter_describe_disk (platter_document_get_image (document),
                                platter_blob_get_name (platter_document_get_source (document)->file));
}

gboolean
platter_tab_is_loading (PlatterTab *self)
{
  return self->cancellable != NULL;
}

gboolean
platter_tab_has_unsaved_work (PlatterTab *self)
{
  PlatterDocument *document = platter_tab_get_document (self);
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));

  if (PLATTER_IS_RESCUE_PAGE (child))
    return platter_rescue_page_has_unsaved_choices (PLATTER_RESCUE_PAGE (child));
  return document && platter_disk_get_modified (platter_document_get_disk (document));
}

gboolean
platter_tab_may_reopen (PlatterTab *self)
{
  if (!platter_tab_has_unsaved_work (self))
    return TRUE;
  platter_toast (GTK_WIDGET (self), "%s", _ ("This reads the file again, so save or undo your edits first"));
  return FALSE;
}

void
platter_tab_cycle_panes (PlatterTab *self, int direction)
{
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));

  if (PLATTER_IS_DISK_PAGE (child))
    platter_disk_page_cycle_panes (PLATTER_DISK_PAGE (child), direction);
  else if (PLATTER_IS_RESCUE_PAGE (child))
    platter_rescue_page_cycle_panes (PLATTER_RESCUE_PAGE (child), direction);
  else if (PLATTER_IS_COLLECTION_PAGE (child))
    platter_collection_page_cycle_panes (PLATTER_COLLECTION_PAGE (child));
}
