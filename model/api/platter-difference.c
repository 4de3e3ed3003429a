#include "api/internal.h"

#include "analysis/words.h"
#include "services/rescue/compare.h"

/**
 * PlatterDifference:
 *
 * A sector or file in which two disks differ, from [method@Disk.compare]. It never changes.
 */
struct _PlatterDifference
{
  GObject parent_instance;
  PlatterDifferenceKind kind;
  char *message;
  PlatterFile *file;
  int sectors[2];
};

enum
{
  PROP_KIND = 1,
  PROP_MESSAGE,
  PROP_FILE,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

G_DEFINE_FINAL_TYPE (PlatterDifference, platter_difference, G_TYPE_OBJECT)

static void
platter_difference_finalize (GObject *object)
{
  PlatterDifference *self = PLATTER_DIFFERENCE (object);

  g_free (self->message);
  g_clear_object (&self->file);
  G_OBJECT_CLASS (platter_difference_parent_class)->finalize (object);
}

static void
platter_difference_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PlatterDifference *self = PLATTER_DIFFERENCE (object);

  switch (id)
    {
    case PROP_KIND:
      g_value_set_enum (value, platter_difference_get_kind (self));
      break;
    case PROP_MESSAGE:
      g_value_set_string (value, platter_difference_get_message (self));
      break;
    case PROP_FILE:
      g_value_set_object (value, platter_difference_get_file (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

static void
platter_difference_class_init (PlatterDifferenceClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = platter_difference_finalize;
  object_class->get_property = platter_difference_get_property;

  /**
   * PlatterDifference:kind: (getter get_kind)
   *
   * How the disks differ.
   */
  properties[PROP_KIND] = g_param_spec_enum ("kind", NULL, NULL, PLATTER_TYPE_DIFFERENCE_KIND,
                                             PLATTER_DIFFERENCE_SECTOR, READ_ONLY_PROPERTY);
  /**
   * PlatterDifference:message: (getter get_message)
   *
   * Where and how they differ, as translated plain text.
   */
  properties[PROP_MESSAGE] = g_param_spec_string ("message", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterDifference:file: (getter get_file)
   *
   * The file that differs, if this is about one.
   */
  properties[PROP_FILE] = g_param_spec_object ("file", NULL, NULL, PLATTER_TYPE_FILE, READ_ONLY_PROPERTY);
  g_object_class_install_properties (object_class, N_PROPS, properties);
}

static void
platter_difference_init (PlatterDifference *self)
{
  self->sectors[0] = self->sectors[1] = PLATTER_NONE;
}

/**
 * platter_difference_get_kind:
 * @self: a difference
 *
 * Gets how the disks differ.
 *
 * Returns: the kind
 */
PlatterDifferenceKind
platter_difference_get_kind (PlatterDifference *self)
{
  g_return_val_if_fail (PLATTER_IS_DIFFERENCE (self), PLATTER_DIFFERENCE_SECTOR);

  return self->kind;
}

/**
 * platter_difference_get_message:
 * @self: a difference
 *
 * Says where and how the disks differ, as `platter-cli diff` does.
 *
 * Returns: translated plain text
 */
const char *
platter_difference_get_message (PlatterDifference *self)
{
  g_return_val_if_fail (PLATTER_IS_DIFFERENCE (self), NULL);

  return self->message;
}

/**
 * platter_difference_get_file:
 * @self: a difference
 *
 * Gets the file that differs: the first disk's, unless only the second has it.
 *
 * Returns: (transfer none) (nullable): the file, or `NULL` if this is about a sector
 */
PlatterFile *
platter_difference_get_file (PlatterDifference *self)
{
  g_return_val_if_fail (PLATTER_IS_DIFFERENCE (self), NULL);

  return self->file;
}

/**
 * platter_difference_get_sectors:
 * @self: a difference
 * @in_first: (out) (optional): its index on the first disk, or -1
 * @in_second: (out) (optional): its index on the second disk, or -1
 *
 * Gets the sector that differs, which one of the disks may lack. For a file it is the first such sector, if
 * there is one.
 */
void
platter_difference_get_sectors (PlatterDifference *self, int *in_first, int *in_second)
{
  g_return_if_fail (PLATTER_IS_DIFFERENCE (self));

  SET_OUT (in_first, self->sectors[0]);
  SET_OUT (in_second, self->sectors[1]);
}

/* @sector is of the overlay's frame, or PLATTER_NONE. */
static PlatterDifference *
difference_new (PlatterDifferenceKind kind, const PlatterOverlay *overlay, int sector)
{
  PlatterDifference *self = g_object_new (PLATTER_TYPE_DIFFERENCE, NULL);

  self->kind = kind;
  for (guint i = 0; sector != PLATTER_NONE && i < G_N_ELEMENTS (self->sectors); i++)
    self->sectors[i] = platter_overlay_index (overlay, sector, i);
  return self;
}

static void
add_sector (GListStore *list, const PlatterOverlay *overlay, int sector, PlatterLookKind look)
{
  g_autoptr (PlatterDifference) self = difference_new (PLATTER_DIFFERENCE_SECTOR, overlay, sector);
  g_autofree char *place = platter_describe_heading (overlay->frame, sector);
  g_autofree char *how = platter_compare_describe_sector (overlay, sector);

  if (look == PLATTER_LOOK_GOOD_IN_FIRST)
    self->kind = PLATTER_DIFFERENCE_GOOD_IN_FIRST;
  else if (look == PLATTER_LOOK_GOOD_IN_SECOND)
    self->kind = PLATTER_DIFFERENCE_GOOD_IN_SECOND;
  self->message = g_strdup_printf (_ ("%s: %s"), place, how);
  g_list_store_append (list, self);
}

static void
add_file (GListStore *list, const PlatterOverlay *overlay, const PlatterFileDifference *found,
          PlatterDisk *disk)
{
  static const PlatterDifferenceKind kinds[] = {
    [PLATTER_FILE_DIFFERS] = PLATTER_DIFFERENCE_CONTENTS,
    [PLATTER_FILE_METADATA_DIFFERS] = PLATTER_DIFFERENCE_METADATA,
    [PLATTER_FILE_ONLY_IN_FIRST] = PLATTER_DIFFERENCE_ONLY_IN_FIRST,
    [PLATTER_FILE_ONLY_IN_SECOND] = PLATTER_DIFFERENCE_ONLY_IN_SECOND,
  };
  g_autoptr (PlatterDifference) self = difference_new (kinds[found->change], overlay, found->sector);

  self->file = g_object_ref (platter_disk_peek_file (disk, found->entry->index));
  self->message =
      g_strdup_printf (_ ("“%s”: %s"), found->entry->path, platter_file_change_describe (found->change));
  g_list_store_append (list, self);
}

/**
 * platter_disk_compare:
 * @self: a disk
 * @other: a disk of the same machine, in any format
 * @error: return location for an error
 *
 * Compares two disks as they are now, sector by sector and then file by file.
 *
 * Returns: (transfer full): a list of [class@Difference], which is empty if they are the same; `NULL` on
 *   error
 */
GListModel *
platter_disk_compare (PlatterDisk *self, PlatterDisk *other, GError **error)
{
  g_autoptr (PlatterOverlay) overlay = NULL;
  g_autofree PlatterLook *looks = NULL;
  g_autoptr (GArray) files = NULL;
  GListStore *list;

  g_return_val_if_fail (is_open_disk (self), NULL);
  g_return_val_if_fail (is_open_disk (other), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  overlay = platter_overlay_new (
      (PlatterImage *[]){ platter_disk_get_image (self), platter_disk_get_image (other) }, 2, error);
  if (!overlay)
    return NULL;
  looks = platter_compare_sectors (overlay);
  files = platter_compare_files (overlay, looks);
  list = g_list_store_new (PLATTER_TYPE_DIFFERENCE);
  for (int i = 0; i < platter_image_n_sectors (overlay->frame); i++)
    if (platter_compare_is_difference (looks[i].kind))
      add_sector (list, overlay, i, looks[i].kind);
  for (guint i = 0; i < files->len; i++)
    {
      const PlatterFileDifference *found = &g_array_index (files, PlatterFileDifference, i);

      add_file (list, overlay, found, found->change == PLATTER_FILE_ONLY_IN_SECOND ? other : self);
    }
  return G_LIST_MODEL (list);
}
