/* What only a C caller can do with the installed API: leave out its out arguments, and drop references. */
#include "common.h"

static void
test_unheard_losses_are_refused (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("lighthouse.fsd");
  g_autoptr (PlatterDisk) blank = platter_disk_new_blank ("fsd", NULL);
  g_autoptr (PlatterDisk) lossless = platter_disk_convert (blank, "ssd", NULL, NULL, NULL, NULL);
  g_auto (GStrv) losses = NULL;
  g_autoptr (PlatterDisk) lossy = platter_disk_convert (disk, "ssd", &losses, NULL, NULL, NULL);
  g_autoptr (PlatterMerger) merger = platter_merger_new ((PlatterDisk *[]){ disk, disk }, 2, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (platter_disk_get_name (lossless), ==, "Untitled.ssd");
  g_assert_cmpstr (platter_disk_get_name (lossy), ==, "lighthouse.ssd");
  g_assert_null (platter_disk_convert (disk, "ssd", NULL, NULL, NULL, &error));
  g_assert_error (error, PLATTER_ERROR, PLATTER_ERROR_LOSSY);
  g_assert_nonnull (strstr (error->message, losses[0]));

  g_clear_error (&error);
  g_assert_null (platter_merger_build (merger, "ssd", NULL, NULL, &error));
  g_assert_error (error, PLATTER_ERROR, PLATTER_ERROR_LOSSY);
}

static void
keep_result_cb (GObject *source, GAsyncResult *result, gpointer place)
{
  *(GAsyncResult **) place = g_object_ref (result);
}

static void
test_a_thread_sees_no_later_edit (void)
{
  g_autoptr (PlatterDisk) disk = test_open_sample ("harbour.mgt");
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (PlatterDisk) converted = NULL;
  g_autoptr (GListModel) differences = NULL;
  g_auto (GStrv) losses = NULL;

  platter_disk_convert_async (disk, "edsk", NULL, keep_result_cb, &result);
  test_write (disk, platter_disk_get_n_sectors (disk) - 1, 0, "later");
  while (!result)
    g_main_context_iteration (NULL, TRUE);
  converted = platter_disk_convert_finish (disk, result, &losses, NULL, NULL);
  differences = platter_disk_compare (disk, converted, NULL);
  g_assert_cmpuint (g_list_model_get_n_items (differences), ==, 1);
}

static void
drop_cb (PlatterDisk **disk)
{
  g_clear_object (disk);
}

static void
count_cb (guint *count)
{
  ++*count;
}

static void
test_a_handler_may_drop_the_disk (void)
{
  g_autofree char *path = test_temporary_path ("new.mgt");
  PlatterDisk *disk = platter_disk_new_blank ("mgt", NULL);
  guint saves = 0;

  g_signal_connect_swapped (disk, "notify::name", G_CALLBACK (drop_cb), &disk);
  g_signal_connect_swapped (disk, "saved", G_CALLBACK (count_cb), &saves);
  g_assert_true (platter_disk_save (disk, path, FALSE, NULL));
  g_assert_null (disk);
  g_assert_cmpuint (saves, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/unheard-losses-are-refused", test_unheard_losses_are_refused);
  g_test_add_func ("/a-thread-sees-no-later-edit", test_a_thread_sees_no_later_edit);
  g_test_add_func ("/a-handler-may-drop-the-disk", test_a_handler_may_drop_the_disk);
  return g_test_run ();
}
