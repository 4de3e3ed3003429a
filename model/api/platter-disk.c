/* The disk object: its state, history and signals. */
#include "api/internal.h"

#include "analysis/analysis.h"
#include "api/row-list.h"
#include "base/file-name.h"
#include "edit/history.h"
#include "io/atomic.h"
#include "registry/containers.h"

/**
 * PlatterDisk:
 *
 * An open disk with its undo history.
 *
 * Each edit is applied whole or not at all. Once the whole model is up to date, it emits
 * [signal@Disk::sectors-changed], [signal@Disk::status-changed], [signal@Disk::allocation-changed],
 * `items-changed` on the files and on the problems, property notifications, and last [signal@Disk::changed].
 * Handlers may read the disk but not edit it.
 *
 * A disk belongs to one thread at a time. Make one with a constructor: `g_object_new()` gives an empty object
 * that is of no use.
 */
struct _PlatterDisk
{
  GObject parent_instance;
  PlatterSource *source;
  char *name;
  GPtrArray *inputs; /* the paths of the disks that it was converted or merged from; may be NULL */
  PlatterImage *image;
  PlatterImage *saved;
  gboolean modified;
  gboolean emitting;
  PlatterHistory *history;
  PlatterRowList *files;
  PlatterRowList *problems;
};

enum
{
  PROP_MODIFIED = 1,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  PROP_VERDICT,
  PROP_BASIS,
  PROP_LABEL,
  PROP_NAME,
  PROP_FORMAT,
  PROP_FILESYSTEM,
  PROP_N_TRACKS,
  PROP_N_SECTORS,
  PROP_FILES,
  PROP_PROBLEMS,
  N_PROPS
};

enum
{
  SIGNAL_SECTORS_CHANGED,
  SIGNAL_STATUS_CHANGED,
  SIGNAL_ALLOCATION_CHANGED,
  SIGNAL_CHANGED,
  SIGNAL_SAVED,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPS];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PlatterDisk, platter_disk, G_TYPE_OBJECT)

static void
platter_disk_finalize (GObject *object)
{
  PlatterDisk *self = PLATTER_DISK (object);

  g_clear_pointer (&self->source, platter_source_free);
  g_free (self->name);
  g_clear_pointer (&self->inputs, g_ptr_array_unref);
  g_clear_pointer (&self->image, platter_image_unref);
  g_clear_pointer (&self->saved, platter_image_unref);
  platter_history_free (self->history);
  g_object_unref (self->files);
  g_object_unref (self->problems);
  G_OBJECT_CLASS (platter_disk_parent_class)->finalize (object);
}

