/* What the panes show: never nothing, at any size, and nothing that misleads. */
#include "driver.h"
#include "gui/widgets/bits-view.h"
#include "gui/widgets/hex-view.h"
#include "gui/widgets/legend.h"
#include "picture.h"

#define HALF_A_LAPTOP 683

static void
click_file (PlatterWindow *window, const char *name)
{
  driver_click (driver_locate_text (driver_find (window, GTK_TYPE_COLUMN_VIEW, NULL), name));
  driver_wait_for_text (driver_wait_for (window, PLATTER_TYPE_PREVIEW_PANE), name);
}

/* With the same facts above it, the hex view keeps its size and only its length changes. */
static void
test_hex_after_hex (void)
{
  PlatterWindow *window = driver_window_new ();

  driver_open_copy (window, "tidepool.d64");
  for (guint i = 0; i < 4; i++)
    {
      click_file (window, i % 2 ? "POOLS" : "GAME");
      g_assert_nonnull (driver_find (window, PLATTER_TYPE_HEX_VIEW, NULL));
      picture_assert_no_empty_pane (window);
    }
  driver_close (window);
}

static void
test_empty_file (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");
  g_autoptr (GBytes) nothing = g_bytes_new ("", 0);

  g_assert_true (platter_disk_add_file (platter_document_get_disk (document), "VOID", nothing, NULL));
  click_file (window, "VOID");
  picture_assert_no_empty_pane (window);
  driver_close (window);
}

static void
test_listing_of_nothing (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");
  g_autoptr (GBytes) spaces = g_bytes_new ("    \r    \r", 10);

  g_assert_true (platter_disk_add_file (platter_document_get_disk (document), "BLANK", spaces, NULL));
  click_file (window, "BLANK");
  driver_wait_for_text (driver_find (window, GTK_TYPE_DROP_DOWN, NULL), "Text");
  picture_assert_no_empty_pane (window);
  driver_close (window);
}

static void
test_narrow (gconstpointer sample)
{
  static const int widths[] = { 960, HALF_A_LAPTOP, 1280, HALF_A_LAPTOP };
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, sample);
  g_autoptr (GArray) last = platter_indexes_new ();

  platter_indexes_add (last, (int) platter_document_get_image (document)->entries->len - 2);
  platter_document_set_unlocked (document, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.search", NULL);
  for (guint i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      platter_document_pick_files (document, last);
      driver_resize (window, widths[i], 700);
      g_assert_nonnull (driver_find (window, PLATTER_TYPE_FILE_PANE, NULL));
      g_assert_nonnull (driver_find (window, PLATTER_TYPE_PREVIEW_PANE, NULL));
      g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (driver_get_map (window))), >, 300);
      picture_assert_no_empty_pane (window);
      platter_document_pick_problem (document, 0);
      driver_wait_for (window, PLATTER_TYPE_SECTOR_PANE);
      picture_assert_no_empty_pane (window);
    }
  driver_close (window);
}

/* Every bar is on show, and all of them wrap. */
static void
test_least_height (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("harbour.mgt");
  PlatterDocument *document = driver_open (window, path);

  click_file (window, "chart 2");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.search", NULL);
  g_assert_no_errno (unlink (path));
  driver_wait_for_text (window, "can no longer be read");
  gtk_window_set_default_size (GTK_WINDOW (window), HALF_A_LAPTOP, 1);
  wait_until (gtk_widget_get_width (GTK_WIDGET (window)) <= HALF_A_LAPTOP);
  for (guint i = 0; i < 6; i++)
    {
      picture_assert_no_empty_pane (window);
      if (i == 3)
        platter_document_pick_problem (document, 0);
    }
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), <=, 700);
  driver_close (window);
}

static void
test_narrow_merge (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autofree char *path = test_copy_sample ("lighthouse.fsd");

  driver_open (window, path);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.merge-paths", "^aay",
                              (const char *[]){ path, path, NULL });
  driver_wait_for_text (window, "Save Merged");
  driver_resize (window, HALF_A_LAPTOP, 700);
  picture_assert_no_empty_pane (window);
  driver_close (window);
}

static void
test_inspector_returns_at_its_width (void)
{
  PlatterWindow *window = driver_window_new ();
  GtkWidget *pane;
  int width;

  platter_document_pick_sector (driver_open_copy (window, "tidepool.d64"), 0);
  pane = driver_wait_for (window, PLATTER_TYPE_SECTOR_PANE);
  driver_resize (window, 1280, 800);
  width = gtk_widget_get_width (pane);
  driver_resize (window, 960, 600);
  g_assert_cmpint (gtk_widget_get_width (pane), >, width);
  driver_resize (window, 1280, 800);
  g_assert_cmpint (gtk_widget_get_width (pane), ==, width);
  driver_close (window);
}

