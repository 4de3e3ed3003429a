#include "disk/finding.h"

/* Scripts match on these names. */
static const struct
{
  const char *name;
  PlatterSeverity severity;
} kinds[PLATTER_N_FINDING_KINDS] = {
  [PLATTER_FINDING_FILE_ON_BAD_SECTOR] = { "file-on-bad-sector", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_FILE_INCOMPLETE] = { "file-incomplete", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_BAD_CONTENTS] = { "bad-contents", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_BROKEN_CHAIN] = { "broken-chain", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_CHAIN_LOOP] = { "chain-loop", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_UNCLOSED_FILE] = { "unclosed-file", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_BAD_CATALOGUE] = { "bad-catalogue", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_CORRUPT_PACKING] = { "corrupt-packing", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_TEXT_TRANSFER] = { "text-transfer", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_LIMIT] = { "limit-reached", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_WRONG_F64] = { "wrong-f64", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_BAD_SECTORS] = { "bad-sectors", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_F64_MISMATCH] = { "f64-mismatch", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_CROSS_LINK] = { "cross-link", PLATTER_SEVERITY_ERROR },
  [PLATTER_FINDING_USED_BUT_FREE] = { "used-but-free", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_UNOWNED] = { "allocated-unowned", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_WRONG_COUNT] = { "wrong-count", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_BAD_BOOKKEEPING] = { "bad-bookkeeping", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_BAD_RECORD] = { "bad-record", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_FILESYSTEM_EXPECTED] = { "filesystem-expected", PLATTER_SEVERITY_WARNING },
  [PLATTER_FINDING_SHORT_IMAGE] = { "short-image", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_AMBIGUOUS_FORMAT] = { "ambiguous-format", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_ODD_IMAGE] = { "odd-image", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_UNKNOWN_FILESYSTEM] = { "unknown-filesystem", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_ODD_SECTORS] = { "odd-sectors", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_UNFORMATTED] = { "unformatted-tracks", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_ODD_ENTRY] = { "odd-entry", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_DIRECTORY_ART] = { "directory-art", PLATTER_SEVERITY_NOTE },
  [PLATTER_FINDING_REPEATED_NAME] = { "repeated-name", PLATTER_SEVERITY_NOTE },
};

PlatterFinding *
platter_finding_new (PlatterFindingKind kind, char *message)
{
  PlatterFinding *finding = g_new0 (PlatterFinding, 1);

  finding->kind = kind;
  finding->severity = kinds[kind].severity;
  finding->message = message;
  finding->sectors = platter_indexes_new ();
  finding->entries = platter_indexes_new ();
  return finding;
}

void
platter_finding_free (PlatterFinding *finding)
{
  g_free (finding->message);
  g_free (finding->repair_text);
  g_array_unref (finding->sectors);
  g_array_unref (finding->entries);
  g_free (finding);
}

const char *
platter_finding_get_kind_name (const PlatterFinding *finding)
{
  return kinds[finding->kind].name;
}

PlatterSeverity
platter_finding_get_severity (const PlatterFinding *finding)
{
  return finding->severity;
}

PlatterFinding *
platter_finding_set_severity (PlatterFinding *finding, PlatterSeverity severity)
{
  if (finding)
    finding->severity = severity;
  return finding;
}

PlatterFinding *
platter_finding_set_inferred (PlatterFinding *finding)
{
  if (finding)
    finding->is_inferred = TRUE;
  return finding;
}

void
platter_finding_add_sector (PlatterFinding *finding, int sector)
{
  if (finding && sector != PLATTER_NONE)
    platter_indexes_add (finding->sectors, sector);
}

void
platter_finding_add_sectors (PlatterFinding *finding, const GArray *sectors)
{
  if (finding)
    g_array_append_vals (finding->sectors, sectors->data, sectors->len);
}

void
platter_finding_add_entry (PlatterFinding *finding, int entry)
{
  if (finding && entry != PLATTER_NONE)
    platter_indexes_add (finding->entries, entry);
}

void
platter_finding_offer (PlatterFinding *finding, PlatterRepair repair, const char *format, ...)
{
  va_list arguments;

  if (!finding)
    return;
  va_start (arguments, format);
  finding->repair = repair;
  finding->repair_text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}
