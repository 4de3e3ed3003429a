/* A random walk through the window. Any warning, empty pane or lost edit ends it.
 * PLATTER_WALK_SEED and PLATTER_WALK_STEPS choose the walk, and PLATTER_CORPUS the disks. */
#include "base/file-name.h"
#include "driver.h"
#include "io/atomic.h"
#include "picture.h"

#define DEFAULT_STEPS 300
#define MOST_TABS 4
#define MOST_PENDING 100
#define MOST_DIALOGS 8
#define HEADER_HEIGHT 50

typedef struct
{
  PlatterWindow *window;
  GRand *dice;
  GPtrArray *disks;  /* paths of copies */
  GPtrArray *edited; /* the documents that had unsaved edits before this step */
  GPtrArray *choosers;
  gboolean was_asked;
} Walk;

static int
roll (Walk *walk, guint sides)
{
  return g_rand_int_range (walk->dice, 0, (int) sides);
}

static const char *
some_disk (Walk *walk)
{
  return g_ptr_array_index (walk->disks, roll (walk, walk->disks->len));
}

static AdwTabView *
tabs_of (PlatterWindow *window)
{
  PlatterTab *tab = platter_window_get_tab (window);

  return tab ? ADW_TAB_VIEW (gtk_widget_get_ancestor (GTK_WIDGET (tab), ADW_TYPE_TAB_VIEW)) : NULL;
}

static int
count_tabs (Walk *walk)
{
  return tabs_of (walk->window) ? adw_tab_view_get_n_pages (tabs_of (walk->window)) : 0;
}

static PlatterDocument *
current_document (Walk *walk)
{
  return platter_tab_get_document (platter_window_get_tab (walk->window));
}

/* Below the header bar, whose buttons would close or hide the window. */
static graphene_point_t
some_point (Walk *walk)
{
  GtkWidget *window = GTK_WIDGET (walk->window);
  int x = roll (walk, gtk_widget_get_width (window));
  int y = HEADER_HEIGHT + roll (walk, gtk_widget_get_height (window) - HEADER_HEIGHT);

  return driver_locate (window, GRAPHENE_POINT_INIT ((float) x, (float) y));
}

static void
list_controls (GtkWidget *widget, GPtrArray *controls)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget) || GTK_IS_WINDOW_CONTROLS (widget))
    return;
  if (GTK_IS_ACTIONABLE (widget) || GTK_IS_TREE_EXPANDER (widget))
    g_ptr_array_add (controls, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    list_controls (child, controls);
}

/* One that is scrolled out of view is passed over. */
static void
click_control_in (Walk *walk, gpointer parent)
{
  g_autoptr (GPtrArray) controls = g_ptr_array_new ();
  GtkWidget *control;
  GtkWidget *native;
  graphene_point_t point;

  driver_wait_for_frame (walk->window);
  list_controls (parent, controls);
  if (controls->len == 0)
    return;
  control = g_ptr_array_index (controls, roll (walk, controls->len));
  native = GTK_WIDGET (gtk_widget_get_native (control));
  point = GRAPHENE_POINT_INIT ((float) gtk_widget_get_width (control) / 2,
                               (float) gtk_widget_get_height (control) / 2);
  if (gtk_widget_compute_point (control, native, &point, &point) &&
      gtk_widget_contains (native, point.x, point.y))
    driver_click (driver_locate (native, point));
}

static void
click_control (Walk *walk)
{
  GtkWidget *menu = driver_find (walk->window, GTK_TYPE_POPOVER, NULL);

  click_control_in (walk, menu ? menu : GTK_WIDGET (walk->window));
}

static void
click_anywhere (Walk *walk)
{
  static const char *const clicks[] = {
    "1", "1", "1", "1", "3", "--repeat 2 --delay 40 1", "--repeat 3 4", "--repeat 3 5"
  };
  graphene_point_t point = some_point (walk);

  driver_xdotool ("mousemove %.0f %.0f click %s", point.x, point.y,
                  clicks[roll (walk, G_N_ELEMENTS (clicks))]);
}

static void
press_keys (Walk *walk)
{
  static const char *const keys[] = {
    "Down",         "Down",       "Up",       "Left",      "Right",      "shift+Down", "Home",   "End",
    "Next",         "Prior",      "Tab",      "shift+Tab", "Return",     "space",      "Escape", "F6",
    "F6",           "shift+F6",   "F8",       "F8",        "shift+F8",   "F2",         "F10",    "Menu",
    "Delete",       "alt+Return", "alt+Left", "a",         "7",          "ctrl+u",     "ctrl+u", "ctrl+z",
    "ctrl+shift+z", "ctrl+s",     "ctrl+f",   "ctrl+l",    "ctrl+a",     "ctrl+c",     "ctrl+v", "ctrl+1",
    "ctrl+2",       "ctrl+3",     "ctrl+4",   "ctrl+plus", "ctrl+minus", "ctrl+Tab",
  };
  const char *first = keys[roll (walk, G_N_ELEMENTS (keys))];
  const char *second = keys[roll (walk, G_N_ELEMENTS (keys))];

  g_test_message ("%s %s", first, second);
  driver_xdotool ("key %s %s", first, second);
}

