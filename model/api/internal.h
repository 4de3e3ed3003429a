/* What the files of this folder share, and nothing else needs. */
#pragma once

#include "api/private.h"
#include "services/transfer/convert.h"

/* A public enum keeps its values for good, so it may be cast from the model's only while the two agree. */
#define ASSERT_SAME_VALUE(public, internal) G_STATIC_ASSERT ((int) (public) == (int) (internal))

#define READ_ONLY_PROPERTY (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)

/* Bindings can make any object with g_object_new(), which leaves it empty. */
static inline gboolean
is_open_disk (PlatterDisk *disk)
{
  return PLATTER_IS_DISK (disk) && platter_disk_get_image (disk);
}

static inline gboolean
is_listed_file (PlatterFile *file)
{
  return PLATTER_IS_FILE (file) && ((PlatterRow *) file)->image;
}

static inline gboolean
is_listed_problem (PlatterProblem *problem)
{
  return PLATTER_IS_PROBLEM (problem) && ((PlatterRow *) problem)->image;
}

static inline gboolean
is_optional_cancellable (GCancellable *cancellable)
{
  return !cancellable || G_IS_CANCELLABLE (cancellable);
}

static inline gboolean
is_unset (GError **error)
{
  return !error || !*error;
}

/* For out arguments, which may all be NULL. */
#define SET_OUT(out, value)                                                                                  \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    if (out)                                                                                                 \
      *(out) = (value);                                                                                      \
  }                                                                                                          \
  G_STMT_END

static inline GPtrArray *
platter_strings_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

static inline char **
platter_strings_dup (const GPtrArray *strings)
{
  char **copy = g_new0 (char *, strings->len + 1);

  for (guint i = 0; i < strings->len; i++)
    copy[i] = g_strdup (g_ptr_array_index (strings, i));
  return copy;
}

/* platter-disk.c */
/* The item of platter_disk_get_files() at that position, without a reference. */
PlatterFile *platter_disk_peek_file (PlatterDisk *self, guint position);
/* Fails unless @row is one of the disk's as it is now. */
gboolean platter_disk_check_row (PlatterDisk *self, const PlatterRow *row, GError **error);
/* Adds the paths of the disk's own file and of those that it was made from. */
void platter_disk_add_paths (PlatterDisk *self, GPtrArray *paths);
/* Keeps a save from replacing these files by mistake. */
void platter_disk_set_inputs (PlatterDisk *self, GPtrArray *paths);

/* platter-disk-open.c. It is named @stem, with the extension of its format. */
PlatterDisk *platter_disk_new_unsaved (PlatterImage *image, const char *stem);

/* platter-disk-convert.c. Adds to @warnings, and fails if there are losses but no place for them. */
PlatterDisk *platter_disk_new_converted (const PlatterConversion *conversion, const char *old_name,
                                         GPtrArray *inputs, char ***losses, GPtrArray *warnings,
                                         GError **error);

/* file-details.c */
GVariant *platter_entry_dup_metadata (const PlatterImage *image, const PlatterEntry *entry);
