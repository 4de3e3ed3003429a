/* Reading a disk's tracks and sectors. */
#include "api/internal.h"

#include "analysis/analysis.h"
#include "disk/suspicion.h"

ASSERT_SAME_VALUE (PLATTER_SECTOR_ROLE_NONE, PLATTER_ROLE_NONE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_ROLE_CATALOGUE, PLATTER_ROLE_CATALOGUE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_ROLE_ALLOCATION, PLATTER_ROLE_ALLOCATION);
ASSERT_SAME_VALUE (PLATTER_SECTOR_ROLE_RESERVED, PLATTER_ROLE_RESERVED);
ASSERT_SAME_VALUE (PLATTER_SECTOR_CLAIM_OUTSIDE, PLATTER_CLAIM_OUTSIDE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_CLAIM_FREE, PLATTER_CLAIM_FREE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_CLAIM_USED, PLATTER_CLAIM_USED);
ASSERT_SAME_VALUE (PLATTER_SECTOR_DISPUTE_NONE, PLATTER_DISPUTE_NONE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_DISPUTE_UNOWNED, PLATTER_DISPUTE_UNOWNED);
ASSERT_SAME_VALUE (PLATTER_SECTOR_DISPUTE_MARKED_FREE, PLATTER_DISPUTE_MARKED_FREE);
ASSERT_SAME_VALUE (PLATTER_SECTOR_DISPUTE_CROSS_LINK, PLATTER_DISPUTE_CROSS_LINK);
ASSERT_SAME_VALUE (PLATTER_SECTOR_DISPUTE_BAD_LINK, PLATTER_DISPUTE_BAD_LINK);
ASSERT_SAME_VALUE (PLATTER_VALIDITY_NO_RECORD, PLATTER_F64_ABSENT);
ASSERT_SAME_VALUE (PLATTER_VALIDITY_VALID, PLATTER_F64_VALID);
ASSERT_SAME_VALUE (PLATTER_VALIDITY_MISMATCH, PLATTER_F64_MISMATCH);
ASSERT_SAME_VALUE (PLATTER_VALIDITY_BLANK, PLATTER_F64_BLANK);
ASSERT_SAME_VALUE (PLATTER_VALIDITY_ERROR, PLATTER_F64_ERROR);

static gboolean
has_track (PlatterDisk *self, int track)
{
  return is_open_disk (self) && track >= 0 && track < platter_disk_get_n_tracks (self);
}

static gboolean
has_sector (PlatterDisk *self, int sector)
{
  return is_open_disk (self) && sector >= 0 && sector < platter_disk_get_n_sectors (self);
}

static const PlatterSector *
get_sector (PlatterDisk *self, int sector)
{
  return platter_image_sector (platter_disk_get_image (self), sector);
}

/**
 * platter_disk_get_n_tracks:
 * @self: a disk
 *
 * Counts the tracks of all sides, unformatted ones included. Tracks are named by an index below this number,
 * which no edit changes.
 *
 * Returns: the number of tracks
 */
int
platter_disk_get_n_tracks (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), 0);

  return (int) platter_disk_get_image (self)->tracks->len;
}

/**
 * platter_disk_get_track_address:
 * @self: a disk
 * @track: a track's index
 * @number: (out) (optional): the track's number as the machine counts
 * @side: (out) (optional): 0 or 1
 * @cylinder: (out) (optional): the position of the head, from 0 at the rim
 *
 * Gets where a track lies.
 */
void
platter_disk_get_track_address (PlatterDisk *self, int track, guint *number, guint *side, guint *cylinder)
{
  const PlatterTrack *found;

  g_return_if_fail (has_track (self, track));

  found = platter_image_track (platter_disk_get_image (self), track);
  SET_OUT (number, found->number);
  SET_OUT (side, found->side);
  SET_OUT (cylinder, found->cylinder);
}

/**
 * platter_disk_list_track_sectors:
 * @self: a disk
 * @track: a track's index
 * @n_sectors: (out): how many there are
 *
 * Lists a track's sectors in the order that the dump has them. An unformatted track has none.
 *
 * Returns: (transfer full) (array length=n_sectors): the indexes of the sectors
 */
