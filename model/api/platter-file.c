#include "api/private.h"

/**
 * PlatterFile:
 *
 * One entry of a disk's catalogue. It never changes: an edit that touches the file replaces it in
 * platter_disk_get_files(), and the old object goes on describing the file as it was.
 */
struct _PlatterFile
{
  PlatterRow row;
};

G_DEFINE_FINAL_TYPE (PlatterFile, platter_file, G_TYPE_OBJECT)

static void
platter_file_finalize (GObject *object)
{
  g_clear_pointer (&PLATTER_FILE (object)->row.image, platter_image_unref);
  G_OBJECT_CLASS (platter_file_parent_class)->finalize (object);
}

static void
platter_file_class_init (PlatterFileClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_file_finalize;
}

static void
platter_file_init (PlatterFile *self)
{
}

/**
 * platter_file_get_name:
 * @self: a file
 *
 * Returns: the name as UTF-8, with {XX} for each byte that has no character; valid until the next edit
 */
const char *
platter_file_get_name (PlatterFile *self)
{
  return platter_file_get_entry (self)->name;
}

/**
 * platter_file_get_path:
 * @self: a file
 *
 * Returns: the name after its drive and directories; valid until the next edit
 */
const char *
platter_file_get_path (PlatterFile *self)
{
  return platter_file_get_entry (self)->path;
}

/**
 * platter_file_get_type_name:
 * @self: a file
 *
 * Returns: the untranslated type, such as "PRG" or "ZX BASIC"
 */
const char *
platter_file_get_type_name (PlatterFile *self)
{
  return platter_file_get_entry (self)->type;
}

/**
 * platter_file_get_size:
 * @self: a file
 *
 * Returns: the number of bytes that platter_file_read() gives
 */
guint
platter_file_get_size (PlatterFile *self)
{
  return platter_file_get_entry (self)->size;
}

PlatterHealth
platter_file_get_health (PlatterFile *self)
{
  return platter_file_get_entry (self)->health;
}

gboolean
platter_file_is_deleted (PlatterFile *self)
{
  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_DELETED) != 0;
}

gboolean
platter_file_is_directory (PlatterFile *self)
{
  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_DIRECTORY) != 0;
}

gboolean
platter_file_is_locked (PlatterFile *self)
{
  return (platter_file_get_entry (self)->flags & PLATTER_ENTRY_LOCKED) != 0;
}

/**
 * platter_file_list_sectors:
 * @self: a file
 * @n_sectors: (out): how many there are
 *
 * Returns: (transfer full) (array length=n_sectors): the indexes of its sectors in reading order
 */
int *
platter_file_list_sectors (PlatterFile *self, gsize *n_sectors)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (platter_file_get_entry (self));

  return g_array_steal (sectors, n_sectors);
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
  return platter_image_read_entry (self->row.image, platter_file_get_entry (self));
}
