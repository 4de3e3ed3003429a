#include "api/internal.h"

#include "analysis/words.h"
#include "api/job.h"
#include "registry/containers.h"
#include "services/rescue/merge.h"

typedef struct
{
  GPtrArray *images;
  GPtrArray *inputs; /* the paths of the dumps */
  char *name;
  PlatterMerge *merge;
} Merging;

/**
 * PlatterMerger:
 *
 * Makes one disk from the good sectors of several dumps of it.
 *
 * It works on the dumps as they were when it was made, and never changes them. Dumps are named by their
 * position, from 0, though sentences count them from 1. The merger has sector indexes of its own, for every
 * sector that any dump has.
 */
struct _PlatterMerger
{
  GObject parent_instance;
  PlatterMerge *merge;
  GPtrArray *inputs;
  char *name;
};

G_DEFINE_FINAL_TYPE (PlatterMerger, platter_merger, G_TYPE_OBJECT)

static void
platter_merger_finalize (GObject *object)
{
  PlatterMerger *self = PLATTER_MERGER (object);

  g_clear_pointer (&self->merge, platter_merge_free);
  g_clear_pointer (&self->inputs, g_ptr_array_unref);
  g_free (self->name);
  G_OBJECT_CLASS (platter_merger_parent_class)->finalize (object);
}

static void
platter_merger_class_init (PlatterMergerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_merger_finalize;
}

static void
platter_merger_init (PlatterMerger *self)
{
}

static void
merging_free (gpointer data)
{
  Merging *job = data;

  g_ptr_array_unref (job->images);
  g_ptr_array_unref (job->inputs);
  g_free (job->name);
  g_clear_pointer (&job->merge, platter_merge_free);
  g_free (job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Merging, merging_free)

static Merging *
merging_new (PlatterDisk **dumps, gsize n_dumps)
{
  Merging *job = g_new0 (Merging, 1);

  platter_bind_translations ();
  job->images = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_image_unref);
  job->inputs = platter_strings_new ();
  job->name = n_dumps > 0 ? g_strdup (platter_disk_get_name (dumps[0])) : NULL;
  for (gsize i = 0; i < n_dumps; i++)
    {
      g_ptr_array_add (job->images, platter_image_ref (platter_disk_get_image (dumps[i])));
      platter_disk_add_paths (dumps[i], job->inputs);
    }
  return job;
}

static gboolean
weigh_dumps (gpointer data, GCancellable *cancellable, GError **error)
{
  Merging *job = data;

  job->merge = platter_merge_new ((PlatterImage **) job->images->pdata, job->images->len, error);
  return job->merge != NULL;
}

static const PlatterJobType merge_job = { weigh_dumps, merging_free };

/* @job is NULL if it failed. */
static PlatterMerger *
take_merger (Merging *job)
{
  PlatterMerger *self;

  if (!job)
    return NULL;
  self = g_object_new (PLATTER_TYPE_MERGER, NULL);
  self->merge = g_steal_pointer (&job->merge);
  self->inputs = g_ptr_array_ref (job->inputs);
  self->name = g_steal_pointer (&job->name);
  return self;
}

static gboolean
are_open_disks (PlatterDisk **disks, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (!disks || !is_open_disk (disks[i]))
      return FALSE;
  return TRUE;
}

static gboolean
has_dumps (PlatterMerger *self)
{
  return PLATTER_IS_MERGER (self) && self->merge;
}

static gboolean
has_dump (PlatterMerger *self, guint dump)
{
  return has_dumps (self) && dump < self->merge->overlay->n_dumps;
}

static gboolean
has_sector (PlatterMerger *self, int sector)
{
  return has_dumps (self) && sector >= 0 && sector < platter_merger_get_n_sectors (self);
}

/**
 * platter_merger_new:
 * @dumps: (array length=n_dumps): dumps of one disk, in any formats
 * @n_dumps: how many there are, from 2 to 16
 * @cancellable: (nullable): a way to cancel
 * @error: return location for an error
 *
 * Decides where each sector comes from. Dumps that are plainly of different disks are refused.
 *
 * Returns: (transfer full): the merger, or `NULL` on error
 */
