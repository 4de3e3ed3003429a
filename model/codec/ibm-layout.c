/* Sector images can hold more for a track than a track holds, since an over-read runs into the next sector.
 * A drive gives up on a track that is too long, so something has to go: gaps first, good data last. */
#include "codec/ibm-layout.h"

#include "base/crc.h"
#include "disk/container.h"

enum
{
  SMALLEST_GAP = 3,
  SMALLEST_SECTOR = 128,
  LARGEST_SECTOR = 32768,
  SHORTEST_FIELD = 16,
  /* Tracks that are packed this tightly were written on a drive that ran a little slow. */
  SLOW_DRIVE_PERCENT = 102,
  SHORT_SYNC_FM = 4,
  SHORT_SYNC_MFM = 8,
};

static const PlatterIbmLayout fm_layout = { FALSE, 0xFF, 3125, 16, 6, 11, 21 };
static const PlatterIbmLayout mfm_layout = { TRUE, 0x4E, 6250, 32, 12, 22, 54 };

static PlatterIbmRecord *
get_record (const PlatterIbmLayout *layout, guint index)
{
  return &g_array_index (layout->records, PlatterIbmRecord, index);
}

/* A track can say that a sector is bad, but not why. */
static PlatterSectorStatus
choose_status (const PlatterImage *source, const PlatterSector *sector)
{
  PlatterSectorStatus status = platter_status_to_encode (source, sector);

  if (status != PLATTER_SECTOR_MISSING || platter_sector_holds_filler (sector))
    return status;
  /* FSDs exist whose good data has the code for "not found", and emulators read them. */
  if (source->codes == &platter_fsd_codes && sector->status == PLATTER_SECTOR_MISSING)
    return PLATTER_SECTOR_GOOD;
  return PLATTER_SECTOR_DATA_ERROR;
}

static void
end_field (PlatterIbmRecord *record, guint length, PlatterIbmCrc crc)
{
  record->length = length;
  record->crc = crc;
  record->tail =
      span_from (platter_sector_stored (record->sector), length + (crc == IBM_CRC_NONE ? 0 : IBM_CRC_LENGTH));
  /* What else an image has of a weak sector is further copies. */
  if (record->sector->flags & PLATTER_SECTOR_WEAK)
    record->tail = span_of (NULL, 0);
}

static void
add_record (PlatterIbmLayout *layout, const PlatterSector *sector, PlatterSectorStatus status)
{
  PlatterIbmRecord record = { sector, status != PLATTER_SECTOR_HEADER_ERROR };
  gboolean is_sound = status == PLATTER_SECTOR_GOOD || status == PLATTER_SECTOR_HEADER_ERROR;

  if (status == PLATTER_SECTOR_MISSING)
    return;
  if (status != PLATTER_SECTOR_NO_DATA)
    {
      /* Code E1 does not say which mark the sector has, but the CRC behind it does. */
      guint8 mark = platter_find_crc_mark (layout->mfm, platter_sector_stored (sector), sector->size);

      record.mark = sector->flags & PLATTER_SECTOR_DELETED_MARK || mark == PLATTER_MARK_DELETED
                        ? PLATTER_MARK_DELETED
                        : PLATTER_MARK_DATA;
      end_field (&record, sector->size, is_sound ? IBM_CRC_GOOD : IBM_CRC_BAD);
    }
  g_array_append_val (layout->records, record);
}

/* With every gap at its smallest. */
static gsize
measure (const PlatterIbmLayout *layout)
{
  gsize mark = layout->sync + (layout->mfm ? IBM_MFM_SYNC_MARKS : 0) + 1;
  gsize size = SMALLEST_GAP;

  for (guint i = 0; i < layout->records->len; i++)
    {
      const PlatterIbmRecord *record = get_record (layout, i);

      size += mark + IBM_ID_LENGTH + IBM_CRC_LENGTH + layout->id_gap + SMALLEST_GAP;
      if (record->mark)
        size += mark + record->length + (record->crc == IBM_CRC_NONE ? 0 : IBM_CRC_LENGTH);
    }
  return size;
}

static gboolean
fits (const PlatterIbmLayout *layout)
{
  return measure (layout) <= layout->turn;
}

/* Dumpers also store over-reads under other codes than E0-E2. A CRC inside the bytes gives them away. */
static void
end_fields_at_inner_crcs (PlatterIbmLayout *layout)
{
  for (guint i = 0; i < layout->records->len; i++)
    {
      PlatterIbmRecord *record = get_record (layout, i);

      for (guint length = SMALLEST_SECTOR; length < record->length; length *= 2)
        if (platter_find_crc_mark (layout->mfm, platter_sector_stored (record->sector), length) ==
            record->mark)
          end_field (record, length, IBM_CRC_GOOD);
    }
}

static void
cut_fields (PlatterIbmLayout *layout, guint shortest, gboolean good_too)
{
  for (guint limit = LARGEST_SECTOR; limit >= shortest && !fits (layout); limit /= 2)
    for (guint i = 0; i < layout->records->len; i++)
      {
        PlatterIbmRecord *record = get_record (layout, i);

        if (record->length > limit && (good_too || record->crc != IBM_CRC_GOOD))
          end_field (record, limit, IBM_CRC_NONE);
      }
}

