/* Changing a Commodore directory and BAM. */
#include "formats/commodore/cbm.h"

#include "disk/draft.h"

static gboolean
is_name_byte (guint8 byte)
{
  return byte != CBM_PADDING;
}

static GBytes *
cbm_fit_name (const char *title)
{
  return platter_fit_name (title, PLATTER_CHARSET_PETSCII, CBM_NAME_SIZE, is_name_byte);
}

static GBytes *
cbm_check_name (PlatterSpan name, GError **error)
{
  name = span_until (name, CBM_PADDING);
  return platter_check_length (name, 1, CBM_NAME_SIZE, error) ? g_bytes_new (name.data, name.size) : NULL;
}

static guint8 *
mark_sectors_of_others (const PlatterImage *image, const PlatterEntry *entry)
{
  guint8 *in_use = g_malloc0 (platter_image_n_sectors (image));

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *other = platter_image_entry (image, i);

      for (guint j = 0; other != entry && platter_entry_is_live_file (other) && j < other->extents->len; j++)
        if (platter_entry_extent (other, j)->sector != PLATTER_NONE)
          in_use[platter_entry_extent (other, j)->sector] = TRUE;
    }
  return in_use;
}

/* Unlike a drive, this never frees a sector that another file or the directory still needs. */
static void
cbm_remove (PlatterEdit *edit, const PlatterEntry *entry)
{
  PlatterCbmDisk disk = platter_cbm_open_to_free (edit->image);
  g_autofree guint8 *in_use = mark_sectors_of_others (edit->image, entry);
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);

  platter_edit_slot (edit, entry)[CBM_ENTRY_TYPE] = 0;
  /* Nor does a drive follow the chain of a file that was never closed, which may lead anywhere. */
  if (entry->flags & PLATTER_ENTRY_UNCLOSED && entry->health != PLATTER_HEALTH_INTACT)
    return;
  for (guint i = 0; i < sectors->len; i++)
    {
      int sector = platter_indexes_get (sectors, i);

      if (!in_use[sector] && !platter_sector_is_catalogue (platter_image_sector (edit->image, sector)))
        platter_cbm_set_free (edit, &disk, sector, TRUE);
    }
}

static void
mark_used (PlatterEdit *edit, const GArray *sectors)
{
  PlatterCbmDisk disk = platter_cbm_open (edit->image);

  for (guint i = 0; i < sectors->len; i++)
    platter_cbm_set_free (edit, &disk, platter_indexes_get (sectors, i), FALSE);
}

static gboolean
cbm_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);

  platter_edit_slot (edit, entry)[CBM_ENTRY_TYPE] = CBM_CLOSED | entry->type_code;
  mark_used (edit, sectors);
  return TRUE;
}

/* What stands behind the padding, such as ",8,1", stays unless the name grows. */
static void
cbm_rename (PlatterEdit *edit, const PlatterEntry *entry, PlatterSpan name)
{
  span_copy_padded (name, platter_edit_slot (edit, entry) + CBM_ENTRY_NAME,
                    name.size <= entry->raw_name_length ? entry->raw_name_length : CBM_NAME_SIZE,
                    CBM_PADDING);
}

static gboolean
cbm_get (const PlatterImage *image, const PlatterEntry *entry, PlatterProperty property, gint64 *value)
{
  switch (property)
    {
    case PLATTER_PROPERTY_LOCKED:
      *value = (entry->flags & PLATTER_ENTRY_LOCKED) != 0;
      return TRUE;
    case PLATTER_PROPERTY_LOAD:
      *value = entry->address;
      return entry->address != PLATTER_NONE;
    case PLATTER_PROPERTY_TYPE:
      *value = entry->type_code;
      return entry->type_code < CBM_REL;
    default:
      return FALSE;
    }
}

static gboolean
cbm_set (PlatterEdit *edit, const PlatterEntry *entry, PlatterProperty property, gint64 value)
{
  guint8 *type = platter_edit_slot (edit, entry) + CBM_ENTRY_TYPE;

  if (value < 0 || value > (property == PLATTER_PROPERTY_TYPE ? CBM_USR : G_MAXUINT16))
    return FALSE;
  if (property == PLATTER_PROPERTY_LOCKED)
    platter_set_bits (type, CBM_LOCKED, value != 0);
  else if (property == PLATTER_PROPERTY_TYPE)
    *type = (*type & ~CBM_TYPE_MASK) | value;
  else
    put_le16 (platter_edit_sector (edit, platter_entry_extent (entry, 0)->sector) + CBM_DATA, value);
  /* An unclosed DEL with no other bit set is what a scratched file looks like. */
  return *type != 0;
}

