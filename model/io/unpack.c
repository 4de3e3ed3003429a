#include "io/unpack.h"

#include <archive.h>
#include <archive_entry.h>

#include "base/read-file.h"
#include "disk/container.h"

#define CHUNK ((gsize) 64 * 1024)
#define ZIP_MEMBER "PK\x03\x04"
#define ZIP_END "PK\x05\x06"
#define ZIP_END_SIZE 22
#define ZIP_LONGEST_COMMENT G_MAXUINT16

enum
{
  TAR_BLOCK = 512,
  TAR_CHECKSUM = 148,
  TAR_CHECKSUM_SIZE = 8,
  TAR_MAGIC = 257,
  TAR_MAGIC_SIZE = 8,
};

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_read_free)

/* The limits hold for an archive and all inside it together. */
typedef struct
{
  GPtrArray *members;
  gsize unpacked;
  guint seen;
  char **loss;
} Budget;

static gboolean unpack (const PlatterBlob *container, guint depth, Budget *budget, GError **error);

/* The sum of the header's bytes, in octal. Its own field counts as spaces. */
static gboolean
tar_checksum_holds (PlatterSpan header)
{
  char field[TAR_CHECKSUM_SIZE + 1] = { 0 };
  guint sum = 0;
  guint64 stated;

  span_copy_padded (span_from (header, TAR_CHECKSUM), (guint8 *) field, TAR_CHECKSUM_SIZE, 0);
  stated = g_ascii_strtoull (field, NULL, 8);
  for (gsize i = 0; stated && i < TAR_BLOCK; i++)
    sum += i >= TAR_CHECKSUM && i < TAR_CHECKSUM + TAR_CHECKSUM_SIZE ? ' ' : span_u8 (header, i);
  return stated && stated == sum;
}

/* A tar holds a disk unpacked and in whole sectors, so it would pass for that disk. The oldest have no
 * magic. */
static gboolean
is_tar (PlatterSpan bytes)
{
  PlatterSpan magic = span_sub (bytes, TAR_MAGIC, TAR_MAGIC_SIZE);

  return span_equal (magic, span_of ("ustar  ", TAR_MAGIC_SIZE)) ||
         span_equal (magic, span_of ("ustar\00000", TAR_MAGIC_SIZE)) || tar_checksum_holds (bytes);
}

gboolean
platter_is_archive (PlatterSpan bytes)
{
  return span_matches (bytes, 0, ZIP_MEMBER) || span_matches (bytes, 0, ZIP_END) ||
         span_matches (bytes, 0, "7z\xBC\xAF\x27\x1C") || is_tar (bytes);
}

/* libarchive takes a zip that is cut between two members for a whole one. */
static gboolean
is_cut_zip (PlatterSpan bytes)
{
  for (gsize back = ZIP_END_SIZE; back <= MIN (bytes.size, ZIP_END_SIZE + ZIP_LONGEST_COMMENT); back++)
    if (span_matches (bytes, bytes.size - back, ZIP_END))
      return FALSE;
  return span_matches (bytes, 0, ZIP_MEMBER);
}

/* The same goes for a tar, which should end in a block of zeros. */
static gboolean
is_cut_tar (Archive *archive, PlatterSpan bytes)
{
  return is_tar (bytes) && !span_has (bytes, archive_read_header_position (archive), TAR_BLOCK);
}

static char *
dup_error (Archive *archive)
{
  return g_utf8_make_valid (
      archive_error_string (archive) ? archive_error_string (archive) : _ ("Unknown error"), -1);
}

static gboolean
fail_in (const PlatterBlob *container, GError **error)
{
  platter_prefix_error (error, container->path, container->member);
  return FALSE;
}

/* Returns FALSE if libarchive reported an error, having kept what came before it. */
static gboolean
read_data (Archive *archive, GByteArray *data, gsize limit)
{
  gssize count;

  do
    {
      gsize start = data->len;

      count = archive_read_data (archive, append_fill (data, 0, CHUNK), CHUNK);
      g_byte_array_set_size (data, start + MAX (count, 0));
    }
  while (count > 0 && data->len <= limit);
  return count >= 0;
}

static char *
dup_member_name (const PlatterBlob *container, const char *name)
{
  /* What "tar cf x.tar ." puts before every name. */
  if (name && g_str_has_prefix (name, "./"))
    name += strlen ("./");
  return g_strconcat (container->member ? container->member : "", container->member ? "/" : "",
                      name ? name : "?", NULL);
}

/* A tar stores the bytes of hard-linked files once. */
static void
read_link (const PlatterBlob *container, const char *target, const GPtrArray *members, GByteArray *data)
{
  g_autofree char *member = dup_member_name (container, target);

  for (guint i = members->len; i-- > 0 && data->len == 0;)
    {
      const PlatterBlob *blob = g_ptr_array_index (members, i);

      if (g_str_equal (blob->member, member) && !blob->is_corrupt)
        append_span (data, span_of_bytes (blob->raw));
    }
}

