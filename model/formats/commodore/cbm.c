/* Reading a Commodore header, BAM and directory. */
#include "formats/commodore/cbm.h"

#include "disk/places.h"
#include "formats/commodore/formats.h"

static gboolean
looks_like_directory (const PlatterImage *image, PlatterSpan sector)
{
  for (guint slot = 0; slot < CBM_SLOTS; slot++)
    {
      PlatterSpan entry = span_from (sector, (gsize) slot * CBM_ENTRY_SIZE);

      if (span_u8 (entry, CBM_ENTRY_TYPE) & CBM_CLOSED &&
          platter_cbm_follow (image, entry, CBM_ENTRY_START) != PLATTER_NONE &&
          span_is_filled (span_sub (entry, CBM_ENTRY_EXTRA, 3), 0))
        return TRUE;
    }
  return FALSE;
}

static PlatterMount
cbm_probe (const PlatterImage *image)
{
  PlatterCbmDisk disk = platter_cbm_open (image);
  int directory = platter_cbm_first_directory_sector (&disk);

  if (disk.header == PLATTER_NONE)
    return PLATTER_MOUNT_NO;
  if (platter_cbm_is_header (platter_image_payload (image, disk.header), disk.drive == CBM_DRIVE_1581) ||
      looks_like_directory (image, platter_image_payload (image, directory)))
    return PLATTER_MOUNT_YES;
  return platter_is_unreadable (image, disk.header) ? PLATTER_MOUNT_PRESUMED : PLATTER_MOUNT_NO;
}

static gboolean
holds_real_data (const PlatterImage *image, int sector)
{
  return platter_image_payload (image, sector).size == CBM_SECTOR_SIZE &&
         platter_image_sector (image, sector)->status != PLATTER_SECTOR_MISSING;
}

static void
read_bam (PlatterImage *image, const PlatterCbmDisk *disk, PlatterVolume *volume)
{
  g_autoptr (GArray) miscounted = platter_indexes_new ();
  int miscounted_in = PLATTER_NONE;
  gboolean trips_drive = FALSE;

  for (guint track = 1; track <= disk->tracks; track++)
    {
      PlatterCbmBamRow row = platter_cbm_bam_row (disk, track);
      PlatterSpan bits = span_from (platter_image_payload (image, row.bits_sector), row.bits_offset);
      guint count = span_u8 (platter_image_payload (image, row.count_sector), row.count_offset);
      guint sectors = platter_cbm_sectors_on (disk, track);
      int first = platter_cbm_locate (image, track, 0);

      platter_mark_role (image, row.bits_sector, PLATTER_ROLE_ALLOCATION);
      if (!holds_real_data (image, row.bits_sector) || !holds_real_data (image, row.count_sector))
        continue;
      for (guint id = 0; id < sectors; id++)
        platter_mark_claim (image, first + (int) id,
                            span_u8 (bits, id / 8) >> id % 8 & 1 ? PLATTER_CLAIM_FREE : PLATTER_CLAIM_USED);
      /* The drive adds up the stored counts, right or wrong. */
      if (!platter_cbm_is_system_track (disk, track))
        volume->free_sectors += count;
      if (count != platter_cbm_count_free_bits (disk, track) && sectors > 0)
        {
          platter_indexes_add (miscounted, (int) track);
          miscounted_in = row.count_sector;
          /* The drive passes over a track with a count of zero, which is how authors show “0 blocks free”. */
          trips_drive |= count > 0 && !platter_cbm_is_system_track (disk, track);
        }
    }
  volume->free_bytes = volume->free_sectors * CBM_DATA_SIZE;

  if (miscounted->len)
    {
      g_autofree char *tracks = platter_describe_numbers (miscounted);
      PlatterFinding *finding = platter_image_report (
          image, PLATTER_FINDING_WRONG_COUNT,
          P_ ("The BAM’s count of free blocks does not match its bits on track %s, so a drive would refuse to write there.",
              "The BAM’s counts of free blocks do not match its bits on tracks %s, so a drive would refuse to write there.",
              miscounted->len),
          tracks);

      if (!trips_drive)
        platter_finding_set_severity (finding, PLATTER_SEVERITY_NOTE);
      platter_finding_add_sector (finding, miscounted_in);
      platter_finding_offer (
          finding, PLATTER_REPAIR_FREE_COUNTS,
          P_ ("Set %u count in the BAM to the number of free bits. No sector changes between free and used.",
              "Set %u counts in the BAM to the number of free bits. No sector changes between free and used.",
              miscounted->len),
          miscounted->len);
    }
}

