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
 * @PLATTER_HEALTH_INTACT: nothing speaks against any byte
 * @PLATTER_HEALTH_SUSPECT: some bytes may be wrong, by a recorded error or by inference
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
 * PlatterVerdictBasis:
 * @PLATTER_VERDICT_BASIS_STRUCTURE: no read errors are recorded; only catalogue and contents were checked
 * @PLATTER_VERDICT_BASIS_REPORTED: the dumper recorded how each sector read
 * @PLATTER_VERDICT_BASIS_VERIFIED: Platter checked a stored checksum of each sector
 *
 * What a verdict rests on, the weakest first.
 */
typedef enum
{
  PLATTER_VERDICT_BASIS_STRUCTURE,
  PLATTER_VERDICT_BASIS_REPORTED,
  PLATTER_VERDICT_BASIS_VERIFIED,
} PlatterVerdictBasis;

/**
 * PlatterSectorRole:
 * @PLATTER_SECTOR_ROLE_NONE: nothing; it is there for files
 * @PLATTER_SECTOR_ROLE_CATALOGUE: the catalogue or a directory
 * @PLATTER_SECTOR_ROLE_ALLOCATION: the allocation map
 * @PLATTER_SECTOR_ROLE_RESERVED: anything else, such as a boot sector
 *
 * What the filesystem keeps in a sector for itself.
 */
typedef enum
{
  PLATTER_SECTOR_ROLE_NONE,
  PLATTER_SECTOR_ROLE_CATALOGUE,
  PLATTER_SECTOR_ROLE_ALLOCATION,
  PLATTER_SECTOR_ROLE_RESERVED,
} PlatterSectorRole;

/**
 * PlatterSectorClaim:
 * @PLATTER_SECTOR_CLAIM_OUTSIDE: no filesystem covers it
 * @PLATTER_SECTOR_CLAIM_FREE: marked free
 * @PLATTER_SECTOR_CLAIM_USED: marked used
 *
 * What the filesystem's bookkeeping says of a sector, whichever file reaches it.
 */
typedef enum
{
  PLATTER_SECTOR_CLAIM_OUTSIDE,
  PLATTER_SECTOR_CLAIM_FREE,
  PLATTER_SECTOR_CLAIM_USED,
} PlatterSectorClaim;

/**
 * PlatterSectorDispute:
 * @PLATTER_SECTOR_DISPUTE_NONE: nowhere
 * @PLATTER_SECTOR_DISPUTE_UNOWNED: it is marked used, but in no file
 * @PLATTER_SECTOR_DISPUTE_MARKED_FREE: it is in use, but marked free
 * @PLATTER_SECTOR_DISPUTE_CROSS_LINK: it is in several files
 * @PLATTER_SECTOR_DISPUTE_BAD_LINK: its link leads astray
 *
 * Where the bookkeeping contradicts itself about a sector.
 */
typedef enum
{
  PLATTER_SECTOR_DISPUTE_NONE,
  PLATTER_SECTOR_DISPUTE_UNOWNED,
  PLATTER_SECTOR_DISPUTE_MARKED_FREE,
  PLATTER_SECTOR_DISPUTE_CROSS_LINK,
  PLATTER_SECTOR_DISPUTE_BAD_LINK,
} PlatterSectorDispute;

/**
 * PlatterValidity:
 * @PLATTER_VALIDITY_NO_RECORD: the sector has no record
 * @PLATTER_VALIDITY_VALID: its bytes match the record's checksum
 * @PLATTER_VALIDITY_MISMATCH: they do not
 * @PLATTER_VALIDITY_BLANK: the record says that it was never written
 * @PLATTER_VALIDITY_ERROR: the record holds a read error
 *
 * The verdict of an F64 record on its sector.
 */
typedef enum
{
  PLATTER_VALIDITY_NO_RECORD,
  PLATTER_VALIDITY_VALID,
  PLATTER_VALIDITY_MISMATCH,
  PLATTER_VALIDITY_BLANK,
  PLATTER_VALIDITY_ERROR,
} PlatterValidity;

/**
 * PlatterExtractMode:
 * @PLATTER_EXTRACT_NATIVE: as emulators take it, with its metadata: .inf, .tap, .prg and the like
 * @PLATTER_EXTRACT_RAW: the payload alone
 * @PLATTER_EXTRACT_CONVERTED: BASIC as text and screens as PNG, where that is possible
 *
 * How a file is written on the host.
 */
