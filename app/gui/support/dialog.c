#include "gui/support/newer-api.h"

#include "gui/gui.h"

#define QUESTION_KEY "platter-question"

/* The two classes have the same methods. */
#if ADW_CHECK_VERSION(1, 5, 0)
#define CALL(method, dialog, ...) adw_alert_dialog_##method (ADW_ALERT_DIALOG (dialog), __VA_ARGS__)
#else
#define CALL(method, dialog, ...) adw_message_dialog_##method (ADW_MESSAGE_DIALOG (dialog), __VA_ARGS__)
#endif

typedef struct
{
  GtkWindow *window;
  GtkWidget *focus;
  gboolean is_answered;
  PlatterAnswerFunc answered;
  gpointer data;
  GDestroyNotify destroy;
} Question;

static void
question_free (gpointer data)
{
  Question *question = data;

  if (question->destroy)
    question->destroy (question->data);
  g_free (question);
}

static Question *
question_of (GtkWidget *dialog)
{
  return g_object_get_data (G_OBJECT (dialog), QUESTION_KEY);
}

static void
response_cb (GtkWidget *dialog, const char *response, Question *question)
{
  if (question->is_answered)
    return;
  question->is_answered = TRUE;
  if (question->answered)
    question->answered (response, question->data);
}

GtkWidget *
platter_dialog_new (GtkWidget *widget, const char *heading, const char *body)
{
  Question *question = g_new0 (Question, 1);
  GtkWidget *dialog;

  question->window = widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL;
#if ADW_CHECK_VERSION(1, 5, 0)
  dialog = GTK_WIDGET (adw_alert_dialog_new (heading, body));
#else
  dialog = adw_message_dialog_new (question->window, heading, body);
#endif
  g_object_set_data_full (G_OBJECT (dialog), QUESTION_KEY, question, question_free);
  g_signal_connect (dialog, "response", G_CALLBACK (response_cb), question);
  CALL (add_response, dialog, "cancel", _ ("_Cancel"));
  CALL (set_close_response, dialog, "cancel");
  return dialog;
}

void
platter_dialog_offer (GtkWidget *dialog, const char *response, const char *label,
                      AdwResponseAppearance appearance)
{
  if (CALL (has_response, dialog, response))
    CALL (set_response_label, dialog, response, label);
  else
    CALL (add_response, dialog, response, label);
  CALL (set_response_appearance, dialog, response, appearance);
}

void
platter_dialog_enable (GtkWidget *dialog, const char *response, gboolean enabled)
{
  CALL (set_response_enabled, dialog, response, enabled);
}

void
platter_dialog_set_child (GtkWidget *dialog, GtkWidget *child, GtkWidget *focus)
{
  CALL (set_extra_child, dialog, child);
  question_of (dialog)->focus = focus;
}

void
platter_dialog_ask (GtkWidget *dialog, const char *default_response, PlatterAnswerFunc answered,
                    gpointer data, GDestroyNotify destroy)
{
  Question *question = question_of (dialog);

  question->answered = answered;
  question->data = data;
  question->destroy = destroy;
  CALL (set_default_response, dialog, default_response);
#if ADW_CHECK_VERSION(1, 5, 0)
  adw_dialog_set_focus (ADW_DIALOG (dialog), question->focus);
  adw_dialog_present (ADW_DIALOG (dialog), GTK_WIDGET (question->window));
#else
  gtk_window_present (GTK_WINDOW (dialog));
  if (question->focus)
    gtk_widget_grab_focus (question->focus);
#endif
}

void
platter_dialog_answer (GtkWidget *dialog, const char *response)
{
  if (question_of (dialog)->is_answered || !CALL (get_response_enabled, dialog, response))
    return;
  g_object_ref (dialog);
  CALL (set_close_response, dialog, response);
#if ADW_CHECK_VERSION(1, 5, 0)
  adw_dialog_close (ADW_DIALOG (dialog));
#else
  gtk_window_close (GTK_WINDOW (dialog));
#endif
  /* The dialog itself may answer only once it has faded out. */
  response_cb (dialog, response, question_of (dialog));
  g_object_unref (dialog);
}

void
platter_dialog_cancel (GtkWidget *dialog)
{
  platter_dialog_answer (dialog, "cancel");
}

gboolean
platter_dialog_is_open (GtkWindow *window)
{
#if ADW_CHECK_VERSION(1, 5, 0)
  return adw_application_window_get_visible_dialog (ADW_APPLICATION_WINDOW (window)) != NULL;
#else
  return FALSE;
#endif
}

void
platter_show_error (GtkWidget *widget, const char *heading, const GError *error)
{
  g_autofree char *text = platter_printable (error->message);
  GtkWidget *dialog = platter_dialog_new (widget, heading, text);

  platter_dialog_offer (dialog, "cancel", _ ("_Close"), ADW_RESPONSE_DEFAULT);
  platter_dialog_ask (dialog, "cancel", NULL, NULL, NULL);
}