static void
assert_icons_exist (GtkWidget *widget)
{
  const char *name = GTK_IS_IMAGE (widget) ? gtk_image_get_icon_name (GTK_IMAGE (widget)) : NULL;

  if (name && !gtk_icon_theme_has_icon (gtk_icon_theme_get_for_display (gdk_display_get_default ()), name))
    g_error ("There is no icon “%s”", name);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    assert_icons_exist (child);
}

static void
test_icons (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "tidepool.d64");

  platter_document_set_unlocked (document, TRUE);
  click_file (window, "GAME");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.search", NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.next-problem", NULL);
  assert_icons_exist (adw_application_window_get_content (ADW_APPLICATION_WINDOW (window)));
  driver_close (window);
}

/* The middle of a cell, where its code or pattern is. */
static GBytes *
read_cell (PlatterWindow *window, Picture *picture, int sector)
{
  graphene_point_t middle = platter_map_view_locate (driver_get_map (window), sector);
  GByteArray *pixels = g_byte_array_new ();

  g_assert_true (
      gtk_widget_compute_point (GTK_WIDGET (driver_get_map (window)), GTK_WIDGET (window), &middle, &middle));
  for (int y = -3; y <= 3; y++)
    for (int x = -6; x <= 6; x++)
      {
        guint32 pixel = picture_get_pixel (picture, (int) middle.x + x, (int) middle.y + y);

        g_byte_array_append (pixels, (guint8 *) &pixel, sizeof pixel);
      }
  return g_byte_array_free_to_bytes (pixels);
}

static void
test_selection_hides_nothing (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");
  int sector = test_sector_of (platter_document_get_image (document), "$.GAME", 4);
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) selected = NULL;
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;

  g_assert_true (platter_disk_set_sector_code (platter_document_get_disk (document), sector, 0x20, NULL));
  plain = picture_take (window);
  before = read_cell (window, plain, sector);
  click_file (window, "$.GAME");
  selected = picture_take (window);
  after = read_cell (window, selected, sector);
  g_assert_cmpstr (platter_map_view_get_looks (driver_get_map (window))[sector].tag, ==, "20");
  g_assert_cmpuint (platter_map_view_get_looks (driver_get_map (window))[sector].order, ==, 5);
  assert_same_bytes (before, after);
  g_assert_cmpuint (
      picture_count (selected, driver_get_map (window), platter_outline_colour (platter_get_theme ()), TRUE),
      >, 500);
  driver_close (window);
}

static const PlatterKey *
find_key (PlatterWindow *window, const char *tag)
{
  const GArray *keys =
      platter_legend_get_keys (PLATTER_LEGEND (driver_find (window, PLATTER_TYPE_LEGEND, NULL)));

  for (guint i = 0; i < keys->len; i++)
    if (g_str_equal (g_array_index (keys, PlatterKey, i).tags[0], tag))
      return &g_array_index (keys, PlatterKey, i);
  g_assert_not_reached ();
}

static void
test_legend_follows_the_map (void)
{
  PlatterWindow *window = driver_window_new ();
  PlatterDocument *document = driver_open_copy (window, "lighthouse.fsd");
  GtkWidget *legend = driver_find (window, PLATTER_TYPE_LEGEND, NULL);

  g_assert_cmpint (find_key (window, "0E")->contents, ==, PLATTER_CELL_TAG);
  g_assert_null (driver_find (legend, GTK_TYPE_LABEL, "Selected"));
  driver_click (driver_locate_text (legend, "Data error"));
  driver_wait_for_text (window, "Data CRC error (0E)");
  click_file (window, "$.GAME");
  driver_wait_for_text (legend, "Selected");
  test_write (platter_document_get_disk (document), 0, 0, "X");
  driver_wait_for_text (legend, "Changed");
  driver_resize (window, HALF_A_LAPTOP, 700);
  g_assert_cmpint (find_key (window, "0E")->contents & PLATTER_CELL_TAG, ==, 0);
  driver_close (window);
}

