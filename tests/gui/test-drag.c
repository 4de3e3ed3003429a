/* Drags with a real pointer, to and from another program's window. */
#include "driver.h"

#define PEER GRAPHENE_POINT_INIT (1450, 100)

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
  fixture->peer = g_subprocess_new (0, NULL, g_test_get_filename (G_TEST_BUILT, "peer", NULL),
                                    fixture->folder, offered, also_offered, NULL);
  driver_xdotool ("search --sync --onlyvisible --name ^peer$ windowmove --sync 1350 0 sleep 0.3");
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  if (fixture->peer)
    {
      g_subprocess_force_exit (fixture->peer);
      g_subprocess_wait (fixture->peer, NULL, NULL);
      g_object_unref (fixture->peer);
    }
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
  driver_drag (driver_locate_text (fixture->window, "$.LEVEL3"), PEER);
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
  driver_click (driver_locate_text (fixture->window, "MUSIC"));
  driver_xdotool ("keyup ctrl sleep 0.5");
  driver_drag (driver_locate_text (fixture->window, "GAME"), PEER);
  driver_drop ();
  assert_dropped (fixture, "GAME.prg", platter_document_get_image (document), "GAME");
  assert_dropped (fixture, "MUSIC.prg", platter_document_get_image (document), "MUSIC");
  driver_wait_for_text (fixture->window, "“MUSIC”");
  g_assert_cmpuint (platter_document_get_selection (document)->entries->len, ==, 2);
  driver_click (driver_locate_text (fixture->window, "GAME"));
  wait_until (platter_document_get_entry (document));
}

static void
test_directory (Fixture *fixture, gconstpointer data)
{
  PlatterDocument *document = driver_open_copy (fixture->window, "harbour.mgt");
  g_autoptr (GBytes) tape = NULL;

  test_move_to_directory (platter_document_get_disk (document), "readme", "folder");
  start_peer (fixture, NULL, NULL);
  driver_drag (driver_locate_text (fixture->window, "folder"), PEER);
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
  driver_drag (driver_locate_text (fixture->window, "POOLS"), PEER);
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
  driver_drag (PEER, driver_locate_text (fixture->window, "$.GAME"));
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
  driver_drag (PEER, GRAPHENE_POINT_INIT (600, 150));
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
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add ("/drag/out", Fixture, NULL, set_up, test_out, tear_down);
  g_test_add ("/drag/several-and-damaged", Fixture, NULL, set_up, test_several_and_damaged, tear_down);
  g_test_add ("/drag/directory", Fixture, NULL, set_up, test_directory, tear_down);
  g_test_add ("/drag/tab-closes", Fixture, NULL, set_up, test_tab_closes_during_drag, tear_down);
  g_test_add ("/drag/in", Fixture, NULL, set_up, test_in, tear_down);
  g_test_add ("/drag/image-opens", Fixture, NULL, set_up, test_image_opens, tear_down);
  g_test_add ("/drag/between-tabs", Fixture, NULL, set_up, test_between_tabs, tear_down);
  return g_test_run ();
}