typedef enum
{
  PLATTER_EXTRACT_NATIVE,
  PLATTER_EXTRACT_RAW,
  PLATTER_EXTRACT_CONVERTED,
} PlatterExtractMode;

/**
 * PlatterDifferenceKind:
 * @PLATTER_DIFFERENCE_SECTOR: a sector has other bytes, marks or errors
 * @PLATTER_DIFFERENCE_GOOD_IN_FIRST: a sector is good only on the first disk
 * @PLATTER_DIFFERENCE_GOOD_IN_SECOND: a sector is good only on the second disk
 * @PLATTER_DIFFERENCE_CONTENTS: a file has other bytes
 * @PLATTER_DIFFERENCE_METADATA: a file has another type, address or attribute
 * @PLATTER_DIFFERENCE_ONLY_IN_FIRST: a file is only on the first disk
 * @PLATTER_DIFFERENCE_ONLY_IN_SECOND: a file is only on the second disk
 *
 * How two disks differ in one place.
 */
typedef enum
{
  PLATTER_DIFFERENCE_SECTOR,
  PLATTER_DIFFERENCE_GOOD_IN_FIRST,
  PLATTER_DIFFERENCE_GOOD_IN_SECOND,
  PLATTER_DIFFERENCE_CONTENTS,
  PLATTER_DIFFERENCE_METADATA,
  PLATTER_DIFFERENCE_ONLY_IN_FIRST,
  PLATTER_DIFFERENCE_ONLY_IN_SECOND,
} PlatterDifferenceKind;

/**
 * PlatterSectorOrigin:
 * @PLATTER_SECTOR_ORIGIN_AGREED: it is good and the same in every dump
 * @PLATTER_SECTOR_ORIGIN_RESCUED: it is good in some dumps, and those agree
 * @PLATTER_SECTOR_ORIGIN_UNDECIDED: good copies disagree, with no majority and no choice
 * @PLATTER_SECTOR_ORIGIN_MAJORITY: good copies disagree, and the most common one is taken
 * @PLATTER_SECTOR_ORIGIN_CHOSEN: good copies disagree, and the caller chose one
 * @PLATTER_SECTOR_ORIGIN_CONFIRMED: no copy is good, but a vote by bytes matches a stored checksum
 * @PLATTER_SECTOR_ORIGIN_VOTED: no copy is good and nothing confirms the vote, so it stays bad
 * @PLATTER_SECTOR_ORIGIN_SHARED_ERROR: it is bad in the same way in every dump
 * @PLATTER_SECTOR_ORIGIN_UNMENDED: the copies that are called good are not to be believed
 * @PLATTER_SECTOR_ORIGIN_ABSENT: it lies beyond the end of every dump
 *
 * Where a merged sector comes from.
 */
typedef enum
{
  PLATTER_SECTOR_ORIGIN_AGREED,
  PLATTER_SECTOR_ORIGIN_RESCUED,
  PLATTER_SECTOR_ORIGIN_UNDECIDED,
  PLATTER_SECTOR_ORIGIN_MAJORITY,
  PLATTER_SECTOR_ORIGIN_CHOSEN,
  PLATTER_SECTOR_ORIGIN_CONFIRMED,
  PLATTER_SECTOR_ORIGIN_VOTED,
  PLATTER_SECTOR_ORIGIN_SHARED_ERROR,
  PLATTER_SECTOR_ORIGIN_UNMENDED,
  PLATTER_SECTOR_ORIGIN_ABSENT,
} PlatterSectorOrigin;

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
 * @PLATTER_ERROR_WRONG_EXTENSION: other programs would misread the disk under that name
 * @PLATTER_ERROR_LOSSY: the format cannot hold all of the disk
 *
 * Why an operation could not be done. Failures of the host's filesystem are in `G_IO_ERROR`.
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
  PLATTER_ERROR_WRONG_EXTENSION,
  PLATTER_ERROR_LOSSY,
} PlatterError;

#define PLATTER_ERROR (platter_error_quark ())

/**
 * platter_error_quark:
 *
 * Gets the domain of [error@Error].
 *
 * Returns: the domain
 */
PLATTER_EXPORT GQuark platter_error_quark (void);

G_END_DECLS
