#include "api/private.h"

/**
 * PlatterProblem:
 *
 * Something wrong or odd about a disk. Like a #PlatterFile, it never changes, and what its getters return
 * is valid until the next edit.
 */
struct _PlatterProblem
{
  PlatterRow row;
};

G_DEFINE_FINAL_TYPE (PlatterProblem, platter_problem, G_TYPE_OBJECT)

static void
platter_problem_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_PROBLEM (object)->row.image, platter_image_unref);
  G_OBJECT_CLASS (platter_problem_parent_class)->finalize (object);
}

static void
platter_problem_class_init (PlatterProblemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_problem_finalize;
}

static void
platter_problem_init (PlatterProblem *self)
{
}

/**
 * platter_problem_get_kind:
 * @self: a problem
 *
 * Returns: an untranslated name such as "file-on-bad-sector"; later releases may add more
 */
const char *
platter_problem_get_kind (PlatterProblem *self)
{
  return platter_finding_get_kind_name (platter_problem_get_finding (self));
}

PlatterSeverity
platter_problem_get_severity (PlatterProblem *self)
{
  return platter_finding_get_severity (platter_problem_get_finding (self));
}

/**
 * platter_problem_get_message:
 * @self: a problem
 *
 * Returns: what is wrong, where, and what it costs, as translated plain text
 */
const char *
platter_problem_get_message (PlatterProblem *self)
{
  return platter_problem_get_finding (self)->message;
}

/**
 * platter_problem_get_repair:
 * @self: a problem
 *
 * Returns: (nullable): what platter_disk_repair() would change, or %NULL if there is no repair
 */
const char *
platter_problem_get_repair (PlatterProblem *self)
{
  return platter_problem_get_finding (self)->repair_text;
}

/**
 * platter_problem_get_sectors:
 * @self: a problem
 * @n_sectors: (out): how many there are
 *
 * Returns: (transfer none) (array length=n_sectors): the indexes of the sectors it is about
 */
const int *
platter_problem_get_sectors (PlatterProblem *self, gsize *n_sectors)
{
  const GArray *sectors = platter_problem_get_finding (self)->sectors;

  *n_sectors = sectors->len;
  return (gconstpointer) sectors->data;
}
