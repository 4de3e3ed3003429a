#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

#define PLATTER_EXPORT __attribute__ ((visibility ("default")))

/**
 * PlatterSectorStatus:
 * @PLATTER_SECTOR_GOOD: read correctly
 * @PLATTER_SECTOR_DATA_ERROR: data was read, but its CRC or checksum is wrong
 * @PLATTER_SECTOR_NO_DATA: an ID with no readable data field
 * @PLATTER_SECTOR_HEADER_ERROR: a bad or foreign ID field
 * @PLATTER_SECTOR_MISSING: not found, or no sync
 * @PLATTER_SECTOR_OTHER_ERROR: any other error code
 * @PLATTER_SECTOR_NOT_IN_IMAGE: the image ends before the sector does
 *
 * How a sector read when the disk was dumped.
 */
typedef enum
{
  PLATTER_SECTOR_GOOD,
  PLATTER_SECTOR_DATA_ERROR,
  PLATTER_SECTOR_NO_DATA,
  PLATTER_SECTOR_HEADER_ERROR,
  PLATTER_SECTOR_MISSING,
  PLATTER_SECTOR_OTHER_ERROR,
  PLATTER_SECTOR_NOT_IN_IMAGE,
} PlatterSectorStatus;

/**
 * PlatterSectorFlags:
 * @PLATTER_SECTOR_DELETED_MARK: written with a deleted-data mark
 * @PLATTER_SECTOR_OVER_READ: the image holds bytes from beyond the sector's end
 * @PLATTER_SECTOR_WEAK: reads differently each time
 * @PLATTER_SECTOR_DUPLICATE_ID: another sector on the track has the same ID
 * @PLATTER_SECTOR_FOREIGN_ID: the ID names another track
 * @PLATTER_SECTOR_SIZE_MISMATCH: the ID claims another size than the sector has
 *
 * Oddities of a sector that are not errors.
 */
typedef enum
{
  PLATTER_SECTOR_DELETED_MARK = 1 << 0,
  PLATTER_SECTOR_OVER_READ = 1 << 1,
  PLATTER_SECTOR_WEAK = 1 << 2,
  PLATTER_SECTOR_DUPLICATE_ID = 1 << 3,
  PLATTER_SECTOR_FOREIGN_ID = 1 << 4,
  PLATTER_SECTOR_SIZE_MISMATCH = 1 << 5,
} PlatterSectorFlags;

/**
 * PlatterHealth:
 * @PLATTER_HEALTH_INTACT: every byte comes from a good sector
 * @PLATTER_HEALTH_SUSPECT: full length, but read through a bad sector or by a fallback
 * @PLATTER_HEALTH_PARTIAL: bytes are missing
 *
 * How far a file can be trusted.
 */
typedef enum
{
  PLATTER_HEALTH_INTACT,
  PLATTER_HEALTH_SUSPECT,
  PLATTER_HEALTH_PARTIAL,
} PlatterHealth;

/**
 * PlatterSeverity:
 * @PLATTER_SEVERITY_NOTE: harmless
 * @PLATTER_SEVERITY_WARNING: bad sectors or inconsistent bookkeeping that hurts no file
 * @PLATTER_SEVERITY_ERROR: a live file or the catalogue is hurt
 *
 * What a problem costs.
 */
typedef enum
{
  PLATTER_SEVERITY_NOTE,
  PLATTER_SEVERITY_WARNING,
  PLATTER_SEVERITY_ERROR,
} PlatterSeverity;

/**
 * PlatterVerdict:
 * @PLATTER_VERDICT_SOUND: nothing worse than notes
 * @PLATTER_VERDICT_IRREGULAR: warnings, but no error
 * @PLATTER_VERDICT_DAMAGED: at least one error
 *
 * A disk's condition, from its worst problem.
 */
typedef enum
{
  PLATTER_VERDICT_SOUND,
  PLATTER_VERDICT_IRREGULAR,
  PLATTER_VERDICT_DAMAGED,
} PlatterVerdict;

/**
 * PlatterError:
 * @PLATTER_ERROR_UNKNOWN_FORMAT: the file is not a disk image
 * @PLATTER_ERROR_CORRUPT: the file is recognised, but nothing in it can be read
 * @PLATTER_ERROR_TOO_LARGE: the input is beyond a limit
 * @PLATTER_ERROR_AMBIGUOUS: several images or files match
 * @PLATTER_ERROR_NOT_FOUND: no such image, file or sector
 * @PLATTER_ERROR_READ_ONLY: the image or its destination cannot be changed
 * @PLATTER_ERROR_DISK_FULL: there are too few good free sectors
 * @PLATTER_ERROR_DIRECTORY_FULL: there is no free catalogue entry
 * @PLATTER_ERROR_BAD_NAME: the filesystem does not allow the name, or has it already
 * @PLATTER_ERROR_INVALID: the request makes no sense for this disk
 * @PLATTER_ERROR_CHANGED_ON_DISK: another program changed the file since it was opened
 *
 * Why an operation could not be done. Failures of the host's filesystem are in %G_IO_ERROR.
 */
typedef enum
{
  PLATTER_ERROR_UNKNOWN_FORMAT,
  PLATTER_ERROR_CORRUPT,
  PLATTER_ERROR_TOO_LARGE,
  PLATTER_ERROR_AMBIGUOUS,
  PLATTER_ERROR_NOT_FOUND,
  PLATTER_ERROR_READ_ONLY,
  PLATTER_ERROR_DISK_FULL,
  PLATTER_ERROR_DIRECTORY_FULL,
  PLATTER_ERROR_BAD_NAME,
  PLATTER_ERROR_INVALID,
  PLATTER_ERROR_CHANGED_ON_DISK,
} PlatterError;

#define PLATTER_ERROR (platter_error_quark ())

PLATTER_EXPORT GQuark platter_error_quark (void);

G_END_DECLS
