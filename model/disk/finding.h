/* Something wrong or odd about a disk, with its place. PlatterProblem wraps one as a GObject. */
#pragma once

#include "base/base.h"

/* finding.c gives each kind its name and usual severity. */
typedef enum
{
  PLATTER_FINDING_FILE_ON_BAD_SECTOR,
  PLATTER_FINDING_FILE_INCOMPLETE,
  PLATTER_FINDING_BAD_CONTENTS,
  PLATTER_FINDING_BROKEN_CHAIN,
  PLATTER_FINDING_CHAIN_LOOP,
  PLATTER_FINDING_UNCLOSED_FILE,
  PLATTER_FINDING_BAD_CATALOGUE,
  PLATTER_FINDING_CORRUPT_PACKING,
  PLATTER_FINDING_TEXT_TRANSFER,
  PLATTER_FINDING_LIMIT,
  PLATTER_FINDING_WRONG_F64,
  PLATTER_FINDING_BAD_SECTORS,
  PLATTER_FINDING_F64_MISMATCH,
  PLATTER_FINDING_CROSS_LINK,
  PLATTER_FINDING_USED_BUT_FREE,
  PLATTER_FINDING_UNOWNED,
  PLATTER_FINDING_WRONG_COUNT,
  PLATTER_FINDING_BAD_BOOKKEEPING,
  PLATTER_FINDING_BAD_RECORD,
  PLATTER_FINDING_FILESYSTEM_EXPECTED,
  PLATTER_FINDING_SHORT_IMAGE,
  PLATTER_FINDING_AMBIGUOUS_FORMAT,
  PLATTER_FINDING_ODD_IMAGE,
  PLATTER_FINDING_UNKNOWN_FILESYSTEM,
  PLATTER_FINDING_ODD_SECTORS,
  PLATTER_FINDING_UNFORMATTED,
  PLATTER_FINDING_ODD_ENTRY,
  PLATTER_FINDING_DIRECTORY_ART,
  PLATTER_FINDING_REPEATED_NAME,
  PLATTER_N_FINDING_KINDS
} PlatterFindingKind;

typedef enum
{
  PLATTER_REPAIR_NONE,
  PLATTER_REPAIR_RELINK,
  PLATTER_REPAIR_MARK_USED,
  PLATTER_REPAIR_FILE_COUNT,
  PLATTER_REPAIR_FREE_COUNTS,
} PlatterRepair;

typedef struct
{
  PlatterFindingKind kind;
  PlatterSeverity severity;
  gboolean is_inferred; /* from the contents, as opposed to recorded by the dumper */
  char *message;
  GArray *sectors;
  GArray *entries;
  PlatterRepair repair;
  char *repair_text; /* what the repair will change */
} PlatterFinding;

PlatterFinding *platter_finding_new (PlatterFindingKind kind, char *message);
void platter_finding_free (PlatterFinding *finding);
const char *platter_finding_get_kind_name (const PlatterFinding *finding);
PlatterSeverity platter_finding_get_severity (const PlatterFinding *finding);

/* These accept the NULL that platter_image_report() returns once a kind has reached its limit. */
/* For a case that costs more or less than its kind usually does. Returns @finding. */
PlatterFinding *platter_finding_set_severity (PlatterFinding *finding, PlatterSeverity severity);
/* Returns @finding. */
PlatterFinding *platter_finding_set_inferred (PlatterFinding *finding);
void platter_finding_add_sector (PlatterFinding *finding, int sector);
void platter_finding_add_sectors (PlatterFinding *finding, const GArray *sectors);
void platter_finding_add_entry (PlatterFinding *finding, int entry);
void platter_finding_offer (PlatterFinding *finding, PlatterRepair repair, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
