/* Another program changes the image while it is open. */
#include <glib/gstdio.h>

#include "driver.h"
#include "picture.h"

typedef struct
{
  PlatterWindow *window;
  PlatterDocument *document;
  char *path;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->window = driver_window_new ();
  fixture->path = test_copy_sample ("lighthouse.fsd");
  fixture->document = driver_open (fixture->window, fixture->path);
  driver_click (driver_locate_text (fixture->window, "$.LEVEL1"));
  wait_until (platter_document_get_entry (fixture->document));
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  picture_assert_no_empty_pane (fixture->window);
  driver_close (fixture->window);
  g_free (fixture->path);
}

static PlatterDisk *
disk_of (Fixture *fixture)
{
  return platter_document_get_disk (fixture->document);
}

/* In place, as an emulator writes. */
static void
overwrite (const char *path, GBytes *bytes)
{
  FILE *file = fopen (path, "wb");

  g_assert_nonnull (file);
  g_assert_cmpuint (fwrite (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), 1, file), ==, 1);
  g_assert_no_errno (fclose (file));
}

static void
add_file_behind_its_back (const char *path, const char *name)
{
  g_autoptr (PlatterDisk) disk = test_open (path);
  g_autoptr (GBytes) bytes = g_bytes_new ("high score", 10);

  g_assert_true (platter_disk_add_file (disk, name, bytes, NULL));
  overwrite (path, platter_disk_get_image (disk)->bytes);
}

static void
test_keeps_selection (Fixture *fixture, gconstpointer data)
{
  int sector = platter_document_get_selection (fixture->document)->sector;
  PlatterMapPane *map =
      platter_disk_page_get_map (platter_tab_get_page (platter_window_get_tab (fixture->window)));

  platter_map_pane_set_layer (map, PLATTER_LAYER_FILES);
  for (guint round = 0; round < 2; round++)
    {
      add_file_behind_its_back (fixture->path, round ? "SECOND" : "FIRST");
      driver_wait_for_text (fixture->window, round ? "$.SECOND" : "$.FIRST");
      g_assert_cmpstr (platter_document_get_entry (fixture->document)->path, ==, "$.LEVEL1");
      g_assert_cmpint (platter_document_get_selection (fixture->document)->sector, ==, sector);
    }
  g_assert_cmpint (platter_map_pane_get_layer (map), ==, PLATTER_LAYER_FILES);
  g_assert_true (platter_holds_focus (driver_find (fixture->window, GTK_TYPE_COLUMN_VIEW, NULL)));
  driver_wait_for_text (fixture->window, "Reloaded");
}

static void
test_keep_edits (Fixture *fixture, gconstpointer data)
{
  test_write (disk_of (fixture), 0, 0, "MINE");
  add_file_behind_its_back (fixture->path, "THEIRS");
  driver_click (driver_locate_text (fixture->window, "Keep My Edits"));
  wait_until (!driver_find (fixture->window, PLATTER_TYPE_RELOAD_PANE, NULL));
  g_assert_true (g_str_has_prefix (platter_disk_get_label (disk_of (fixture)), "MINE"));
  g_assert_null (driver_find (fixture->window, GTK_TYPE_LABEL, "THEIRS"));
  driver_xdotool ("key ctrl+s");
  driver_answer (fixture->window, "Overwrite the Changed File?", "Cancel");
}

static void
test_discard_edits (Fixture *fixture, gconstpointer data)
{
  test_write (disk_of (fixture), 0, 0, "MINE");
  add_file_behind_its_back (fixture->path, "THEIRS");
  driver_click (driver_locate_text (fixture->window, "Discard and Reload"));
  driver_wait_for_text (fixture->window, "$.THEIRS");
  g_assert_false (platter_disk_get_modified (disk_of (fixture)));
  g_assert_cmpstr (platter_document_get_entry (fixture->document)->path, ==, "$.LEVEL1");
  g_assert_null (driver_find (fixture->window, PLATTER_TYPE_RELOAD_PANE, NULL));
}

static void
test_undone_edits_count (Fixture *fixture, gconstpointer data)
{
  test_write (disk_of (fixture), 0, 0, "MINE");
  platter_disk_undo (disk_of (fixture));
  add_file_behind_its_back (fixture->path, "THEIRS");
  driver_wait_for_text (fixture->window, "Keep My Edits");
  g_assert_true (platter_disk_get_can_redo (disk_of (fixture)));
}

/* Its own save is not news. That shows once a later change of the file has been noticed. */
static void
test_own_save (Fixture *fixture, gconstpointer data)
{
  g_autoptr (PlatterDisk) disk = g_object_ref (disk_of (fixture));
  g_autoptr (GBytes) saved = NULL;

  test_write (disk, 0, 0, "MINE");
  driver_xdotool ("key ctrl+s");
  wait_until (!platter_disk_get_modified (disk));
  saved = test_read (fixture->path);
  g_assert_no_errno (g_remove (fixture->path));
  driver_wait_for_text (fixture->window, "can no longer be read");
  overwrite (fixture->path, saved);
  wait_until (!driver_find (fixture->window, PLATTER_TYPE_RELOAD_PANE, NULL));
  g_assert_true (disk_of (fixture) == disk && platter_disk_get_can_undo (disk));

  add_file_behind_its_back (fixture->path, "THEIRS");
  driver_wait_for_text (fixture->window, "$.THEIRS");
}

static void
test_becomes_another_disk (Fixture *fixture, gconstpointer data)
{
  g_autoptr (PlatterDisk) other = test_open_sample ("harbour.mgt");

  platter_document_set_unlocked (fixture->document, TRUE);
  driver_xdotool ("key F2");
  wait_until (driver_find_dialog (fixture->window));
  overwrite (fixture->path, platter_disk_get_image (other)->bytes);
  driver_wait_for_text (fixture->window, "chart 9");
  wait_until (!driver_find_dialog (fixture->window));
  g_assert_null (platter_document_get_entry (fixture->document));
}

static void
test_keeps_chosen_format (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = test_copy_sample ("tidepool.d64");

  fixture->document = driver_open (fixture->window, path);
  gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.open-as", "s", "d71");
  driver_wait_for_text (fixture->window, "read as D71");
  add_file_behind_its_back (path, "THEIRS");
  driver_wait_for_text (fixture->window, "THEIRS");
  g_assert_cmpstr (platter_disk_get_format (disk_of (fixture)), ==, "d71");
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add ("/reload/keeps-selection", Fixture, NULL, set_up, test_keeps_selection, tear_down);
  g_test_add ("/reload/keep-edits", Fixture, NULL, set_up, test_keep_edits, tear_down);
  g_test_add ("/reload/discard-edits", Fixture, NULL, set_up, test_discard_edits, tear_down);
  g_test_add ("/reload/undone-edits", Fixture, NULL, set_up, test_undone_edits_count, tear_down);
  g_test_add ("/reload/own-save", Fixture, NULL, set_up, test_own_save, tear_down);
  g_test_add ("/reload/another-disk", Fixture, NULL, set_up, test_becomes_another_disk, tear_down);
  g_test_add ("/reload/chosen-format", Fixture, NULL, set_up, test_keeps_chosen_format, tear_down);
  return g_test_run ();
}
