/* What the contents of an Acorn file give away: BBC BASIC for the 6502 and the Z80, and blank sectors. */
#include "formats/acorn/acorn.h"

#include "disk/suspicion.h"
#include "formats/common/basic-lines.h"

enum
{
  FORMAT_FILL = 0xE5,

  RETURN = 0x0D,
  SHORTEST_LINE = 4,
  NO_LINE = 0x80,
  /* Return, number (high byte first), length, text. */
  LINE_NUMBER = 1,
  LINE_LENGTH = 3,
  /* Length, number (low byte first), text, return. */
  Z80_LINE_LENGTH = 0,
  Z80_END = 0xFFFF00,
};

static gsize
measure_line (const PlatterBasicProgram *program, gsize offset)
{
  gsize size = span_u8 (program->bytes, offset + LINE_LENGTH);

  if (span_u8 (program->bytes, offset) != RETURN || size < SHORTEST_LINE ||
      span_u8 (program->bytes, offset + size) != RETURN)
    return 0;
  return size;
}

/* Some tools save a program without its last byte. */
static gboolean
ends_at (const PlatterBasicProgram *program, gsize offset)
{
  return span_u8 (program->bytes, offset) == RETURN &&
         (span_u8 (program->bytes, offset + LINE_NUMBER) >= NO_LINE || offset + 1 == program->bytes.size);
}

static guint
line_number (const PlatterBasicProgram *program, gsize offset)
{
  return span_be16 (program->bytes, offset + LINE_NUMBER);
}

static gsize
measure_z80_line (const PlatterBasicProgram *program, gsize offset)
{
  gsize size = span_u8 (program->bytes, offset + Z80_LINE_LENGTH);

  return size >= SHORTEST_LINE && span_u8 (program->bytes, offset + size - 1) == RETURN ? size : 0;
}

static gboolean
z80_ends_at (const PlatterBasicProgram *program, gsize offset)
{
  return span_le24 (program->bytes, offset) == Z80_END;
}

static guint
z80_line_number (const PlatterBasicProgram *program, gsize offset)
{
  return span_le16 (program->bytes, offset + LINE_NUMBER);
}

static PlatterBasicProgram
as_6502_basic (PlatterSpan bytes)
{
  return (PlatterBasicProgram){ measure_line, ends_at, line_number, bytes };
}

gsize
platter_acorn_measure_basic (PlatterSpan bytes)
{
  PlatterBasicProgram program = as_6502_basic (bytes);
  PlatterBasicRun run = platter_basic_follow (&program, 0);

  return run.lines > 0 && ends_at (&program, run.end) ? MIN (run.end + 2, bytes.size) : 0;
}

/* SAVE gives a program the address of the interpreter: BASIC 1, 2 and 4. */
gboolean
platter_acorn_runs_in_basic (const PlatterImage *image, const PlatterEntry *entry)
{
  PlatterParcel metadata = { 0 };
  guint address;

  image->filesystem->pack (image, entry, &metadata);
  g_free (metadata.title);
  address = metadata.exec & G_MAXUINT16;
  return address == 0x801F || address == 0x8023 || address == 0x802B;
}

static gboolean
starts_as_z80_basic (PlatterSpan start)
{
  PlatterBasicProgram program = { measure_z80_line, z80_ends_at, z80_line_number, start };
  gsize second = measure_z80_line (&program, 0);

  /* Text has returns too, but none of its letters make so small a line number. */
  return second && measure_z80_line (&program, second) && z80_line_number (&program, 0) < ' ' << 8 &&
         z80_line_number (&program, 0) < z80_line_number (&program, second) &&
         z80_line_number (&program, second) < ' ' << 8;
}

static gboolean
ends_as_basic (const PlatterImage *image, const PlatterEntry *entry)
{
  const PlatterExtent *last = platter_entry_extent (entry, entry->extents->len - 1);

  return last->length >= 2 &&
         span_be16 (platter_image_payload (image, last->sector), last->length - 2) == (RETURN << 8 | 0xFF);
}

static gboolean
borders_on_blank (const PlatterImage *image, const PlatterEntry *entry, guint position)
{
  PlatterSpan before = { 0 };
  PlatterSpan after = { 0 };

  if (position > 0)
    before = platter_image_payload (image, platter_entry_extent (entry, position - 1)->sector);
  if (position + 1 < entry->extents->len)
    after = platter_image_payload (image, platter_entry_extent (entry, position + 1)->sector);
  return span_u8 (before, before.size - 1) == FORMAT_FILL || span_u8 (after, 0) == FORMAT_FILL ||
         span_is_filled (before, 0) || span_is_filled (after, 0);
}

/* Zeros are common in any file. So is the format's fill in one that was opened without being written, but not
 * a single sector of it. */
static void
check_format_fill (PlatterImage *image, PlatterEntry *entry)
{
  PlatterExtentRun fill = { 0 };

  for (guint i = 0; i < entry->extents->len; i++)
    if (span_is_filled (platter_image_payload (image, platter_entry_extent (entry, i)->sector), FORMAT_FILL))
      fill = (PlatterExtentRun){ i, fill.count + 1 };
  if (fill.count == 1 && !borders_on_blank (image, entry, fill.first))
    platter_report_suspicion (image, entry, fill, PLATTER_SUSPICION_BLANK);
}

/* The machine runs this file when it starts, so it is never blank on purpose. */
static void
check_boot_file (PlatterImage *image, PlatterEntry *entry)
{
  const char *name = g_str_has_prefix (entry->name, "$.") ? entry->name + 2 : entry->name;

  if (g_ascii_strcasecmp (name, "!BOOT") == 0 && entry->extents->len == 1 &&
      span_is_filled (platter_image_payload (image, platter_entry_extent (entry, 0)->sector), 0))
    platter_report_suspicion (image, entry, (PlatterExtentRun){ 0, 1 }, PLATTER_SUSPICION_BLANK);
}

static void
check_basic (PlatterImage *image, PlatterEntry *entry)
{
  g_autoptr (GBytes) payload = NULL;
  PlatterBasicProgram program;
  PlatterSpan start;
  gboolean is_typed;

  if (entry->extents->len == 0)
    return;
  start = platter_image_payload (image, platter_entry_extent (entry, 0)->sector);
  is_typed = platter_acorn_runs_in_basic (image, entry);
  if (span_u8 (start, 0) == RETURN || ends_as_basic (image, entry) || (is_typed && span_is_uniform (start)))
    program = as_6502_basic (start);
  else if (starts_as_z80_basic (start))
    program = (PlatterBasicProgram){ measure_z80_line, z80_ends_at, z80_line_number };
  else
    return;

  payload = platter_image_read_extents (image, entry, platter_entry_measure (entry));
  program.bytes = span_of_bytes (payload);
  program.is_typed = is_typed;
  platter_check_basic (image, entry, &program);
}

void
platter_acorn_check_contents (PlatterImage *image, PlatterEntry *entry)
{
  check_basic (image, entry);
  if (!entry->suspicion)
    check_format_fill (image, entry);
  if (!entry->suspicion)
    check_boot_file (image, entry);
}