int *
platter_disk_list_track_sectors (PlatterDisk *self, int track, gsize *n_sectors)
{
  const PlatterTrack *found;
  int *sectors;

  g_return_val_if_fail (has_track (self, track), NULL);
  g_return_val_if_fail (n_sectors != NULL, NULL);

  found = platter_image_track (platter_disk_get_image (self), track);
  sectors = g_new (int, found->count);
  for (int i = 0; i < found->count; i++)
    sectors[i] = found->first + i;
  *n_sectors = found->count;
  return sectors;
}

/**
 * platter_disk_get_n_sectors:
 * @self: a disk
 *
 * Counts the sectors. They are named by an index below this number, since IDs repeat and lie. No edit changes
 * an index.
 *
 * Returns: the number of sectors
 */
int
platter_disk_get_n_sectors (PlatterDisk *self)
{
  g_return_val_if_fail (is_open_disk (self), 0);

  return platter_image_n_sectors (platter_disk_get_image (self));
}

/**
 * platter_disk_find_sector:
 * @self: a disk
 * @track: the track's number as the machine counts
 * @side: 0 or 1, or -1 for the first side that has such a track
 * @id: the sector's ID
 *
 * Finds a sector by its address.
 *
 * Returns: the index of the best sector with that ID, or -1
 */
int
platter_disk_find_sector (PlatterDisk *self, guint track, int side, guint id)
{
  g_return_val_if_fail (is_open_disk (self), PLATTER_NONE);

  return platter_image_find_numbered (platter_disk_get_image (self), track, side, id);
}

/**
 * platter_disk_get_sector_address:
 * @self: a disk
 * @sector: a sector's index
 * @track: (out) (optional): the track's number as the machine counts
 * @side: (out) (optional): 0 or 1
 * @id: (out) (optional): the sector's ID
 *
 * Gets where a sector lies.
 */
void
platter_disk_get_sector_address (PlatterDisk *self, int sector, guint *track, guint *side, guint *id)
{
  const PlatterTrack *found;

  g_return_if_fail (has_sector (self, sector));

  found = platter_image_track_of (platter_disk_get_image (self), sector);
  SET_OUT (track, found->number);
  SET_OUT (side, found->side);
  SET_OUT (id, get_sector (self, sector)->id);
}

/**
 * platter_disk_get_sector_size:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets how many bytes a sector has on the disk. [method@Disk.read_sector] gives more for an over-read, and
 * fewer where the dump lacks some.
 *
 * Returns: the size
 */
guint
platter_disk_get_sector_size (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), 0);

  return get_sector (self, sector)->size;
}

/**
 * platter_disk_get_sector_status:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets how a sector read. A good one may merely have no error recorded: see [method@Disk.get_sector_basis],
 * [method@Disk.get_sector_suspicion] and [method@Disk.get_sector_validity].
 *
 * Returns: the status
 */
PlatterSectorStatus
platter_disk_get_sector_status (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_NOT_IN_IMAGE);

  return get_sector (self, sector)->status;
}

/**
 * platter_disk_get_sector_flags:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets a sector's oddities that are not errors.
 *
 * Returns: the flags
 */
PlatterSectorFlags
platter_disk_get_sector_flags (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), 0);

  return get_sector (self, sector)->flags;
}

/**
 * platter_disk_get_sector_code:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets the error code that the dump stores for a sector.
 *
 * Returns: the FSD code, the D64 error byte, or a DSK's ST1 × 256 + ST2; -1 where there is none
 */
int
platter_disk_get_sector_code (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_NONE);

  return get_sector (self, sector)->code;
}

/**
 * platter_disk_describe_sector_status:
 * @self: a disk
 * @sector: a sector's index
 * @tag: (out) (optional) (transfer full): the code as the machine shows it, such as "0E" or "23", short
 *   enough for a cell of a map; may be empty
 * @title: (out) (optional) (transfer full): such as "Data CRC error (0E)"
 * @explanation: (out) (optional) (transfer full): what that means, in a sentence or two
 *
 * Puts a sector's status, code, F64 verdict and inferred damage into translated plain text.
 */
void
platter_disk_describe_sector_status (PlatterDisk *self, int sector, char **tag, char **title,
                                     char **explanation)
{
  char code[4];

  g_return_if_fail (has_sector (self, sector));

  platter_sector_tag (platter_disk_get_image (self), sector, code);
  SET_OUT (tag, g_strdup (code));
  SET_OUT (title, platter_describe_status (platter_disk_get_image (self), sector));
  SET_OUT (explanation, g_strdup (platter_explain_status (platter_disk_get_image (self), sector)));
}

