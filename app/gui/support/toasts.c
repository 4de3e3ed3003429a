/* Toasts. */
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
