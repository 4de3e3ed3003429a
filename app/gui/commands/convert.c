/* Choosing a format to write a disk in, with what each would lose. */
#include "gui/commands/commands.h"

#include "base/file-name.h"
#include "gui/pages/disk-page.h"
#include "gui/support/chooser.h"
#include "io/atomic.h"
#include "registry/containers.h"
#include "registry/extension.h"

typedef struct
{
  GtkWidget *owner;
  PlatterConvertFunc convert;
  void (*saved) (gpointer owner);
  char *name;
  GStrv inputs;
  GPtrArray *targets;
  PlatterConversion *conversion;
  GtkWidget *dialog;
  GtkLabel *outcome;
  GtkLabel *details;
} Asking;

static void
asking_clear (gpointer data)
{
  Asking *asking = data;

  g_clear_weak_pointer (&asking->owner);
  g_free (asking->name);
  g_strfreev (asking->inputs);
  g_ptr_array_unref (asking->targets);
  g_clear_pointer (&asking->conversion, platter_conversion_free);
}

static void
asking_release (gpointer asking)
{
  g_rc_box_release_full (asking, asking_clear);
}

static void
target_changed_cb (GtkDropDown *choice, GParamSpec *spec, Asking *asking)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) details = g_string_new (NULL);
  gboolean loses;

  g_clear_pointer (&asking->conversion, platter_conversion_free);
  asking->conversion = asking->convert (
      asking->owner, g_ptr_array_index (asking->targets, gtk_drop_down_get_selected (choice)), &error);
  loses = asking->conversion && asking->conversion->losses->len > 0;
  if (asking->conversion)
    {
      g_autofree char *losses = platter_join_lines (asking->conversion->losses, G_MAXUINT);
      g_autofree char *remarks = platter_join_lines (asking->conversion->remarks, G_MAXUINT);

      g_string_append (details, losses);
      if (*remarks)
        g_string_append_printf (details, "%s%s\n%s", loses ? "\n\n" : "",
                                _ ("Not carried over from the old file:"), remarks);
    }
  if (error)
    gtk_label_set_text (asking->outcome, error->message);
  else
    gtk_label_set_text (asking->outcome, loses ? _ ("This format cannot hold all of the disk:")
                                               : _ ("Every sector in the image keeps its bytes and status."));
  gtk_widget_set_css_classes (GTK_WIDGET (asking->outcome),
                              (const char *[]){ "heading", error || loses ? "error" : "success", NULL });
  gtk_label_set_text (asking->details, details->str);
  gtk_widget_set_visible (gtk_widget_get_ancestor (GTK_WIDGET (asking->details), GTK_TYPE_SCROLLED_WINDOW),
                          details->len > 0);
  platter_dialog_offer (asking->dialog, "accept", loses ? _ ("_Save Anyway…") : _ ("_Save…"),
                        loses ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  platter_dialog_enable (asking->dialog, "accept", error == NULL);
}

static void
name_chosen_cb (const char *const *paths, gpointer data)
{
  const Asking *asking = data;
  g_autoptr (GError) error = NULL;

  for (guint i = 0; paths && !error && asking->inputs[i]; i++)
    platter_check_not_input (paths[0], asking->inputs[i], &error);
  if (!paths)
    return;
  if (error || !platter_check_new_name (asking->conversion->result, paths[0], &error) ||
      !platter_conversion_save (asking->conversion, paths[0], &error))
    platter_show_error (asking->owner, _ ("Could Not Save"), error);
  else if (asking->owner)
    {
      if (asking->saved)
        asking->saved (asking->owner);
      gtk_widget_activate_action (asking->owner, "win.open-path", "^ay", paths[0]);
    }
}

static void
answered_cb (const char *response, gpointer data)
{
  Asking *asking = data;
  g_autofree char *extension = NULL;
  g_autofree char *name = NULL;

  if (!g_str_equal (response, "accept") || !asking->owner)
    return;
  extension = platter_image_dup_extension (asking->conversion->result);
  name = g_strconcat (asking->name, ".", extension, NULL);
  platter_choose (asking->owner,
                  (PlatterChooser){ PLATTER_CHOOSE_SAVE, _ ("Save As"), name, asking->inputs[0],
                                    name_chosen_cb, g_rc_box_acquire (asking), asking_release });
}

static GtkDropDown *
offer_targets (Asking *asking, const PlatterConvertRequest *request)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  guint selected = 0;

  for (guint i = 0; platter_containers[i]; i++)
    {
      const PlatterContainer *container = platter_containers[i];
      g_autofree char *extension = platter_container_dup_extension (container);
      g_autofree char *title = g_strdup_printf (
          request->image->sidecar ? _ ("%s with error bytes (.%s)") : "%s (.%s)", container->name, extension);

      if (!request->offers (request->image, container))
        continue;
      if (container == request->image->container)
        selected = asking->targets->len;
      g_ptr_array_add (asking->targets, (gpointer) container);
      gtk_string_list_append (titles, title);
    }
  return g_object_new (GTK_TYPE_DROP_DOWN, "model", titles, "selected", selected, NULL);
}

void
platter_ask_conversion (const PlatterConvertRequest *request)
{
  Asking *asking = g_rc_box_new0 (Asking);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12,
                              "width-request", 400, NULL);
  GtkDropDown *choice;

  g_set_weak_pointer (&asking->owner, request->owner);
  asking->convert = request->convert;
  asking->saved = request->saved;
  asking->name = g_strdup (request->name);
  asking->inputs = g_strdupv ((GStrv) request->inputs);
  asking->targets = g_ptr_array_new ();
  asking->dialog = platter_dialog_new (request->owner, request->heading, NULL);
  asking->outcome = GTK_LABEL (platter_wrapping_label_new (NULL, NULL));
  asking->details = GTK_LABEL (platter_wrapping_label_new (NULL, NULL));
  gtk_label_set_max_width_chars (asking->outcome, 40);
  gtk_label_set_max_width_chars (asking->details, 40);

  choice = offer_targets (asking, request);
  platter_set_accessible_name (choice, _ ("Format"));
  gtk_box_append (box, GTK_WIDGET (choice));
  gtk_box_append (box, GTK_WIDGET (asking->outcome));
  gtk_box_append (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", asking->details, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "height-request", 200, NULL));
  platter_dialog_set_child (asking->dialog, GTK_WIDGET (box), NULL);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (target_changed_cb), asking);
  target_changed_cb (choice, NULL, asking);
  platter_dialog_ask (asking->dialog, "accept", answered_cb, asking, asking_release);
}

static PlatterConversion *
convert_page (gpointer page, const PlatterContainer *target, GError **error)
{
  return platter_convert (platter_document_get_image (platter_disk_page_get_document (page)), target, error);
}

void
platter_command_convert (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  g_autofree char *title = platter_source_dup_title (platter_document_get_source (document));
  g_autofree char *stem = platter_name_stem (title);

  platter_ask_conversion (&(PlatterConvertRequest){
      _ ("Convert To"), image, stem,
      (const char *[]){ platter_document_get_source (document)->file->path, NULL }, convert_page,
      platter_document_get_view (document), platter_is_worth_converting });
}
