/* The disk object: its state, history and signals. */
#include "api/row-list.h"
#include "edit/blank.h"
#include "edit/history.h"

/**
 * PlatterDisk:
 *
 * An open disk image. Each edit is applied whole or not at all. Once the whole model is up to date, it emits
 * #PlatterDisk::sectors-changed, #PlatterDisk::status-changed, #GListModel::items-changed on the files and
 * on the problems, property notifications, and last #PlatterDisk::changed. Handlers may read the disk but
 * not edit it. A disk belongs to one thread at a time.
 */
struct _PlatterDisk
{
  GObject parent_instance;
  PlatterSource *source;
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
  PROP_LABEL,
  N_PROPS
};

enum
{
  SIGNAL_SECTORS_CHANGED,
  SIGNAL_STATUS_CHANGED,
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
    case PROP_LABEL:
      g_value_set_string (value, platter_disk_get_label (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

static void
platter_disk_class_init (PlatterDiskClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->finalize = platter_disk_finalize;
  object_class->get_property = platter_disk_get_property;

  /**
   * PlatterDisk:modified:
   *
   * Whether the bytes differ from those last opened or saved.
   */
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, flags);
  properties[PROP_VERDICT] =
      g_param_spec_enum ("verdict", NULL, NULL, PLATTER_TYPE_VERDICT, PLATTER_VERDICT_SOUND, flags);
  properties[PROP_LABEL] = g_param_spec_string ("label", NULL, NULL, "", flags);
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
   * The status, flags, error code or F64 record of these sectors changed. Emitted once for each run.
   */
  signals[SIGNAL_STATUS_CHANGED] = g_signal_new ("status-changed", PLATTER_TYPE_DISK, G_SIGNAL_RUN_LAST, 0,
                                                 NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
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
  self->saved = platter_image_ref (image);
  set_image (self, image);
  return self;
}

/**
 * platter_disk_new_from_path:
 * @path: (type filename): an image, an F64, an archive with one image, or "ARCHIVE:MEMBER"
 * @error: return location for an error
 *
 * Opens a disk. A damaged disk opens, and has problems.
 *
 * Returns: (transfer full): the disk, or %NULL
 */
PlatterDisk *
platter_disk_new_from_path (const char *path, GError **error)
{
  g_autoptr (PlatterSource) source = NULL;
  g_autoptr (PlatterImage) image = NULL;

  platter_bind_translations ();
  source = platter_source_open (path, error);
  image = source ? platter_source_load (source, NULL, NULL, error) : NULL;
  return image ? platter_disk_new (g_steal_pointer (&source), image) : NULL;
}

/**
 * platter_disk_new_blank:
 * @kind: a kind that `platter-cli new` takes, such as "fsd", "mgt" or "d64"
 * @error: return location for an error
 *
 * Returns: (transfer full): a formatted, empty disk with no file yet, or %NULL
 */
PlatterDisk *
platter_disk_new_blank (const char *kind, GError **error)
{
  const PlatterBlankKind *blank;
  g_autoptr (PlatterImage) image = NULL;
  g_autofree char *extension = NULL;
  g_autofree char *name = NULL;

  platter_bind_translations ();
  blank = platter_blank_kind_for_id (kind, error);
  image = blank ? platter_image_new_blank (blank, NULL, error) : NULL;
  if (!image)
    return NULL;
  extension = platter_container_dup_extension (image->container);
  name = g_strconcat (_ ("Untitled"), ".", extension, NULL);
  return platter_disk_new (platter_source_new_unsaved (name, image->bytes, NULL), image);
}

/**
 * platter_disk_save:
 * @self: a disk
 * @path: (type filename) (nullable): where to, or %NULL for the disk's own file
 * @force: whether to overwrite the disk's own file even if another program has changed it
 * @error: return location for an error
 *
 * Saves atomically, with the F64 if there is one. A file that is replaced is kept as NAME.bak unless that
 * exists already.
 *
 * Returns: whether it was saved
 */
gboolean
platter_disk_save (PlatterDisk *self, const char *path, gboolean force, GError **error)
{
  gboolean was_modified = self->modified;

  if (!platter_source_save (self->source, self->image, path, force, error))
    return FALSE;
  platter_image_unref (self->saved);
  self->saved = platter_image_ref (self->image);
  self->modified = FALSE;
  if (was_modified)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
  g_signal_emit (self, signals[SIGNAL_SAVED], 0);
  return TRUE;
}

static gboolean
bytes_differ (const PlatterSector *a, const PlatterSector *b)
{
  return !span_equal (platter_sector_stored (a), platter_sector_stored (b));
}

static gboolean
status_differs (const PlatterSector *a, const PlatterSector *b)
{
  return a->status != b->status || a->flags != b->flags || a->code != b->code || a->size != b->size ||
         memcmp (&a->f64, &b->f64, sizeof a->f64) != 0;
}

static void
emit_runs (PlatterDisk *self, const PlatterImage *before, guint signal,
           gboolean (*differ) (const PlatterSector *, const PlatterSector *))
{
  int count = platter_image_n_sectors (before);

  for (int first = 0, end = 0; first < count; first = ++end)
    {
      while (end < count &&
             differ (platter_image_sector (before, end), platter_image_sector (self->image, end)))
        end++;
      if (end > first)
        g_signal_emit (self, signal, 0, first, end - first);
    }
}

static void
notify_if (PlatterDisk *self, guint property, gboolean changed)
{
  if (changed)
    g_object_notify_by_pspec (G_OBJECT (self), properties[property]);
}

static void
move_to (PlatterDisk *self, PlatterImage *image, gboolean could_undo, gboolean could_redo)
{
  g_autoptr (PlatterDisk) keep_alive = g_object_ref (self);
  g_autoptr (PlatterImage) before = self->image;
  gboolean was_modified = self->modified;

  set_image (self, image);
  keep_alive->emitting = TRUE;
  emit_runs (self, before, signals[SIGNAL_SECTORS_CHANGED], bytes_differ);
  emit_runs (self, before, signals[SIGNAL_STATUS_CHANGED], status_differs);
  platter_row_list_announce (self->files);
  platter_row_list_announce (self->problems);
  notify_if (self, PROP_LABEL, !g_str_equal (platter_image_label (before), platter_image_label (image)));
  notify_if (self, PROP_VERDICT, before->verdict != image->verdict);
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
 * Returns: whether there was an edit to undo
 */
gboolean
platter_disk_undo (PlatterDisk *self)
{
  return travel (self, FALSE);
}

/**
 * platter_disk_redo:
 * @self: a disk
 *
 * Returns: whether there was an edit to redo
 */
gboolean
platter_disk_redo (PlatterDisk *self)
{
  return travel (self, TRUE);
}

gboolean
platter_disk_get_modified (PlatterDisk *self)
{
  return self->modified;
}

gboolean
platter_disk_get_can_undo (PlatterDisk *self)
{
  return platter_history_can_undo (self->history);
}

gboolean
platter_disk_get_can_redo (PlatterDisk *self)
{
  return platter_history_can_redo (self->history);
}

/**
 * platter_disk_get_files:
 * @self: a disk
 *
 * Returns: (transfer none): a #PlatterFile for each catalogue entry, deleted ones and directories included
 */
GListModel *
platter_disk_get_files (PlatterDisk *self)
{
  return G_LIST_MODEL (self->files);
}

/**
 * platter_disk_get_problems:
 * @self: a disk
 *
 * Returns: (transfer none): the #PlatterProblem objects, worst first
 */
GListModel *
platter_disk_get_problems (PlatterDisk *self)
{
  return G_LIST_MODEL (self->problems);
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
