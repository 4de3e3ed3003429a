/* What the new files of an edit have destroyed. */
#include "edit/edit.h"

#include "disk/free-space.h"
#include "disk/places.h"

static gboolean
is_still_recoverable (const PlatterImage *image, const PlatterEntry *wanted)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->flags & PLATTER_ENTRY_RECOVERABLE && g_str_equal (entry->path, wanted->path) &&
          span_equal (span_of (entry->extents->data, entry->extents->len * sizeof (PlatterExtent)),
                      span_of (wanted->extents->data, wanted->extents->len * sizeof (PlatterExtent))))
        return TRUE;
    }
  return FALSE;
}

void
platter_edit_note_overwritten (PlatterEdit *edit, const PlatterImage *before)
{
  g_autofree guint8 *worths = platter_weigh_sectors (before);

  for (int i = 0; i < platter_image_n_sectors (before); i++)
    {
      const PlatterSector *sector = platter_image_sector (before, i);

      if ((worths[i] == PLATTER_WORTH_REMAINS || worths[i] == PLATTER_WORTH_UNLISTED) &&
          sector->role == PLATTER_ROLE_NONE &&
          !span_equal (platter_sector_payload (sector), platter_image_payload (edit->image, i)))
        platter_indexes_add (edit->overwritten_sectors, i);
    }
  platter_indexes_sort (edit->overwritten_sectors);
  for (guint i = 0; i < before->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (before, i);

      if (entry->flags & PLATTER_ENTRY_RECOVERABLE && !is_still_recoverable (edit->image, entry))
        g_ptr_array_add (edit->overwritten_files, g_strdup (entry->path));
    }
}

void
platter_edit_list_overwritten (const PlatterEdit *edit, GPtrArray *sentences)
{
  for (guint i = 0; i < edit->overwritten_files->len; i++)
    g_ptr_array_add (
        sentences,
        g_strdup_printf (_ ("The deleted file “%s” had to make room, and can no longer be recovered"),
                         (char *) g_ptr_array_index (edit->overwritten_files, i)));
  if (edit->overwritten_sectors->len > 0)
    {
      g_autofree char *places = platter_describe_places (edit->image, edit->overwritten_sectors);

      g_ptr_array_add (
          sentences,
          g_strdup_printf (
              _ ("For lack of blank sectors, data that no file lists was overwritten in %s. A program on the disk may need it"),
              places));
    }
}