static gboolean
add_member (const PlatterBlob *container, Archive *archive, struct archive_entry *header, guint depth,
            Budget *budget, GError **error)
{
  const char *name = archive_entry_pathname_utf8 (header) ? archive_entry_pathname_utf8 (header)
                                                          : archive_entry_pathname (header);
  g_autofree char *member = dup_member_name (container, name);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GBytes) raw = NULL;
  g_autoptr (PlatterBlob) blob = NULL;
  g_autoptr (GError) unwrap_error = NULL;
  gsize limit = PLATTER_MAX_INPUT - MIN (budget->unpacked, PLATTER_MAX_INPUT);
  gboolean whole;

  if (archive_entry_is_encrypted (header))
    return platter_fail (error, PLATTER_ERROR_CORRUPT, _ ("The archive is protected by a password")) ||
           fail_in (container, error);
  whole = archive_entry_size (header) <= (gint64) limit && read_data (archive, data, limit);
  if (archive_entry_hardlink (header))
    read_link (container, archive_entry_hardlink (header), budget->members, data);
  if (archive_entry_size (header) > (gint64) limit || data->len > limit)
    return platter_fail_too_large (error) || fail_in (container, error);

  /* The array has room for a whole chunk, which thousands of tiny members must not each keep. */
  raw = data->len < CHUNK ? g_bytes_new (data->data, data->len)
                          : g_byte_array_free_to_bytes (g_steal_pointer (&data));
  blob = platter_blob_new (container->path, member, raw, &unwrap_error);
  /* A member that is not even good gzip cannot be a disk, and must not hide those that are. */
  if (!blob && !g_error_matches (unwrap_error, PLATTER_ERROR, PLATTER_ERROR_TOO_LARGE))
    {
      blob = platter_blob_new_plain (container->path, member, raw);
      blob->fault = g_strdup (_ ("The gzip data cannot be read."));
    }
  if (!blob)
    {
      g_propagate_error (error, g_steal_pointer (&unwrap_error));
      return FALSE;
    }
  budget->unpacked += MAX (g_bytes_get_size (raw), g_bytes_get_size (blob->bytes));
  if (budget->unpacked > PLATTER_MAX_INPUT)
    return platter_fail_too_large (error) || fail_in (container, error);

  if (!whole)
    {
      g_autofree char *reason = dup_error (archive);

      g_free (blob->fault);
      blob->fault =
          g_strdup_printf (_ ("The archive is damaged (%s), so any byte of the disk may be wrong."), reason);
      blob->is_corrupt = TRUE;
    }
  /* Nothing in a tar checks its members' bytes, so they are only as good as its wrapping. */
  else if (container->is_corrupt && is_tar (span_of_bytes (container->bytes)))
    {
      g_free (blob->fault);
      blob->fault = g_strdup (container->fault);
      blob->is_corrupt = TRUE;
    }
  if (platter_is_archive (span_of_bytes (blob->bytes)))
    return unpack (blob, depth + 1, budget, error);
  g_ptr_array_add (budget->members, g_steal_pointer (&blob));
  return TRUE;
}

static gboolean
unpack (const PlatterBlob *container, guint depth, Budget *budget, GError **error)
{
  g_autoptr (Archive) archive = archive_read_new ();
  PlatterSpan bytes = span_of_bytes (container->bytes);
  struct archive_entry *header;
  int status;

  if (depth >= PLATTER_MAX_NESTING)
    return platter_fail (error, PLATTER_ERROR_TOO_LARGE, _ ("Packed more than %d levels deep"),
                         PLATTER_MAX_NESTING) ||
           fail_in (container, error);

  /* Given the choice, libarchive would read a zip at the end of a tar. */
  if (is_tar (bytes))
    archive_read_support_format_tar (archive);
  else
    {
      archive_read_support_format_zip (archive);
      archive_read_support_format_7zip (archive);
    }
  status = archive_read_open_memory (archive, bytes.data, bytes.size);
  /* A warning is about a name that the locale cannot hold. */
  while (status >= ARCHIVE_WARN && (status = archive_read_next_header (archive, &header)) >= ARCHIVE_WARN &&
         status != ARCHIVE_EOF)
    {
      if (++budget->seen > PLATTER_MAX_MEMBERS)
        return platter_fail (error, PLATTER_ERROR_TOO_LARGE, _ ("The archive has more than %'d members"),
                             PLATTER_MAX_MEMBERS) ||
               fail_in (container, error);
      if ((archive_entry_filetype (header) == AE_IFREG || archive_entry_hardlink (header)) &&
          !add_member (container, archive, header, depth, budget, error))
        return FALSE;
    }

  if (status != ARCHIVE_EOF && budget->members->len == 0 && depth == 0)
    {
      g_autofree char *reason = dup_error (archive);

      return platter_fail (error, PLATTER_ERROR_CORRUPT, _ ("The archive cannot be read: %s"), reason) ||
             fail_in (container, error);
    }
  if (!*budget->loss && (status != ARCHIVE_EOF || is_cut_zip (bytes) || is_cut_tar (archive, bytes) ||
                         (container->fault && is_tar (bytes))))
    *budget->loss =
        g_strdup (_ ("The archive is cut off or damaged, so disks or their F64s may be missing."));
  return TRUE;
}

GPtrArray *
platter_archive_unpack (const PlatterBlob *archive, char **loss, GError **error)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_blob_unref);
  Budget budget = { .members = members, .loss = loss };

  return unpack (archive, 0, &budget, error) ? g_steal_pointer (&members) : NULL;
}