static void
platter_disk_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PlatterDisk *self = PLATTER_DISK (object);

  if (!is_open_disk (self))
    {
      g_param_value_set_default (spec, value);
      return;
    }
  switch (id)
    {
    case PROP_MODIFIED:
      g_value_set_boolean (value, platter_disk_get_modified (self));
      break;
    case PROP_CAN_UNDO:
      g_value_set_boolean (value, platter_disk_get_can_undo (self));
      break;
    case PROP_CAN_REDO:
      g_value_set_boolean (value, platter_disk_get_can_redo (self));
      break;
    case PROP_VERDICT:
      g_value_set_enum (value, platter_disk_get_verdict (self));
      break;
    case PROP_BASIS:
      g_value_set_enum (value, platter_disk_get_basis (self));
      break;
    case PROP_LABEL:
      g_value_set_string (value, platter_disk_get_label (self));
      break;
    case PROP_NAME:
      g_value_set_string (value, platter_disk_get_name (self));
      break;
    case PROP_FORMAT:
      g_value_set_string (value, platter_disk_get_format (self));
      break;
    case PROP_FILESYSTEM:
      g_value_set_string (value, platter_disk_get_filesystem (self));
      break;
    case PROP_N_TRACKS:
      g_value_set_int (value, platter_disk_get_n_tracks (self));
      break;
    case PROP_N_SECTORS:
      g_value_set_int (value, platter_disk_get_n_sectors (self));
      break;
    case PROP_FILES:
      g_value_set_object (value, platter_disk_get_files (self));
      break;
    case PROP_PROBLEMS:
      g_value_set_object (value, platter_disk_get_problems (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

static void
define_changing_properties (void)
{
  /**
   * PlatterDisk:modified: (getter get_modified)
   *
   * Whether the bytes differ from those last opened or saved.
   */
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:can-undo: (getter get_can_undo)
   *
   * Whether there is an edit to undo.
   */
  properties[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:can-redo: (getter get_can_redo)
   *
   * Whether there is an edit to redo.
   */
  properties[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:verdict: (getter get_verdict)
   *
   * The disk's condition.
   */
  properties[PROP_VERDICT] = g_param_spec_enum ("verdict", NULL, NULL, PLATTER_TYPE_VERDICT,
                                                PLATTER_VERDICT_DAMAGED, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:basis: (getter get_basis)
   *
   * What the verdict rests on.
   */
  properties[PROP_BASIS] = g_param_spec_enum ("basis", NULL, NULL, PLATTER_TYPE_VERDICT_BASIS,
                                              PLATTER_VERDICT_BASIS_STRUCTURE, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:label: (getter get_label)
   *
   * The label of the first volume.
   */
  properties[PROP_LABEL] = g_param_spec_string ("label", NULL, NULL, "", READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:name: (getter get_name)
   *
   * The name of the disk's file, fit to show.
   */
  properties[PROP_NAME] = g_param_spec_string ("name", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:filesystem: (getter get_filesystem)
   *
   * The untranslated name of the filesystem, if it is known.
   */
  properties[PROP_FILESYSTEM] = g_param_spec_string ("filesystem", NULL, NULL, NULL, READ_ONLY_PROPERTY);
}

static void
define_constant_properties (void)
{
  /**
   * PlatterDisk:format: (getter get_format)
   *
   * The untranslated name of the format.
   */
  properties[PROP_FORMAT] = g_param_spec_string ("format", NULL, NULL, NULL, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:n-tracks: (getter get_n_tracks)
   *
   * The number of tracks.
   */
  properties[PROP_N_TRACKS] = g_param_spec_int ("n-tracks", NULL, NULL, 0, G_MAXINT, 0, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:n-sectors: (getter get_n_sectors)
   *
   * The number of sectors.
   */
  properties[PROP_N_SECTORS] = g_param_spec_int ("n-sectors", NULL, NULL, 0, G_MAXINT, 0, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:files: (getter get_files)
   *
   * The list of [class@File].
   */
  properties[PROP_FILES] = g_param_spec_object ("files", NULL, NULL, G_TYPE_LIST_MODEL, READ_ONLY_PROPERTY);
  /**
   * PlatterDisk:problems: (getter get_problems)
   *
   * The list of [class@Problem].
   */
  properties[PROP_PROBLEMS] =
      g_param_spec_object ("problems", NULL, NULL, G_TYPE_LIST_MODEL, READ_ONLY_PROPERTY);
}

static void
platter_disk_class_init (PlatterDiskClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = platter_disk_finalize;
  object_class->get_property = platter_disk_get_property;

  define_changing_properties ();
  define_constant_properties ();
  g_object_class_install_properties (object_class, N_PROPS, properties);

  /**
   * PlatterDisk::sectors-changed:
   * @self: the disk
   * @first: the index of the first sector
   * @count: how many follow in a row, that one included
   *
   * The bytes of these sectors changed. Emitted once for each run.
   */
  signals[SIGNAL_SECTORS_CHANGED] = g_signal_new ("sectors-changed", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0,
                                                  NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  /**
   * PlatterDisk::status-changed:
   * @self: the disk
   * @first: the index of the first sector
   * @count: how many follow in a row, that one included
   *
   * The status, flags, size, error code, F64 record, basis or suspicion of these sectors changed. Emitted
   * once for each run.
   */
  signals[SIGNAL_STATUS_CHANGED] = g_signal_new ("status-changed", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0,
                                                 NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  /**
   * PlatterDisk::allocation-changed:
   * @self: the disk
   * @first: the index of the first sector
   * @count: how many follow in a row, that one included
   *
   * The owner, role, claim or dispute of these sectors changed. An owner that an edit replaced with a new
   * [class@File] counts as changed. Emitted once for each run.
   */
  signals[SIGNAL_ALLOCATION_CHANGED] =
      g_signal_new ("allocation-changed", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  /**
   * PlatterDisk::changed:
   * @self: the disk
   *
   * An edit, undo or redo is complete. Emitted once, after all its other signals.
   */
  signals[SIGNAL_CHANGED] =
      g_signal_new ("changed", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  /**
   * PlatterDisk::saved:
   * @self: the disk
   *
   * The disk was written, perhaps under a new name.
   */
  signals[SIGNAL_SAVED] =
      g_signal_new ("saved", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
platter_disk_init (PlatterDisk *self)
{
  self->history = platter_history_new ();
  self->files = platter_row_list_new (PLATTER_TYPE_FILE, platter_entries_equal);
  self->problems = platter_row_list_new (PLATTER_TYPE_PROBLEM, platter_findings_equal);
}

static void
set_image (PlatterDisk *self, PlatterImage *image)
{
  self->image = platter_image_ref (image);
  self->modified = !platter_same_bytes (image, self->saved);
  platter_row_list_update (self->files, image, image->entries->len);
  platter_row_list_update (self->problems, image, image->findings->len);
}

PlatterDisk *
platter_disk_new (PlatterSource *source, PlatterImage *image)
{
  PlatterDisk *self = g_object_new (PLATTER_TYPE_DISK, NULL);

  self->source = source;
  self->name = platter_source_dup_title (source);
  self->saved = platter_image_ref (image);
  set_image (self, image);
  return self;
}

static void
notify_if (PlatterDisk *self, guint property, gboolean changed)
{
  if (changed)
    g_object_notify_by_pspec (G_OBJECT (self), properties[property]);
}

/* Emulators go by the extension, so one of another format would make the file a trap. A disk that came under
 * such a name may keep it. */
static gboolean
check_extension (PlatterDisk *self, const char *path, GError **error)
{
  const PlatterContainer *container = self->image->container;
  g_autofree char *extension = platter_name_extension (path);
  g_autofree char *own = platter_name_extension (platter_blob_get_name (self->source->file));

  if (!platter_is_image_extension (extension) || platter_container_claims (container, extension) ||
      g_str_equal (extension, own))
    return TRUE;
  return platter_fail (error, PLATTER_ERROR_WRONG_EXTENSION,
                       _ ("This disk is in the %s format. To write it as .%s, convert it first"),
                       container->name, extension);
}

static gboolean
check_inputs (PlatterDisk *self, const char *path, GError **error)
{
  for (guint i = 0; self->inputs && i < self->inputs->len; i++)
    if (!platter_check_not_input (path, g_ptr_array_index (self->inputs, i), error))
      return FALSE;
  return TRUE;
}

/**
 * platter_disk_save:
 * @self: a disk
 * @path: (type filename) (nullable): where to, or `NULL` for the disk's own file
 * @force: whether to overwrite the disk's own file even if another program has changed it
 * @error: return location for an error
 *
 * Saves atomically, with the F64 if there is one. A file that is replaced is kept as NAME.bak, or under a new
 * name as the next free NAME.2.bak and so on.
 *
 * Saving never changes the format. A new extension that names another one is refused with
 * `PLATTER_ERROR_WRONG_EXTENSION`: use [method@Disk.convert]. A converted or merged disk is never saved over
 * a disk that it was made from.
 *
 * Returns: whether it was saved
 */
gboolean
platter_disk_save (PlatterDisk *self, const char *path, gboolean force, GError **error)
{
  g_autoptr (PlatterDisk) keep_alive = NULL;
  g_autofree char *old_name = NULL;
  gboolean was_modified;

  g_return_val_if_fail (is_open_disk (self), FALSE);
  g_return_val_if_fail (is_unset (error), FALSE);

  if (path && (!check_extension (self, path, error) || !check_inputs (self, path, error)))
    return FALSE;
  if (!platter_source_save (self->source, self->image, path, force, error))
    return FALSE;
  was_modified = self->modified;
  old_name = self->name;
  platter_image_unref (self->saved);
  self->saved = platter_image_ref (self->image);
  self->modified = FALSE;
  self->name = platter_source_dup_title (self->source);

  keep_alive = g_object_ref (self);
  notify_if (keep_alive, PROP_NAME, !g_str_equal (old_name, self->name));
  notify_if (keep_alive, PROP_MODIFIED, was_modified);
  g_signal_emit (keep_alive, signals[SIGNAL_SAVED], 0);
  return TRUE;
}

/* The disk on one side of an edit. */
typedef struct
{
  const PlatterImage *image;
  const GPtrArray *files;
} State;

static gboolean
bytes_differ (State before, State after, int sector)
{
  return !span_equal (platter_sector_stored (platter_image_sector (before.image, sector)),
                      platter_sector_stored (platter_image_sector (after.image, sector)));
}

static gboolean
status_differs (State before, State after, int sector)
{
  const PlatterSector *a = platter_image_sector (before.image, sector);
  const PlatterSector *b = platter_image_sector (after.image, sector);

  return a->status != b->status || a->flags != b->flags || a->code != b->code || a->size != b->size ||
         memcmp (&a->f64, &b->f64, sizeof a->f64) != 0 || a->suspicion != b->suspicion ||
         platter_sector_basis (before.image, a) != platter_sector_basis (after.image, b);
}

static const PlatterFile *
find_owner (State state, const PlatterSector *sector)
{
  return sector->owner == PLATTER_NONE ? NULL : g_ptr_array_index (state.files, sector->owner);
}

static gboolean
allocation_differs (State before, State after, int sector)
{
  const PlatterSector *a = platter_image_sector (before.image, sector);
  const PlatterSector *b = platter_image_sector (after.image, sector);

  return find_owner (before, a) != find_owner (after, b) || a->role != b->role || a->claim != b->claim ||
         a->dispute != b->dispute;
}

static void
emit_runs (PlatterDisk *self, State before, guint signal, gboolean (*differ) (State, State, int))
{
  State after = { self->image, platter_row_list_get_rows (self->files) };
  int count = platter_image_n_sectors (before.image);

  for (int first = 0, end = 0; first < count; first = ++end)
    {
      while (end < count && differ (before, after, end))
        end++;
      if (end > first)
        g_signal_emit (self, signals[signal], 0, first, end - first);
    }
}

static void
move_to (PlatterDisk *self, PlatterImage *image, gboolean could_undo, gboolean could_redo)
{
  g_autoptr (PlatterDisk) keep_alive = g_object_ref (self);
  g_autoptr (PlatterImage) before = self->image;
  g_autoptr (GPtrArray) old_files = g_ptr_array_ref (platter_row_list_get_rows (self->files));
  State old = { before, old_files };
  gboolean was_modified = self->modified;

  set_image (self, image);
  keep_alive->emitting = TRUE;
  emit_runs (self, old, SIGNAL_SECTORS_CHANGED, bytes_differ);
  emit_runs (self, old, SIGNAL_STATUS_CHANGED, status_differs);
  emit_runs (self, old, SIGNAL_ALLOCATION_CHANGED, allocation_differs);
  platter_row_list_announce (self->files);
  platter_row_list_announce (self->problems);
  notify_if (self, PROP_LABEL, !g_str_equal (platter_image_label (before), platter_image_label (image)));
  notify_if (self, PROP_FILESYSTEM, before->filesystem != image->filesystem);
  notify_if (self, PROP_VERDICT, before->verdict != image->verdict);
  notify_if (self, PROP_BASIS, before->basis != image->basis);
  notify_if (self, PROP_MODIFIED, was_modified != self->modified);
  notify_if (self, PROP_CAN_UNDO, could_undo != platter_disk_get_can_undo (self));
  notify_if (self, PROP_CAN_REDO, could_redo != platter_disk_get_can_redo (self));
  g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
  keep_alive->emitting = FALSE;
}

PlatterEdit *
platter_disk_begin (PlatterDisk *self)
{
  return platter_edit_new (self->image);
}

gboolean
platter_disk_commit (PlatterDisk *self, PlatterEdit *edit, gboolean merge, GError **error)
{
  gboolean could_undo = platter_disk_get_can_undo (self);
  gboolean could_redo = platter_disk_get_can_redo (self);

  if (self->emitting)
    return platter_fail (error, PLATTER_ERROR_INVALID,
                         _ ("A disk cannot be edited from one of its own signals"));
  if (platter_same_bytes (self->image, edit->image))
    return TRUE;
  platter_history_record (self->history, self->image, edit->image, merge && self->modified);
  move_to (self, edit->image, could_undo, could_redo);
  return TRUE;
}

static gboolean
travel (PlatterDisk *self, gboolean forward)
{
  gboolean could_undo = platter_disk_get_can_undo (self);
  gboolean could_redo = platter_disk_get_can_redo (self);
  g_autoptr (PlatterImage) image = NULL;

  if (self->emitting || !(forward ? could_redo : could_undo))
    return FALSE;
  image = forward ? platter_history_redo (self->history, self->image)
                  : platter_history_undo (self->history, self->image);
  move_to (self, image, could_undo, could_redo);
  return TRUE;
}

/**
 * platter_disk_undo:
 * @self: a disk
 *
 * Takes back the last edit.
 *
 * Returns: `FALSE` if there is none, or if one is still emitting its signals
 */
gboolean
platter_disk_undo (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), FALSE);

  return travel (self, FALSE);
}

/**
 * platter_disk_redo:
 * @self: a disk
 *
 * Makes the edit again that was last taken back.
 *
 * Returns: `FALSE` if there is none, or if one is still emitting its signals
 */
gboolean
platter_disk_redo (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), FALSE);

  return travel (self, TRUE);
}

/**
 * platter_disk_get_modified:
 * @self: a disk
 *
 * Tells whether the bytes differ from those last opened or saved.
 *
 * Returns: whether they do
 */
gboolean
platter_disk_get_modified (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), FALSE);

  return self->modified;
}

/**
 * platter_disk_get_can_undo:
 * @self: a disk
 *
 * Tells whether there is an edit to undo.
 *
 * Returns: whether there is
 */
gboolean
platter_disk_get_can_undo (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), FALSE);

  return platter_history_can_undo (self->history);
}

/**
 * platter_disk_get_can_redo:
 * @self: a disk
 *
 * Tells whether there is an edit to redo.
 *
 * Returns: whether there is
 */
gboolean
platter_disk_get_can_redo (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), FALSE);

  return platter_history_can_redo (self->history);
}

/**
 * platter_disk_get_name:
 * @self: a disk
 *
 * Gets the name of the disk's file or archive member, fit to show. For a disk with no file yet, it is a name
 * to offer.
 *
 * Returns: the name, valid until the next save
 */
const char *
platter_disk_get_name (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), NULL);

  return self->name;
}

/**
 * platter_disk_get_files:
 * @self: a disk
 *
 * Gets the files, with deleted ones and directories, in the order of the catalogue. The list follows edits.
 *
 * Returns: (transfer none): a list of [class@File]
 */
GListModel *
platter_disk_get_files (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), NULL);

  return G_LIST_MODEL (self->files);
}

/**
 * platter_disk_get_problems:
 * @self: a disk
 *
 * Gets the problems, worst first. The list follows edits.
 *
 * Returns: (transfer none): a list of [class@Problem]
 */
GListModel *
platter_disk_get_problems (PlatterDisk *self)
{
  g_return_val_if_fail (PLATTER_IS_DISK (self), NULL);

  return G_LIST_MODEL (self->problems);
}

PlatterFile *
platter_disk_peek_file (PlatterDisk *self, guint position)
{
  return g_ptr_array_index (platter_row_list_get_rows (self->files), position);
}

gboolean
platter_disk_check_row (PlatterDisk *self, const PlatterRow *row, GError **error)
{
  return row->image == self->image ||
         platter_fail (
             error, PLATTER_ERROR_NOT_FOUND,
             _ ("This item is of another disk, or an edit has replaced it. Take it from the list again"));
}

void
platter_disk_add_paths (PlatterDisk *self, GPtrArray *paths)
{
  if (self->source->file->path)
    g_ptr_array_add (paths, g_canonicalize_filename (self->source->file->path, NULL));
  for (guint i = 0; self->inputs && i < self->inputs->len; i++)
    g_ptr_array_add (paths, g_strdup (g_ptr_array_index (self->inputs, i)));
}

void
platter_disk_set_inputs (PlatterDisk *self, GPtrArray *paths)
{
  self->inputs = g_ptr_array_ref (paths);
}

PlatterImage *
platter_disk_get_image (PlatterDisk *self)
{
  return self->image;
}

PlatterImage *
platter_disk_get_saved_image (PlatterDisk *self)
{
  return self->saved;
}

const PlatterSource *
platter_disk_get_source (PlatterDisk *self)
{
  return self->source;
}