static gboolean
cbm_set_label (PlatterEdit *edit, guint volume, PlatterSpan label, GError **error)
{
  PlatterCbmDisk disk = platter_cbm_open (edit->image);

  if (!platter_check_length (label, 0, CBM_NAME_SIZE, error))
    return FALSE;
  /* Some labels are padded with spaces, which a change of letters leaves alone. */
  span_copy_padded (label, platter_edit_sector (edit, disk.header) + disk.name_offset,
                    label.size == g_bytes_get_size (edit->image->volumes[volume].raw_label) ? label.size
                                                                                            : CBM_NAME_SIZE,
                    CBM_PADDING);
  return TRUE;
}

static void
correct_free_counts (PlatterEdit *edit)
{
  PlatterCbmDisk disk = platter_cbm_open (edit->image);

  for (guint track = 1; track <= disk.tracks; track++)
    {
      PlatterCbmBamRow row = platter_cbm_bam_row (&disk, track);

      platter_edit_sector (edit, row.count_sector)[row.count_offset] =
          platter_cbm_count_free_bits (&disk, track);
    }
}

static void
cbm_repair (PlatterEdit *edit, const PlatterFinding *finding)
{
  if (finding->repair == PLATTER_REPAIR_MARK_USED)
    mark_used (edit, finding->sectors);
  else if (finding->repair == PLATTER_REPAIR_FREE_COUNTS)
    correct_free_counts (edit);
  else
    {
      const PlatterEntry *entry =
          platter_image_entry (edit->image, platter_indexes_get (finding->entries, 0));

      put_le16 (platter_edit_slot (edit, entry) + CBM_ENTRY_BLOCKS, entry->extents->len);
    }
}

/* The two BAM sectors of a 1581 repeat the DOS version and the ID. */
static void
format_1581_bam (PlatterEdit *edit, const PlatterCbmDisk *disk)
{
  for (guint id = 1; id <= 2; id++)
    {
      const guint8 lead[] = {
        id == 1 ? disk->directory_track : 0, id == 1 ? 2 : 0xFF, 'D', 0xFF ^ 'D', '0', '0', 0xC0
      };

      memcpy (platter_edit_sector (edit, disk->header + (int) id), lead, sizeof lead);
    }
}

static void
cbm_format (PlatterEdit *edit)
{
  PlatterCbmDisk disk = platter_cbm_open (edit->image);
  gboolean is_1581 = disk.drive == CBM_DRIVE_1581;
  int directory = platter_cbm_first_directory_sector (&disk);
  guint8 *header = platter_edit_sector (edit, disk.header);

  if (edit->image->n_sides == 2)
    {
      disk.drive = CBM_DRIVE_1571;
      disk.tracks = 2 * CBM_SIDE_TRACKS;
      header[CBM_HEADER_SIDES] = CBM_DOUBLE_SIDED;
    }
  header[CBM_LINK_TRACK] = disk.directory_track;
  header[CBM_LINK_SECTOR] = directory - disk.header;
  header[CBM_HEADER_VERSION] = is_1581 ? 'D' : 'A';
  memset (header + disk.name_offset, CBM_PADDING, CBM_NAME_SIZE + (is_1581 ? 9 : 11));
  put_text (header + disk.name_offset + CBM_NAME_TO_ID, "00");
  put_text (header + disk.name_offset + CBM_NAME_TO_DOS_TYPE, is_1581 ? "3D" : "2A");
  platter_edit_sector (edit, directory)[CBM_LINK_SECTOR] = 0xFF;
  if (is_1581)
    format_1581_bam (edit, &disk);

  for (int i = 0; i < platter_image_n_sectors (edit->image); i++)
    {
      guint track = platter_image_track_of (edit->image, i)->number;

      if (track == disk.directory_track ? i > directory : !platter_cbm_is_system_track (&disk, track))
        platter_cbm_set_free (edit, &disk, i, TRUE);
    }
}

static const char *const editable_types[] = { "DEL", "SEQ", "PRG", "USR", NULL };

const PlatterFilesystemEditor platter_cbm_editor = {
  .fit_name = cbm_fit_name,
  .check_name = cbm_check_name,
  .add = platter_cbm_add,
  .remove = cbm_remove,
  .undelete = cbm_undelete,
  .rename = cbm_rename,
  .get = cbm_get,
  .set = cbm_set,
  .type_names = editable_types,
  .set_label = cbm_set_label,
  .repair = cbm_repair,
  .format = cbm_format,
};
