/* Saving a document, with the questions that can come up. */
#include "gui/commands/commands.h"

#include "base/file-name.h"
#include "gui/support/chooser.h"
#include "registry/containers.h"
#include "registry/extension.h"

typedef struct
{
  PlatterDocument *document;
  PlatterSavedFunc done;
  gpointer data;
} Save;

static void ask_for_name (Save *save);

static void
finish (Save *save, gboolean saved)
{
  if (save->done)
    save->done (saved, save->data);
  g_object_unref (save->document);
  g_free (save);
}

static void write_disk (Save *save, const char *path, gboolean force);

static void
failure_answered_cb (const char *response, gpointer data)
{
  Save *save = data;

  if (g_str_equal (response, "overwrite"))
    write_disk (save, NULL, TRUE);
  else if (g_str_equal (response, "save-as"))
    ask_for_name (save);
  else
    finish (save, FALSE);
}

static void
show_failure (Save *save, const GError *error)
{
  gboolean changed = g_error_matches (error, PLATTER_ERROR, PLATTER_ERROR_CHANGED_ON_DISK);
  g_autofree char *text = platter_printable (error->message);
  GtkWidget *dialog =
      platter_dialog_new (platter_document_get_view (save->document),
                          changed ? _ ("Overwrite the Changed File?") : _ ("Could Not Save"), text);

  if (changed)
    platter_dialog_offer (dialog, "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
  platter_dialog_offer (dialog, "save-as", _ ("Save _As…"), ADW_RESPONSE_DEFAULT);
  platter_dialog_ask (dialog, "save-as", failure_answered_cb, save, NULL);
}

static void
write_disk (Save *save, const char *path, gboolean force)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *title = NULL;

  if (!platter_disk_save (platter_document_get_disk (save->document), path, force, &error))
    {
      show_failure (save, error);
      return;
    }
  title = platter_source_dup_title (platter_document_get_source (save->document));
  platter_toast (platter_document_get_view (save->document), _ ("Saved “%s”"), title);
  finish (save, TRUE);
}

/* Emulators go by the extension, so one of another format would make the file a trap. */
static gboolean
check_extension (PlatterDocument *document, const char *path, GError **error)
{
  const PlatterContainer *container = platter_document_get_image (document)->container;
  g_autofree char *extension = platter_name_extension (path);
  g_autofree char *before =
      platter_name_extension (platter_blob_get_name (platter_document_get_source (document)->file));

  if (!platter_is_image_extension (extension) || g_str_equal (extension, before))
    return TRUE;
  if (platter_container_claims (container, extension))
    return platter_check_new_name (platter_document_get_image (document), path, error);
  return platter_fail (error, PLATTER_ERROR_INVALID,
                       _ ("This disk is in the %s format. To write it as .%s, use Convert"), container->name,
                       extension);
}

static void
name_chosen_cb (const char *const *paths, gpointer data)
{
  Save *save = data;
  g_autoptr (GError) error = NULL;

  if (!paths)
    finish (save, FALSE);
  else if (!check_extension (save->document, paths[0], &error))
    show_failure (save, error);
  else
    write_disk (save, paths[0], FALSE);
}

static void
ask_for_name (Save *save)
{
  const PlatterSource *source = platter_document_get_source (save->document);
  g_autofree char *name = platter_source_dup_title (source);

  platter_choose (
      platter_document_get_view (save->document),
      (PlatterChooser){ PLATTER_CHOOSE_SAVE, _ ("Save As"), name, source->file->path, name_chosen_cb, save });
}

void
platter_save (PlatterDocument *document, gboolean under_new_name, PlatterSavedFunc done, gpointer data)
{
  Save *save = g_memdup2 (&(Save){ g_object_ref (document), done, data }, sizeof (Save));

  if (under_new_name || !platter_source_can_overwrite (platter_document_get_source (document)))
    ask_for_name (save);
  else
    write_disk (save, NULL, FALSE);
}

void
platter_command_save (PlatterDocument *document)
{
  platter_save (document, FALSE, NULL, NULL);
}

void
platter_command_save_as (PlatterDocument *document)
{
  platter_save (document, TRUE, NULL, NULL);
}
