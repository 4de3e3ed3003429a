/* What a file's own bytes say against it, on any filesystem. */
#include "analysis/analysis.h"

#include "disk/filesystem.h"
#include "disk/filler.h"
#include "disk/suspicion.h"

/* A shorter last sector says too little either way. */
#define TELLING_LENGTH 32
/* Text has a few codes for printers and colours, and noise has over half. */
#define MOST_CODES_IN_TEXT(length) ((length) / 16)
#define FEWEST_CODES_IN_NOISE(length) ((length) *2 / 5)
#define SPOILED_AT_MOST 2
#define WORD_TO_TRY 24

typedef enum
{
  KIND_TEXT,
  KIND_SPOILED, /* blank, or noise */
  KIND_OTHER,
} Kind;

static PlatterSpan
read_extent (const PlatterImage *image, const PlatterEntry *entry, guint position)
{
  const PlatterExtent *extent = platter_entry_extent (entry, position);

  return span_sub (platter_image_payload (image, extent->sector), extent->offset, extent->length);
}

static gsize
count_codes (PlatterSpan bytes, gboolean is_petscii)
{
  gsize codes = 0;

  for (gsize i = 0; i < bytes.size; i++)
    {
      guint8 byte = bytes.data[i];
      gboolean is_text = (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n' || byte == '\t';

      codes += !is_text && !(is_petscii && platter_petscii_is_shifted_letter (byte));
    }
  return codes;
}

static Kind
classify (PlatterSpan bytes, gboolean is_petscii)
{
  gsize codes = count_codes (bytes, is_petscii);

  if (codes <= MOST_CODES_IN_TEXT (bytes.size))
    return KIND_TEXT;
  return codes >= FEWEST_CODES_IN_NOISE (bytes.size) ? KIND_SPOILED : KIND_OTHER;
}

static gboolean
is_blank (const PlatterImage *image, const PlatterEntry *entry, guint position)
{
  return span_is_uniform (read_extent (image, entry, position));
}

/* Whether the sector's neighbours are text right up to it, which a file's own padding would not keep to. */
static gboolean
interrupts_text (const PlatterImage *image, const PlatterEntry *entry, PlatterExtentRun run,
                 gboolean is_petscii)
{
  PlatterSpan before = run.first ? read_extent (image, entry, run.first - 1) : span_of (NULL, 0);
  PlatterSpan after = run.first + run.count < entry->extents->len
                          ? read_extent (image, entry, run.first + run.count)
                          : span_of (NULL, 0);

  before = span_from (before, before.size - MIN (before.size, TELLING_LENGTH));
  after = span_sub (after, 0, TELLING_LENGTH);
  if ((before.size && span_is_uniform (before)) || (after.size && span_is_uniform (after)))
    return FALSE;
  /* Text that ends with its sector may be padded. */
  if (after.size == 0 &&
      (g_ascii_isspace (span_u8 (before, before.size - 1)) || span_u8 (before, before.size - 1) == 0))
    return FALSE;
  /* Text can have a binary header or trailer. */
  if ((before.size == 0 || after.size == 0) &&
      (before.size + after.size < TELLING_LENGTH || !is_blank (image, entry, run.first)))
    return FALSE;
  return count_codes (before, is_petscii) + count_codes (after, is_petscii) <= 1;
}

static void
check_text (PlatterImage *image, PlatterEntry *entry)
{
  gboolean is_petscii = entry->charset == PLATTER_CHARSET_PETSCII;
  PlatterExtentRun spoiled = { 0 };

  /* Most files are ruled out by a few bytes. */
  if (entry->extents->len < 2 ||
      count_codes (
          span_sub (read_extent (image, entry, is_blank (image, entry, 0)), TELLING_LENGTH, WORD_TO_TRY),
          is_petscii) > 2)
    return;
  for (guint i = 0; i < entry->extents->len; i++)
    {
      PlatterSpan bytes = read_extent (image, entry, i);
      Kind kind = bytes.size < TELLING_LENGTH ? KIND_TEXT : classify (bytes, is_petscii);

      if (kind == KIND_TEXT)
        continue;
      if (spoiled.count == 0)
        spoiled.first = i;
      if (kind == KIND_OTHER || i != spoiled.first + spoiled.count || ++spoiled.count > SPOILED_AT_MOST)
        return;
    }
  if (spoiled.count && interrupts_text (image, entry, spoiled, is_petscii))
    platter_report_suspicion (image, entry, spoiled, PLATTER_SUSPICION_TEXT);
}

/* One report takes in all from the first such sector to the last. */
static void
check_copied_filler (PlatterImage *image, PlatterEntry *entry)
{
  PlatterExtentRun run = { 0 };

  for (guint i = 0; i < entry->extents->len; i++)
    {
      PlatterSpan bytes = read_extent (image, entry, i);

      if (!platter_filler_find (bytes) ||
          platter_is_unreadable (image, platter_entry_extent (entry, i)->sector))
        continue;
      if (run.count == 0)
        run.first = i;
      run.count = i + 1 - run.first;
    }
  if (run.count)
    platter_report_suspicion (image, entry, run, PLATTER_SUSPICION_COPIED_FILLER);
}

void
platter_analyse_contents (PlatterImage *image)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_COMPRESSED | PLATTER_ENTRY_PLACEHOLDER) ||
          entry->health != PLATTER_HEALTH_INTACT)
        continue;
      check_copied_filler (image, entry);
      if (!entry->suspicion)
        image->filesystem->check_contents (image, entry);
      if (!entry->suspicion && !(entry->flags & PLATTER_ENTRY_PROGRAM))
        check_text (image, entry);
    }
  if (image->filesystem && image->filesystem->check_together)
    image->filesystem->check_together (image);
}
