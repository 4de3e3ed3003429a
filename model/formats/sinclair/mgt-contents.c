/* An MGT file's own header, and the grammar of ZX and SAM BASIC. */
#include "formats/sinclair/mgt.h"

#include "disk/suspicion.h"
#include "formats/common/basic-lines.h"

enum
{
  /* The number (high byte first), the length (low byte first), the text and a return. */
  LINE_LENGTH = 2,
  LINE_TEXT = 4,
  RETURN = 0x0D,
  SAM_END_OF_PROGRAM = 0xFF,
};

static gsize
measure_line (const PlatterBasicProgram *program, gsize offset)
{
  gsize size = LINE_TEXT + span_le16 (program->bytes, offset + LINE_LENGTH);

  if (size == LINE_TEXT || offset + size > program->end ||
      span_u8 (program->bytes, offset + size - 1) != RETURN)
    return 0;
  return size;
}

static gboolean
zx_ends_at (const PlatterBasicProgram *program, gsize offset)
{
  return offset >= program->end;
}

static gboolean
sam_ends_at (const PlatterBasicProgram *program, gsize offset)
{
  return offset >= program->end || span_u8 (program->bytes, offset) == SAM_END_OF_PROGRAM;
}

static guint
line_number (const PlatterBasicProgram *program, gsize offset)
{
  return span_be16 (program->bytes, offset);
}

static void
check_basic (PlatterImage *image, PlatterEntry *entry, PlatterSpan slot)
{
  g_autoptr (GBytes) payload = platter_image_read_extents (image, entry, platter_entry_measure (entry));
  PlatterBasicProgram program = { measure_line, zx_ends_at, line_number, span_of_bytes (payload),
                                  .is_typed = TRUE };

  if (entry->type_code == MGT_ZX_BASIC)
    program.end = span_le16 (slot, MGT_ENTRY_HEADER + MGT_HEADER_PARAMETER);
  else
    {
      program.end = platter_sam_read_triple (slot, MGT_ENTRY_SAM_INFO);
      program.ends_at = sam_ends_at;
    }
  program.end = MIN (program.end, program.bytes.size);
  platter_check_basic (image, entry, &program);
}

static gboolean
header_agrees (PlatterSpan sector, PlatterSpan slot, guint type)
{
  PlatterSpan header = span_sub (sector, 0, MGT_HEADER_SIZE);
  guint stated = span_le16 (header, MGT_HEADER_LENGTH);

  /* Some tools leave the header out, since the DOS skips it. */
  if (span_is_uniform (header) && !span_is_uniform (span_sub (sector, 0, MGT_DATA_SIZE)))
    return TRUE;
  if (platter_mgt_has_sam_header (type))
    stated =
        (span_u8 (header, MGT_HEADER_SAM_PAGES) & SAM_PAGE_MASK) * SAM_PAGE_SIZE + stated % SAM_PAGE_SIZE;
  return (int) stated == platter_mgt_length (slot, type);
}

void
platter_mgt_check_contents (PlatterImage *image, PlatterEntry *entry)
{
  PlatterSpan slot = platter_image_slot (image, entry);

  if (!platter_mgt_header_size (entry->type_code) || entry->extents->len == 0)
    return;
  if (!header_agrees (platter_image_payload (image, platter_entry_extent (entry, 0)->sector), slot,
                      entry->type_code))
    platter_report_suspicion (image, entry, (PlatterExtentRun){ 0, 1 }, PLATTER_SUSPICION_HEADER);
  else if (entry->type_code == MGT_ZX_BASIC || entry->type_code == MGT_SAM_BASIC)
    check_basic (image, entry, slot);
}
