#include "api/internal.h"

#include "analysis/analysis.h"
#include "disk/suspicion.h"
#include "services/map/bitmap.h"

/**
 * PlatterFile:
 *
 * A file or directory of a disk, live or deleted.
 *
 * It never changes: an edit that touches the file replaces it in [method@Disk.get_files], and the old object
 * goes on describing the file as it was. Strings that it lends are valid until the disk's next edit.
 */
struct _PlatterFile
{
  PlatterRow row;
};

enum
{
  PROP_NAME = 1,
  PROP_PATH,
  PROP_TYPE_NAME,
  PROP_SIZE,
  PROP_HEALTH,
  PROP_SUSPICION,
  PROP_DELETED,
  PROP_DIRECTORY,
  PROP_LOCKED,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

G_DEFINE_FINAL_TYPE (PlatterFile, platter_file, G_TYPE_OBJECT)

static void
platter_file_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_FILE (object)->row.image, platter_image_unref);
  G_OBJECT_CLASS (platter_file_parent_class)->finalize (object);
}

static void
platter_file_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PlatterFile *self = PLATTER_FILE (object);

  if (!is_listed_file (self))
    {
      g_param_value_set_default (spec, value);
      return;
    }
  switch (id)
    {
    case PROP_NAME:
      g_value_set_string (value, platter_file_get_name (self));
      break;
    case PROP_PATH:
      g_value_set_string (value, platter_file_get_path (self));
      break;
    case PROP_TYPE_NAME:
      g_value_set_string (value, platter_file_get_type_name (self));
      break;
    case PROP_SIZE:
      g_value_set_uint (value, platter_file_get_size (self));
      break;
    case PROP_HEALTH:
      g_value_set_enum (value, platter_file_get_health (self));
      break;
    case PROP_SUSPICION:
      g_value_set_string (value, platter_file_get_suspicion (self));
      break;
    case PROP_DELETED:
      g_value_set_boolean (value, platter_file_is_deleted (self));
      break;
    case PROP_DIRECTORY:
      g_value_set_boolean (value, platter_file_is_directory (self));
      break;
    case PROP_LOCKED:
      g_value_set_boolean (value, platter_file_is_locked (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

static void
platter_file_class_init (PlatterFileClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = platter_file_finalize;
  object_class->get_property = platter_file_get_property;

  /**
   * PlatterFile:name: (getter get_name)
   *
   * The name, as UTF-8.
   */
  properties[PROP_NAME] = g_param_spec_string ("name", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:path: (getter get_path)
   *
   * The name after its drive and directories.
   */
  properties[PROP_PATH] = g_param_spec_string ("path", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:type-name: (getter get_type_name)
   *
   * The untranslated type.
   */
  properties[PROP_TYPE_NAME] = g_param_spec_string ("type-name", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:size: (getter get_size)
   *
   * How many bytes can be read.
   */
  properties[PROP_SIZE] = g_param_spec_uint ("size", NULL, NULL, 0, G_MAXUINT, 0, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:health: (getter get_health)
   *
   * How far the file can be trusted.
   */
  properties[PROP_HEALTH] = g_param_spec_enum ("health", NULL, NULL, PLATTER_TYPE_HEALTH,
                                               PLATTER_HEALTH_PARTIAL, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:suspicion: (getter get_suspicion)
   *
   * What damage was inferred from, if any was.
   */
  properties[PROP_SUSPICION] = g_param_spec_string ("suspicion", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:deleted: (getter is_deleted)
   *
   * Whether the file is deleted.
   */
  properties[PROP_DELETED] = g_param_spec_boolean ("deleted", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:directory: (getter is_directory)
   *
   * Whether it is a directory.
   */
  properties[PROP_DIRECTORY] = g_param_spec_boolean ("directory", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterFile:locked: (getter is_locked)
   *
   * Whether it is protected against deletion.
   */
  properties[PROP_LOCKED] = g_param_spec_boolean ("locked", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  g_object_class_install_properties (object_class, N_PROPS, properties);
}

static void
platter_file_init (PlatterFile *self)
{
}

/**
 * platter_file_get_name:
 * @self: a file
 *
 * Gets the name as UTF-8, with `{XX}` for each byte that has no character.
 *
 * Returns: the name
 */
const char *
platter_file_get_name (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_file_get_entry (self)->name;
}

/**
 * platter_file_get_path:
 * @self: a file
 *
 * Gets the name after its drive and directories.
 *
 * Returns: the path
 */
const char *
platter_file_get_path (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_file_get_entry (self)->path;
}

/**
 * platter_file_get_type_name:
 * @self: a file
 *
 * Gets the untranslated type, such as "PRG" or "ZX BASIC".
 *
 * Returns: the type
 */
const char *
platter_file_get_type_name (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_file_get_entry (self)->type;
}

/**
 * platter_file_get_size:
 * @self: a file
 *
 * Gets the number of bytes that [method@File.read] gives.
 *
 * Returns: the size
 */
guint
platter_file_get_size (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), 0);

  return platter_file_get_entry (self)->size;
}

/**
 * platter_file_get_health:
 * @self: a file
 *
 * Gets how far the file can be trusted. [method@Disk.get_basis] says what that rests on.
 *
 * Returns: the health
 */
PlatterHealth
platter_file_get_health (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), PLATTER_HEALTH_PARTIAL);

  return platter_file_get_entry (self)->health;
}

/**
 * platter_file_get_suspicion:
 * @self: a file
 *
 * Gets what damage to the file was inferred from, in the words of [method@Disk.get_sector_suspicion].
 *
 * Returns: (nullable): an untranslated word, or `NULL` if none was inferred
 */
const char *
platter_file_get_suspicion (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_suspicion_get_id (platter_file_get_entry (self)->suspicion);
}

/**
 * platter_file_dup_warning:
 * @self: a file
 *
 * Says why the file cannot be fully trusted. A deleted file always has a warning, to show when it is brought
 * back.
 *
 * Returns: (transfer full) (nullable): a translated sentence, or `NULL` if nothing speaks against the file
 */
char *
platter_file_dup_warning (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_describe_doubt (platter_file_get_entry (self));
}

/**
 * platter_file_is_deleted:
 * @self: a file
 *
 * Tells whether the file is deleted.
 *
 * Returns: whether it is
 */
gboolean
platter_file_is_deleted (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), FALSE);

  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_DELETED) != 0;
}

/**
 * platter_file_is_directory:
 * @self: a file
 *
 * Tells whether this is a directory.
 *
 * Returns: whether it is
 */
gboolean
platter_file_is_directory (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), FALSE);

  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_DIRECTORY) != 0;
}

/**
 * platter_file_is_locked:
 * @self: a file
 *
 * Tells whether the file is protected against deletion.
 *
 * Returns: whether it is
 */
gboolean
platter_file_is_locked (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), FALSE);

  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_LOCKED) != 0;
}

