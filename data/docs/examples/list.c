/* usage: list IMAGE
 * Prints each file of a disk, and whether it can be trusted. */
#include <platter.h>

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlatterDisk) disk = argc == 2 ? platter_disk_new_from_path (argv[1], &error) : NULL;
  GListModel *files;

  if (!disk)
    {
      g_printerr ("%s\n", error ? error->message : "usage: list IMAGE");
      return 2;
    }
  files = platter_disk_get_files (disk);
  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (PlatterFile) file = g_list_model_get_item (files, i);

      if (!platter_file_is_deleted (file))
        g_print ("%s: %s\n", platter_file_get_path (file),
                 platter_file_get_health (file) == PLATTER_HEALTH_INTACT ? "intact" : "not intact");
    }
  return 0;
}
