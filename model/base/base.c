#include "base/base.h"

GQuark
platter_error_quark (void)
{
  return g_quark_from_static_string ("platter-error-quark");
}

void
platter_bind_translations (void)
{
  const char *uninstalled = g_getenv ("PLATTER_LOCALEDIR");

  bindtextdomain (GETTEXT_PACKAGE, uninstalled ? uninstalled : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

gboolean
platter_fail (GError **error, PlatterError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (PLATTER_ERROR, (int) code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
platter_fail_errno (GError **error, int number, const char *path)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (number), "%s: %s", name, g_strerror (number));
  return FALSE;
}

const char *
platter_enum_nick (GType type, int value)
{
  /* The classes of static types are never freed, so the nick outlives the reference. */
  g_autoptr (GTypeClass) values = g_type_class_ref (type);

  if (G_TYPE_IS_FLAGS (type))
    return g_flags_get_first_value ((GFlagsClass *) values, value)->value_nick;
  return g_enum_get_value ((GEnumClass *) values, value)->value_nick;
}

static int
compare_indexes (gconstpointer a, gconstpointer b)
{
  return *(const int *) a - *(const int *) b;
}

void
platter_indexes_sort (GArray *indexes)
{
  g_array_sort (indexes, compare_indexes);
}

gboolean
platter_indexes_contain (const GArray *indexes, int index)
{
  for (guint i = 0; indexes && i < indexes->len; i++)
    if (platter_indexes_get (indexes, i) == index)
      return TRUE;
  return FALSE;
}

static void
fact_free (gpointer data)
{
  PlatterFact *fact = data;

  g_free (fact->label);
  g_free (fact->value);
  g_free (fact);
}

GPtrArray *
platter_facts_new (void)
{
  return g_ptr_array_new_with_free_func (fact_free);
}

void
platter_facts_add (GPtrArray *facts, const char *label, const char *format, ...)
{
  PlatterFact *fact = g_new (PlatterFact, 1);
  va_list arguments;

  va_start (arguments, format);
  fact->label = g_strdup (label);
  fact->value = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (facts, fact);
}
