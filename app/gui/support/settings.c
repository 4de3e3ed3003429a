/* What the user has chosen, in Platter and for the desktop. */
#include "gui/gui.h"

/* Run from the build folder, the program finds its schema next to the other built data. */
static GSettingsSchema *
find_schema (void)
{
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchema *schema =
      installed ? g_settings_schema_source_lookup (installed, APPLICATION_ID, TRUE) : NULL;
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  static const char *const places[] = { "../share/glib-2.0/schemas", "../../data" };

  for (guint i = 0; !schema && program && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *folder = g_path_get_dirname (program);
      g_autofree char *path = g_build_filename (folder, places[i], NULL);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (path, NULL, FALSE, NULL);

      schema = source ? g_settings_schema_source_lookup (source, APPLICATION_ID, FALSE) : NULL;
    }
  return schema;
}

GSettings *
platter_get_settings (void)
{
  static GSettings *settings;

  if (!settings)
    {
      g_autoptr (GSettingsSchema) schema = find_schema ();

      settings = schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (APPLICATION_ID);
    }
  return settings;
}

PlatterShape
platter_get_map_shape (void)
{
  g_autofree char *shape = g_settings_get_string (platter_get_settings (), "map-shape");

  return g_str_equal (shape, "platter") ? PLATTER_SHAPE_PLATTER : PLATTER_SHAPE_GRID;
}

PlatterExportMode
platter_get_export_mode (void)
{
  g_autofree char *form = g_settings_get_string (platter_get_settings (), "export-form");

  return g_str_equal (form, "raw")         ? PLATTER_EXPORT_RAW
         : g_str_equal (form, "converted") ? PLATTER_EXPORT_CONVERTED
                                           : PLATTER_EXPORT_NATIVE;
}

PlatterTheme
platter_get_theme (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();

  return (PlatterTheme){ adw_style_manager_get_dark (manager),
                         adw_style_manager_get_high_contrast (manager) };
}

void
platter_watch_theme (gpointer widget, GCallback changed)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", changed, widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::high-contrast", changed, widget,
                           G_CONNECT_SWAPPED);
}

GdkRGBA
platter_rgba (guint32 rgb, float alpha)
{
  return (GdkRGBA){ (float) (rgb >> 16) / 255, (float) (rgb >> 8 & 0xFF) / 255, (float) (rgb & 0xFF) / 255,
                    alpha };
}