/**
 * platter_file_dup_metadata:
 * @self: a file
 *
 * Gets what else the catalogue says of the file. An address or line is left out where the file has none, and
 * later releases may add keys.
 *
 * | Key | Type | Value |
 * | --- | --- | --- |
 * | `raw-name` | `ay` | The name in the machine's bytes |
 * | `volume` | `u` | Which of the disk's catalogues lists it, from 0 |
 * | `load-address`, `exec-address` | `u` | Where it loads and where it starts |
 * | `autostart-line` | `u` | The BASIC line that it runs from |
 * | `hidden`, `compressed`, `unclosed` | `b` | As the catalogue marks it |
 * | `recoverable` | `b` | It is deleted, and can be brought back |
 * | `type-guessed` | `b` | Deleting erased its type |
 *
 * Returns: (transfer full): a dictionary of type `a{sv}`
 */
GVariant *
platter_file_dup_metadata (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_entry_dup_metadata (self->row.image, platter_file_get_entry (self));
}

/* Takes @indexes. */
static int *
steal_indexes (GArray *indexes, gsize *count)
{
  int *stolen = g_array_steal (indexes, count);

  g_array_unref (indexes);
  return stolen;
}

/**
 * platter_file_list_sectors:
 * @self: a file
 * @n_sectors: (out): how many there are
 *
 * Lists the sectors that the file is read from, in reading order.
 *
 * Returns: (transfer full) (array length=n_sectors): the indexes of the sectors
 */
