/* Toasts and dialogs. */
#include "gui/gui.h"

AdwToast *
platter_toast_new (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  return adw_toast_new (markup);
}

static void
toast_dismissed_cb (AdwToast *toast, GObject *overlay)
{
  if (g_object_get_data (overlay, "toast") == toast)
    g_object_set_data (overlay, "toast", NULL);
}

void
platter_show_toast (GtkWidget *widget, AdwToast *toast)
{
  GtkWidget *overlay = widget ? gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY) : NULL;
  AdwToast *previous = overlay ? g_object_get_data (G_OBJECT (overlay), "toast") : NULL;

  if (!overlay)
    {
      g_object_unref (toast);
      return;
    }
  /* The latest news replaces the old, rather than waiting behind it. */
  if (previous)
    adw_toast_dismiss (previous);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (toast_dismissed_cb), overlay, 0);
  g_object_set_data (G_OBJECT (overlay), "toast", toast);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
}

void
platter_toast (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  platter_show_toast (widget, platter_toast_new (text));
}

AdwMessageDialog *
platter_dialog_new (GtkWidget *widget, const char *heading, const char *body)
{
  GtkWindow *window = widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, heading, body));

  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (dialog, "cancel");
  return dialog;
}

static void
accept_cb (AdwMessageDialog *dialog, const char *response, gpointer object)
{
  void (*accepted) (AdwMessageDialog *, gpointer) = g_object_get_data (G_OBJECT (dialog), "accepted");

  accepted (dialog, object);
}

void
platter_dialog_run (AdwMessageDialog *dialog, const char *label, GCallback accepted, gpointer object)
{
  adw_message_dialog_add_response (dialog, "accept", label);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "accept");
  g_object_set_data (G_OBJECT (dialog), "accepted", accepted);
  g_signal_connect_object (dialog, "response::accept", G_CALLBACK (accept_cb), object, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
platter_show_error (GtkWidget *widget, const char *heading, const GError *error)
{
  g_autofree char *text = platter_printable (error->message);
  AdwMessageDialog *dialog = platter_dialog_new (widget, heading, text);

  adw_message_dialog_set_response_label (dialog, "cancel", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
}
