#include "formats/common/chain-fault.h"

#include "disk/filesystem.h"

static char *
describe_break (const PlatterImage *image, const PlatterEntry *entry, const PlatterChainFault *fault)
{
  g_autofree char *place = NULL;

  if (fault->sector == PLATTER_NONE)
    return g_strdup_printf (_ ("The chain of “%s” leads to a sector that was not found."), entry->name);
  place = platter_describe_place (image, fault->sector);
  switch (fault->end)
    {
    case PLATTER_CHAIN_LOOPS:
      return g_strdup_printf (_ ("The chain of “%s” loops: %s links back to track %u sector %u."),
                              entry->name, place, fault->link_track, fault->link_sector);
    case PLATTER_CHAIN_ILLEGAL:
      return g_strdup_printf (
          _ ("The chain of “%s” breaks: %s links to track %u sector %u, where no file can be."), entry->name,
          place, fault->link_track, fault->link_sector);
    case PLATTER_CHAIN_UNREADABLE:
      return g_strdup_printf (_ ("The chain of “%s” cannot be followed past %s, which has no usable data."),
                              entry->name, place);
    case PLATTER_CHAIN_SKIPS:
      return g_strdup_printf (
          _ ("The chain of “%s” leaves sectors out: %s links straight to track %u sector %u."), entry->name,
          place, fault->link_track, fault->link_sector);
    case PLATTER_CHAIN_BLANK:
      return g_strdup_printf (
          _ ("The chain of “%s” leads to %s, which is blank, as a dumper leaves a sector that it could not read."),
          entry->name, place);
    default:
      return g_strdup_printf (_ ("The chain of “%s” ends too early for its directory entry, at %s."),
                              entry->name, place);
    }
}

static char *
describe_loss (const PlatterChainFault *fault)
{
  guint kept = fault->sectors_read - (fault->end == PLATTER_CHAIN_BLANK);

  if (kept == 0)
    return g_strdup (_ ("All of its data is missing."));
  if (fault->end == PLATTER_CHAIN_SKIPS)
    return g_strdup (_ ("What follows there is out of place."));
  if (kept == 1)
    return g_strdup (_ ("Whatever followed its first sector is missing."));
  return g_strdup_printf (P_ ("Whatever followed its first %'u sector is missing.",
                              "Whatever followed its first %'u sectors is missing.", kept),
                          kept);
}

void
platter_report_broken_chain (PlatterImage *image, PlatterEntry *entry, const PlatterChainFault *fault)
{
  g_autofree char *text = NULL;
  g_autofree char *loss = NULL;
  PlatterFinding *finding;
  gboolean at_limit =
      image->chain_steps >= PLATTER_MAX_CHAIN_STEPS && entry->health == PLATTER_HEALTH_PARTIAL;

  platter_entry_degrade (entry, PLATTER_HEALTH_PARTIAL);
  if (entry->flags & PLATTER_ENTRY_DELETED || at_limit)
    return;
  text = describe_break (image, entry, fault);
  loss = describe_loss (fault);
  finding = platter_image_report_entry (image, entry, fault->sector,
                                        fault->end == PLATTER_CHAIN_LOOPS ? PLATTER_FINDING_CHAIN_LOOP
                                                                          : PLATTER_FINDING_BROKEN_CHAIN,
                                        "%s %s", text, loss);
  if (fault->end == PLATTER_CHAIN_UNREADABLE)
    return;
  platter_finding_set_inferred (finding);
  if (!entry->suspicion)
    entry->suspicion = fault->end == PLATTER_CHAIN_BLANK ? PLATTER_SUSPICION_BLANK : PLATTER_SUSPICION_CHAIN;
  platter_mark_dispute (image, fault->sector, PLATTER_DISPUTE_BAD_LINK);
}

void
platter_report_wrong_count (PlatterImage *image, PlatterEntry *entry, guint stated, guint actual,
                            gboolean is_harmless)
{
  PlatterFinding *finding =
      platter_image_report_entry (image, entry, entry->slot_sector, PLATTER_FINDING_WRONG_COUNT,
                                  P_ ("The directory gives “%s” %'u sector, but it has %'u.",
                                      "The directory gives “%s” %'u sectors, but it has %'u.", stated),
                                  entry->name, stated, actual);

  if (is_harmless)
    platter_finding_set_severity (finding, PLATTER_SEVERITY_NOTE);
  else
    entry->flags |= PLATTER_ENTRY_MISCOUNTED;
  platter_finding_offer (finding, PLATTER_REPAIR_FILE_COUNT,
                         _ ("Change the count in the directory entry from %'u to %'u."), stated, actual);
}
