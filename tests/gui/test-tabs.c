/* Collections and comparisons, and tabs that close at awkward moments. */
#include "driver.h"
#include "gui/pages/collection-page.h"
#include "gui/widgets/hex-view.h"

#define TABS 200
#define WARM_UP_TABS 30

static const char *const samples[] = { "lighthouse.fsd", "harbour.mgt", "tidepool.d64" };

static char *
make_collection (guint count)
{
  char *folder = g_mkdtemp (test_temporary_path ("collection-XXXXXX"));

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *sample = test_copy_sample (samples[i % G_N_ELEMENTS (samples)]);
      g_autofree char *path = g_strdup_printf ("%s/%u-%s", folder, i, samples[i % G_N_ELEMENTS (samples)]);

      g_assert_no_errno (link (sample, path));
    }
  return folder;
}

static void
close_tab (PlatterWindow *window)
{
  gtk_widget_activate_action (GTK_WIDGET (window), "win.close-tab", NULL);
}

static void
wait_until_gone (gpointer *weak_pointer)
{
  wait_until (!*weak_pointer);
}

static void
test_collection (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *folder = make_collection (3);
  graphene_point_t row;

  driver_open (window, folder);
  driver_wait_for_text (window, "Sound: 1, irregular: 0, damaged: 2");
  driver_wait_for_text (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), "Reported");
  driver_click (
      driver_locate (driver_find (window, GTK_TYPE_SEARCH_ENTRY, NULL), GRAPHENE_POINT_INIT (60, 10)));
  driver_xdotool ("type HANT");
  wait_until (!driver_find (window, GTK_TYPE_LABEL, "0-lighthouse.fsd"));
  driver_wait_for_text (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), "shanty");
  row = driver_locate_text (window, "1-harbour.mgt");
  driver_xdotool ("mousemove %.0f %.0f click --repeat 2 --delay 60 1", row.x, row.y);
  driver_wait_for_text (window, "chart 9");
  driver_close (window);
}

static void
test_collection_by_verdict (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *folder = make_collection (3);

  driver_open (window, folder);
  driver_wait_for_text (window, "2-tidepool.d64");
  driver_click (driver_locate_text (window, "All Disks"));
  wait_until (driver_find (window, GTK_TYPE_POPOVER, NULL));
  driver_click (driver_locate_text (driver_find (window, GTK_TYPE_POPOVER, NULL), "Damaged"));
  wait_until (!driver_find (window, GTK_TYPE_LABEL, "2-tidepool.d64"));
  driver_wait_for_text (window, "0-lighthouse.fsd");
  driver_wait_for_text (window, "1-harbour.mgt");
  driver_close (window);
}

static void
test_collection_explains_failures (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *folder = make_collection (1);
  g_autofree char *path = g_build_filename (folder, "cut.fsd", NULL);

  g_assert_true (g_file_set_contents (path, "FSD12345title", -1, NULL));
  driver_open (window, folder);
  g_assert_null (strstr (
      gtk_label_get_text (GTK_LABEL (driver_wait_for_text (window, "cut off at offset 13"))), folder));
  driver_close (window);
}

static void
test_compare_and_merge (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *first = test_copy_sample ("lighthouse.fsd");
  g_autofree char *second = test_temporary_path ("second.fsd");
  g_autoptr (PlatterDisk) disk = test_open (first);
  const char *const paths[] = { first, second, NULL };

  g_assert_true (platter_disk_set_sector_code (disk, platter_disk_find_sector (disk, 3, -1, 6), 0, NULL));
  test_write (disk, platter_disk_find_sector (disk, 9, -1, 2), 0, "other");
  g_assert_true (platter_disk_save (disk, second, TRUE, NULL));
  gtk_widget_activate_action (GTK_WIDGET (window), "win.compare-paths", "^aay", paths);
  driver_wait_for_text (window, "Sectors that differ: 2 of");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.merge-paths", "^aay", paths);
  driver_wait_for_text (window, "1 conflict needs");
  g_assert_false (gtk_widget_is_sensitive (driver_wait_for_text (window, "Save Merged")));
  driver_click (driver_locate_text (window, "Use This Copy"));
  wait_until (gtk_widget_is_sensitive (driver_wait_for_text (window, "Save Merged")));
  close_tab (window);
  driver_answer (window, "Discard Your Choices?", "Cancel");
  driver_wait_for_text (window, "Your choice");
  close_tab (window);
  driver_answer (window, "Discard Your Choices?", "Discard");
  driver_wait_for_text (window, "Sectors that differ: 2 of");
  driver_close (window);
}

