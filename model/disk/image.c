/* Building and freeing an image. */
#include "disk/image.h"

#include "disk/container.h"

#define USUAL_SECTORS 1600
#define USUAL_EXTENTS 64

PlatterImage *
platter_image_alloc (GBytes *bytes, GBytes *sidecar, const PlatterContainer *container)
{
  PlatterImage *image = g_atomic_rc_box_new0 (PlatterImage);

  image->bytes = g_bytes_ref (bytes);
  image->sidecar = sidecar ? g_bytes_ref (sidecar) : NULL;
  image->container = container;
  image->codes = container->codes;
  image->facts = platter_facts_new ();
  image->tracks = g_array_new (FALSE, TRUE, sizeof (PlatterTrack));
  image->sectors = g_array_sized_new (FALSE, FALSE, sizeof (PlatterSector), USUAL_SECTORS);
  image->entries = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_entry_free);
  image->findings = g_ptr_array_new_with_free_func ((GDestroyNotify) platter_finding_free);
  return image;
}

PlatterImage *
platter_image_ref (PlatterImage *image)
{
  return g_atomic_rc_box_acquire (image);
}

static void
image_clear (gpointer data)
{
  PlatterImage *image = data;

  g_bytes_unref (image->bytes);
  g_bytes_unref (image->sidecar);
  g_bytes_unref (image->decoded);
  g_bytes_unref (image->restored);
  g_free (image->packing_fault);
  g_free (image->detected_as);
  g_free (image->format_reason);
  g_free (image->track_lookup);
  g_ptr_array_unref (image->facts);
  g_array_unref (image->tracks);
  g_array_unref (image->sectors);
  g_ptr_array_unref (image->entries);
  g_ptr_array_unref (image->findings);
  for (guint i = 0; i < image->n_volumes; i++)
    {
      g_free (image->volumes[i].label);
      g_bytes_unref (image->volumes[i].raw_label);
    }
}

void
platter_image_unref (PlatterImage *image)
{
  g_atomic_rc_box_release_full (image, image_clear);
}

PlatterTrack *
platter_image_add_track (PlatterImage *image, guint cylinder, guint side)
{
  PlatterTrack track = {
    .cylinder = cylinder, .number = cylinder, .side = side, .first = platter_image_n_sectors (image)
  };

  g_array_append_val (image->tracks, track);
  image->n_cylinders = MAX (image->n_cylinders, cylinder + 1);
  image->n_sides = MAX (image->n_sides, side + 1);
  return platter_image_track (image, image->tracks->len - 1);
}

PlatterSector *
platter_image_add_sector (PlatterImage *image, guint id, guint size)
{
  PlatterTrack *track = platter_image_track (image, image->tracks->len - 1);
  PlatterSector sector = {
    .code = PLATTER_NONE,
    .size = size,
    .track = image->tracks->len - 1,
    .position = track->count++,
    .id_track = track->number,
    .id_head = track->side,
    .id = id,
    .id_size = platter_size_to_code (size),
    .owner = PLATTER_NONE,
  };

  g_array_append_val (image->sectors, sector);
  return platter_image_sector (image, platter_image_n_sectors (image) - 1);
}

void
platter_image_place_sector (PlatterImage *image, PlatterSector *sector, gsize offset, guint length)
{
  PlatterSpan data = span_sub (span_of_bytes (image->bytes), offset, length);

  sector->offset = offset;
  sector->data = data.data;
  sector->stored = data.size;
  if (data.size < MIN (length, sector->size) && sector->status == PLATTER_SECTOR_GOOD)
    sector->status = PLATTER_SECTOR_NOT_IN_IMAGE;
}

void
platter_image_attach_decoded (PlatterImage *image, GByteArray *decoded)
{
  image->decoded = g_byte_array_free_to_bytes (decoded);
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      PlatterSector *sector = platter_image_sector (image, i);

      if (sector->stored)
        sector->data = span_from (span_of_bytes (image->decoded), sector->offset).data;
    }
}

static guint
detect_step (const PlatterImage *image, guint side)
{
  guint halved = 0;
  guint direct = 0;

  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);

      /* The odd tracks may hold anything: nothing, their neighbours, or an older 80-track format. */
      if (track->side != side || track->count == 0 || track->cylinder < 2 || track->cylinder % 2 != 0)
        continue;
      halved += platter_image_sector (image, track->first)->id_track == track->number / 2;
      direct += platter_image_sector (image, track->first)->id_track == track->number;
    }
  return halved > direct && halved >= 2 ? 2 : 1;
}