static void
test_bitmap_against_chain (void)
{
  PlatterWindow *window = driver_window_new ();
  g_autoptr (Picture) picture = NULL;
  GtkWidget *bits;

  driver_open_copy (window, "harbour.mgt");
  click_file (window, "engine");
  bits = driver_wait_for (window, PLATTER_TYPE_BITS_VIEW);
  driver_wait_for_text (bits, "In its bitmap and chain: 59");
  g_assert_null (driver_find (bits, GTK_TYPE_LABEL, "only"));

  /* Its 41st link is broken, so it was read by its bitmap. */
  click_file (window, "chart 2");
  driver_wait_for_text (bits, "disagree");
  driver_wait_for_text (bits, "In its bitmap and chain: 41");
  driver_wait_for_text (bits, "In its bitmap only: 35");
  picture = picture_take (window);
  g_assert_cmpuint (
      picture_count (picture, driver_find (bits, GTK_TYPE_DRAWING_AREA, NULL),
                     platter_look_fill (platter_get_theme (), &(PlatterLook){ PLATTER_LOOK_BITMAP_ONLY }),
                     TRUE),
      >, 35);
  driver_close (window);
}

static void
test_offsets_are_hex (void)
{
  PlatterWindow *window = driver_window_new ();

  driver_open_copy (window, "lighthouse.fsd");
  click_file (window, "$.LEVEL2");
  g_assert_true (
      g_regex_match_simple ("bytes \\$[0-9A-F]{2}00–\\$[0-9A-F]{2}FF",
                            gtk_label_get_text (GTK_LABEL (driver_wait_for_text (window, "(bytes"))), 0, 0));
  gtk_widget_grab_focus (driver_wait_for (window, PLATTER_TYPE_HEX_VIEW));
  driver_xdotool ("key --repeat 26 Right");
  driver_wait_for_text (window, "Offset $001A loads at $");
  driver_close (window);
}

static void
test_notes_are_not_counted (void)
{
  PlatterWindow *window = driver_window_new ();
  GListModel *found = platter_document_get_problems (driver_open_copy (window, "tidepool.d64"));
  g_autofree char *title = NULL;
  guint problems = 0;

  for (guint i = 0; i < g_list_model_get_n_items (found); i++)
    {
      g_autoptr (PlatterProblem) problem = g_list_model_get_item (found, i);

      problems += platter_problem_get_severity (problem) != PLATTER_SEVERITY_NOTE;
    }
  g_assert_cmpuint (problems, <, g_list_model_get_n_items (found));
  title = g_strdup_printf ("Problems (%u)", problems);
  driver_wait_for_text (window, title);
  driver_close (window);
}

static gboolean
is_marked (PlatterWindow *window, const char *format)
{
  GtkWidget *item = driver_wait_for_text (driver_wait_for (window, GTK_TYPE_POPOVER), format);
  gboolean is_active;

  g_object_get (gtk_widget_get_ancestor (item, GTK_TYPE_ACTIONABLE), "active", &is_active, NULL);
  return is_active;
}

static void
test_open_as_marks_the_format (void)
{
  PlatterWindow *window = driver_window_new ();

  for (guint round = 0; round < 2; round++)
    {
      driver_open_copy (window, round ? "harbour.mgt" : "tidepool.d64");
      driver_xdotool ("mousemove 900 20 key F10");
      driver_click (driver_locate_text (window, "Open As"));
      g_assert_cmpint (is_marked (window, "D64"), ==, !round);
      g_assert_cmpint (is_marked (window, "MGT"), ==, round);
      driver_xdotool ("key Escape");
      wait_until (!driver_find (window, GTK_TYPE_POPOVER, NULL));
    }
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/views/hex-after-hex", test_hex_after_hex);
  g_test_add_func ("/views/empty-file", test_empty_file);
  g_test_add_func ("/views/listing-of-nothing", test_listing_of_nothing);
  g_test_add_func ("/views/least-height", test_least_height);
  g_test_add_func ("/views/narrow-merge", test_narrow_merge);
  g_test_add_func ("/views/inspector-width", test_inspector_returns_at_its_width);
  g_test_add_func ("/views/icons", test_icons);
  g_test_add_func ("/views/selection-hides-nothing", test_selection_hides_nothing);
  g_test_add_func ("/views/legend", test_legend_follows_the_map);
  g_test_add_func ("/views/bitmap", test_bitmap_against_chain);
  g_test_add_func ("/views/offsets", test_offsets_are_hex);
  g_test_add_func ("/views/notes", test_notes_are_not_counted);
  g_test_add_func ("/views/open-as", test_open_as_marks_the_format);
  g_test_add_data_func ("/views/narrow/fsd", "lighthouse.fsd", test_narrow);
  g_test_add_data_func ("/views/narrow/mgt", "harbour.mgt", test_narrow);
  g_test_add_data_func ("/views/narrow/d64", "tidepool.d64", test_narrow);
  return g_test_run ();
}
