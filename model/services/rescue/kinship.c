#include "services/rescue/kinship.h"

#include "disk/container.h"

#define MULTIPLIER G_GUINT64_CONSTANT (0x9E3779B97F4A7C15)
#define LANES 4

struct PlatterKinship
{
  GPtrArray *fingerprints;
  GHashTable *by_whole;  /* to the first disk with it, plus one */
  GHashTable *by_sample; /* the same for each value of a sketch */
};

static inline guint64
mix (guint64 state, guint64 value)
{
  state = (state ^ value) * MULTIPLIER;
  return state ^ state >> 29;
}

static inline guint64
absorb (guint64 lane, guint64 word)
{
  lane = (lane ^ word) * MULTIPLIER;
  return lane << 32 | lane >> 32;
}

static inline guint64
word_at (PlatterSpan bytes, gsize offset)
{
  guint64 word;

  memcpy (&word, bytes.data + offset, sizeof word);
  return word;
}

/* GChecksum would take longer than all the rest of a scan. This has no adversary to resist. */
static guint64
hash_bytes (guint64 seed, PlatterSpan bytes)
{
  guint64 lanes[LANES] = { seed, seed + 1, seed + 2, seed + 3 };
  gsize offset = 0;

  for (; offset + sizeof lanes <= bytes.size; offset += sizeof lanes)
    {
      /* Spelled out, since a loop is vectorised into something slower. */
      lanes[0] = absorb (lanes[0], word_at (bytes, offset + 0 * sizeof (guint64)));
      lanes[1] = absorb (lanes[1], word_at (bytes, offset + 1 * sizeof (guint64)));
      lanes[2] = absorb (lanes[2], word_at (bytes, offset + 2 * sizeof (guint64)));
      lanes[3] = absorb (lanes[3], word_at (bytes, offset + 3 * sizeof (guint64)));
    }
  for (; offset < bytes.size; offset++)
    lanes[0] = mix (lanes[0], bytes.data[offset]);
  return mix (mix (lanes[0], bytes.size) + mix (lanes[1], 1), mix (lanes[2], 2) + mix (lanes[3], 3));
}

PlatterFingerprint
platter_fingerprint (const PlatterImage *image)
{
  PlatterFingerprint fingerprint = { image->filesystem ? GPOINTER_TO_SIZE (image->filesystem) : 0 };

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      const PlatterSector *sector = platter_image_sector (image, i);
      const PlatterTrack *track = platter_image_track (image, sector->track);
      PlatterSpan payload = platter_sector_payload (sector);
      gboolean is_bad = platter_sector_is_faulty (sector);
      guint address = (platter_image_logical_cylinder (image, track) << 9 | track->side << 8 | sector->id)
                      << 8;
      guint64 hash;

      /* Unused blank sectors are left out, as a short image leaves them out. */
      if (!is_bad && !sector->flags && sector->owner == PLATTER_NONE && span_is_uniform (payload))
        continue;
      hash = hash_bytes (mix (address, 0), span_trim_end (payload, 0));
      fingerprint.whole += mix (hash, (is_bad ? sector->status + 1 : 0) << 8 | sector->flags);
      if (!is_bad && !platter_sector_is_blank (sector))
        {
          guint32 *least = &fingerprint.sketch[hash % PLATTER_SKETCH_SIZE];
          guint32 value = hash >> 32 | 1;

          *least = *least ? MIN (*least, value) : value;
        }
    }
  return fingerprint;
}

PlatterKinship *
platter_kinship_new (void)
{
  PlatterKinship *kinship = g_new0 (PlatterKinship, 1);

  kinship->fingerprints = g_ptr_array_new_with_free_func (g_free);
  kinship->by_whole = g_hash_table_new (g_int64_hash, g_int64_equal);
  kinship->by_sample = g_hash_table_new (NULL, NULL);
  return kinship;
}

void
platter_kinship_free (PlatterKinship *kinship)
{
  g_hash_table_unref (kinship->by_whole);
  g_hash_table_unref (kinship->by_sample);
  g_ptr_array_unref (kinship->fingerprints);
  g_free (kinship);
}

/* Disks that hold next to nothing are alike without being related. */
static gboolean
is_similar (const PlatterFingerprint *a, const PlatterFingerprint *b)
{
  guint sampled = 0;
  guint equal = 0;

  for (int i = 0; i < PLATTER_SKETCH_SIZE; i++)
    {
      sampled += a->sketch[i] || b->sketch[i];
      equal += a->sketch[i] && a->sketch[i] == b->sketch[i];
    }
  return equal >= 4 && equal * 4 >= sampled * 3;
}

PlatterKin
platter_kinship_add (PlatterKinship *kinship, const PlatterFingerprint *fingerprint)
{
  PlatterFingerprint *kept = g_memdup2 (fingerprint, sizeof *fingerprint);
  PlatterKin kin = { GPOINTER_TO_INT (g_hash_table_lookup (kinship->by_whole, &kept->whole)) - 1,
                     PLATTER_NONE };
  gpointer self;

  g_ptr_array_add (kinship->fingerprints, kept);
  self = GUINT_TO_POINTER (kinship->fingerprints->len);
  if (kin.identical_to != PLATTER_NONE)
    return kin;

  g_hash_table_insert (kinship->by_whole, &kept->whole, self);
  for (int i = 0; i < PLATTER_SKETCH_SIZE; i++)
    {
      int holder =
          GPOINTER_TO_INT (g_hash_table_lookup (kinship->by_sample, GUINT_TO_POINTER (kept->sketch[i]))) - 1;

      if (holder == PLATTER_NONE && kept->sketch[i])
        g_hash_table_insert (kinship->by_sample, GUINT_TO_POINTER (kept->sketch[i]), self);
      else if (holder != PLATTER_NONE && kept != g_ptr_array_index (kinship->fingerprints, holder) &&
               (kin.similar_to == PLATTER_NONE || holder < kin.similar_to) &&
               is_similar (kept, g_ptr_array_index (kinship->fingerprints, holder)))
        kin.similar_to = holder;
    }
  return kin;
}
