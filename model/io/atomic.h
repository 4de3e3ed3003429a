/* Replacing files so that a crash or a full disk leaves the old ones whole. */
#pragma once

#include "base/base.h"

typedef struct
{
  const char *path;
  GBytes *bytes; /* NULL to remove the file */
} PlatterOutput;

typedef enum
{
  PLATTER_BACKUP_NONE,
  PLATTER_BACKUP_FIRST,  /* for saving edits: the backup stays the disk as it was dumped */
  PLATTER_BACKUP_ALWAYS, /* for replacing some other disk, which may be in no backup yet */
} PlatterBackup;

/* Writes all outputs before it replaces any. Keeps permissions and symbolic links. A backup is NAME.bak, then
 * NAME.2.bak and so on. */
gboolean platter_replace_files (const PlatterOutput *outputs, guint count, PlatterBackup backup,
                                GError **error);
/* One file, with no backup. */
gboolean platter_write_file (const char *path, GBytes *bytes, GError **error);
/* Returns zero or an errno value. */
int platter_write_all (int fd, GBytes *bytes);
/* Unlike realpath(), this also follows a link whose target does not exist yet. */
char *platter_follow_links (const char *path);
gboolean platter_is_same_file (const char *a, const char *b);
/* Fails if they are. @input may be NULL. */
gboolean platter_check_not_input (const char *output, const char *input, GError **error);