static void
add_entry (PlatterImage *image, int sector, guint offset)
{
  PlatterSpan slot = span_sub (platter_image_payload (image, sector), offset, CBM_ENTRY_SIZE);
  PlatterSpan name = span_until (span_sub (slot, CBM_ENTRY_NAME, CBM_NAME_SIZE), CBM_PADDING);
  guint type_byte = span_u8 (slot, CBM_ENTRY_TYPE);
  gboolean is_geos = platter_cbm_is_geos (slot);
  PlatterEntry *entry;

  if (slot.size < CBM_ENTRY_SIZE ||
      (type_byte == 0 &&
       (span_u8 (name, 0) == 0 || platter_cbm_follow (image, slot, CBM_ENTRY_START) == PLATTER_NONE)))
    return;
  entry = platter_image_add_entry (image, name, is_geos ? PLATTER_CHARSET_ASCII : PLATTER_CHARSET_PETSCII);
  if (!entry)
    return;

  entry->slot_sector = sector;
  entry->slot_offset = offset;
  entry->type_code = type_byte & CBM_TYPE_MASK;
  entry->flags = (type_byte & CBM_LOCKED ? PLATTER_ENTRY_LOCKED : 0) |
                 (type_byte & CBM_CLOSED ? 0 : PLATTER_ENTRY_UNCLOSED);
  if (type_byte == 0)
    {
      /* Scratching loses the type, but not the fields that only some types use. */
      entry->flags = PLATTER_ENTRY_DELETED | PLATTER_ENTRY_TYPE_LOST;
      entry->type_code = is_geos                                                                    ? CBM_USR
                         : span_u8 (slot, CBM_ENTRY_EXTRA) && span_u8 (slot, CBM_ENTRY_RECORD_SIZE) ? CBM_REL
                                                                                                    : CBM_PRG;
    }
  entry->type = is_geos ? "GEOS" : platter_cbm_type_names[entry->type_code];
}

static void
add_directory_sector (PlatterImage *image, int sector)
{
  platter_mark_role (image, sector, PLATTER_ROLE_CATALOGUE);
  /* All eight slots count, whatever the link of the last sector says. */
  for (guint slot = 0;
       slot < CBM_SLOTS && !platter_sector_holds_filler (platter_image_sector (image, sector)); slot++)
    add_entry (image, sector, slot * CBM_ENTRY_SIZE);
}

/* Whether a sector that was read well has neither a directory's link nor a single entry. */
static gboolean
holds_other_data (const PlatterImage *image, int sector)
{
  PlatterSpan data = platter_image_payload (image, sector);

  return !platter_is_unreadable (image, sector) && span_u8 (data, CBM_LINK_TRACK) != 0 &&
         platter_cbm_follow (image, data, CBM_LINK_TRACK) == PLATTER_NONE &&
         !looks_like_directory (image, data);
}

/* Games keep a header for the drive's sake and use the rest as they like, but then they leave no chains. */
static void
report_no_directory (PlatterImage *image, int sector)
{
  g_autofree char *place = platter_describe_place (image, sector);
  PlatterFinding *finding;

  if (platter_cbm_has_unlisted_files (image))
    {
      platter_image_sector (image, sector)->suspicion = PLATTER_SUSPICION_OVERWRITTEN;
      finding = platter_finding_set_inferred (platter_image_report (
          image, PLATTER_FINDING_BAD_CATALOGUE,
          _ ("The directory at %s has been overwritten, and the BAM keeps files that nothing lists."),
          place));
    }
  else
    finding = platter_image_report (
        image, PLATTER_FINDING_UNKNOWN_FILESYSTEM,
        _ ("The disk has a header, but keeps data of its own at %s, where the directory would be."), place);
  platter_finding_add_sector (finding, sector);
}