static void
flag_odd_ids (PlatterImage *image, const PlatterTrack *track)
{
  guint8 seen[256] = { 0 };
  PlatterSector *sectors = platter_image_sector (image, track->first);

  for (guint i = 0; i < track->count; i++)
    seen[sectors[i].id] = MIN (seen[sectors[i].id] + 1, 2);
  for (guint i = 0; i < track->count; i++)
    {
      if (seen[sectors[i].id] > 1)
        sectors[i].flags |= PLATTER_SECTOR_DUPLICATE_ID;
      if (sectors[i].id_track != track->number / image->step[track->side])
        sectors[i].flags |= PLATTER_SECTOR_FOREIGN_ID;
      if (platter_size_from_code (sectors[i].id_size) != sectors[i].size)
        sectors[i].flags |= PLATTER_SECTOR_SIZE_MISMATCH;
    }
}

void
platter_image_index_tracks (PlatterImage *image)
{
  image->n_sides = MAX (image->n_sides, 1);
  image->track_lookup = g_new (int, 2 * image->n_cylinders + 1);
  for (guint i = 0; i < 2 * image->n_cylinders; i++)
    image->track_lookup[i] = PLATTER_NONE;
  for (guint side = 0; side < 2; side++)
    image->step[side] = detect_step (image, side);
  for (guint i = 0; i < image->tracks->len; i++)
    {
      const PlatterTrack *track = platter_image_track (image, i);

      image->track_lookup[2 * track->cylinder + track->side] = (int) i;
      if (track->count && !platter_image_skips_track (image, track))
        flag_odd_ids (image, track);
    }
}

PlatterEntry *
platter_image_add_entry (PlatterImage *image, PlatterSpan name, PlatterCharset charset)
{
  PlatterEntry *entry;

  if (image->entries->len >= PLATTER_MAX_ENTRIES)
    {
      if (!image->finding_counts[PLATTER_FINDING_LIMIT])
        platter_image_report (image, PLATTER_FINDING_LIMIT,
                              _ ("The catalogue has more than %'d entries. The rest are not listed."),
                              PLATTER_MAX_ENTRIES);
      return NULL;
    }

  entry = g_new0 (PlatterEntry, 1);
  entry->index = (int) image->entries->len;
  entry->name = platter_charset_to_text (charset, name);
  entry->raw_name_length = MIN (name.size, PLATTER_NAME_SIZE);
  span_copy_padded (name, entry->raw_name, PLATTER_NAME_SIZE, 0);
  entry->charset = charset;
  entry->volume = image->n_volumes - 1;
  entry->parent = PLATTER_NONE;
  entry->address = PLATTER_NONE;
  entry->extents = g_array_sized_new (FALSE, FALSE, sizeof (PlatterExtent), USUAL_EXTENTS);
  g_ptr_array_add (image->entries, entry);
  return entry;
}

PlatterVolume *
platter_image_add_volume (PlatterImage *image, PlatterSpan label, PlatterCharset charset)
{
  PlatterVolume *volume = &image->volumes[image->n_volumes++];

  volume->label = platter_charset_to_text (charset, label);
  volume->raw_label = g_bytes_new (label.data, label.size);
  volume->charset = charset;
  volume->prefix = "";
  return volume;
}

gboolean
platter_image_take_step (PlatterImage *image, PlatterEntry *entry)
{
  if (image->chain_steps < PLATTER_MAX_CHAIN_STEPS)
    {
      image->chain_steps++;
      return TRUE;
    }
  if (entry->health != PLATTER_HEALTH_PARTIAL)
    platter_image_report_entry (
        image, entry, PLATTER_NONE, PLATTER_FINDING_LIMIT,
        _ ("“%s” was not read to its end, because the files on this disk add up to more than %'d sectors."),
        entry->name, PLATTER_MAX_CHAIN_STEPS);
  platter_entry_degrade (entry, PLATTER_HEALTH_PARTIAL);
  return FALSE;
}

G_GNUC_PRINTF (3, 0)
static PlatterFinding *
report (PlatterImage *image, PlatterFindingKind kind, const char *format, va_list arguments)
{
  PlatterFinding *finding;

  if (++image->finding_counts[kind] > PLATTER_MAX_PROBLEMS_OF_A_KIND)
    return NULL;
  finding = platter_finding_new (kind, g_strdup_vprintf (format, arguments));
  g_ptr_array_add (image->findings, finding);
  return finding;
}

PlatterFinding *
platter_image_report (PlatterImage *image, PlatterFindingKind kind, const char *format, ...)
{
  PlatterFinding *finding;
  va_list arguments;

  va_start (arguments, format);
  finding = report (image, kind, format, arguments);
  va_end (arguments);
  return finding;
}

PlatterFinding *
platter_image_report_entry (PlatterImage *image, const PlatterEntry *entry, int sector,
                            PlatterFindingKind kind, const char *format, ...)
{
  PlatterFinding *finding;
  va_list arguments;

  if (entry->flags & PLATTER_ENTRY_DELETED)
    return NULL;
  va_start (arguments, format);
  finding = report (image, kind, format, arguments);
  va_end (arguments);
  platter_finding_add_entry (finding, entry->index);
  platter_finding_add_sector (finding, sector);
  return finding;
}
