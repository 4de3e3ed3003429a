/* Where a disk came from: its file or archive member, and its F64. */
#pragma once

#include "io/blob.h"
#include "io/lock.h"
#include "io/open.h"

typedef struct
{
  PlatterBlob *file;
  PlatterBlob *sidecar; /* may be NULL */
  PlatterLock *lock;    /* held for the next save, or NULL */
} PlatterSource;

/* Remembers which F64s a folder has, so that a scan lists each folder once. Threads may share one. */
typedef struct PlatterFolderCache PlatterFolderCache;
PlatterFolderCache *platter_folder_cache_new (void);
void platter_folder_cache_free (PlatterFolderCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterFolderCache, platter_folder_cache_free)
/* The file beside @path with its stem and this extension, in any letter case. @cache may be NULL. */
char *platter_find_sibling (const char *path, const char *extension, PlatterFolderCache *cache);

/* The extensions of all files that open as disks: images, their sidecars, and what they are packed in. */
GStrv platter_list_extensions (void);

/* A disk with no file yet. */
PlatterSource *platter_source_new_unsaved (const char *name, GBytes *bytes, GBytes *sidecar);
PlatterSource *platter_source_copy (const PlatterSource *source);
void platter_source_free (PlatterSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterSource, platter_source_free)

/* The disks that @location names: a file, an F64 (for its D64), an archive, or "ARCHIVE:MEMBER". @loss is set
 * if a damaged archive may have held more. */
GPtrArray *platter_source_list (const char *location, PlatterFolderCache *cache, char **loss, GError **error);
/* The same where there must be just one. */
PlatterSource *platter_source_open (const char *location, GError **error);
gboolean platter_source_attach (PlatterSource *source, const char *sidecar_path, GError **error);
/* Finds the sidecar beside the file, or drops it if the container has no use for one. @format and @cache may
 * be NULL. */
PlatterImage *platter_source_load (PlatterSource *source, const PlatterContainer *format,
                                   PlatterFolderCache *cache, GError **error);

/* What platter_source_open() needs to find it again; NULL if it has no file. */
char *platter_source_dup_location (const PlatterSource *source);
/* The file's own name, safe to show. */
char *platter_source_dup_title (const PlatterSource *source);

static inline gboolean
platter_source_can_overwrite (const PlatterSource *source)
{
  return source->file->path && !source->file->member;
}

/* Waits for other writers, keeps them out until the next save, and reads the files again. An image that is
 * loaded after this can be edited and saved without losing their changes. */
gboolean platter_source_lock (PlatterSource *source, GError **error);
/* Writes the image and its F64 over the source's files, or to @path if given. Without @force, files that
 * changed since they were read are left alone. Takes the lock unless the source holds it. On success the
 * source describes the new files. */
gboolean platter_source_save (PlatterSource *source, const PlatterImage *image, const char *path,
                              gboolean force, GError **error);