static void
read_directory (PlatterImage *image, const PlatterCbmDisk *disk)
{
  PlatterSpan header = platter_image_payload (image, disk->header);
  int border = platter_cbm_follow (image, header, CBM_HEADER_GEOS_BORDER);

  if (holds_other_data (image, platter_cbm_first_directory_sector (disk)))
    {
      report_no_directory (image, platter_cbm_first_directory_sector (disk));
      return;
    }
  for (int sector = platter_cbm_first_directory_sector (disk); sector != PLATTER_NONE;)
    {
      PlatterSpan data = platter_image_payload (image, sector);
      int next = platter_cbm_follow (image, data, CBM_LINK_TRACK);

      add_directory_sector (image, sector);
      if (span_u8 (data, CBM_LINK_TRACK) == 0 ||
          platter_sector_holds_filler (platter_image_sector (image, sector)))
        break;
      if (next == PLATTER_NONE || platter_image_sector (image, next)->role != PLATTER_ROLE_NONE)
        {
          g_autofree char *place = platter_describe_place (image, sector);

          platter_mark_dispute (image, sector, PLATTER_DISPUTE_BAD_LINK);
          platter_finding_add_sector (
              platter_image_report (
                  image, PLATTER_FINDING_BAD_CATALOGUE,
                  next == PLATTER_NONE
                      ? _ ("The directory breaks off: %s links to track %u sector %u, so files may be missing from the list.")
                      : _ ("The directory loops: %s links back to track %u sector %u, so files may be missing from the list."),
                  place, span_u8 (data, CBM_LINK_TRACK), span_u8 (data, CBM_LINK_SECTOR)),
              sector);
          break;
        }
      sector = next;
    }

  if (g_str_equal (disk->dialect, "GEOS") && border != PLATTER_NONE &&
      platter_image_sector (image, border)->role == PLATTER_ROLE_NONE)
    add_directory_sector (image, border);
}

/* Drives and disk tools set aside the rest of these tracks without any file owning it. */
static void
reserve_system_tracks (PlatterImage *image, const PlatterCbmDisk *disk)
{
  for (guint track = 1; track <= disk->tracks; track++)
    for (guint id = 0; platter_cbm_is_system_track (disk, track) && id < platter_cbm_sectors_on (disk, track);
         id++)
      {
        PlatterSector *sector = platter_image_sector (image, platter_cbm_locate (image, track, id));

        if (sector->role == PLATTER_ROLE_NONE && sector->claim == PLATTER_CLAIM_USED)
          sector->role = PLATTER_ROLE_RESERVED;
      }
}

/* A tool that cannot write side sectors gets them wrong in every file, so this is one problem. */
static void
report_side_sectors (PlatterImage *image)
{
  g_autoptr (GArray) files = platter_indexes_new ();
  const PlatterEntry *first;
  PlatterFinding *finding;

  for (guint i = 0; i < image->entries->len; i++)
    if (platter_image_entry (image, i)->flags & PLATTER_ENTRY_BAD_INDEX &&
        platter_entry_is_live_file (platter_image_entry (image, i)))
      platter_indexes_add (files, (int) i);
  if (files->len == 0)
    return;
  first = platter_image_entry (image, platter_indexes_get (files, 0));
  if (files->len == 1)
    finding = platter_image_report (
        image, PLATTER_FINDING_BAD_BOOKKEEPING,
        _ ("The side sectors of “%s” are not valid, so a drive cannot seek in it. Its records were read in order."),
        first->name);
  else
    finding = platter_image_report (
        image, PLATTER_FINDING_BAD_BOOKKEEPING,
        P_ ("The side sectors of “%s” and %'u more file are not valid, so a drive cannot seek in them. Their records were read in order.",
            "The side sectors of “%s” and %'u more files are not valid, so a drive cannot seek in them. Their records were read in order.",
            files->len - 1),
        first->name, files->len - 1);
  platter_finding_add_sector (finding, first->slot_sector);
  for (guint i = 0; i < files->len; i++)
    platter_finding_add_entry (finding, platter_indexes_get (files, i));
}

