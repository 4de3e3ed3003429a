/* Drags with a real pointer, to and from another program's window. */
#include "driver.h"
#include "picture.h"

#define DESKTOP GRAPHENE_POINT_INIT (1450, 600)

typedef struct
{
  PlatterWindow *window;
  GSubprocess *peer;
  char *folder;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autofree char *template = test_temporary_path ("drop-XXXXXX");

  *fixture = (Fixture){ driver_window_new (), NULL, g_strdup (g_mkdtemp (template)) };
}

static void
start_peer (Fixture *fixture, const char *offered, const char *also_offered)
{
  fixture->peer = driver_start_peer (fixture->folder, offered, also_offered);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_clear_pointer (&fixture->peer, driver_stop_peer);
  driver_close (fixture->window);
  g_free (fixture->folder);
}

static GBytes *
read_dropped (Fixture *fixture, const char *name)
{
  g_autofree char *done = g_strconcat (fixture->folder, ".done", NULL);
  g_autofree char *path = g_build_filename (fixture->folder, name, NULL);

  wait_until (g_file_test (done, G_FILE_TEST_EXISTS));
  return test_read (path);
}

static void
assert_dropped (Fixture *fixture, const char *host_name, const PlatterImage *image, const char *name)
{
  g_autoptr (GBytes) dropped = read_dropped (fixture, host_name);
  g_autoptr (GBytes) expected = platter_image_read_entry (image, test_entry (image, name));

  assert_same_bytes (dropped, expected);
}

static void
test_out (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "lighthouse.fsd");
  g_autoptr (GBytes) sidecar = NULL;

  start_peer (fixture, NULL, NULL);
  driver_drag (driver_locate_text (fixture->window, "$.LEVEL3"), DRIVER_PEER);
  driver_drop ();
  assert_dropped (fixture, "$.LEVEL3", platter_document_get_image (document), "$.LEVEL3");
  sidecar = read_dropped (fixture, "$.LEVEL3.inf");
  g_assert_true (span_matches (span_of_bytes (sidecar), 0, "$.LEVEL3 "));
}

static void
test_several_and_damaged (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "tidepool.d64");

  start_peer (fixture, NULL, NULL);
  driver_click (driver_locate_text (fixture->window, "GAME"));
  driver_xdotool ("keydown ctrl");
  driver_click (driver_locate_text (driver_find (fixture->window, GTK_TYPE_COLUMN_VIEW, NULL), "MUSIC"));
  driver_xdotool ("keyup ctrl sleep 0.5");
  driver_drag (driver_locate_text (fixture->window, "GAME"), DRIVER_PEER);
  driver_drop ();
  assert_dropped (fixture, "GAME.prg", platter_document_get_image (document), "GAME");
  assert_dropped (fixture, "MUSIC.prg", platter_document_get_image (document), "MUSIC");
  driver_wait_for_text (fixture->window, "“MUSIC” is suspect");
  g_assert_cmpuint (platter_document_get_selection (document)->entries->len, ==, 2);
  driver_click (driver_locate_text (fixture->window, "GAME"));
  wait_until (platter_document_get_entry (document));
}

/* An SSD whose only file is text with a sector of zeros in it. */
static char *
make_spoiled_disk (void)
{
  g_autoptr (PlatterDisk) disk = platter_disk_new_blank ("ssd", NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GBytes) payload = NULL;
  char *path = test_temporary_path ("spoiled.ssd");

  for (guint line = 0; line < 80; line++)
    g_string_append_printf (text, "This is line %u.\r", line);
  memset (text->str + 512, 0, 256);
  payload = g_bytes_new (text->str, text->len);
  g_assert_true (platter_disk_add_file (disk, "LETTER", payload, NULL));
  g_assert_true (platter_disk_save (disk, path, FALSE, NULL));
  return path;
}

static void
test_inferred_damage (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = make_spoiled_disk ();
  PlatterDocument *document = driver_open (fixture->window, path);
  const PlatterImage *image = platter_document_get_image (document);

  driver_wait_for_text (fixture->window, "“$.LETTER” is not intact. Inferred from the contents");
  driver_click (driver_locate_sector (fixture->window, test_sector_of (image, "$.LETTER", 2)));
  driver_wait_for_text (fixture->window, "Inferred because its text is interrupted");
  start_peer (fixture, NULL, NULL);
  driver_drag (driver_locate_text (driver_find (fixture->window, GTK_TYPE_COLUMN_VIEW, NULL), "$.LETTER"),
               DRIVER_PEER);
  driver_drop ();
  assert_dropped (fixture, "$.LETTER", image, "$.LETTER");
  driver_wait_for_text (fixture->window, "“$.LETTER” is suspect");
}

static void
test_directory (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "harbour.mgt");
  g_autoptr (GBytes) tape = NULL;

  test_move_to_directory (platter_document_get_disk (document), "readme", "folder");
  start_peer (fixture, NULL, NULL);
  driver_drag (driver_locate_text (fixture->window, "folder"), DRIVER_PEER);
  driver_drop ();
  tape = read_dropped (fixture, "folder/readme.tap");
  g_assert_cmpuint (g_bytes_get_size (tape), >,
                    test_entry (platter_document_get_image (document), "readme")->size);
}