static void
resize (Walk *walk)
{
  int width = 660 + roll (walk, 680);

  gtk_window_set_default_size (GTK_WINDOW (walk->window), width, 500 + roll (walk, 380));
}

static void
open_something (Walk *walk)
{
  const char *path = some_disk (walk);
  const char *const pair[] = { path, roll (walk, 2) ? path : some_disk (walk), NULL };
  g_autofree char *folder = g_path_get_dirname (path);
  int kind = roll (walk, 10);

  g_test_message ("%s", path);
  if (kind < 2)
    gtk_widget_activate_action (GTK_WIDGET (walk->window), kind ? "win.merge-paths" : "win.compare-paths",
                                "^aay", pair);
  else
    platter_window_open (walk->window, kind == 2 ? folder : path);
}

static void
close_tab (Walk *walk)
{
  gtk_widget_activate_action (GTK_WIDGET (walk->window), "win.close-tab", NULL);
}

/* To a window of its own and back, or to another place in the row. */
static void
move_tab (Walk *walk)
{
  AdwTabView *tabs = tabs_of (walk->window);
  PlatterWindow *other;

  if (count_tabs (walk) < 2 || roll (walk, 2))
    {
      adw_tab_view_set_selected_page (tabs, adw_tab_view_get_nth_page (tabs, roll (walk, count_tabs (walk))));
      adw_tab_view_reorder_page (tabs, adw_tab_view_get_selected_page (tabs), roll (walk, count_tabs (walk)));
      return;
    }
  gtk_widget_activate_action (GTK_WIDGET (walk->window), "win.detach-tab", NULL);
  other = driver_find_other_window (walk->window);
  g_assert_nonnull (other);
}

static void
take_tabs_back (Walk *walk)
{
  for (PlatterWindow *other; (other = driver_find_other_window (walk->window));)
    {
      wait_until (driver_find (other, PLATTER_TYPE_TAB, NULL));
      picture_assert_no_empty_pane (other);
      adw_tab_view_transfer_page (tabs_of (other), adw_tab_view_get_selected_page (tabs_of (other)),
                                  tabs_of (walk->window), 0);
      driver_close (other);
      gtk_window_present (GTK_WINDOW (walk->window));
    }
}

static void
drop_file (Walk *walk)
{
  g_autofree char *name = g_strdup_printf ("FILE%d", roll (walk, 3));
  g_autofree char *path = test_temporary_path (name);
  g_autoptr (GBytes) bytes = test_noise (walk->dice, roll (walk, 3000));
  GSubprocess *peer;
  graphene_point_t point = some_point (walk);

  g_assert_true (platter_write_file (path, bytes, NULL));
  peer = driver_start_peer ("", roll (walk, 3) ? path : some_disk (walk), NULL);
  driver_drag (DRIVER_PEER, roll (walk, 3) ? GRAPHENE_POINT_INIT (100, 300) : point);
  driver_drop ();
  driver_stop_peer (peer);
}

/* This moves dividers and tabs, selects bytes, pans the map, and takes files to other tabs. */
static void
drag_anywhere (Walk *walk)
{
  graphene_point_t from = some_point (walk);

  driver_drag (from, some_point (walk));
  driver_drop ();
}

static void
change_behind_its_back (Walk *walk)
{
  const PlatterBlob *file =
      current_document (walk) ? platter_document_get_source (current_document (walk))->file : NULL;
  g_autoptr (GByteArray) bytes = file && file->path ? g_bytes_unref_to_array (test_read (file->path)) : NULL;

  if (!bytes || bytes->len == 0)
    return;
  for (guint i = 0; i < 40; i++)
    bytes->data[roll (walk, bytes->len)] ^= 0x10;
  g_assert_true (g_file_set_contents (file->path, (char *) bytes->data, bytes->len, NULL));
}

static void
switch_theme (Walk *walk)
{
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), roll (walk, 2)
                                                                            ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                            : ADW_COLOR_SCHEME_FORCE_LIGHT);
}

static const struct
{
  const char *name;
  int weight;
  void (*take) (Walk *walk);
} steps[] = {
  { "click a control", 28, click_control },
  { "click anywhere", 20, click_anywhere },
  { "press keys", 28, press_keys },
  { "resize", 6, resize },
  { "open", 5, open_something },
  { "close a tab", 1, close_tab },
  { "move a tab", 4, move_tab },
  { "drop a file", 3, drop_file },
  { "drag", 2, drag_anywhere },
  { "change the file", 2, change_behind_its_back },
  { "switch the theme", 1, switch_theme },
};

