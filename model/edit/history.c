#include "edit/history.h"

#include "io/open.h"

#define CHUNK ((gsize) 256)

/* The XOR of two versions, which turns either into the other. Chunks that are equal are left out. */
typedef struct
{
  gssize sizes[2]; /* before and after; negative for an F64 that is not there */
  GArray *offsets;
  GByteArray *chunks;
} Delta;

typedef struct
{
  Delta bytes;
  Delta sidecar;
  gboolean joins_previous;
} Step;

struct PlatterHistory
{
  GArray *steps;
  guint done;
};

static Delta
delta_between (GBytes *before, GBytes *after)
{
  PlatterSpan a = span_of_bytes (before);
  PlatterSpan b = span_of_bytes (after);
  Delta delta = { { before ? (gssize) a.size : -1, after ? (gssize) b.size : -1 },
                  platter_indexes_new (),
                  g_byte_array_new () };

  for (gsize offset = 0; offset < MAX (a.size, b.size); offset += CHUNK)
    {
      guint8 *chunk;

      if (span_equal (span_sub (a, offset, CHUNK), span_sub (b, offset, CHUNK)))
        continue;
      platter_indexes_add (delta.offsets, (int) offset);
      chunk = append_fill (delta.chunks, 0, CHUNK);
      for (gsize i = 0; i < CHUNK; i++)
        chunk[i] = span_u8 (a, offset + i) ^ span_u8 (b, offset + i);
    }
  return delta;
}

static GBytes *
delta_apply (const Delta *delta, GBytes *bytes, gboolean forward)
{
  gssize size = delta->sizes[forward];
  guint8 *result;

  if (size < 0)
    return NULL;
  result = g_malloc (size + 1);
  span_copy_padded (span_of_bytes (bytes), result, size, 0);
  for (gsize i = 0; i < delta->chunks->len; i++)
    {
      gsize offset = platter_indexes_get (delta->offsets, i / CHUNK) + i % CHUNK;

      if (offset < (gsize) size)
        result[offset] ^= delta->chunks->data[i];
    }
  return g_bytes_new_take (result, size);
}

static void
step_clear (gpointer data)
{
  Step *step = data;

  g_array_unref (step->bytes.offsets);
  g_byte_array_unref (step->bytes.chunks);
  g_array_unref (step->sidecar.offsets);
  g_byte_array_unref (step->sidecar.chunks);
}

PlatterHistory *
platter_history_new (void)
{
  PlatterHistory *history = g_new0 (PlatterHistory, 1);

  history->steps = g_array_new (FALSE, FALSE, sizeof (Step));
  g_array_set_clear_func (history->steps, step_clear);
  return history;
}

void
platter_history_free (PlatterHistory *history)
{
  g_array_unref (history->steps);
  g_free (history);
}

void
platter_history_record (PlatterHistory *history, const PlatterImage *before, const PlatterImage *after,
                        gboolean merge)
{
  Step step = { delta_between (before->bytes, after->bytes), delta_between (before->sidecar, after->sidecar),
                merge && history->done > 0 };

  g_array_set_size (history->steps, history->done++);
  g_array_append_val (history->steps, step);
}

gboolean
platter_history_can_undo (const PlatterHistory *history)
{
  return history->done > 0;
}

gboolean
platter_history_can_redo (const PlatterHistory *history)
{
  return history->done < history->steps->len;
}

static PlatterImage *
travel (PlatterHistory *history, const PlatterImage *current, gboolean forward)
{
  g_autoptr (GBytes) bytes = g_bytes_ref (current->bytes);
  g_autoptr (GBytes) sidecar = current->sidecar ? g_bytes_ref (current->sidecar) : NULL;

  do
    {
      const Step *step = &g_array_index (history->steps, Step, forward ? history->done++ : --history->done);
      g_autoptr (GBytes) old_bytes = bytes;
      g_autoptr (GBytes) old_sidecar = sidecar;

      bytes = delta_apply (&step->bytes, old_bytes, forward);
      sidecar = delta_apply (&step->sidecar, old_sidecar, forward);
    }
  while (platter_history_can_redo (history) &&
         g_array_index (history->steps, Step, history->done).joins_previous);

  /* These bytes have loaded before, so they load again. */
  return platter_image_reopen (current, bytes, sidecar, NULL);
}

PlatterImage *
platter_history_undo (PlatterHistory *history, const PlatterImage *current)
{
  return travel (history, current, FALSE);
}

PlatterImage *
platter_history_redo (PlatterHistory *history, const PlatterImage *current)
{
  return travel (history, current, TRUE);
}

gboolean
platter_same_bytes (const PlatterImage *a, const PlatterImage *b)
{
  return a == b || (g_bytes_equal (a->bytes, b->bytes) && !a->sidecar == !b->sidecar &&
                    span_equal (span_of_bytes (a->sidecar), span_of_bytes (b->sidecar)));
}