PlatterMerger *
platter_merger_new (PlatterDisk **dumps, gsize n_dumps, GCancellable *cancellable, GError **error)
{
  g_autoptr (Merging) job = NULL;

  g_return_val_if_fail (are_open_disks (dumps, n_dumps), NULL);
  g_return_val_if_fail (is_optional_cancellable (cancellable), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  job = merging_new (dumps, n_dumps);
  return platter_job_run (&merge_job, job, cancellable, error) ? take_merger (job) : NULL;
}

/**
 * platter_merger_new_async:
 * @dumps: (array length=n_dumps): dumps of one disk, in any formats
 * @n_dumps: how many there are, from 2 to 16
 * @cancellable: (nullable): a way to cancel
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * Does [ctor@Merger.new] in a thread.
 */
void
platter_merger_new_async (PlatterDisk **dumps, gsize n_dumps, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (are_open_disks (dumps, n_dumps));
  g_return_if_fail (is_optional_cancellable (cancellable));

  platter_job_start (&merge_job, merging_new (dumps, n_dumps), NULL, cancellable, callback, user_data);
}

/**
 * platter_merger_new_finish:
 * @result: what the callback was given
 * @error: return location for an error
 *
 * Ends [func@Merger.new_async].
 *
 * Returns: (transfer full): the merger, or `NULL` on error
 */
PlatterMerger *
platter_merger_new_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (platter_job_has_result (&merge_job, NULL, result), NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  return take_merger (platter_job_finish (result, error));
}

/**
 * platter_merger_get_n_sectors:
 * @self: a merger
 *
 * Counts the sectors that any of the dumps has.
 *
 * Returns: the number of sectors
 */
int
platter_merger_get_n_sectors (PlatterMerger *self)
{
  g_return_val_if_fail (has_dumps (self), 0);

  return platter_image_n_sectors (self->merge->overlay->frame);
}

/**
 * platter_merger_find_copy:
 * @self: a merger
 * @sector: one of the merger's sectors
 * @dump: a dump's position
 *
 * Finds a sector in one of the dumps, which can then tell its address, status and bytes.
 *
 * Returns: its index on that disk, or -1 if the dump lacks it
 */
int
platter_merger_find_copy (PlatterMerger *self, int sector, guint dump)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_NONE);
  g_return_val_if_fail (has_dump (self, dump), PLATTER_NONE);

  return platter_overlay_index (self->merge->overlay, sector, dump);
}

static PlatterSectorOrigin
classify (const PlatterOrigin *origin)
{
  static const PlatterSectorOrigin kinds[PLATTER_N_ORIGINS] = {
    [PLATTER_ORIGIN_AGREED] = PLATTER_SECTOR_ORIGIN_AGREED,
    [PLATTER_ORIGIN_RESCUED] = PLATTER_SECTOR_ORIGIN_RESCUED,
    [PLATTER_ORIGIN_CONFLICT] = PLATTER_SECTOR_ORIGIN_MAJORITY,
    [PLATTER_ORIGIN_CONFIRMED] = PLATTER_SECTOR_ORIGIN_CONFIRMED,
    [PLATTER_ORIGIN_VOTED] = PLATTER_SECTOR_ORIGIN_VOTED,
    [PLATTER_ORIGIN_SHARED_ERROR] = PLATTER_SECTOR_ORIGIN_SHARED_ERROR,
    [PLATTER_ORIGIN_UNMENDED] = PLATTER_SECTOR_ORIGIN_UNMENDED,
    [PLATTER_ORIGIN_ABSENT] = PLATTER_SECTOR_ORIGIN_ABSENT,
  };

  if (origin->dump == PLATTER_NONE)
    return PLATTER_SECTOR_ORIGIN_UNDECIDED;
  return origin->chosen ? PLATTER_SECTOR_ORIGIN_CHOSEN : kinds[origin->kind];
}

/**
 * platter_merger_get_origin:
 * @self: a merger
 * @sector: one of the merger's sectors
 * @dump: (out) (optional): the dump that it is taken from or that a vote starts from; -1 while undecided
 *
 * Gets where a merged sector comes from.
 *
 * Returns: the origin
 */
PlatterSectorOrigin
platter_merger_get_origin (PlatterMerger *self, int sector, int *dump)
{
  const PlatterOrigin *origin;

  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_ORIGIN_ABSENT);

  origin = platter_merge_origin (self->merge, sector);
  SET_OUT (dump, origin->dump);
  return classify (origin);
}

