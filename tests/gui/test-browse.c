/* One selection joins the map, the lists and the sector pane. */
#include "driver.h"

static int
find_sector (PlatterDocument *document, guint track, guint id)
{
  return platter_disk_find_sector (platter_document_get_disk (document), track, -1, id);
}

static void
test_damaged_sector (gconstpointer shape)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");

  gtk_widget_activate_action (GTK_WIDGET (window), "win.map-shape", "s", shape);
  driver_click (driver_locate_sector (window, find_sector (document, 15, 7)));
  wait_until (platter_document_get_selection (document)->sector == find_sector (document, 15, 7));
  g_assert_cmpstr (platter_document_get_entry (document)->path, ==, "$.LEVEL2");
  driver_wait_for_text (window, "Data CRC error (0E)");
  driver_close (window);
}

static void
test_problem (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");

  driver_click (driver_locate_text (window, "Problems"));
  driver_click (driver_locate_text (window, "F64 checksum mismatch at"));
  wait_until (platter_document_get_selection (document)->sector == find_sector (document, 10, 1));
  g_assert_cmpstr (platter_document_get_entry (document)->path, ==, "MUSIC");
  driver_xdotool ("key shift+F8");
  wait_until (platter_document_get_selection (document)->sector == find_sector (document, 17, 9));
  g_assert_cmpstr (platter_document_get_entry (document)->path, ==, "PICTURE");
  driver_close (window);
}

static void
test_file_lights_its_sectors (void)
{
  PlatterWindow *window = driver_window_new ();
  const PlatterImage *image = platter_document_get_image (driver_open_copy (window, "lighthouse.fsd"));

  driver_click (driver_locate_text (window, "$.GAME"));
  wait_until (
      platter_map_view_get_looks (driver_get_map (window))[test_sector_of (image, "$.GAME", 4)].order == 5);
  g_assert_cmpuint (
      platter_map_view_get_looks (driver_get_map (window))[test_sector_of (image, "$.LEVEL1", 0)].order, ==,
      0);
  driver_close (window);
}

static void
test_keyboard (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");
  const PlatterSelection *selection = platter_document_get_selection (document);

  driver_click (driver_locate_sector (window, find_sector (document, 17, 1)));
  driver_xdotool ("key Down Left");
  wait_until (selection->sector == find_sector (document, 18, 0));
  driver_click (driver_locate_text (window, "Follow"));
  wait_until (selection->sector == find_sector (document, 18, 1));
  driver_xdotool ("key alt+Left");
  wait_until (selection->sector == find_sector (document, 18, 0));
  driver_xdotool ("key ctrl+f sleep 0.3 type pools");
  wait_until (platter_document_get_hits (document) && selection->length == 5);
  g_assert_true (platter_map_view_get_looks (driver_get_map (window))[selection->sector].marks &
                 PLATTER_MARK_HIT);
  driver_close (window);
}

static void
test_unreadable_file (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_temporary_path ("<b>empty&.d64");

  g_assert_true (g_file_set_contents (path, "", 0, NULL));
  g_assert_null (driver_open (window, path));
  driver_wait_for_text (window, "<b>empty&.d64: The file is empty");
  driver_close (window);
}

static void
open_as (PlatterWindow *window, const char *format)
{
  g_autoptr (GVariant) state = NULL;

  gtk_widget_activate_action (GTK_WIDGET (window), "win.open-as", "s", format);
  wait_until (!platter_tab_is_loading (platter_window_get_tab (window)));
  state = g_action_group_get_action_state (G_ACTION_GROUP (window), "open-as");
  g_assert_cmpstr (g_variant_get_string (state, NULL), ==, format);
}

static void
test_open_as (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document;

  driver_open_copy (window, "tidepool.d64");
  open_as (window, "d71");
  driver_wait_for_text (window, "read as D71");
  open_as (window, "d64");
  document = platter_tab_get_document (platter_window_get_tab (window));
  g_assert_nonnull (platter_document_get_image (document)->sidecar);

  test_write (platter_document_get_disk (document), 0, 9, "edit");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.open-as", "s", "d71");
  driver_wait_for_text (window, "save or undo");
  g_assert_false (platter_tab_is_loading (platter_window_get_tab (window)));
  driver_close (window);
}

static void
test_keys_after_open_as (void)
{
  PlatterWindow *window = driver_window_new ();
  GtkWidget *item;

  driver_open_copy (window, "tidepool.d64");
  driver_xdotool ("key F10");
  driver_click (driver_locate_text (window, "Open As"));
  item = gtk_widget_get_parent (driver_wait_for_text (window, "D71"));
  driver_click (driver_locate_text (item, "D71"));
  driver_wait_for_text (window, "read as D71");
  /* GTK does this only now and then. The key is waiting by the time the busy window looks up. */
  gtk_window_set_focus (GTK_WINDOW (window), item);
  g_assert_true (g_spawn_command_line_sync ("xdotool key ctrl+u", NULL, NULL, NULL, NULL));
  driver_wait_for_text (window, "Editing");
  driver_close (window);
}

