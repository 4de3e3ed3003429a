/* Piecing a sector together from bad readings, and whether a stored checksum vouches for the result. */
#include "services/rescue/merge-private.h"

#include "base/crc.h"

#define SHORTEST_RUN 2

typedef struct
{
  const PlatterSector *const *voters;
  guint count;
  PlatterSpan result;
} Ballot;

static gboolean
is_illegal (const PlatterSector *voter, gsize offset)
{
  return offset >= voter->illegal_start && offset < voter->illegal_end;
}

/* A byte that was not decoded has a say only where none was. @is_clear is cleared unless at least two
 * decoded readings win. */
static guint8
elect_byte (const Ballot *ballot, gsize offset, gboolean *is_clear)
{
  guint8 winner = ballot->voters[0]->data[offset];
  gboolean tied = FALSE;
  guint most = 0;

  for (guint i = 0; i < ballot->count; i++)
    {
      guint8 byte = ballot->voters[i]->data[offset];
      guint votes = 0;

      for (guint j = 0; j < ballot->count; j++)
        votes += ballot->voters[j]->data[offset] == byte && !is_illegal (ballot->voters[j], offset);
      if (votes > most)
        {
          winner = byte;
          most = votes;
          tied = FALSE;
        }
      else if (votes == most && byte != winner)
        tied = TRUE;
    }
  *is_clear &= !tied && most >= 2;
  return winner;
}

/* Whether every voter has one byte twice at @offset. */
static gboolean
is_shared_run (const Ballot *ballot, gsize offset)
{
  PlatterSpan pair = span_sub (ballot->result, offset, SHORTEST_RUN);

  for (guint i = 0; i < ballot->count; i++)
    if (!span_equal (span_sub (platter_sector_payload (ballot->voters[i]), offset, SHORTEST_RUN), pair))
      return FALSE;
  return pair.size == SHORTEST_RUN && span_is_uniform (pair);
}

/* A bare patch on the disk reads as one byte repeated in every dump, and only its edges vary. The bytes that
 * it hides may well cancel in an XOR, as any pair of spaces does. */
static gboolean
may_share_a_dropout (const Ballot *ballot)
{
  for (guint i = 0; i < ballot->count; i++)
    {
      const PlatterSector *voter = ballot->voters[i];
      PlatterSpan read = platter_sector_payload (voter);

      /* Then the vote has not mended whatever made this one fail. */
      if (voter->status == PLATTER_SECTOR_DATA_ERROR && span_equal (read, ballot->result))
        return TRUE;
      for (gsize offset = 0; offset < read.size; offset++)
        if (read.data[offset] != ballot->result.data[offset] &&
            (is_shared_run (ballot, offset + 1) ||
             (offset >= SHORTEST_RUN && is_shared_run (ballot, offset - SHORTEST_RUN))))
          return TRUE;
    }
  return FALSE;
}

/* PLATTER_NONE if the disk's own eight-bit checksum was not read. */
static int
get_stored_xor (const PlatterSector *voter)
{
  /* These two letters come with the checksum that the disk itself stored. */
  if (voter->f64.flag == 'C' || voter->f64.flag == '+')
    return voter->f64.checksum;
  if (voter->check_kind == PLATTER_CHECK_XOR && !is_illegal (voter, voter->size))
    return voter->check;
  return PLATTER_NONE;
}

/* Each reading of the checksum that may differ is another chance to match by luck, so most must match. */
static gboolean
xor_confirms (const Ballot *ballot)
{
  guint stored = 0;
  guint matching = 0;

  for (guint i = 0; i < ballot->count; i++)
    if (ballot->voters[i]->status <= PLATTER_SECTOR_DATA_ERROR &&
        get_stored_xor (ballot->voters[i]) != PLATTER_NONE)
      {
        stored++;
        matching += get_stored_xor (ballot->voters[i]) == span_xor (ballot->result);
      }
  return matching * 2 > stored && !may_share_a_dropout (ballot);
}

static gboolean
crc_confirms (const Ballot *ballot)
{
  for (guint i = 0; i < ballot->count; i++)
    {
      const PlatterSector *voter = ballot->voters[i];
      guint8 mark = voter->flags & PLATTER_SECTOR_DELETED_MARK ? PLATTER_MARK_DELETED : PLATTER_MARK_DATA;

      /* No checksum of the data says anything of a bad header. */
      if (voter->status <= PLATTER_SECTOR_DATA_ERROR && voter->check_kind >= PLATTER_CHECK_CRC_FM &&
          voter->check ==
              platter_field_crc (voter->check_kind == PLATTER_CHECK_CRC_MFM, mark, ballot->result))
        return TRUE;
    }
  return FALSE;
}

GBytes *
platter_vote (const PlatterSector *const *voters, guint count, gboolean *is_confirmed)
{
  guint8 *result = g_malloc (voters[0]->size);
  const Ballot ballot = { voters, count, span_of (result, voters[0]->size) };
  gboolean is_clear = TRUE;

  for (gsize offset = 0; offset < voters[0]->size; offset++)
    result[offset] = elect_byte (&ballot, offset, &is_clear);
  /* Eight bits are too few to settle a tie. */
  *is_confirmed = crc_confirms (&ballot) || (is_clear && xor_confirms (&ballot));
  return g_bytes_new_take (result, voters[0]->size);
}