/**
 * platter_disk_get_sector_basis:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets what a sector's status rests on.
 *
 * Returns: the basis
 */
PlatterVerdictBasis
platter_disk_get_sector_basis (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_VERDICT_BASIS_STRUCTURE);

  return (PlatterVerdictBasis) platter_sector_basis (platter_disk_get_image (self),
                                                     get_sector (self, sector));
}

/**
 * platter_disk_get_sector_suspicion:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets what damage to a sector was inferred from, such as "filler". These are the words of `suspicion` in the
 * command line's JSON, and later releases may add more.
 *
 * Returns: (nullable): an untranslated word, or `NULL` if none was inferred
 */
const char *
platter_disk_get_sector_suspicion (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), NULL);

  return platter_suspicion_get_id (get_sector (self, sector)->suspicion);
}

/**
 * platter_disk_get_sector_validity:
 * @self: a disk
 * @sector: a sector's index
 *
 * Holds a sector against its F64 record.
 *
 * Returns: the record's verdict
 */
PlatterValidity
platter_disk_get_sector_validity (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_VALIDITY_NO_RECORD);

  return get_sector (self, sector)->f64.verdict;
}

/**
 * platter_disk_get_sector_f64:
 * @self: a disk
 * @sector: a sector's index
 * @flag: (out) (optional): the status letter
 * @marker: (out) (optional): the data marker
 * @checksum: (out) (optional): the checksum of the data
 *
 * Gets the three bytes of a sector's F64 record.
 *
 * Returns: whether it has a record; if not, the bytes mean nothing
 */
gboolean
platter_disk_get_sector_f64 (PlatterDisk *self, int sector, guint8 *flag, guint8 *marker, guint8 *checksum)
{
  const PlatterF64Record *record;

  g_return_val_if_fail (has_sector (self, sector), FALSE);

  record = &get_sector (self, sector)->f64;
  SET_OUT (flag, record->flag);
  SET_OUT (marker, record->marker);
  SET_OUT (checksum, record->checksum);
  return record->verdict != PLATTER_F64_ABSENT;
}

/**
 * platter_disk_get_sector_owner:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets the live file whose data a sector holds. Of files that share a sector, this is one.
 *
 * Returns: (transfer none) (nullable): an item of [method@Disk.get_files], or `NULL`
 */
PlatterFile *
platter_disk_get_sector_owner (PlatterDisk *self, int sector)
{
  int owner;

  g_return_val_if_fail (has_sector (self, sector), NULL);

  owner = get_sector (self, sector)->owner;
  return owner == PLATTER_NONE ? NULL : platter_disk_peek_file (self, owner);
}

/**
 * platter_disk_get_sector_role:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets what the filesystem keeps in a sector for itself.
 *
 * Returns: the role
 */
PlatterSectorRole
platter_disk_get_sector_role (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_ROLE_NONE);

  return get_sector (self, sector)->role;
}

/**
 * platter_disk_get_sector_claim:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets whether the filesystem marks a sector as used: in its allocation map, its files' bitmaps or its
 * catalogue.
 *
 * Returns: the claim
 */
PlatterSectorClaim
platter_disk_get_sector_claim (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_CLAIM_OUTSIDE);

  return get_sector (self, sector)->claim;
}

/**
 * platter_disk_get_sector_dispute:
 * @self: a disk
 * @sector: a sector's index
 *
 * Gets how the bookkeeping contradicts itself about a sector.
 *
 * Returns: the most serious dispute
 */
PlatterSectorDispute
platter_disk_get_sector_dispute (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), PLATTER_SECTOR_DISPUTE_NONE);

  return get_sector (self, sector)->dispute;
}

/**
 * platter_disk_read_sector:
 * @self: a disk
 * @sector: a sector's index
 *
 * Reads all bytes that the dump holds for a sector, good or not, with any over-read.
 *
 * Returns: (transfer full): the bytes
 */
GBytes *
platter_disk_read_sector (PlatterDisk *self, int sector)
{
  g_return_val_if_fail (has_sector (self, sector), NULL);

  return g_bytes_new (get_sector (self, sector)->data, get_sector (self, sector)->stored);
}