/* A blank sector ends the directory quietly, and a blank BAM only looks full. */
static void
report_blank_catalogue (PlatterImage *image, const PlatterCbmDisk *disk)
{
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      PlatterSector *sector = platter_image_sector (image, i);
      g_autofree char *place = NULL;

      if (sector->role != PLATTER_ROLE_CATALOGUE && i != disk->header)
        continue;
      if (!platter_sector_is_trusted (sector) || !span_is_filled (platter_sector_payload (sector), 0))
        continue;
      if (i != disk->header && !platter_cbm_has_unlisted_files (image))
        continue;
      place = platter_describe_place (image, i);
      sector->suspicion = PLATTER_SUSPICION_BLANK;
      platter_finding_add_sector (
          platter_finding_set_inferred (platter_image_report (
              image, PLATTER_FINDING_BAD_CATALOGUE,
              i == disk->header
                  ? _ ("The header and BAM at %s are blank, as a dumper leaves a sector that it could not read.")
                  : _ ("The directory is blank at %s, and the BAM keeps files that it does not list, so entries were probably lost."),
              place)),
          i);
    }
}

static void
cbm_read (PlatterImage *image)
{
  static const char *const machines[] = { "Commodore 1541", "Commodore 1571", "Commodore 1581" };
  PlatterCbmDisk disk = platter_cbm_open (image);
  PlatterSpan header =
      holds_real_data (image, disk.header) ? platter_image_payload (image, disk.header) : span_of (NULL, 0);
  PlatterCharset charset =
      g_str_equal (disk.dialect, "GEOS") ? PLATTER_CHARSET_ASCII : PLATTER_CHARSET_PETSCII;
  PlatterVolume *volume = platter_image_add_volume (
      image,
      span_trim_end (span_trim_end (span_sub (header, disk.name_offset, CBM_NAME_SIZE), CBM_PADDING), ' '),
      charset);
  g_autofree char *id = platter_charset_to_text (
      PLATTER_CHARSET_PETSCII, span_sub (header, disk.name_offset + CBM_NAME_TO_ID, CBM_ID_FIELD_SIZE));

  volume->machine = machines[disk.drive];
  volume->dialect = disk.dialect;
  platter_facts_add (image->facts, _ ("Disk ID"), "%s", id);
  platter_mark_role (image, disk.header, PLATTER_ROLE_CATALOGUE);
  read_bam (image, &disk, volume);
  read_directory (image, &disk);

  /* Live files first, so that scratched ones cannot use up the steps that a disk is allowed. */
  for (guint deleted = 0; deleted < 2; deleted++)
    for (guint i = 0; i < image->entries->len; i++)
      if (!(platter_image_entry (image, i)->flags & PLATTER_ENTRY_DELETED) == !deleted)
        platter_cbm_read_file (image, platter_image_entry (image, i));
  platter_cbm_check_counts (image);
  report_blank_catalogue (image, &disk);
  report_side_sectors (image);
  reserve_system_tracks (image, &disk);
}

const PlatterFilesystem platter_filesystem_cbm = {
  .id = "cbm-dos",
  .family = PLATTER_FAMILY_COMMODORE,
  .charset = PLATTER_CHARSET_PETSCII,
  /* Translators: this always follows “in”. */
  .map_name = N_ ("the BAM"),
  .hex_addresses = TRUE,
  .probe = cbm_probe,
  .finds_remains = platter_cbm_has_unlisted_files,
  .read = cbm_read,
  .check_contents = platter_cbm_check_contents,
  .pack = platter_cbm_pack,
  .describe = platter_cbm_describe,
  .annotate = platter_cbm_annotate,
  .list = platter_cbm_list,
  .editor = &platter_cbm_editor,
};
