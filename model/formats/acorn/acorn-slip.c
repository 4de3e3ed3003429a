/* A plain dump that has lost or gained bytes part of the way through. An Acorn disk has no links that would
 * break, but its BASIC programs turn up whole, a little before or behind where the catalogue puts them. */
#include "formats/acorn/acorn.h"

#include "disk/container.h"
#include "disk/suspicion.h"

#define LARGEST_SLIP 1024
/* Each try can cost a whole file. */
#define MOST_TRIES 64

static gsize
offset_of (const PlatterImage *image, const PlatterEntry *entry, guint position)
{
  int sector = platter_entry_extent (entry, position)->sector;

  return sector == PLATTER_NONE ? G_MAXSIZE / 2 : platter_image_sector (image, sector)->offset;
}

static gboolean
is_program_at (const PlatterImage *image, const PlatterEntry *entry, int slip)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  g_autoptr (GByteArray) payload = g_byte_array_new ();

  for (guint i = 0; i < entry->extents->len; i++)
    append_padded (payload, span_from (bytes, offset_of (image, entry, i) + slip),
                   platter_entry_extent (entry, i)->length, 0);
  return platter_acorn_measure_basic (span_of (payload->data, payload->len)) == payload->len;
}

/* Zero if the program is not nearby. */
static int
find_slip (const PlatterImage *image, const PlatterEntry *entry, guint *tries)
{
  PlatterSpan bytes = span_of_bytes (image->bytes);
  guint last = entry->extents->len - 1;
  gsize start = offset_of (image, entry, 0);
  gsize end = offset_of (image, entry, last) + platter_entry_extent (entry, last)->length;

  for (int slip = -LARGEST_SLIP; slip <= LARGEST_SLIP && *tries < MOST_TRIES; slip++)
    if (slip != 0 && span_u8 (bytes, start + slip) == '\r' && span_matches (bytes, end + slip - 2, "\r\xFF"))
      {
        ++*tries;
        if (is_program_at (image, entry, slip))
          return slip;
      }
  return 0;
}

static gboolean
is_in_doubt (const PlatterEntry *entry)
{
  return platter_entry_is_live_file (entry) && entry->extents->len > 0 &&
         !(entry->flags & PLATTER_ENTRY_PROGRAM);
}

/* Behind the last program before @offset that is whole where it should be. */
static gsize
find_sound_part (const PlatterImage *image, gsize offset)
{
  gsize end = 0;

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (platter_entry_is_live_file (entry) && entry->flags & PLATTER_ENTRY_PROGRAM &&
          offset_of (image, entry, entry->extents->len - 1) < offset)
        end = MAX (end, offset_of (image, entry, entry->extents->len - 1) + 1);
    }
  return end;
}

static void
report_slip (PlatterImage *image, const PlatterEntry *witness, int slip)
{
  gsize sound = find_sound_part (image, offset_of (image, witness, 0));
  PlatterFinding *finding = platter_finding_set_inferred (platter_image_report (
      image, PLATTER_FINDING_BAD_CONTENTS,
      slip < 0
          ? P_ ("The image has lost %'u byte, so what follows is out of place. Inferred because “%s” lies whole that much earlier.",
                "The image has lost %'u bytes, so what follows is out of place. Inferred because “%s” lies whole that much earlier.",
                -slip)
          : P_ ("The image has gained %'u byte, so what follows is out of place. Inferred because “%s” lies whole that much later.",
                "The image has gained %'u bytes, so what follows is out of place. Inferred because “%s” lies whole that much later.",
                slip),
      (guint) ABS (slip), witness->name));

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);

      if (!is_in_doubt (entry) || offset_of (image, entry, entry->extents->len - 1) < sound)
        continue;
      platter_suspect_extents (image, entry, (PlatterExtentRun){ 0, entry->extents->len },
                               PLATTER_SUSPICION_SLIP);
      platter_finding_add_entry (finding, entry->index);
    }
}

void
platter_acorn_check_slip (PlatterImage *image)
{
  const PlatterEntry *first = NULL;
  int first_slip = 0;
  guint tries = 0;

  for (guint i = 0; i < image->entries->len && image->container->is_plain_dump && !image->restored; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);
      int slip;

      if (!is_in_doubt (entry) || !platter_acorn_runs_in_basic (image, entry) ||
          (first && offset_of (image, entry, 0) > offset_of (image, first, 0)))
        continue;
      slip = find_slip (image, entry, &tries);
      if (slip == 0)
        continue;
      first = entry;
      first_slip = slip;
    }
  if (first)
    report_slip (image, first, first_slip);
}
