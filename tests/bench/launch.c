/* Platter, up to the first frame that shows the disk's map. */
#include <locale.h>

#include "first-frame.h"
#include "gui/application.h"
#include "gui/window.h"

static gboolean
shows_map (GtkWindow *window)
{
  PlatterDiskPage *page = platter_tab_get_page (platter_window_get_tab (PLATTER_WINDOW (window)));

  return page && gtk_widget_get_width (GTK_WIDGET (platter_disk_page_get_map (page))) > 0;
}

int
main (int argc, char **argv)
{
  g_autoptr (GApplication) application = platter_application_new ();

  setlocale (LC_ALL, "");
  platter_bind_translations ();
  exit_after_first_frame (application, shows_map);
  return g_application_run (application, argc, argv);
}