/**
 * platter_merger_describe_origin:
 * @self: a merger
 * @sector: one of the merger's sectors
 *
 * Says which sector this is, where it comes from and why.
 *
 * Returns: (transfer full): translated plain text
 */
char *
platter_merger_describe_origin (PlatterMerger *self, int sector)
{
  g_autofree char *place = NULL;
  g_autofree char *origin = NULL;

  g_return_val_if_fail (has_sector (self, sector), NULL);

  place = platter_describe_place (self->merge->overlay->frame, sector);
  origin = platter_merge_describe_origin (self->merge, sector);
  return g_strdup_printf (_ ("%s: %s"), place, origin);
}

/**
 * platter_merger_choose:
 * @self: a merger
 * @sector: one of the merger's sectors
 * @dump: a dump's position
 *
 * Settles a sector whose good copies disagree. A choice in the catalogue decides which files the disk has, so
 * it can change the origins of other sectors.
 *
 * Returns: `FALSE` if the copies do not disagree, or that dump has no good one
 */
gboolean
platter_merger_choose (PlatterMerger *self, int sector, guint dump)
{
  g_return_val_if_fail (has_sector (self, sector), FALSE);
  g_return_val_if_fail (has_dump (self, dump), FALSE);

  return platter_merge_choose (self->merge, sector, dump);
}

/**
 * platter_merger_prefer:
 * @self: a merger
 * @dump: a dump's position
 *
 * Chooses a dump wherever good copies disagree, it has one of them, and no choice has been made.
 */
void
platter_merger_prefer (PlatterMerger *self, guint dump)
{
  g_return_if_fail (has_dump (self, dump));

  platter_merge_prefer (self->merge, dump);
}

/* The new disk cannot show that a sector which it calls good had rivals, or that a bad one is a guess. */
static void
warn_of_guesses (PlatterMerger *self, GPtrArray *warnings)
{
  for (int i = 0; i < platter_merger_get_n_sectors (self); i++)
    {
      PlatterSectorOrigin origin = platter_merger_get_origin (self, i, NULL);

      if (origin == PLATTER_SECTOR_ORIGIN_MAJORITY || origin == PLATTER_SECTOR_ORIGIN_VOTED)
        g_ptr_array_add (warnings, platter_merger_describe_origin (self, i));
    }
}

/**
 * platter_merger_build:
 * @self: a merger
 * @format: one of the first dump's [method@Disk.list_formats]
 * @losses: (out) (optional) (transfer full) (array zero-terminated=1): translated phrases for what the new
 *   disk lacks; with `NULL`, any loss is the error `PLATTER_ERROR_LOSSY`
 * @warnings: (out) (optional) (transfer full) (array zero-terminated=1): translated sentences on each sector
 *   that only a majority or an unconfirmed vote settled, and on what only described the old files
 * @error: return location for an error
 *
 * Makes the merged disk, and writes nothing: call [method@Disk.save] on it. While a sector is undecided, this
 * fails with `PLATTER_ERROR_AMBIGUOUS`.
 *
 * Returns: (transfer full): the new disk, or `NULL` on error
 */
PlatterDisk *
platter_merger_build (PlatterMerger *self, const char *format, char ***losses, char ***warnings,
                      GError **error)
{
  const PlatterContainer *target;
  g_autoptr (PlatterConversion) conversion = NULL;
  g_autoptr (GPtrArray) sentences = NULL;
  PlatterDisk *disk;

  g_return_val_if_fail (has_dumps (self), NULL);
  g_return_val_if_fail (format != NULL, NULL);
  g_return_val_if_fail (is_unset (error), NULL);

  SET_OUT (losses, NULL);
  SET_OUT (warnings, NULL);
  target = platter_container_for_id (format, error);
  conversion = target ? platter_merge_finish (self->merge, target, error) : NULL;
  if (!conversion)
    return NULL;
  sentences = platter_strings_new ();
  warn_of_guesses (self, sentences);
  disk = platter_disk_new_converted (conversion, self->name, self->inputs, losses, sentences, error);
  if (disk)
    SET_OUT (warnings, platter_strings_dup (sentences));
  return disk;
}