static void
test_compare_marks (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *first = test_copy_sample ("lighthouse.fsd");
  g_autofree char *second = test_temporary_path ("second.fsd");
  g_autoptr (PlatterDisk) disk = test_open (first);
  const char *const paths[] = { first, second, NULL };

  g_assert_true (platter_disk_set_sector_code (disk, platter_disk_find_sector (disk, 1, -1, 2), 0x20, NULL));
  g_assert_true (platter_disk_save (disk, second, TRUE, NULL));
  gtk_widget_activate_action (GTK_WIDGET (window), "win.compare-paths", "^aay", paths);
  driver_wait_for_text (window, "Different in the status");
  driver_close (window);
}

static void
use_second_dump_for (PlatterWindow *window, const char *scope)
{
  GtkWidget *first = gtk_widget_get_parent (driver_wait_for (window, ADW_TYPE_SPLIT_BUTTON));
  GtkWidget *second = gtk_widget_get_next_sibling (first);

  driver_click (driver_locate (driver_wait_for (second, GTK_TYPE_MENU_BUTTON), GRAPHENE_POINT_INIT (8, 8)));
  driver_click (driver_locate_text (second, scope));
}

static void
test_one_choice_for_many (void)
{
  static const guint blocks[] = { 0, 10, 20 };
  PlatterWindow *window = driver_window_new ();
  g_autofree char *first = test_copy_sample ("harbour.mgt");
  g_autofree char *second = test_temporary_path ("second.mgt");
  g_autoptr (PlatterDisk) disk = test_open (first);

  /* Three tracks of one file, then two sectors on each of three tracks of another. */
  for (guint i = 0; i < G_N_ELEMENTS (blocks); i++)
    {
      test_write (disk, test_sector_of (platter_disk_get_image (disk), "engine", blocks[i]), 100, "other");
      for (guint id = 1; id <= 2; id++)
        test_write (disk, platter_disk_find_sector (disk, 40 + i, -1, id), 100, "other");
    }
  g_assert_true (platter_disk_save (disk, second, TRUE, NULL));
  gtk_widget_activate_action (GTK_WIDGET (window), "win.merge-paths", "^aay",
                              (const char *[]){ first, second, NULL });
  driver_wait_for_text (window, "9 conflicts need");
  use_second_dump_for (window, "This File");
  driver_wait_for_text (window, "6 conflicts need");
  use_second_dump_for (window, "This Track");
  driver_wait_for_text (window, "4 conflicts need");
  use_second_dump_for (window, "All Conflicts");
  driver_wait_for_text (window, "Took 9 sectors from second.mgt");
  g_assert_true (gtk_widget_is_sensitive (driver_wait_for_text (window, "Save Merged")));
  driver_close (window);
}

static void
test_collection_names_copies (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *folder = make_collection (4);

  driver_open (window, folder);
  driver_wait_for_text (window, "The same as 0-lighthouse.fsd");
  driver_wait_for_text (window, "The same as 3-lighthouse.fsd");
  driver_close (window);
}

static void
test_quitting_asks_in_every_window (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document;
  PlatterWindow *second;

  test_write (platter_document_get_disk (driver_open_copy (window, "lighthouse.fsd")), 0, 0, "X");
  document = driver_open_copy (window, "harbour.mgt");
  test_write (platter_document_get_disk (document), 0, 1, "HAR");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.detach-tab", NULL);
  second = driver_find_other_window (window);
  driver_wait_for_text (second, "HARbour");
  platter_window_open (window, platter_document_get_source (document)->file->path);
  g_assert_false (platter_tab_is_loading (platter_window_get_tab (window)));

  gtk_widget_activate_action (GTK_WIDGET (window), "app.quit", NULL);
  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (GtkWidget) dialog = g_object_ref (driver_find_dialog (i ? window : second));

      driver_wait_for_text (dialog, "Save Changes?");
      driver_close_dialog (dialog);
      wait_until (!gtk_widget_get_mapped (dialog));
    }
  g_assert_true (platter_tab_has_unsaved_work (platter_window_get_tab (window)));
  g_assert_true (platter_tab_has_unsaved_work (platter_window_get_tab (second)));
  driver_close (second);
  driver_close (window);
}

