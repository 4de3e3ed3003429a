/* Reads the disk again when another program changes its file. It shows itself only if that needs a choice. */
#include "gui/panes/panes.h"

#include "gui/support/file-watch.h"
#include "gui/widgets/details.h"

struct _PlatterReloadPane
{
  PlatterPane parent_instance;
  GtkLabel *message;
  GtkButton *keep;
  GtkWidget *discard;
  PlatterFileWatch *watch;
  PlatterBlob *watched;
  GCancellable *cancellable;
  PlatterDisk *newer; /* while the user has not chosen */
};

typedef struct
{
  PlatterSource *before;
  const PlatterContainer *format;
  PlatterSource *source;
  PlatterImage *image; /* NULL if nothing has changed */
} Reading;

G_DEFINE_FINAL_TYPE (PlatterReloadPane, platter_reload_pane, PLATTER_TYPE_PANE)

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  platter_source_free (reading->before);
  g_clear_pointer (&reading->source, platter_source_free);
  g_clear_pointer (&reading->image, platter_image_unref);
  g_free (reading);
}

static gboolean
same_contents (const PlatterBlob *a, const PlatterBlob *b)
{
  return a && b ? g_bytes_equal (a->raw, b->raw) : a == b;
}

/* A format that detection would not have picked was the user's choice, and stays. */
static const PlatterContainer *
find_chosen_format (const Reading *reading)
{
  g_autoptr (PlatterSource) source = platter_source_copy (reading->before);
  g_autoptr (PlatterImage) detected = platter_source_load (source, NULL, NULL, NULL);

  return detected && detected->container == reading->format ? NULL : reading->format;
}

static gboolean
read_again (Reading *reading, GError **error)
{
  const PlatterBlob *sidecar = reading->before->sidecar;
  g_autofree char *location = platter_source_dup_location (reading->before);

  reading->source = platter_source_open (location, error);
  if (!reading->source)
    return FALSE;
  /* It may have been attached from anywhere. */
  if (sidecar && sidecar->path && !sidecar->member && g_file_test (sidecar->path, G_FILE_TEST_EXISTS) &&
      !platter_source_attach (reading->source, sidecar->path, error))
    return FALSE;
  reading->image = platter_source_load (reading->source, find_chosen_format (reading), NULL, error);
  if (!reading->image)
    return FALSE;
  if (same_contents (reading->source->file, reading->before->file) &&
      same_contents (reading->source->sidecar, sidecar))
    g_clear_pointer (&reading->image, platter_image_unref);
  return TRUE;
}

static void
read_thread (GTask *task, gpointer object, gpointer reading, GCancellable *cancellable)
{
  GError *error = NULL;

  if (read_again (reading, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
keep_cb (PlatterReloadPane *self)
{
  if (platter_holds_focus (self))
    gtk_widget_grab_focus (platter_document_get_view (platter_pane_get_document (self)));
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  g_clear_object (&self->newer);
}

static void
reload (PlatterReloadPane *self)
{
  PlatterDocument *document = platter_pane_get_document (self);
  g_autoptr (PlatterDisk) disk = g_steal_pointer (&self->newer);

  platter_document_replace_disk (document, disk);
  if (gtk_widget_get_mapped (platter_document_get_view (document)))
    platter_toast (GTK_WIDGET (self), "%s", _ ("Reloaded, because another program changed the file"));
}

static void
show_message (PlatterReloadPane *self, const char *text)
{
  gtk_label_set_text (self->message, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->message), text);
  gtk_button_set_label (self->keep, self->newer ? _ ("Keep My Edits") : _ ("Dismiss"));
  gtk_widget_set_visible (self->discard, self->newer != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
}

static void
show_failure (PlatterReloadPane *self, const GError *error)
{
  g_autofree char *reason = platter_printable (error->message);
  g_autofree char *text =
      g_strdup_printf (_ ("The file can no longer be read, so this is the disk as it was. %s"), reason);

  show_message (self, text);
}

static void
read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PlatterReloadPane *self = data;
  Reading *reading = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  /* The pane may be gone. */
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  g_clear_object (&self->newer);
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    show_failure (self, error);
  else if (!reading->image)
    keep_cb (self);
  else
    {
      self->newer = platter_disk_new (g_steal_pointer (&reading->source), reading->image);
      if (platter_document_has_edits (platter_pane_get_document (self)))
        show_message (self, _ ("Another program has changed the file, and you have unsaved edits."));
      else
        reload (self);
    }
}

static void
stop_reading (PlatterReloadPane *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
}

void
platter_reload_pane_check (PlatterReloadPane *self)
{
  PlatterDocument *document = platter_pane_get_document (self);
  Reading reading = { platter_source_copy (platter_document_get_source (document)),
                      platter_document_get_image (document)->container };
  g_autoptr (GTask) task = NULL;

  stop_reading (self);
  self->cancellable = g_cancellable_new ();
  task = g_task_new (NULL, self->cancellable, read_cb, self);
  g_task_set_task_data (task, g_memdup2 (&reading, sizeof reading), reading_free);
  g_task_run_in_thread (task, read_thread);
}

static void
file_changed_cb (gpointer self)
{
  platter_reload_pane_check (self);
}

/* A save or a reload gives the source a new blob, and settles whatever was open. */
static void
follow_source (PlatterReloadPane *self)
{
  const PlatterSource *source = platter_document_get_source (platter_pane_get_document (self));

  if (source->file == self->watched)
    return;
  g_clear_pointer (&self->watched, platter_blob_unref);
  self->watched = platter_blob_ref (source->file);
  stop_reading (self);
  keep_cb (self);
  platter_file_watch_set (
      self->watch,
      (const char *[]){ source->file->path, source->sidecar ? source->sidecar->path : NULL, NULL });
}

static void
platter_reload_pane_attach (PlatterPane *pane, PlatterDocument *document)
{
  g_signal_connect_object (document, "edited", G_CALLBACK (follow_source), pane, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (keep_cb), pane, G_CONNECT_SWAPPED);
  follow_source (PLATTER_RELOAD_PANE (pane));
}

static void
platter_reload_pane_dispose (GObject *object)
{
  PlatterReloadPane *self = PLATTER_RELOAD_PANE (object);

  stop_reading (self);
  g_clear_pointer (&self->watch, platter_file_watch_free);
  g_clear_pointer (&self->watched, platter_blob_unref);
  g_clear_object (&self->newer);
  G_OBJECT_CLASS (platter_reload_pane_parent_class)->dispose (object);
}

static void
platter_reload_pane_class_init (PlatterReloadPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_reload_pane_dispose;
  PLATTER_PANE_CLASS (klass)->attach = platter_reload_pane_attach;
  g_type_ensure (PLATTER_TYPE_DETAILS);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/reload-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterReloadPane, message);
  gtk_widget_class_bind_template_child (widget_class, PlatterReloadPane, keep);
  gtk_widget_class_bind_template_child (widget_class, PlatterReloadPane, discard);
  gtk_widget_class_bind_template_callback (widget_class, keep_cb);
  gtk_widget_class_bind_template_callback (widget_class, reload);
}

static void
platter_reload_pane_init (PlatterReloadPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->watch = platter_file_watch_new (file_changed_cb, self);
}