static void
test_tab_closes_during_drag (Fixture *fixture, gconstpointer data)
{
  g_autoptr (PlatterImage) image =
      platter_image_ref (platter_document_get_image (driver_open_copy (fixture->window, "tidepool.d64")));

  start_peer (fixture, NULL, NULL);
  driver_drag (driver_locate_text (fixture->window, "POOLS"), DRIVER_PEER);
  gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.close-tab", NULL);
  driver_drop ();
  g_assert_null (platter_window_get_tab (fixture->window));
  assert_dropped (fixture, "POOLS.prg", image, "POOLS");
}

static void
test_in (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "lighthouse.fsd");
  g_autofree char *path = test_temporary_path ("host file");
  g_autofree char *sidecar = test_temporary_path ("host file.inf");

  g_assert_true (g_file_set_contents (path, "payload", -1, NULL));
  g_assert_true (g_file_set_contents (sidecar, "W.NEW FF1900 FF8023 L\r\n", -1, NULL));
  platter_document_set_unlocked (document, TRUE);
  start_peer (fixture, path, sidecar);
  driver_drag (DRIVER_PEER, driver_locate_text (fixture->window, "$.GAME"));
  driver_drop ();
  driver_wait_for_text (fixture->window, "W.NEW");
  g_assert_cmpuint (test_entry (platter_document_get_image (document), "W.NEW")->size, ==, 7);
  g_assert_true (test_entry (platter_document_get_image (document), "W.NEW")->flags & PLATTER_ENTRY_LOCKED);
}

static void
test_image_opens (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = test_sample_path ("harbour.mgt");

  start_peer (fixture, path, NULL);
  driver_drag (DRIVER_PEER, GRAPHENE_POINT_INIT (600, 150));
  driver_drop ();
  driver_wait_for_text (fixture->window, "chart 9");
}

static void
test_between_tabs (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = test_temporary_path ("empty.mgt");
  g_autoptr (PlatterDisk) blank = platter_disk_new_blank ("mgt", NULL);
  PlatterDocument *target;
  PlatterDocument *source;
  const PlatterEntry *copy;

  g_assert_true (platter_disk_save (blank, path, TRUE, NULL));
  target = driver_open (fixture->window, path);
  platter_document_set_unlocked (target, TRUE);
  source = driver_open_copy (fixture->window, "harbour.mgt");
  driver_drag (driver_locate_text (fixture->window, "engine"),
               driver_locate_text (fixture->window, "empty.mgt"));
  driver_drop ();
  wait_until (platter_disk_get_modified (platter_document_get_disk (target)));
  copy = test_entry (platter_document_get_image (target), "engine");
  g_assert_cmpuint (copy->size, ==, 30000);
  g_assert_cmpint (copy->address, ==, test_entry (platter_document_get_image (source), "engine")->address);

  /* The tab bar must not go on tracking the tab that took the drop. */
  platter_disk_undo (platter_document_get_disk (target));
  driver_open_copy (fixture->window, "tidepool.d64");
  driver_click (driver_locate_text (fixture->window, "empty.mgt"));
  driver_xdotool ("key ctrl+w");
  wait_until (!driver_find (fixture->window, GTK_TYPE_LABEL, "empty.mgt"));
  picture_assert_no_empty_pane (fixture->window);
}

/* The tab bar takes some height from the first tab while that is hidden. */
static void
test_image_on_list (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = test_sample_path ("tidepool.d64");

  driver_open_copy (fixture->window, "harbour.mgt");
  driver_click (driver_locate_text (fixture->window, "engine"));
  driver_wait_for (fixture->window, PLATTER_TYPE_PREVIEW_PANE);
  start_peer (fixture, path, NULL);
  driver_drag (DRIVER_PEER, driver_locate_text (fixture->window, "engine"));
  driver_wait_for_text (fixture->window, "Open in a New Tab");
  driver_drop ();
  driver_wait_for_text (fixture->window, "POOLS");
  picture_assert_no_empty_pane (fixture->window);
  driver_click (driver_locate_text (fixture->window, "harbour.mgt"));
  driver_wait_for_text (fixture->window, "engine");
  picture_assert_no_empty_pane (fixture->window);
}

/* Leaves it hovering over the file list. */
static void
bring_file (Fixture *fixture, const char *name, gsize size)
{
  g_autofree char *path = test_temporary_path (name);
  g_autofree char *contents = g_strnfill (size, 'x');

  g_assert_true (g_file_set_contents (path, contents, -1, NULL));
  g_clear_pointer (&fixture->peer, driver_stop_peer);
  start_peer (fixture, path, NULL);
  driver_drag (DRIVER_PEER, driver_locate (driver_wait_for (fixture->window, PLATTER_TYPE_FILE_PANE),
                                           GRAPHENE_POINT_INIT (100, 300)));
}