int *
platter_file_list_sectors (PlatterFile *self, gsize *n_sectors)
{
  g_return_val_if_fail (is_listed_file (self), NULL);
  g_return_val_if_fail (n_sectors != NULL, NULL);

  return steal_indexes (platter_entry_list_sectors (platter_file_get_entry (self)), n_sectors);
}

/**
 * platter_file_list_chain:
 * @self: a file
 * @n_sectors: (out): how many there are
 *
 * Lists the sectors that the file's links lead to, in their order. They differ from
 * [method@File.list_sectors] only where the chain is broken and the file is read by its bitmap instead.
 *
 * Returns: (transfer full) (array length=n_sectors): the indexes of the sectors
 */
int *
platter_file_list_chain (PlatterFile *self, gsize *n_sectors)
{
  g_return_val_if_fail (is_listed_file (self), NULL);
  g_return_val_if_fail (n_sectors != NULL, NULL);

  return steal_indexes (platter_entry_list_chain (self->row.image, platter_file_get_entry (self)), n_sectors);
}

/**
 * platter_file_has_bitmap:
 * @self: a file
 *
 * Tells whether the catalogue keeps a bitmap of sectors for this file, as on an MGT disk.
 *
 * Returns: whether it does
 */
gboolean
platter_file_has_bitmap (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), FALSE);

  return platter_file_get_entry (self)->bitmap != NULL;
}

/**
 * platter_file_list_bitmap:
 * @self: a file
 * @n_sectors: (out): how many there are
 *
 * Lists the sectors that the file's own bitmap claims, or none if it has no bitmap. On a sound disk they are
 * those of [method@File.list_chain].
 *
 * Returns: (transfer full) (array length=n_sectors): the indexes of the sectors
 */
int *
platter_file_list_bitmap (PlatterFile *self, gsize *n_sectors)
{
  g_return_val_if_fail (is_listed_file (self), NULL);
  g_return_val_if_fail (n_sectors != NULL, NULL);

  if (!platter_file_has_bitmap (self))
    return steal_indexes (platter_indexes_new (), n_sectors);
  return steal_indexes (g_array_copy (platter_file_get_entry (self)->bitmap), n_sectors);
}

/**
 * platter_file_read:
 * @self: a file
 *
 * Reads the payload, whatever its health. Missing bytes before the last readable one are zero.
 *
 * Returns: (transfer full): the payload
 */
GBytes *
platter_file_read (PlatterFile *self)
{
  g_return_val_if_fail (is_listed_file (self), NULL);

  return platter_image_read_entry (self->row.image, platter_file_get_entry (self));
}

/**
 * platter_file_get_n_doubts:
 * @self: a file
 *
 * Counts the ranges of the payload that cannot be trusted. Not all damage has a place, so a file with none
 * may still be hurt: [method@File.get_health] decides.
 *
 * Returns: the number of ranges
 */
guint
platter_file_get_n_doubts (PlatterFile *self)
{
  g_autoptr (GArray) doubts = NULL;

  g_return_val_if_fail (is_listed_file (self), 0);

  doubts = platter_entry_list_doubts (self->row.image, platter_file_get_entry (self));
  return doubts->len;
}

/**
 * platter_file_get_doubt:
 * @self: a file
 * @position: below [method@File.get_n_doubts]
 * @offset: (out) (optional): where the range starts in the payload
 * @length: (out) (optional): how many bytes it has
 * @missing: (out) (optional): whether they are missing, as opposed to perhaps wrong
 *
 * Gets a range of the payload that cannot be trusted. Ranges are in order, and missing ones may lie beyond
 * [method@File.get_size].
 */
void
platter_file_get_doubt (PlatterFile *self, guint position, guint *offset, guint *length, gboolean *missing)
{
  g_autoptr (GArray) doubts = NULL;
  const PlatterDoubt *doubt;

  g_return_if_fail (is_listed_file (self));

  doubts = platter_entry_list_doubts (self->row.image, platter_file_get_entry (self));
  g_return_if_fail (position < doubts->len);
  doubt = &g_array_index (doubts, PlatterDoubt, position);
  SET_OUT (offset, doubt->start);
  SET_OUT (length, doubt->end - doubt->start);
  SET_OUT (missing, doubt->missing);
}
