#include "formats/acorn/acorn.h"

#define LINE_START 0x0D
#define LINE_LENGTH 3
#define SHORTEST_LINE 4

gboolean
platter_acorn_is_text (PlatterSpan bytes)
{
  for (gsize i = 0; i < bytes.size; i++)
    if (!g_ascii_isprint (bytes.data[i]) && !g_ascii_isspace (bytes.data[i]))
      return FALSE;
  return TRUE;
}

const char *
platter_acorn_guess_type (const PlatterImage *image, const PlatterEntry *entry)
{
  const PlatterExtent *first = entry->extents->len ? platter_entry_extent (entry, 0) : NULL;
  PlatterSpan start =
      first ? span_sub (platter_image_payload (image, first->sector), 0, first->length) : span_of (NULL, 0);
  guint line = span_u8 (start, LINE_LENGTH);

  if (span_u8 (start, 0) == LINE_START && span_u8 (start, 1) < 0x80 && line >= SHORTEST_LINE &&
      span_u8 (start, line) == LINE_START)
    return "BASIC";

  if (start.size == 0)
    return "Data";
  return platter_acorn_is_text (start) ? "Text" : "Code";
}

const char *
platter_acorn_boot_option (guint option)
{
  static const char *const commands[] = { NULL, "*LOAD !BOOT", "*RUN !BOOT", "*EXEC !BOOT" };

  return option & 3 ? commands[option & 3] : _ ("None");
}

void
platter_acorn_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts)
{
  PlatterParcel metadata = { 0 };

  image->filesystem->pack (image, entry, &metadata);
  g_free (metadata.title);
  platter_facts_add (facts, _ ("Load address"), "&%08X", (guint) entry->address);
  platter_facts_add (facts, _ ("Execution address"), "&%08X", metadata.exec);
}
