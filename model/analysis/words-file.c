/* The state of a file in words. */
#include "analysis/words.h"

#include "disk/suspicion.h"

const char *
platter_describe_health (const PlatterEntry *entry)
{
  if (entry->flags & PLATTER_ENTRY_DELETED)
    return entry->flags & PLATTER_ENTRY_RECOVERABLE ? _ ("Recoverable") : _ ("Overwritten");
  if (entry->flags & PLATTER_ENTRY_PLACEHOLDER)
    return _ ("Placeholder");
  if (entry->health != PLATTER_HEALTH_INTACT)
    return entry->health == PLATTER_HEALTH_SUSPECT ? _ ("Suspect") : _ ("Partial");
  return entry->flags & PLATTER_ENTRY_UNCHECKED ? _ ("No damage found") : _ ("Intact");
}

char *
platter_describe_type (const PlatterEntry *entry)
{
  if (entry->flags & PLATTER_ENTRY_TYPE_LOST && entry->type_code != 0)
    /* Translators: %s is a type of file, such as PRG. */
    return g_strdup_printf (_ ("%s (guessed)"), entry->type);
  return g_strdup (entry->type);
}

/* No filesystem here has checksums, so a later file that is gone again leaves no trace. */
static char *
describe_deletion (const PlatterEntry *entry)
{
  g_autofree char *doubt = NULL;

  if (!(entry->flags & PLATTER_ENTRY_RECOVERABLE))
    doubt = g_strdup_printf (_ ("“%s” was deleted and has been overwritten"), entry->name);
  else if (entry->health != PLATTER_HEALTH_INTACT)
    doubt = g_strdup_printf (
        _ ("“%s” was deleted, and is suspect: some bytes may be wrong or another file’s"), entry->name);
  else
    doubt = g_strdup_printf (
        _ ("“%s” was deleted, and nothing vouches for its bytes: a later file may have used its sectors"),
        entry->name);
  if (entry->flags & PLATTER_ENTRY_TYPE_LOST && entry->type_code != 0)
    return g_strdup_printf (_ ("%s. Its type was erased, and %s is a guess"), doubt, entry->type);
  return g_steal_pointer (&doubt);
}

char *
platter_describe_doubt (const PlatterEntry *entry)
{
  g_autofree char *doubt = NULL;

  if (entry->flags & PLATTER_ENTRY_DELETED)
    return describe_deletion (entry);
  if (entry->flags & PLATTER_ENTRY_PLACEHOLDER)
    return g_strdup_printf (_ ("“%s” only reserves protected tracks, and their bytes are missing"),
                            entry->name);
  if (entry->health == PLATTER_HEALTH_INTACT)
    return NULL;
  if (entry->health == PLATTER_HEALTH_PARTIAL)
    doubt = g_strdup_printf (_ ("“%s” is partial: bytes are missing"), entry->name);
  else
    doubt = g_strdup_printf (_ ("“%s” is suspect: some bytes may be wrong"), entry->name);
  if (!entry->suspicion)
    return g_steal_pointer (&doubt);
  return g_strdup_printf (_ ("%s. Inferred because %s"), doubt,
                          platter_suspicion_describe (entry->suspicion));
}
