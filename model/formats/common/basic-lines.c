/* Authors break their own programs to stop listings, and hide code behind them. Damage differs from that in
 * that it comes in whole sectors, so only a break that fits a sector counts. */
#include "formats/common/basic-lines.h"

#include "disk/suspicion.h"

/* So many lines in a row are no accident. */
#define CONVINCING_LINES 3
/* A loader that starts machine code has fewer. */
#define MANY_LINES 8
/* No line that a machine's editor makes is much longer. */
#define LONGEST_LINE 256
#define LONGEST_SECTOR 510
/* A longer stretch of other bytes is code that lies between two parts of a program. */
#define FEW_SECTORS 3
#define MOST_BREAKS 32
#define HIGHEST_FIRST_NUMBER 10

typedef struct
{
  PlatterImage *image;
  PlatterEntry *entry;
  const PlatterBasicProgram *program;
} Check;

PlatterBasicRun
platter_basic_follow (const PlatterBasicProgram *program, gsize offset)
{
  PlatterBasicRun run = { offset };

  for (gsize size; !program->ends_at (program, run.end) && (size = program->measure_line (program, run.end));
       run.end += size)
    {
      guint number = program->line_number (program, run.end);

      run.lines += run.lines == 0 || number > run.last_number;
      run.last_number = number;
    }
  return run;
}

/* Whether a program goes on here, with rising numbers that start no lower than @number. */
static gboolean
resumes_at (const PlatterBasicProgram *program, gsize offset, guint number)
{
  for (guint lines = 0; lines < CONVINCING_LINES; lines++)
    {
      gsize size;

      if (program->ends_at (program, offset))
        return lines > 0 && (program->end || offset + 2 >= program->bytes.size);
      size = program->measure_line (program, offset);
      if (size == 0 || program->line_number (program, offset) < number)
        return FALSE;
      number = program->line_number (program, offset) + 1;
      offset += size;
    }
  return TRUE;
}

/* Returns the program's size if it never resumes. */
static gsize
find_resumption (const PlatterBasicProgram *program, const PlatterBasicRun *before)
{
  gsize offset = before->end + 1;

  while (offset < program->bytes.size && !resumes_at (program, offset, before->last_number))
    offset++;
  return MIN (offset, program->bytes.size);
}

/* The extents that lie wholly within the range. @first_start is where the first of them begins. */
static PlatterExtentRun
find_extents_within (const PlatterEntry *entry, gsize start, gsize end, gsize *first_start)
{
  PlatterExtentRun run = { 0 };
  gsize position = 0;

  for (guint i = 0; i < entry->extents->len; position += platter_entry_extent (entry, i++)->length)
    {
      gsize length = platter_entry_extent (entry, i)->length;

      if (length == 0 || position < start || position + length > end)
        continue;
      if (run.count++ == 0)
        {
          run.first = i;
          *first_start = position;
        }
    }
  return run;
}

static gboolean
is_blank (const Check *check, guint extent)
{
  const PlatterExtent *own = platter_entry_extent (check->entry, extent);

  return span_is_uniform (span_from (platter_image_payload (check->image, own->sector), own->offset + 1)) ||
         (own->length >= LONGEST_LINE / 8 &&
          span_is_uniform (
              span_sub (platter_image_payload (check->image, own->sector), own->offset, own->length)));
}

/* Whether the sectors are a dumper's doing rather than code or data that the author put there. */
static gboolean
looks_spoiled (const Check *check, PlatterExtentRun run, guint lines_before)
{
  guint blank = 0;

  while (blank < run.count && is_blank (check, run.first + blank))
    blank++;
  if (run.count == 0)
    return FALSE;
  if (lines_before < CONVINCING_LINES && !check->program->is_typed)
    return blank == run.count && (lines_before > 0 || run.first == 0) && run.count <= FEW_SECTORS;
  return blank == run.count || run.count <= FEW_SECTORS ||
         (check->program->is_typed && lines_before >= MANY_LINES);
}

/* Whether many lines run from @resumed to the file's end, and the gap is all that keeps them from its start.
 */
static gboolean
is_rest_of_program (const PlatterBasicProgram *program, const PlatterBasicRun *before, PlatterExtentRun gap,
                    gsize resumed)
{
  PlatterBasicRun rest = platter_basic_follow (program, resumed);

  if (rest.lines < MANY_LINES || !program->ends_at (program, rest.end) || rest.end + 2 < program->bytes.size)
    return FALSE;
  /* A program behind a loader starts with its first line, which has a low number. */
  return before->lines >= MANY_LINES || (before->lines == 0 && gap.count == 1 &&
                                         program->line_number (program, resumed) > HIGHEST_FIRST_NUMBER);
}

/* For a program whose lines never resume. */
static void
check_tail (const Check *check, const PlatterBasicRun *before)
{
  const PlatterBasicProgram *program = check->program;
  gsize start = 0;
  PlatterExtentRun tail =
      find_extents_within (check->entry, before->lines ? before->end : 0, program->bytes.size, &start);

  /* Variables follow the lines, and nothing says what they should hold. */
  while (program->end && tail.count > 1 &&
         start + (gsize) (tail.count - 1) * LONGEST_SECTOR > program->end + LONGEST_LINE)
    tail.count--;
  if (tail.count == 0 || (program->end && start >= program->end))
    return;
  if (before->lines < CONVINCING_LINES &&
      !(program->is_typed && (before->lines > 0 || is_blank (check, tail.first))))
    return;
  if (looks_spoiled (check, tail, before->lines))
    platter_report_suspicion (check->image, check->entry, tail, PLATTER_SUSPICION_BASIC);
}

void
platter_check_basic (PlatterImage *image, PlatterEntry *entry, const PlatterBasicProgram *program)
{
  const Check check = { image, entry, program };
  PlatterBasicRun before = platter_basic_follow (program, program->start);
  gboolean is_whole = TRUE;

  for (guint breaks = 0; breaks < MOST_BREAKS && !program->ends_at (program, before.end); breaks++)
    {
      gsize resumed = find_resumption (program, &before);
      gsize start = 0;
      PlatterExtentRun gap;

      if (resumed == program->bytes.size)
        {
          check_tail (&check, &before);
          return;
        }
      gap = find_extents_within (entry, before.lines ? before.end : 0, resumed, &start);
      /* Another program starts there. */
      if (gap.count > FEW_SECTORS && platter_basic_follow (program, start).lines >= MANY_LINES)
        return;

      if (looks_spoiled (&check, gap, before.lines) ||
          (gap.count > 0 && is_rest_of_program (program, &before, gap, resumed)))
        platter_report_suspicion (image, entry, gap, PLATTER_SUSPICION_BASIC);
      /* Then these are scraps of a program in a file of something else. */
      else if (gap.count > 0)
        return;
      is_whole = FALSE;
      before = platter_basic_follow (program, resumed);
    }
  if (is_whole && before.lines > 0 && before.end + 2 >= program->bytes.size)
    entry->flags |= PLATTER_ENTRY_PROGRAM;
}
