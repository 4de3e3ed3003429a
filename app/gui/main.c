#include <locale.h>
#include <signal.h>

#include "base/base.h"
#include "gui/application.h"

int
main (int argc, char **argv)
{
  g_autoptr (GApplication) application = NULL;

  setlocale (LC_ALL, "");
  platter_bind_translations ();
  textdomain (GETTEXT_PACKAGE);
  /* A file size limit should end in an error message, like a full disk. */
  signal (SIGXFSZ, SIG_IGN);
  application = platter_application_new ();
  return g_application_run (application, argc, argv);
}