static void
test_highlight_and_lock (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "lighthouse.fsd");
  GtkWidget *highlight;

  bring_file (fixture, "NEW", 7);
  highlight = gtk_widget_get_parent (driver_wait_for_text (fixture->window, "Add to “lighthouse.fsd”"));
  driver_wait_for_frame (fixture->window);
  g_assert_cmpint (gtk_widget_get_allocated_width (highlight), ==,
                   gtk_widget_get_width (driver_find (fixture->window, PLATTER_TYPE_FILE_PANE, NULL)));
  driver_drop ();
  driver_answer (fixture->window, "locked", "Allow Edits");
  driver_wait_for_text (fixture->window, "$.NEW");
  g_assert_false (gtk_widget_get_visible (highlight));
  g_assert_cmpuint (test_entry (platter_document_get_image (document), "$.NEW")->size, ==, 7);
}

static void
test_name_exists (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "lighthouse.fsd");
  guint size = test_entry (platter_document_get_image (document), "$.GAME")->size;

  platter_document_set_unlocked (document, TRUE);
  bring_file (fixture, "game", 5);
  driver_drop ();
  driver_answer (fixture->window, "$.GAME", "Cancel");
  g_assert_false (platter_disk_get_modified (platter_document_get_disk (document)));

  bring_file (fixture, "game", 6);
  driver_drop ();
  driver_answer (fixture->window, "Replace the File?", "Keep Both");
  driver_wait_for_text (fixture->window, "$.GAME2");
  g_assert_cmpuint (test_entry (platter_document_get_image (document), "$.GAME")->size, ==, size);
  g_assert_cmpuint (test_entry (platter_document_get_image (document), "$.GAME2")->size, ==, 6);

  bring_file (fixture, "GAME2", 7);
  driver_drop ();
  driver_answer (fixture->window, "Replace the File?", "Replace");
  wait_until (test_entry (platter_document_get_image (document), "$.GAME2")->size == 7);
  platter_disk_undo (platter_document_get_disk (document));
  g_assert_cmpuint (test_entry (platter_document_get_image (document), "$.GAME2")->size, ==, 6);
}

static void
test_overwriting_asks (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "tidepool.d64");
  /* The 17 blocks of the last track are free, but bad. */
  gsize all_room = platter_document_get_image (document)->volumes[0].free_bytes - 17 * 254;

  platter_document_set_unlocked (document, TRUE);
  for (guint round = 0; round < 2; round++)
    {
      g_assert_false (platter_disk_get_modified (platter_document_get_disk (document)));
      bring_file (fixture, "LARGE", all_room);
      driver_drop ();
      driver_answer (fixture->window, "Add Files over Other Data?", round ? "Overwrite" : "Cancel");
    }
  wait_until (platter_disk_get_modified (platter_document_get_disk (document)));
}

static void
test_tab_to_desktop (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "harbour.mgt");
  PlatterWindow *second;

  test_write (platter_document_get_disk (document), 0, 1, "HAR");
  driver_open_copy (fixture->window, "tidepool.d64");
  driver_drag (driver_locate_text (fixture->window, "• harbour.mgt"), DESKTOP);
  driver_drop ();
  wait_until (driver_find_other_window (fixture->window));
  second = driver_find_other_window (fixture->window);
  driver_wait_for_text (second, "HARbour");
  g_assert_true (platter_tab_get_document (platter_window_get_tab (second)) == document);
  picture_assert_no_empty_pane (second);

  platter_disk_undo (platter_document_get_disk (document));
  g_assert_cmpstr (gtk_window_get_title (GTK_WINDOW (second)), ==, "harbour.mgt");
  platter_disk_redo (platter_document_get_disk (document));
  gtk_window_close (GTK_WINDOW (second));
  driver_answer (second, "Save Changes?", "Discard");
  wait_until (!driver_find_other_window (fixture->window));
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add ("/drag/out", Fixture, NULL, set_up, test_out, tear_down);
  g_test_add ("/drag/several-and-damaged", Fixture, NULL, set_up, test_several_and_damaged, tear_down);
  g_test_add ("/drag/inferred-damage", Fixture, NULL, set_up, test_inferred_damage, tear_down);
  g_test_add ("/drag/directory", Fixture, NULL, set_up, test_directory, tear_down);
  g_test_add ("/drag/tab-closes", Fixture, NULL, set_up, test_tab_closes_during_drag, tear_down);
  g_test_add ("/drag/in", Fixture, NULL, set_up, test_in, tear_down);
  g_test_add ("/drag/image-opens", Fixture, NULL, set_up, test_image_opens, tear_down);
  g_test_add ("/drag/between-tabs", Fixture, NULL, set_up, test_between_tabs, tear_down);
  g_test_add ("/drag/image-on-list", Fixture, NULL, set_up, test_image_on_list, tear_down);
  g_test_add ("/drag/highlight-and-lock", Fixture, NULL, set_up, test_highlight_and_lock, tear_down);
  g_test_add ("/drag/name-exists", Fixture, NULL, set_up, test_name_exists, tear_down);
  g_test_add ("/drag/overwriting-asks", Fixture, NULL, set_up, test_overwriting_asks, tear_down);
  g_test_add ("/drag/tab-to-desktop", Fixture, NULL, set_up, test_tab_to_desktop, tear_down);
  return g_test_run ();
}