static void
take_step (Walk *walk, guint number)
{
  int chance = roll (walk, 100);
  guint step = 0;

  while ((chance -= steps[step].weight) >= 0)
    step++;
  g_test_message ("%u: %s", number, steps[step].name);
  /* An open menu takes the pointer and the keys, so nothing else could happen. */
  if (steps[step].take != press_keys && driver_find (walk->window, GTK_TYPE_POPOVER, NULL))
    (roll (walk, 4) ? click_control : click_anywhere) (walk);
  else if (count_tabs (walk) == 0)
    open_something (walk);
  else if (count_tabs (walk) > MOST_TABS)
    close_tab (walk);
  else
    steps[step].take (walk);
}

/* Some widgets act from an idle. The next step must not overtake that, as no user could. */
static void
finish_pending_work (void)
{
  for (guint i = 0; i < MOST_PENDING && g_main_context_pending (NULL); i++)
    g_main_context_iteration (NULL, FALSE);
}

/* File dialogs are cancelled, so that the walk writes nowhere but in its own folder. */
static void
answer_dialogs (Walk *walk)
{
  for (guint round = 0; driver_find_dialog (walk->window); round++)
    {
      GtkWidget *dialog = driver_find_dialog (walk->window);

      g_test_message ("Answering a %s", G_OBJECT_TYPE_NAME (dialog));
      walk->was_asked = TRUE;
      /* That of GTK 4.18 trips over itself if it is disposed of while it still reads its folder. */
      if (GTK_IS_FILE_CHOOSER (dialog))
        g_ptr_array_add (walk->choosers, g_object_ref (dialog));
      if (GTK_IS_FILE_CHOOSER (dialog) || round >= MOST_DIALOGS)
        driver_close_dialog (dialog);
      else
        click_control_in (walk, dialog);
      driver_run (20);
    }
}

static void
check_edits (Walk *walk)
{
  for (guint i = 0; i < walk->edited->len && !walk->was_asked; i++)
    {
      PlatterDocument *document = g_ptr_array_index (walk->edited, i);
      GtkWidget *view = platter_document_get_view (document);

      if (platter_disk_get_modified (platter_document_get_disk (document)) &&
          !(view && gtk_widget_get_root (view)))
        g_error ("A tab with unsaved edits went without a question");
    }
  g_ptr_array_set_size (walk->edited, 0);
  walk->was_asked = FALSE;
  for (int i = 0; i < count_tabs (walk); i++)
    {
      PlatterTab *tab =
          PLATTER_TAB (adw_tab_page_get_child (adw_tab_view_get_nth_page (tabs_of (walk->window), i)));

      if (platter_tab_get_document (tab) && platter_tab_has_unsaved_work (tab))
        g_ptr_array_add (walk->edited, g_object_ref (platter_tab_get_document (tab)));
    }
}

static GPtrArray *
copy_disks (void)
{
  static const char *const samples[] = { "lighthouse.fsd", "harbour.mgt", "tidepool.d64" };
  const char *corpus = g_getenv ("PLATTER_CORPUS");
  g_autoptr (GDir) folder = corpus ? g_dir_open (corpus, 0, NULL) : NULL;
  g_auto (GStrv) extensions = platter_list_extensions ();
  GPtrArray *disks = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    g_ptr_array_add (disks, test_copy_sample (samples[i]));
  for (const char *name; folder && (name = g_dir_read_name (folder));)
    {
      g_autofree char *extension = platter_name_extension (name);
      g_autofree char *path = g_build_filename (corpus, name, NULL);
      g_autoptr (GBytes) bytes =
          g_strv_contains ((const char *const *) extensions, extension) ? test_read (path) : NULL;

      if (!bytes)
        continue;
      g_ptr_array_add (disks, test_temporary_path (name));
      g_assert_true (platter_write_file (g_ptr_array_index (disks, disks->len - 1), bytes, NULL));
    }
  return disks;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static guint
read_number (const char *variable, guint otherwise)
{
  return g_getenv (variable) ? (guint) g_ascii_strtoull (g_getenv (variable), NULL, 10) : otherwise;
}

static void
test_walk (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (read_number ("PLATTER_WALK_SEED", 1));
  g_autoptr (GPtrArray) disks = copy_disks ();
  g_autoptr (GPtrArray) edited = g_ptr_array_new_with_free_func (g_object_unref);
  /* The choosers are never released. */
  Walk walk = { driver_window_new (), dice, disks, edited, g_ptr_array_new () };

  g_ptr_array_sort (disks, compare_paths);
  for (guint step = 0; step < read_number ("PLATTER_WALK_STEPS", DEFAULT_STEPS); step++)
    {
      take_step (&walk, step);
      finish_pending_work ();
      answer_dialogs (&walk);
      take_tabs_back (&walk);
      wait_until (count_tabs (&walk) == 0 || !platter_tab_is_loading (platter_window_get_tab (walk.window)));
      picture_assert_no_empty_pane (walk.window);
      check_edits (&walk);
    }
  driver_close (walk.window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/walk", test_walk);
  return g_test_run ();
}
