/* Extracting files, and exporting the map and the report. */
#include "gui/commands/commands.h"

#include "base/file-name.h"
#include "gui/support/chooser.h"
#include "io/atomic.h"
#include "render/map-export.h"
#include "render/report.h"

#define WARNING_CHARACTERS 70

typedef struct
{
  PlatterDocument *document;
  PlatterImage *image;
  GArray *entries;
  PlatterLayer layer;
  PlatterShape shape;
} Export;

char *
platter_summarise_doubts (const GPtrArray *doubts)
{
  if (doubts->len <= 1)
    return doubts->len ? g_strdup (g_ptr_array_index (doubts, 0)) : NULL;
  return g_strdup_printf (
      P_ ("%s, and %u more file is not intact", "%s, and %u more files are not intact", doubts->len - 1),
      (char *) g_ptr_array_index (doubts, 0), doubts->len - 1);
}

void
platter_warn (PlatterDocument *document, const char *text)
{
  AdwToast *toast = platter_toast_new (text);
  GtkWidget *label = platter_wrapping_label_new (text, "heading");

  /* A plain title is cut short, and the end of a warning matters. */
  gtk_label_set_max_width_chars (GTK_LABEL (label), WARNING_CHARACTERS);
  gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
  adw_toast_set_custom_title (toast, label);
  /* It stays for as long as its disk is in view. */
  adw_toast_set_timeout (toast, 0);
  if (platter_document_get_view (document))
    g_signal_connect_object (platter_document_get_view (document), "unmap", G_CALLBACK (adw_toast_dismiss),
                             toast, G_CONNECT_SWAPPED);
  platter_show_toast (platter_document_get_view (document), toast);
}

static void
export_free (gpointer data)
{
  Export *export = data;

  g_object_unref (export->document);
  platter_image_unref (export->image);
  g_clear_pointer (&export->entries, g_array_unref);
  g_free (export);
}

static void
ask (Export export, PlatterChoice choice, const char *title, const char *extension, PlatterChosenFunc chosen)
{
  g_autofree char *name = platter_source_dup_title (platter_document_get_source (export.document));
  g_autofree char *stem = platter_name_stem (name);
  g_autofree char *suggestion = extension ? g_strconcat (stem, extension, NULL) : NULL;

  export.image = platter_image_ref (platter_document_get_image (g_object_ref (export.document)));
  platter_choose (platter_document_get_view (export.document),
                  (PlatterChooser){ choice, title, suggestion, NULL, chosen,
                                    g_memdup2 (&export, sizeof export), export_free });
}

static void
extract_cb (const char *const *paths, gpointer data)
{
  const Export *export = data;
  GtkWidget *view = platter_document_get_view (export->document);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlatterExtraction) extraction =
      paths ? platter_extract (export->image, export->entries, paths[0], platter_get_export_mode (), &error)
            : NULL;
  g_autofree char *doubt = extraction ? platter_summarise_doubts (extraction->doubts) : NULL;
  g_autofree char *done =
      extraction ? g_strdup_printf (P_ ("Extracted %u file", "Extracted %u files", extraction->n_files),
                                    extraction->n_files)
                 : NULL;
  g_autofree char *both = doubt ? g_strdup_printf (_ ("%s. %s"), done, doubt) : NULL;

  if (error)
    platter_show_error (view, _ ("Could Not Extract"), error);
  else if (doubt)
    platter_warn (export->document, both);
  else if (done)
    platter_toast (view, "%s", done);
}

void
platter_command_extract (PlatterDocument *document)
{
  ask ((Export){ document, .entries = g_array_copy (platter_document_get_selection (document)->entries) },
       PLATTER_CHOOSE_FOLDER, _ ("Extract To"), NULL, extract_cb);
}

void
platter_command_extract_all (PlatterDocument *document)
{
  ask ((Export){ document }, PLATTER_CHOOSE_FOLDER, _ ("Extract All To"), NULL, extract_cb);
}

void
platter_command_extract_chosen (PlatterDocument *document)
{
  if (platter_document_get_selection (document)->entries->len)
    platter_command_extract (document);
  else
    platter_command_extract_all (document);
}

static void
finish_export (const Export *export, const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);

  if (bytes && platter_write_file (path, bytes, error))
    platter_toast (platter_document_get_view (export->document), _ ("Saved “%s”"), name);
  else
    platter_show_error (platter_document_get_view (export->document), _ ("Could Not Save"), *error);
}

static void
export_map_cb (const char *const *paths, gpointer data)
{
  const Export *export = data;
  g_autofree char *title = platter_source_dup_title (platter_document_get_source (export->document));
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  PlatterPictureFormat format;

  if (!paths)
    return;
  if (platter_picture_format_for_name (paths[0], &format, &error))
    bytes = platter_export_map (export->image, title, export->layer, export->shape, format);
  finish_export (export, paths[0], bytes, &error);
}

void
platter_command_export_map (PlatterDocument *document, PlatterLayer layer, PlatterShape shape)
{
  ask ((Export){ document, .layer = layer, .shape = shape }, PLATTER_CHOOSE_SAVE,
       _ ("Export Map as PNG or SVG"), ".png", export_map_cb);
}

static void
export_report_cb (const char *const *paths, gpointer data)
{
  const Export *export = data;
  g_autofree char *title = platter_source_dup_title (platter_document_get_source (export->document));
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!paths)
    return;
  if (platter_check_report_name (paths[0], &error))
    bytes = platter_export_report (export->image, title);
  finish_export (export, paths[0], bytes, &error);
}

void
platter_command_export_report (PlatterDocument *document)
{
  ask ((Export){ document }, PLATTER_CHOOSE_SAVE, _ ("Export Report"), ".html", export_report_cb);
}