/* A sector that fails its CRC is likely an over-read if it is longer than the track's good ones. */
static void
cut_bad_fields (PlatterIbmLayout *layout)
{
  guint usual = SMALLEST_SECTOR;

  for (guint i = 0; i < layout->records->len; i++)
    if (get_record (layout, i)->crc == IBM_CRC_GOOD)
      usual = MAX (usual, get_record (layout, i)->length);
  cut_fields (layout, usual, FALSE);
}

static void
squeeze (PlatterIbmLayout *layout)
{
  PlatterIbmLayout tight = *layout;

  tight.sync = layout->mfm ? SHORT_SYNC_MFM : SHORT_SYNC_FM;
  tight.turn = MAX (layout->turn, measure (&tight));
  if (tight.turn <= layout->turn * SLOW_DRIVE_PERCENT / 100)
    *layout = tight;
}

/* The machine asks for the size in the ID. */
static void
end_fields_at_id_sizes (PlatterIbmLayout *layout)
{
  for (guint i = 0; i < layout->records->len; i++)
    {
      PlatterIbmRecord *record = get_record (layout, i);
      guint claimed = platter_size_from_code (record->sector->id_size);

      if (record->length > claimed)
        end_field (record, claimed, record->crc == IBM_CRC_GOOD ? IBM_CRC_GOOD : IBM_CRC_NONE);
    }
}

static void
make_fit (PlatterIbmLayout *layout)
{
  static void (*const remedies[]) (PlatterIbmLayout *) = { end_fields_at_inner_crcs, cut_bad_fields, squeeze,
                                                           end_fields_at_id_sizes };

  for (guint i = 0; i < G_N_ELEMENTS (remedies) && !fits (layout); i++)
    remedies[i](layout);
  cut_fields (layout, SHORTEST_FIELD, TRUE);
  while (!fits (layout))
    g_array_set_size (layout->records, layout->records->len - 1);
}

/* An over-read that reaches the next ID shows the whole gap. Written so, the rest of it follows by itself. */
static gboolean
end_tail_at_next_id (const PlatterIbmLayout *layout, PlatterIbmRecord *record, const PlatterSector *next)
{
  const guint8 id[] = { PLATTER_MARK_ID, next->id_track, next->id_head, next->id, next->id_size };
  const guint8 *found =
      record->tail.size ? memmem (record->tail.data, record->tail.size, id, sizeof id) : NULL;
  gsize end;

  if (!found)
    return FALSE;
  end = found - record->tail.data;
  end -= MIN (end, layout->mfm ? IBM_MFM_SYNC_MARKS : 0);
  for (guint i = 0; i < layout->sync && end > 0 && span_u8 (record->tail, end - 1) == 0; i++)
    end--;
  record->tail.size = end;
  return TRUE;
}

/* Hands out @spare a byte at a time, so that no gap gets its last byte before all have their first. */
static void
widen_gaps (const PlatterIbmLayout *layout, const guint *wanted, gsize *spare)
{
  for (gsize before = 0; *spare != before;)
    {
      before = *spare;
      for (guint i = 0; i<layout->records->len && * spare> 0; i++)
        if (get_record (layout, i)->gap < wanted[i])
          {
            get_record (layout, i)->gap++;
            (*spare)--;
          }
    }
}

/* Loaders use the bytes behind a sector as keys, so those come before the usual gaps. */
static void
share_out_gaps (PlatterIbmLayout *layout)
{
  guint count = layout->records->len;
  g_autofree guint *keys = g_new (guint, count + 1);
  g_autofree guint *usual = g_new (guint, count + 1);
  g_autofree guint *tails = g_new (guint, count + 1);
  gsize spare = layout->turn - measure (layout);

  for (guint i = 0; i < count; i++)
    {
      PlatterIbmRecord *record = get_record (layout, i);
      gboolean is_known = end_tail_at_next_id (layout, record, get_record (layout, (i + 1) % count)->sector);

      record->gap = SMALLEST_GAP;
      tails[i] = record->tail.size;
      keys[i] = is_known ? tails[i] : span_trim_end (record->tail, layout->gap_byte).size;
      usual[i] = is_known ? tails[i] : layout->data_gap;
    }
  widen_gaps (layout, keys, &spare);
  layout->lead_in = MIN (layout->lead_in, SMALLEST_GAP + spare);
  spare -= layout->lead_in - SMALLEST_GAP;
  widen_gaps (layout, usual, &spare);
  widen_gaps (layout, tails, &spare);
}

PlatterIbmLayout
platter_ibm_lay_out (const PlatterImage *source, const PlatterTrack *track)
{
  PlatterIbmLayout layout = track && track->mfm ? mfm_layout : fm_layout;

  layout.records = g_array_new (FALSE, FALSE, sizeof (PlatterIbmRecord));
  for (int i = 0; track && i < track->count; i++)
    {
      const PlatterSector *sector = platter_image_sector (source, track->first + i);

      add_record (&layout, sector, choose_status (source, sector));
    }
  make_fit (&layout);
  share_out_gaps (&layout);
  return layout;
}
