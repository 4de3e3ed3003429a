#include "api/internal.h"

/**
 * PlatterProblem:
 *
 * Something wrong or odd about a disk.
 *
 * Like a [class@File] it never changes, and what it lends is valid until the disk's next edit.
 */
struct _PlatterProblem
{
  PlatterRow row;
};

enum
{
  PROP_KIND = 1,
  PROP_SEVERITY,
  PROP_INFERRED,
  PROP_MESSAGE,
  PROP_REPAIR,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

G_DEFINE_FINAL_TYPE (PlatterProblem, platter_problem, G_TYPE_OBJECT)

static void
platter_problem_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_PROBLEM (object)->row.image, platter_image_unref);
  G_OBJECT_CLASS (platter_problem_parent_class)->finalize (object);
}

static void
platter_problem_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PlatterProblem *self = PLATTER_PROBLEM (object);

  if (!is_listed_problem (self))
    {
      g_param_value_set_default (spec, value);
      return;
    }
  switch (id)
    {
    case PROP_KIND:
      g_value_set_string (value, platter_problem_get_kind (self));
      break;
    case PROP_SEVERITY:
      g_value_set_enum (value, platter_problem_get_severity (self));
      break;
    case PROP_INFERRED:
      g_value_set_boolean (value, platter_problem_is_inferred (self));
      break;
    case PROP_MESSAGE:
      g_value_set_string (value, platter_problem_get_message (self));
      break;
    case PROP_REPAIR:
      g_value_set_string (value, platter_problem_get_repair (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

static void
platter_problem_class_init (PlatterProblemClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = platter_problem_finalize;
  object_class->get_property = platter_problem_get_property;

  /**
   * PlatterProblem:kind: (getter get_kind)
   *
   * The untranslated name of its kind.
   */
  properties[PROP_KIND] = g_param_spec_string ("kind", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterProblem:severity: (getter get_severity)
   *
   * What it costs.
   */
  properties[PROP_SEVERITY] = g_param_spec_enum ("severity", NULL, NULL, PLATTER_TYPE_SEVERITY,
                                                 PLATTER_SEVERITY_ERROR, READ_ONLY_PROPERTY);
  /**
   * PlatterProblem:inferred: (getter is_inferred)
   *
   * Whether it was inferred from the contents.
   */
  properties[PROP_INFERRED] = g_param_spec_boolean ("inferred", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterProblem:message: (getter get_message)
   *
   * What is wrong, as translated plain text.
   */
  properties[PROP_MESSAGE] = g_param_spec_string ("message", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterProblem:repair: (getter get_repair)
   *
   * What a repair would change, if there is one.
   */
  properties[PROP_REPAIR] = g_param_spec_string ("repair", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  g_object_class_install_properties (object_class, N_PROPS, properties);
}

static void
platter_problem_init (PlatterProblem *self)
{
}

/**
 * platter_problem_get_kind:
 * @self: a problem
 *
 * Gets an untranslated name such as "file-on-bad-sector". Later releases may add more.
 *
 * Returns: the kind
 */
const char *
platter_problem_get_kind (PlatterProblem *self)
{
  g_return_val_if_fail (is_listed_problem (self), NULL);

  return platter_finding_get_kind_name (platter_problem_get_finding (self));
}

/**
 * platter_problem_get_severity:
 * @self: a problem
 *
 * Gets what the problem costs.
 *
 * Returns: the severity
 */
PlatterSeverity
platter_problem_get_severity (PlatterProblem *self)
{
  g_return_val_if_fail (is_listed_problem (self), PLATTER_SEVERITY_ERROR);

  return platter_finding_get_severity (platter_problem_get_finding (self));
}

/**
 * platter_problem_is_inferred:
 * @self: a problem
 *
 * Tells whether the problem was inferred from what the disk holds, as opposed to recorded by the dumper. Its
 * message then gives the evidence.
 *
 * Returns: whether it was
 */
gboolean
platter_problem_is_inferred (PlatterProblem *self)
{
  g_return_val_if_fail (is_listed_problem (self), FALSE);

  return platter_problem_get_finding (self)->is_inferred;
}

/**
 * platter_problem_get_message:
 * @self: a problem
 *
 * Says what is wrong, where, and what it costs.
 *
 * Returns: translated plain text
 */
const char *
platter_problem_get_message (PlatterProblem *self)
{
  g_return_val_if_fail (is_listed_problem (self), NULL);

  return platter_problem_get_finding (self)->message;
}

/**
 * platter_problem_get_repair:
 * @self: a problem
 *
 * Says what [method@Disk.repair] would change.
 *
 * Returns: (nullable): translated plain text, or `NULL` if there is no repair
 */
const char *
platter_problem_get_repair (PlatterProblem *self)
{
  g_return_val_if_fail (is_listed_problem (self), NULL);

  return platter_problem_get_finding (self)->repair_text;
}

/**
 * platter_problem_get_sectors:
 * @self: a problem
 * @n_sectors: (out): how many there are
 *
 * Gets the sectors that the problem is about.
 *
 * Returns: (transfer none) (array length=n_sectors): their indexes
 */
const int *
platter_problem_get_sectors (PlatterProblem *self, gsize *n_sectors)
{
  const GArray *sectors;

  g_return_val_if_fail (is_listed_problem (self), NULL);
  g_return_val_if_fail (n_sectors != NULL, NULL);

  sectors = platter_problem_get_finding (self)->sectors;
  *n_sectors = sectors->len;
  return (gconstpointer) sectors->data;
}
