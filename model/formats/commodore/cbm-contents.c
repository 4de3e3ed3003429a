/* The grammar of Commodore BASIC, in all its versions, and of a GEOS info block. */
#include "formats/commodore/cbm.h"

#include "disk/suspicion.h"
#include "formats/common/basic-lines.h"

enum
{
  LOAD_ADDRESS_SIZE = 2,
  /* The address of the next line, the number, the text and a zero. */
  LINK_HIGH = 1,
  LINE_NUMBER = 2,
  LINE_TEXT = 4,
  LONGEST_TEXT = 255,
  /* BASIC starts one byte into a page on every machine. */
  START_IN_PAGE = 0x01,
  GEOS_ICON_SIZE = 0x0315,
};

static gsize
find_line_end (PlatterSpan bytes, gsize offset)
{
  return offset + LINE_TEXT + span_until (span_sub (bytes, offset + LINE_TEXT, LONGEST_TEXT + 1), 0).size + 1;
}

static gsize
measure_line (const PlatterBasicProgram *program, gsize offset)
{
  gsize next = (span_le16 (program->bytes, offset) - program->address) & G_MAXUINT16;

  if (next <= offset + LINE_TEXT + 1 || next > program->bytes.size ||
      next > offset + LINE_TEXT + LONGEST_TEXT + 1)
    return 0;
  return find_line_end (program->bytes, offset) == next ? next - offset : 0;
}

/* The machine looks at the high byte only. */
static gboolean
ends_at (const PlatterBasicProgram *program, gsize offset)
{
  return span_u8 (program->bytes, offset + LINK_HIGH) == 0 && offset <= program->bytes.size;
}

static guint
line_number (const PlatterBasicProgram *program, gsize offset)
{
  return span_le16 (program->bytes, offset + LINE_NUMBER);
}

/* A program that was moved keeps the links of its old place, so the first link gives the address. */
static PlatterBasicProgram
as_basic (PlatterSpan bytes)
{
  return (PlatterBasicProgram){
    measure_line,
    ends_at,
    line_number,
    bytes,
    LOAD_ADDRESS_SIZE,
    .address = span_le16 (bytes, LOAD_ADDRESS_SIZE) - find_line_end (bytes, LOAD_ADDRESS_SIZE),
  };
}

static void
check_basic (PlatterImage *image, PlatterEntry *entry)
{
  const PlatterExtent *first = platter_entry_extent (entry, 0);
  PlatterBasicProgram program =
      as_basic (span_sub (platter_image_payload (image, first->sector), first->offset, first->length));
  PlatterBasicRun run = platter_basic_follow (&program, program.start);
  g_autoptr (GBytes) payload = NULL;

  /* Most programs are one line that starts machine code. */
  if ((program.address + LOAD_ADDRESS_SIZE) % CBM_SECTOR_SIZE != START_IN_PAGE ||
      (run.end + LINK_HIGH < program.bytes.size && ends_at (&program, run.end)))
    return;
  payload = platter_image_read_extents (image, entry, platter_entry_measure (entry));
  program.bytes = span_of_bytes (payload);
  platter_check_basic (image, entry, &program);
}

void
platter_cbm_check_contents (PlatterImage *image, PlatterEntry *entry)
{
  const PlatterExtent *first;

  if (entry->extents->len == 0)
    return;
  first = platter_entry_extent (entry, 0);
  if (entry->address != PLATTER_NONE)
    check_basic (image, entry);
  else if (platter_cbm_is_geos (platter_image_slot (image, entry)) && first->offset == 0 &&
           first->sector == platter_cbm_follow (image, platter_image_slot (image, entry), CBM_ENTRY_EXTRA) &&
           span_be16 (platter_image_payload (image, first->sector), CBM_DATA) != GEOS_ICON_SIZE)
    platter_report_suspicion (image, entry, (PlatterExtentRun){ 0, 1 }, PLATTER_SUSPICION_HEADER);
}
