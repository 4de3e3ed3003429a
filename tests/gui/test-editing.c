/* Edits made with the keyboard, and the questions that guard them. */
#include "driver.h"
#include "gui/widgets/hex-view.h"

#define FIRST_NAME 8 /* in a DFS catalogue */

static void
focus_first_name (PlatterWindow *window)
{
  driver_click (driver_locate_sector (window, 0));
  wait_until (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL));
  gtk_widget_grab_focus (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL));
  driver_xdotool ("key --repeat %d Right", FIRST_NAME);
}

static gboolean
is_marked_changed (PlatterWindow *window, int sector)
{
  return platter_map_view_get_looks (driver_get_map (window))[sector].marks & PLATTER_MARK_CHANGED;
}

static void
test_type_undo_save (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("lighthouse.fsd");
  g_autofree char *backup = g_strconcat (path, ".bak", NULL);
  PlatterDisk *disk = platter_document_get_disk (driver_open (window, path));
  g_autoptr (GBytes) original = test_read (path);
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (GBytes) kept = NULL;
  guint differences = 0;

  focus_first_name (window);
  driver_xdotool ("type 44");
  driver_wait_for_text (window, "locked");
  g_assert_false (platter_disk_get_modified (disk));

  driver_xdotool ("key ctrl+u type 44");
  driver_wait_for_text (window, "M.DOGHORN");
  g_assert_true (is_marked_changed (window, 0));
  driver_xdotool ("key ctrl+z");
  driver_wait_for_text (window, "M.FOGHORN");
  g_assert_false (is_marked_changed (window, 0) || platter_disk_get_modified (disk));

  driver_xdotool ("key ctrl+shift+z ctrl+s");
  driver_wait_for_text (window, "M.DOGHORN");
  wait_until (!platter_disk_get_modified (disk));
  g_assert_false (is_marked_changed (window, 0));
  saved = test_read (path);
  kept = test_read (backup);
  assert_same_bytes (kept, original);
  g_assert_cmpuint (g_bytes_get_size (saved), ==, g_bytes_get_size (original));
  for (gsize i = 0; i < g_bytes_get_size (saved); i++)
    differences += span_u8 (span_of_bytes (saved), i) != span_u8 (span_of_bytes (original), i);
  g_assert_cmpuint (differences, ==, 1);
  driver_close (window);
}

static void
test_copy_and_paste (void)
{
  PlatterWindow *window = driver_window_new ();

  platter_document_set_unlocked (driver_open_copy (window, "lighthouse.fsd"), TRUE);
  focus_first_name (window);
  driver_xdotool ("key shift+Right shift+Right ctrl+c Right ctrl+v");
  driver_wait_for_text (window, "M.FOGFOGN");
  driver_close (window);
}

static void
test_rename_and_delete (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");

  driver_click (driver_locate_text (window, "Locked"));
  driver_click (driver_locate_text (window, "POOLS"));
  driver_xdotool ("key F2");
  driver_type_in_dialog (window, "PONDS");
  driver_answer (window, "Rename", "Rename");
  driver_wait_for_text (window, "PONDS");
  /* The new row has the focus. */
  driver_xdotool ("mousemove 900 20 key Delete");
  wait_until (test_entry (platter_document_get_image (document), "PONDS")->flags & PLATTER_ENTRY_RECOVERABLE);
  driver_close (window);
}

static void
test_properties (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");

  platter_document_set_unlocked (document, TRUE);
  driver_click (driver_locate_text (window, "$.GAME"));
  driver_xdotool ("key alt+Return");
  wait_until (driver_find_dialog (window));
  driver_click (driver_locate_text (driver_find_dialog (window), "Load address"));
  driver_xdotool ("sleep 0.3 key ctrl+a type 2E00");
  driver_answer (window, "$.GAME", "Change");
  wait_until (test_entry (platter_document_get_image (document), "$.GAME")->address == 0x2E00);
  driver_close (window);
}

static void
test_repair (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "harbour.mgt");

  platter_document_set_unlocked (document, TRUE);
  driver_click (driver_locate_text (window, "Next Problem"));
  driver_click (driver_locate_text (window, "Repair"));
  driver_answer (window, "Rewrite 1 link", "Repair");
  driver_wait_for_text (window, "No damage found");
  g_assert_cmpint (test_entry (platter_document_get_image (document), "chart 2")->health, ==,
                   PLATTER_HEALTH_INTACT);
  driver_close (window);
}

static void
test_undelete_is_never_certain (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");
  const PlatterEntry *entry = test_entry (platter_document_get_image (document), "SCORES");
  g_autofree char *doubt = platter_describe_doubt (entry);
  g_autoptr (GArray) entries = platter_indexes_new ();

  platter_indexes_add (entries, entry->index);
  platter_document_set_unlocked (document, TRUE);
  platter_document_pick_files (document, entries);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.undelete", NULL);
  driver_wait_for_text (driver_wait_for (window, GTK_TYPE_COLUMN_VIEW), "SCORES");
  platter_document_pick_sector (document, PLATTER_NONE);
  g_assert_nonnull (doubt);
  driver_wait_for_text (window, doubt);
  driver_close (window);
}

static void
test_closing_asks (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("harbour.mgt");
  g_autoptr (PlatterDisk) disk = g_object_ref (platter_document_get_disk (driver_open (window, path)));
  g_autoptr (PlatterDisk) reopened = NULL;

  test_write (disk, 0, 1, "HAR");
  gtk_window_close (GTK_WINDOW (window));
  driver_answer (window, "Save Changes?", "Cancel");
  g_assert_nonnull (platter_window_get_tab (window));

  g_assert_true (g_file_set_contents (path, "another program's work", -1, NULL));
  driver_xdotool ("mousemove 900 20 key ctrl+w");
  driver_answer (window, "Save Changes?", "Save");
  driver_answer (window, "Overwrite the Changed File?", "Overwrite");
  wait_until (!platter_window_get_tab (window));
  reopened = test_open (path);
  g_assert_cmpuint (test_entry (platter_disk_get_image (reopened), "HARbour")->raw_name[0], ==, 'H');
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/editing/type-undo-save", test_type_undo_save);
  g_test_add_func ("/editing/copy-and-paste", test_copy_and_paste);
  g_test_add_func ("/editing/rename-and-delete", test_rename_and_delete);
  g_test_add_func ("/editing/properties", test_properties);
  g_test_add_func ("/editing/repair", test_repair);
  g_test_add_func ("/editing/undelete", test_undelete_is_never_certain);
  g_test_add_func ("/editing/closing-asks", test_closing_asks);
  return g_test_run ();
}
