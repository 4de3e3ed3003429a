/* usage: frames IMAGE FOLDER
 * Prints a name and a figure on each line: what input costs until it is painted, in milliseconds, and so on.
 */
#include "driver.h"
#include "gui/pages/collection-page.h"
#include "gui/widgets/hex-view.h"

#define ROUNDS 100
#define MEDIAN 50
#define SLOW 95

static PlatterWindow *window;
static PlatterDocument *document;
static gint64 frame_start;
static gint64 frame_time;
static guint frames;

static void
before_paint_cb (void)
{
  frame_start = g_get_monotonic_time ();
}

static void
after_paint_cb (void)
{
  /* The picture is not on the screen until the X server has taken it. */
  gdk_display_sync (gdk_display_get_default ());
  frame_time += g_get_monotonic_time () - frame_start;
  frames++;
}

static int
some_sector (guint round)
{
  return (int) (round * 331 % platter_image_n_sectors (platter_document_get_image (document)));
}

static void
hover (guint round)
{
  platter_map_view_set_hover (driver_get_map (window), some_sector (round));
}

static void
select_sector (guint round)
{
  platter_document_pick_sector (document, some_sector (round));
}

static void
select_file (guint round)
{
  g_autoptr (GArray) entries = platter_indexes_new ();

  platter_indexes_add (entries, (int) (round % platter_document_get_image (document)->entries->len));
  platter_document_pick_files (document, entries);
}

static void
type_byte (guint round)
{
  guint8 letter = 'A' + round % 26;
  g_autoptr (GBytes) byte = g_bytes_new (&letter, 1);
  gboolean taken;

  g_signal_emit_by_name (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL), "write", 5, byte, FALSE, &taken);
  g_assert_true (taken);
}

static void
change_layer (guint round)
{
  platter_map_pane_set_layer (
      platter_disk_page_get_map (platter_tab_get_page (platter_window_get_tab (window))),
      round % 2 ? PLATTER_LAYER_FILES : PLATTER_LAYER_STATUS);
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

/* The work of the input and of its frame, without the wait for the frame clock between them. */
static void
measure (const char *shape, const char *name, void (*act) (guint round))
{
  gint64 times[ROUNDS];

  for (guint round = 0; round < ROUNDS; round++)
    {
      gint64 start = g_get_monotonic_time ();

      act (round + 1);
      frame_time = g_get_monotonic_time () - start;
      driver_wait_for_frame (window);
      times[round] = frame_time;
    }
  qsort (times, ROUNDS, sizeof *times, compare_times);
  g_print ("%s-%s %.2f\n", shape, name, (double) times[MEDIAN] / 1000);
  g_print ("%s-%s-p95 %.2f\n", shape, name, (double) times[SLOW] / 1000);
}

static void
measure_shape (const char *shape)
{
  gtk_widget_activate_action (GTK_WIDGET (window), "win.map-shape", "s", shape);
  measure (shape, "layer", change_layer);
  measure (shape, "hover", hover);
  measure (shape, "file", select_file);
  measure (shape, "sector", select_sector);
  platter_document_pick_sector (document,
                                platter_image_entry (platter_document_get_image (document), 0)->slot_sector);
  driver_wait_for_frame (window);
  measure (shape, "byte", type_byte);
}

static void
measure_idle (void)
{
  clock_t start;

  /* Scrollbars fade out first. */
  driver_run (4000);
  frames = 0;
  start = clock ();
  driver_run (3000);
  g_print ("idle-cpu %.2f\nidle-frames %u\n", (double) (clock () - start) * 1000 / CLOCKS_PER_SEC, frames);
}

static void
measure_scan (const char *folder)
{
  gint64 longest = 0;

  driver_open (window, folder);
  while (platter_collection_page_is_scanning (
      PLATTER_COLLECTION_PAGE (driver_find (window, PLATTER_TYPE_COLLECTION_PAGE, NULL))))
    {
      gint64 start = g_get_monotonic_time ();

      driver_run (1);
      longest = MAX (longest, g_get_monotonic_time () - start);
    }
  g_print ("scan-stall %.2f\n", (double) longest / 1000);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  window = driver_window_new ();
  document = driver_open (window, argv[1]);
  platter_document_set_unlocked (document, TRUE);
  g_signal_connect (gtk_widget_get_frame_clock (GTK_WIDGET (window)), "before-paint", before_paint_cb, NULL);
  g_signal_connect (gtk_widget_get_frame_clock (GTK_WIDGET (window)), "after-paint", after_paint_cb, NULL);
  measure_shape ("grid");
  measure_shape ("platter");
  measure_idle ();
  measure_scan (argv[2]);
  return 0;
}