/* The copies scroll together. GTK warns, and leaves one blank, if their scrollbars change too late in a
 * frame. */
static void
test_copies_of_other_lengths (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("lighthouse.fsd");
  g_autoptr (PlatterDisk) disk = test_open (path);
  PlatterMapView *map;
  GtkAdjustment *scroll;
  graphene_point_t point;

  driver_resize (window, 800, 600);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.compare-paths", "^aay",
                              (const char *[]){ path, path, NULL });
  driver_wait_for_text (window, "Sectors that differ: 0 of");
  map = PLATTER_MAP_VIEW (driver_find (window, PLATTER_TYPE_MAP_VIEW, NULL));
  g_signal_emit_by_name (map, "picked", 0);
  scroll =
      gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL)));
  point = driver_locate (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL), GRAPHENE_POINT_INIT (300, 30));
  driver_xdotool ("mousemove %.0f %.0f click --repeat 3 5", point.x, point.y);
  wait_until (gtk_adjustment_get_value (scroll) > 0);
  for (int i = platter_disk_get_n_sectors (disk) - 30; i < platter_disk_get_n_sectors (disk); i++)
    {
      g_signal_emit_by_name (map, "picked", i);
      driver_wait_for_frame (window);
    }
  g_assert_cmpfloat (gtk_adjustment_get_value (scroll), <, 10);
  driver_close (window);
}

static void
test_closing_while_busy (void)
{
  g_autofree char *folder = make_collection (600);
  g_autofree char *image = test_copy_sample ("harbour.mgt");

  for (guint round = 0; round < 12; round++)
    {
      PlatterWindow *window = driver_window_new ();
      PlatterTab *tab;

      platter_window_open (window, round % 2 ? folder : image);
      tab = platter_window_get_tab (window);
      g_object_add_weak_pointer (G_OBJECT (tab), (gpointer *) &tab);
      if (round >= 4)
        driver_run (round * 5);
      if (round % 4 < 2)
        close_tab (window);
      driver_close (window);
      wait_until_gone ((gpointer *) &tab);
    }
}

static void
open_and_close (PlatterWindow *window, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *path = test_sample_path (samples[i % G_N_ELEMENTS (samples)]);
      PlatterDocument *document = driver_open (window, path);
      PlatterDisk *disk = platter_document_get_disk (document);

      g_object_add_weak_pointer (G_OBJECT (disk), (gpointer *) &disk);
      gtk_widget_activate_action (GTK_WIDGET (window), "win.next-problem", NULL);
      platter_disk_page_show_pane (platter_tab_get_page (platter_window_get_tab (window)), "preview");
      driver_wait_for_frame (window);
      close_tab (window);
      wait_until_gone ((gpointer *) &disk);
    }
}

static void
test_memory_stays_flat (void)
{
  PlatterWindow *window = driver_window_new ();
  long before;

  open_and_close (window, WARM_UP_TABS);
  before = driver_resident_memory ();
  open_and_close (window, TABS);
  g_test_message ("%ld KiB before, %ld KiB after", before, driver_resident_memory ());
  /* A single tab that stayed would hold about 2 MiB. */
  g_assert_cmpint (driver_resident_memory () - before, <, 4096);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/tabs/collection", test_collection);
  g_test_add_func ("/tabs/collection-by-verdict", test_collection_by_verdict);
  g_test_add_func ("/tabs/collection-explains-failures", test_collection_explains_failures);
  g_test_add_func ("/tabs/compare-and-merge", test_compare_and_merge);
  g_test_add_func ("/tabs/compare-marks", test_compare_marks);
  g_test_add_func ("/tabs/one-choice-for-many", test_one_choice_for_many);
  g_test_add_func ("/tabs/collection-names-copies", test_collection_names_copies);
  g_test_add_func ("/tabs/quitting-asks", test_quitting_asks_in_every_window);
  g_test_add_func ("/tabs/copies-of-other-lengths", test_copies_of_other_lengths);
  g_test_add_func ("/tabs/closing-while-busy", test_closing_while_busy);
  g_test_add_func ("/tabs/memory-stays-flat", test_memory_stays_flat);
  return g_test_run ();
}
