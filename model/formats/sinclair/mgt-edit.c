/* Changing the entries and the label of an MGT disk. */
#include "formats/sinclair/mgt-write.h"

#include "disk/draft.h"

#define LARGEST_ZX_LINE 9999
#define LARGEST_SAM_LINE 65279

static gboolean
is_name_byte (guint8 byte)
{
  return byte != 0;
}

static GBytes *
mgt_fit_name (const char *title)
{
  return platter_fit_name (title, PLATTER_CHARSET_SINCLAIR, MGT_NAME_SIZE, is_name_byte);
}

static GBytes *
mgt_check_name (PlatterSpan name, GError **error)
{
  name = span_trim_end (name, ' ');
  return platter_check_length (name, 1, MGT_NAME_SIZE, error) ? g_bytes_new (name.data, name.size) : NULL;
}

static void
mgt_remove (PlatterEdit *edit, const PlatterEntry *entry)
{
  platter_edit_slot (edit, entry)[MGT_ENTRY_TYPE] = 0;
}

/* MasterDOS lists a file only in the directory whose tag it carries, and that may have been erased since. */
static gboolean
has_lost_its_directory (const PlatterImage *image, const PlatterEntry *entry)
{
  gboolean has_tags = platter_mgt_dos (image) == MGT_DOS_MASTERDOS;

  for (guint i = 0; i < image->entries->len && platter_mgt_dos (image) == MGT_DOS_PLAIN; i++)
    has_tags |= platter_image_entry (image, i)->type_code == MGT_MASTERDOS_DIRECTORY;
  return has_tags && entry->parent == PLATTER_NONE;
}

static gboolean
mgt_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  if (entry->type_code == 0)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("Erasing lost the file’s type, and its contents do not reveal it. It can still be extracted"));
  platter_edit_slot (edit, entry)[MGT_ENTRY_TYPE] = entry->type_code;
  if (has_lost_its_directory (edit->image, entry))
    platter_edit_slot (edit, entry)[MGT_ENTRY_PARENT_TAG] = MGT_ROOT_TAG;
  return TRUE;
}

static void
mgt_rename (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name)
{
  span_copy_padded (name, platter_edit_slot (edit, entry) + MGT_ENTRY_NAME, MGT_NAME_SIZE, ' ');
}

static gboolean
mgt_get (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property, gint64 *value)
{
  return platter_mgt_get (platter_image_slot (image, entry), entry->type_code, property, value);
}

static guint8 *
edit_header (PlatterEdit *edit, const PlatterEntry *entry)
{
  return platter_edit_sector (edit,
                              entry->extents->len ? platter_entry_extent (entry, 0)->sector : PLATTER_NONE);
}

static gboolean
set_zx (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint offset = property == PLATTER_PROPERTY_LOAD ? MGT_HEADER_START : MGT_HEADER_AUTOSTART;

  if (value > (property == PLATTER_PROPERTY_AUTOSTART ? LARGEST_ZX_LINE : G_MAXUINT16))
    return FALSE;
  put_le16 (platter_edit_slot (edit, entry) + MGT_ENTRY_HEADER + offset,
            value == PLATTER_NONE ? ZX_NONE : value);
  put_le16 (edit_header (edit, entry) + offset, value == PLATTER_NONE ? ZX_NONE : value);
  return TRUE;
}

/* SAMDOS repeats the header in the entry, unless that place holds the disk's label. */
static void
set_sam_start (guint8 *slot, guint8 *header, guint address)
{
  gboolean is_repeated = memcmp (slot + MGT_ENTRY_HEADER, header, MGT_HEADER_SIZE) == 0;

  platter_sam_put_start (slot, header, address);
  if (is_repeated)
    memcpy (slot + MGT_ENTRY_HEADER, header, MGT_HEADER_SIZE);
}

static gboolean
set_sam (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint8 *slot = platter_edit_slot (edit, entry);

  if (value > (property == PLATTER_PROPERTY_AUTOSTART ? LARGEST_SAM_LINE : SAM_LARGEST_VALUE))
    return FALSE;
  if (property == PLATTER_PROPERTY_LOAD)
    set_sam_start (slot, edit_header (edit, entry), value);
  else if (value == PLATTER_NONE)
    memset (slot + MGT_ENTRY_SAM_EXEC, SAM_NONE, 3);
  else if (property == PLATTER_PROPERTY_EXEC)
    platter_sam_put_triple (slot + MGT_ENTRY_SAM_EXEC, value, SAM_SECTION_C);
  else
    {
      slot[MGT_ENTRY_SAM_EXEC] = 0;
      put_le16 (slot + MGT_ENTRY_SAM_EXEC + 1, value);
    }
  return TRUE;
}

