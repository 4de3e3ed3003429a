/* Replays FOLDER/TARGET/INPUT for each folder given, and exercises every image in $PLATTER_CORPUS whole. */
#include "targets.h"

#include "base/read-file.h"
#include "io/blob.h"
#include "services/rescue/scan.h"

static void
replay (gconstpointer path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *target = g_path_get_basename (folder);
  g_autoptr (GBytes) input = platter_read_file (path, NULL);

  g_assert_nonnull (input);
  fuzz_run (target, span_of_bytes (input));
}

static void
add_inputs (const char *folder, const char *name, guint depth)
{
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);

  g_assert_nonnull (directory);
  for (const char *child; (child = g_dir_read_name (directory));)
    {
      g_autofree char *path = g_build_filename (folder, child, NULL);
      g_autofree char *test = g_strconcat (name, "/", child, NULL);

      if (depth > 0)
        add_inputs (path, test, depth - 1);
      else
        g_test_add_data_func_full (test, g_steal_pointer (&path), replay, g_free);
    }
}

static gpointer
exercise_item (const PlatterScanItem *item, gpointer data)
{
  if (item->image)
    fuzz_exercise (item->image, 0);
  return GINT_TO_POINTER (item->image != NULL);
}

static void
count_item (gpointer opened, guint done, guint total, gpointer count)
{
  *(int *) count += GPOINTER_TO_INT (opened);
}

static void
exercise_folder (gconstpointer folder)
{
  int count = 0;

  platter_scan ((const char *[]){ folder, NULL }, &(PlatterScanner){ exercise_item, count_item, &count });
  g_assert_cmpint (count, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (int i = 1; i < argc; i++)
    {
      g_autofree char *base = g_path_get_basename (argv[i]);
      g_autofree char *name = g_strconcat ("/", base, NULL);

      add_inputs (argv[i], name, 1);
    }
  g_test_add_data_func ("/whole/bases", g_getenv ("PLATTER_FUZZ_BASES"), exercise_folder);
  if (g_getenv ("PLATTER_CORPUS"))
    g_test_add_data_func ("/whole/corpus", g_getenv ("PLATTER_CORPUS"), exercise_folder);
  return g_test_run ();
}
