/* Where the keyboard's focus goes. */
#include "driver.h"
#include "gui/widgets/hex-view.h"

static gboolean
is_focus_in (PlatterWindow *window, GType type)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

  return focus && gtk_widget_get_mapped (focus) && gtk_widget_get_ancestor (focus, type);
}

static gboolean
is_focus_on_row (PlatterWindow *window, const char *text)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

  return focus && !GTK_IS_COLUMN_VIEW (focus) && is_focus_in (window, GTK_TYPE_LIST_VIEW) &&
         driver_find (focus, GTK_TYPE_LABEL, text);
}

static PlatterDocument *
select_pools (PlatterWindow *window)
{
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");

  platter_document_set_unlocked (document, TRUE);
  driver_click (driver_locate_text (window, "POOLS"));
  wait_until (platter_document_get_entry (document));
  return document;
}

static void
test_every_pane_in_turn (gconstpointer width)
{
  const GType panes[] = { PLATTER_TYPE_FILE_PANE, PLATTER_TYPE_PROBLEM_PANE, PLATTER_TYPE_INFO_PANE,
                          PLATTER_TYPE_MAP_VIEW,  PLATTER_TYPE_SECTOR_PANE,  PLATTER_TYPE_PREVIEW_PANE };
  const guint count = G_N_ELEMENTS (panes);
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = select_pools (window);

  driver_resize (window, GPOINTER_TO_INT (width), 700);
  for (guint i = 1; i <= count; i++)
    {
      driver_xdotool ("key F6");
      wait_until (is_focus_in (window, panes[i % count]));
      if (panes[i % count] == PLATTER_TYPE_MAP_VIEW)
        driver_wait_for (window, PLATTER_TYPE_FILE_PANE);
    }
  g_assert_true (is_focus_on_row (window, "POOLS"));
  for (guint i = count; i-- > 0;)
    {
      driver_xdotool ("key shift+F6");
      wait_until (is_focus_in (window, panes[i]));
    }
  g_assert_cmpstr (platter_document_get_entry (document)->name, ==, "POOLS");
  driver_close (window);
}

static void
test_other_pages (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("lighthouse.fsd");
  g_autofree char *folder = g_path_get_dirname (path);

  driver_open (window, folder);
  driver_wait_for_text (driver_wait_for (window, GTK_TYPE_COLUMN_VIEW), "lighthouse.fsd");
  gtk_widget_grab_focus (driver_wait_for (window, GTK_TYPE_SEARCH_ENTRY));
  driver_xdotool ("key F6");
  wait_until (is_focus_on_row (window, "lighthouse.fsd"));
  driver_xdotool ("key F6");
  wait_until (is_focus_in (window, GTK_TYPE_SEARCH_ENTRY));

  gtk_widget_activate_action (GTK_WIDGET (window), "win.merge-paths", "^aay",
                              (const char *[]){ path, path, NULL });
  gtk_widget_grab_focus (driver_wait_for (window, PLATTER_TYPE_MAP_VIEW));
  driver_xdotool ("key F6");
  wait_until (is_focus_in (window, PLATTER_TYPE_HEX_VIEW));
  driver_xdotool ("key F6 F6");
  wait_until (is_focus_in (window, GTK_TYPE_LIST_BOX));
  driver_close (window);
}

static void
test_new_tab (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "harbour.mgt");

  driver_xdotool ("key Down");
  wait_until (platter_document_get_entry (document));
  driver_close (window);
}

static void
test_after_dialogs (void)
{
  PlatterWindow *window = driver_window_new ();

  select_pools (window);
  driver_xdotool ("key F2");
  driver_answer (window, "Rename", "Cancel");
  wait_until (is_focus_on_row (window, "POOLS"));

  driver_xdotool ("key F2");
  driver_type_in_dialog (window, "PONDS");
  driver_xdotool ("key Return");
  wait_until (!driver_find_dialog (window) && is_focus_on_row (window, "PONDS"));

  driver_click (driver_locate_sector (window, 0));
  wait_until (is_focus_in (window, PLATTER_TYPE_MAP_VIEW));
  gtk_widget_activate_action (GTK_WIDGET (window), "win.relabel", NULL);
  driver_type_in_dialog (window, "NEW");
  driver_answer (window, "Change Label", "Change");
  driver_wait_for_text (window, "NEW");
  g_assert_true (is_focus_in (window, PLATTER_TYPE_MAP_VIEW));
  driver_close (window);
}

static void
test_after_edits (void)
{
  PlatterWindow *window = driver_window_new ();

  select_pools (window);
  driver_xdotool ("key Delete");
  wait_until (is_focus_on_row (window, "MUSIC"));
  driver_click (driver_locate_text (window, "GAME"));
  driver_xdotool ("key ctrl+z");
  driver_wait_for_text (window, "POOLS");
  driver_wait_for_frame (window);
  g_assert_true (is_focus_on_row (window, "GAME"));
  driver_close (window);
}

static void
test_after_repair (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "harbour.mgt");

  platter_document_set_unlocked (document, TRUE);
  driver_xdotool ("key F8");
  driver_click (driver_locate_text (window, "Repair"));
  driver_answer (window, "Make This Repair?", "Repair");
  wait_until (platter_disk_get_modified (platter_document_get_disk (document)));
  driver_wait_for_frame (window);
  g_assert_true (is_focus_in (window, PLATTER_TYPE_PROBLEM_PANE));
  driver_close (window);
}

static void
test_after_menus_and_search (void)
{
  static const char *const keys[] = { "F10", "Menu", "ctrl+f" };
  PlatterWindow *window = driver_window_new ();

  select_pools (window);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      g_test_message ("%s", keys[i]);
      driver_xdotool ("key %s", keys[i]);
      wait_until (is_focus_in (window, GTK_TYPE_POPOVER) || is_focus_in (window, GTK_TYPE_SEARCH_ENTRY));
      driver_xdotool ("key Escape");
      wait_until (is_focus_on_row (window, "POOLS"));
    }
  driver_xdotool ("click 3");
  driver_wait_for_text (window, "Rename…");
  driver_xdotool ("key Escape");
  wait_until (is_focus_on_row (window, "POOLS"));
  driver_close (window);
}

static void
test_shortcuts_wait_for_a_dialog (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = select_pools (window);

  driver_xdotool ("key F2");
  driver_type_in_dialog (window, "PONDS");
  driver_xdotool ("key ctrl+w F8 Return");
  wait_until (!driver_find_dialog (window));
  g_assert_true (platter_tab_get_document (platter_window_get_tab (window)) == document);
  g_assert_cmpstr (platter_document_get_entry (document)->name, ==, "PONDS");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/focus/other-pages", test_other_pages);
  g_test_add_func ("/focus/new-tab", test_new_tab);
  g_test_add_func ("/focus/after-dialogs", test_after_dialogs);
  g_test_add_func ("/focus/after-edits", test_after_edits);
  g_test_add_func ("/focus/after-repair", test_after_repair);
  g_test_add_func ("/focus/after-menus-and-search", test_after_menus_and_search);
  g_test_add_func ("/focus/shortcuts-wait", test_shortcuts_wait_for_a_dialog);
  g_test_add_data_func ("/focus/panes/wide", GINT_TO_POINTER (1280), test_every_pane_in_turn);
  g_test_add_data_func ("/focus/panes/narrow", GINT_TO_POINTER (683), test_every_pane_in_turn);
  return g_test_run ();
}