static gboolean
mgt_set (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  if (property == PLATTER_PROPERTY_LOCKED || property == PLATTER_PROPERTY_HIDDEN)
    {
      platter_set_bits (platter_edit_slot (edit, entry),
                        property == PLATTER_PROPERTY_LOCKED ? MGT_PROTECTED : MGT_HIDDEN, value != 0);
      return TRUE;
    }
  if (value < (property == PLATTER_PROPERTY_LOAD ? 0 : PLATTER_NONE))
    return FALSE;
  return platter_mgt_has_sam_header (entry->type_code) ? set_sam (edit, entry, property, value)
                                                       : set_zx (edit, entry, property, value);
}

static gboolean
mgt_set_label (PlatterEdit *edit, guint volume, PlatterSpan label, GError **error)
{
  PlatterMgtDos dos = platter_mgt_dos (edit->image);
  guint8 *first = platter_edit_sector (edit, platter_mgt_slot_sector (edit->image, 0));
  guint type = first[MGT_ENTRY_TYPE] & MGT_TYPE_MASK;

  if (!platter_check_length (label, 0, MGT_LABEL_SIZE + (dos == MGT_DOS_BDOS ? MGT_LABEL_END_SIZE : 0),
                             error))
    return FALSE;
  if (label.size == 0 && dos == MGT_DOS_PLAIN)
    return TRUE;
  if (type != 0 && type < MGT_SAM_BASIC)
    return platter_fail (
        error, PLATTER_ERROR_INVALID,
        _ ("Only SAM disks have labels: here one would overwrite the header of the first file"));

  if (label.size == 0 && dos == MGT_DOS_MASTERDOS)
    label = span_of ("*", 1);
  span_copy_padded (label, first + MGT_DISK_LABEL, MGT_LABEL_SIZE, ' ');
  if (dos == MGT_DOS_BDOS)
    span_copy_padded (span_from (label, MGT_LABEL_SIZE), first + MGT_DISK_LABEL_END, MGT_LABEL_END_SIZE, ' ');
  /* With a label, MasterDOS starts to believe this byte. */
  if (dos == MGT_DOS_PLAIN)
    first[MGT_DISK_EXTRA_TRACKS] = 0;
  return TRUE;
}

static void
relink (PlatterEdit *edit, const PlatterEntry *entry, const GArray *bad)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);
  guint next = 0;

  for (guint i = sectors->len; i-- > 0;)
    {
      int sector = platter_indexes_get (sectors, i);

      if (platter_indexes_contain (bad, sector))
        put_be16 (platter_edit_any_sector (edit, sector) + MGT_LINK_TRACK, next);
      next = platter_mgt_pack_address (platter_mgt_bit_of_sector (edit->image, sector));
    }
  put_be16 (platter_edit_slot (edit, entry) + MGT_ENTRY_START, next);
}

static void
mgt_repair (PlatterEdit *edit, const PlatterFinding *finding)
{
  const PlatterEntry *entry = platter_image_entry (edit->image, platter_indexes_get (finding->entries, 0));
  guint8 *slot = platter_edit_slot (edit, entry);
  guint claimed = 0;

  if (finding->repair == PLATTER_REPAIR_RELINK)
    relink (edit, entry, finding->sectors);
  for (guint i = 0; i < finding->sectors->len && finding->repair == PLATTER_REPAIR_MARK_USED; i++)
    platter_mgt_claim (slot,
                       platter_mgt_bit_of_sector (edit->image, platter_indexes_get (finding->sectors, i)));
  if (finding->repair != PLATTER_REPAIR_FILE_COUNT)
    return;
  for (guint i = 0; i < MGT_BITMAP_SIZE; i++)
    claimed += __builtin_popcount (slot[MGT_ENTRY_BITMAP + i]);
  put_be16 (slot + MGT_ENTRY_COUNT, claimed);
}

const PlatterFilesystemEditor platter_mgt_editor = {
  .fit_name = mgt_fit_name,
  .check_name = mgt_check_name,
  .names_ignore_case = TRUE,
  .add = platter_mgt_add,
  .remove = mgt_remove,
  .undelete = mgt_undelete,
  .rename = mgt_rename,
  .get = mgt_get,
  .set = mgt_set,
  .set_label = mgt_set_label,
  .repair = mgt_repair,
};