static void
test_directory (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "harbour.mgt");

  test_move_to_directory (platter_document_get_disk (document), "readme", "folder");
  driver_click (driver_locate_text (window, "chart 9"));
  driver_xdotool ("key End Up Left");
  wait_until (!driver_find (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), GTK_TYPE_LABEL, "readme"));
  driver_xdotool ("key Right");
  driver_wait_for_text (window, "readme");
  driver_xdotool ("key Left");
  wait_until (!driver_find (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), GTK_TYPE_LABEL, "readme"));
  driver_click (
      driver_locate_sector (window, test_sector_of (platter_document_get_image (document), "readme", 0)));
  driver_wait_for_text (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), "readme");
  driver_close (window);
}

static void
test_go_to (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");

  gtk_widget_activate_action (GTK_WIDGET (window), "win.go-to", NULL);
  driver_answer (window, "Go to Sector", "Go");
  driver_xdotool ("mousemove 900 20 key Right Right");
  wait_until (platter_document_get_selection (document)->offset == 2);
  driver_close (window);
}

static void
test_sample_from_submenu (void)
{
  PlatterWindow *window = driver_window_new ();

  driver_open_copy (window, "tidepool.d64");
  driver_click (driver_locate (driver_find (window, GTK_TYPE_MENU_BUTTON, NULL), GRAPHENE_POINT_INIT (8, 8)));
  driver_click (driver_locate_text (window, "Sample Disks"));
  driver_click (driver_locate_text (window, "BBC Micro Sample"));
  driver_wait_for_text (window, "$.LEVEL2");
  driver_xdotool ("key F8");
  driver_wait_for_text (window, "Track 15, sector 7");
  driver_close (window);
}

/* A warning from GTK ends the test. */
static void
test_every_pane (gconstpointer sample)
{
  static const char *const panes[] = { "problems", "info", "sector", "preview", "files" };
  static const char *const dialogs[] = { "win.go-to",      "win.convert", "win.relabel",   "win.rename",
                                         "win.properties", "app.help",    "app.shortcuts", "app.about" };
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, sample);

  platter_document_set_unlocked (document, TRUE);
  for (int width = 1280; width >= 800; width -= 480)
    {
      gtk_window_set_default_size (GTK_WINDOW (window), width, 600);
      for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
        {
          gtk_widget_activate_action (GTK_WIDGET (window), "win.next-problem", NULL);
          platter_disk_page_show_pane (platter_tab_get_page (platter_window_get_tab (window)), panes[i]);
          driver_wait_for_frame (window);
        }
      wait_until (gdk_surface_get_width (gtk_native_get_surface (GTK_NATIVE (window))) == width);
    }
  platter_disk_page_show_pane (platter_tab_get_page (platter_window_get_tab (window)), "problems");
  driver_xdotool ("mousemove 400 20 key --repeat 50 Tab");
  platter_document_pick_problem (document, 0);
  for (guint i = 0; i < G_N_ELEMENTS (dialogs); i++)
    {
      g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), dialogs[i], NULL));
      wait_until (driver_find_dialog (window));
      driver_wait_for_frame (driver_find_dialog (window));
      driver_close_dialog (driver_find_dialog (window));
      wait_until (!driver_find_dialog (window));
    }
  g_assert_false (platter_disk_get_modified (platter_document_get_disk (document)));
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_data_func ("/browse/damaged-sector/platter", "platter", test_damaged_sector);
  g_test_add_data_func ("/browse/damaged-sector/grid", "grid", test_damaged_sector);
  g_test_add_func ("/browse/problem", test_problem);
  g_test_add_func ("/browse/file", test_file_lights_its_sectors);
  g_test_add_func ("/browse/keyboard", test_keyboard);
  g_test_add_func ("/browse/open-as", test_open_as);
  g_test_add_func ("/browse/keys-after-open-as", test_keys_after_open_as);
  g_test_add_func ("/browse/directory", test_directory);
  g_test_add_func ("/browse/go-to", test_go_to);
  g_test_add_func ("/browse/sample-from-submenu", test_sample_from_submenu);
  g_test_add_func ("/browse/unreadable-file", test_unreadable_file);
  g_test_add_data_func ("/browse/every-pane/fsd", "lighthouse.fsd", test_every_pane);
  g_test_add_data_func ("/browse/every-pane/mgt", "harbour.mgt", test_every_pane);
  g_test_add_data_func ("/browse/every-pane/d64", "tidepool.d64", test_every_pane);
  return g_test_run ();
}
