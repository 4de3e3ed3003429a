/* Placing files on a DFS disk. There is no map: the DOS finds room by subtracting each entry's end from the
 * start of the entry before it, and takes a negative gap for a huge one. So a file must lie between its
 * neighbours in the catalogue, empty ones included, or the next *SAVE overwrites something. */
#include "formats/acorn/dfs-write.h"

#include "disk/draft.h"
#include "disk/free-space.h"

enum
{
  START_HIGH_MASK = 0x03,
  TOTAL_HIGH_MASK = 0x03,
  TOTAL_HIGH_MASK_DOUBLE_DENSITY = 0x07,
  /* More than the sectors of any side, so that one sector outweighs all those of less worth. */
  COST_BITS = 12,
};

typedef struct
{
  guint8 name[DFS_SLOT_SIZE];
  guint8 details[DFS_SLOT_SIZE];
  guint start;
  guint sectors;
  PlatterWorth worth; /* behind the last file */
} Slot;

typedef struct
{
  Slot slots[DFS_SLOTS];
  guint count;
  gboolean changed;
} Catalogue;

/* Watford's two catalogues are one list, from the highest file of the second to the lowest of the first. */
typedef struct
{
  PlatterEdit *edit;
  PlatterDfsSide side;
  Catalogue catalogues[2];
} Listing;

/* A file's first sector, and how many entries come before it in the listing. */
typedef struct
{
  guint start;
  guint position;
} Place;

guint8 *
platter_dfs_edit_details (PlatterEdit *edit, const PlatterDfsSide *side, guint catalogue)
{
  int sector = platter_dfs_locate (side, 2 * catalogue + 1);
  guint8 *details = platter_edit_sector (edit, sector);
  guint cycle = span_u8 (platter_image_payload (edit->image, sector), DFS_CYCLE);
  guint next = ((cycle >> 4) * 10 + (cycle & 0x0F) + 1) % 100;

  details[DFS_CYCLE] = next / 10 << 4 | next % 10;
  return details;
}

static void
read_listing (Listing *listing, PlatterEdit *edit, guint volume)
{
  const PlatterDfsSide *side = &listing->side;

  *listing = (Listing){ edit, platter_dfs_open_side (edit->image, edit->image->volumes[volume].side) };
  for (guint number = 0; number < side->n_catalogues; number++)
    {
      listing->catalogues[number].count = platter_dfs_count_files (side, number);
      for (guint i = 0; i < DFS_SLOTS; i++)
        {
          Slot *slot = &listing->catalogues[number].slots[i];
          PlatterDfsFile file = platter_dfs_decode (side, number, i);
          guint offset = platter_dfs_slot_offset (i);

          span_copy_padded (span_from (platter_dfs_read (side, 2 * number), offset), slot->name,
                            DFS_SLOT_SIZE, 0);
          span_copy_padded (span_from (platter_dfs_read (side, 2 * number + 1), offset), slot->details,
                            DFS_SLOT_SIZE, 0);
          slot->start = file.start;
          slot->sectors = platter_divide_up (file.length, DFS_SECTOR_SIZE);
          slot->worth = platter_weigh_slot (edit->image, platter_dfs_locate (side, 2 * number), offset);
        }
    }
}

static void
write_total (Listing *listing, guint number, guint total)
{
  guint mask = listing->side.sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS ? TOTAL_HIGH_MASK_DOUBLE_DENSITY
                                                                             : TOTAL_HIGH_MASK;
  guint8 *details;

  if (platter_dfs_total (platter_dfs_read (&listing->side, 2 * number + 1)) == total)
    return;
  details = platter_dfs_edit_details (listing->edit, &listing->side, number);
  details[DFS_OPTIONS] = (details[DFS_OPTIONS] & ~mask) | (total >> 8 & mask);
  details[DFS_TOTAL] = total & 0xFF;
}

/* Watford ends the disk of the first catalogue below the files of the second, which Acorn's DFS cannot see.
 * That DFS cannot read double density at all, where the total is what tells a dump's geometry. */
static void
write_watford_totals (Listing *listing)
{
  const Catalogue *second = &listing->catalogues[1];
  guint end = listing->side.total;

  for (guint i = 0; i < second->count && listing->side.sectors_per_track == DFS_SECTORS; i++)
    end = MIN (end, MAX (second->slots[i].start, 2 * listing->side.n_catalogues));
  write_total (listing, 0, end);
  write_total (listing, 1, listing->side.total);
}

static void
write_listing (Listing *listing)
{
  for (guint number = 0; number < listing->side.n_catalogues; number++)
    {
      const Catalogue *catalogue = &listing->catalogues[number];
      guint8 *names;
      guint8 *details;

      if (!catalogue->changed)
        continue;
      names = platter_edit_sector (listing->edit, platter_dfs_locate (&listing->side, 2 * number));
      details = platter_dfs_edit_details (listing->edit, &listing->side, number);
      details[DFS_SLOT_BYTES] = catalogue->count * DFS_SLOT_SIZE;
      for (guint i = 0; i < DFS_SLOTS; i++)
        {
          memcpy (names + platter_dfs_slot_offset (i), catalogue->slots[i].name, DFS_SLOT_SIZE);
          memcpy (details + platter_dfs_slot_offset (i), catalogue->slots[i].details, DFS_SLOT_SIZE);
        }
    }
  if (listing->side.n_catalogues == 2)
    write_watford_totals (listing);
}

static guint
count_files (const Listing *listing)
{
  return listing->catalogues[0].count + listing->catalogues[1].count;
}

static const Slot *
get_file (const Listing *listing, guint position)
{
  guint in_second = listing->catalogues[1].count;

  return position < in_second ? &listing->catalogues[1].slots[position]
                              : &listing->catalogues[0].slots[position - in_second];
}

/* The entry moves just behind the last one, where DFS ignores it and an undelete can find it. */
static Slot
retire (Catalogue *catalogue, guint position)
{
  Slot slot = catalogue->slots[position];

  catalogue->count--;
  memmove (&catalogue->slots[position], &catalogue->slots[position + 1],
           (catalogue->count - position) * sizeof slot);
  catalogue->slots[catalogue->count] = slot;
  catalogue->changed = TRUE;
  return slot;
}

/* Of the slots behind the last file, the one that is worth least gives way. */
static void
insert (Catalogue *catalogue, guint position, const Slot *slot)
{
  guint victim = catalogue->count;

  for (guint i = catalogue->count; i < DFS_SLOTS; i++)
    if (catalogue->slots[i].worth < catalogue->slots[victim].worth)
      victim = i;
  memmove (&catalogue->slots[position + 1], &catalogue->slots[position], (victim - position) * sizeof *slot);
  catalogue->slots[position] = *slot;
  catalogue->count++;
  catalogue->changed = TRUE;
}

/* A full catalogue hands its nearest file to the other. @preferred takes a file that lies between them. */
static void
insert_file (Listing *listing, guint position, const Slot *slot, guint preferred)
{
  Catalogue *first = &listing->catalogues[0];
  Catalogue *second = &listing->catalogues[1];
  gboolean in_second = position < second->count;
  Slot moved;

  if (position == second->count)
    in_second = first->count == DFS_SLOTS || (preferred == 1 && second->count < DFS_SLOTS);
  if (in_second && second->count == DFS_SLOTS)
    {
      moved = retire (second, DFS_SLOTS - 1);
      insert (first, 0, &moved);
    }
  else if (!in_second && first->count == DFS_SLOTS)
    {
      moved = retire (first, 0);
      insert (second, second->count, &moved);
    }
  insert (in_second ? second : first, in_second ? position : position - second->count, slot);
}

static gboolean
check_room_for_entry (const Listing *listing, GError **error)
{
  return count_files (listing) < listing->side.n_catalogues * DFS_SLOTS ||
         platter_fail_directory_full (error);
}

/* The sectors between the entry at @position and the one before it. @end is below @first if they overlap. */
static void
get_gap (const Listing *listing, guint position, guint *first, guint *end)
{
  *first = 2 * listing->side.n_catalogues;
  *end = listing->side.total;
  if (position < count_files (listing))
    *first = MAX (*first, get_file (listing, position)->start + get_file (listing, position)->sectors);
  if (position > 0)
    *end = MIN (*end, get_file (listing, position - 1)->start);
}

/* FALSE if a file cannot go there. */
static gboolean
get_cost (const PlatterDfsSide *side, const guint8 *worths, guint address, guint64 *cost)
{
  int sector = platter_dfs_locate (side, address);

  if (!platter_is_allocatable (side->image, sector) ||
      platter_image_sector (side->image, sector)->size != DFS_SECTOR_SIZE)
    return FALSE;
  *cost = G_GUINT64_CONSTANT (1) << COST_BITS * worths[sector];
  return TRUE;
}

/* The lowest of the places that destroy least. An empty file goes where DFS puts it, in the lowest gap. */
static gboolean
find_place (const Listing *listing, guint needed, Place *place, GError **error)
{
  g_autofree guint8 *worths = platter_weigh_sectors (listing->side.image);
  g_autofree guint64 *cost_below = g_new0 (guint64, listing->side.total + 1);
  guint64 least = G_MAXUINT64;
  guint largest = 0;

  for (guint position = count_files (listing) + 1; position-- > 0;)
    {
      guint run = 0;
      guint first;
      guint end;

      get_gap (listing, position, &first, &end);
      if (needed == 0 && first <= end)
        {
          *place = (Place){ first, position };
          return TRUE;
        }
      for (guint address = first; address < end; address++)
        {
          guint64 cost = 0;

          run = get_cost (&listing->side, worths, address, &cost) ? run + 1 : 0;
          largest = MAX (largest, run);
          cost_below[address + 1] = cost_below[address] + cost;
          if (run >= needed && cost_below[address + 1] - cost_below[address + 1 - needed] < least)
            {
              *place = (Place){ address + 1 - needed, position };
              least = cost_below[address + 1] - cost_below[place->start];
            }
        }
    }
  return least < G_MAXUINT64 || platter_fail_disk_full (needed, largest, error);
}

static void
set_start (const Listing *listing, Slot *slot, guint start)
{
  slot->start = start;
  slot->details[DFS_START] = start & 0xFF;
  slot->details[DFS_HIGH_BITS] =
      (slot->details[DFS_HIGH_BITS] & ~START_HIGH_MASK) | (start >> 8 & START_HIGH_MASK);
  if (listing->side.sectors_per_track == DFS_DOUBLE_DENSITY_SECTORS)
    platter_set_bits (&slot->name[DFS_NAME_START_BIT_10], ACORN_FLAG, start >> 10 != 0);
}

static Slot
make_slot (PlatterSpan name, const PlatterParcel *parcel)
{
  gsize length = g_bytes_get_size (parcel->payload);
  Slot slot = { .sectors = platter_divide_up (length, DFS_SECTOR_SIZE) };

  platter_set_bits (&slot.name[DFS_NAME_LENGTH_BIT_18], ACORN_FLAG, length >> 18 != 0);
  platter_dfs_put_name (slot.name, name);
  platter_dfs_put_wide (slot.details, DFS_LENGTH, DFS_SHIFT_LENGTH, length);
  if (parcel->family == PLATTER_FAMILY_ACORN)
    {
      platter_set_bits (&slot.name[DFS_NAME_DIRECTORY], DFS_LOCKED, parcel->access & ACORN_ACCESS_LOCKED);
      platter_dfs_put_wide (slot.details, DFS_LOAD, DFS_SHIFT_LOAD, parcel->address);
      platter_dfs_put_wide (slot.details, DFS_EXEC, DFS_SHIFT_EXEC, parcel->exec);
    }
  return slot;
}

gboolean
platter_dfs_add (PlatterEdit *edit, guint volume, PlatterSpan name, const PlatterParcel *parcel,
                 GError **error)
{
  Slot slot = make_slot (name, parcel);
  Place place = { 0 };
  Listing listing;

  read_listing (&listing, edit, volume);
  if (!check_room_for_entry (&listing, error) || !find_place (&listing, slot.sectors, &place, error))
    return FALSE;
  set_start (&listing, &slot, place.start);
  insert_file (&listing, place.position, &slot, 0);
  write_listing (&listing);
  for (guint i = 0; i < slot.sectors; i++)
    span_copy_padded (span_from (platter_parcel_payload (parcel), (gsize) i * DFS_SECTOR_SIZE),
                      platter_edit_sector (edit, platter_dfs_locate (&listing.side, place.start + i)),
                      DFS_SECTOR_SIZE, 0);
  return TRUE;
}

void
platter_dfs_remove (PlatterEdit *edit, const PlatterEntry *entry)
{
  Listing listing;
  guint number;
  guint position;

  platter_dfs_place (edit->image, entry, &number, &position);
  read_listing (&listing, edit, entry->volume);
  retire (&listing.catalogues[number], position);
  write_listing (&listing);
}

/* An empty file has no sectors to keep it where it is. */
static void
move_empty_files_below (Listing *listing, const Slot *file)
{
  for (guint number = 0; number < listing->side.n_catalogues; number++)
    for (guint i = 0; i < listing->catalogues[number].count; i++)
      {
        Slot *slot = &listing->catalogues[number].slots[i];

        if (slot->sectors > 0 || slot->start <= file->start || slot->start >= file->start + file->sectors)
          continue;
        set_start (listing, slot, file->start);
        listing->catalogues[number].changed = TRUE;
      }
}

static gboolean
find_gap_around (const Listing *listing, const Slot *file, Place *place)
{
  for (guint position = count_files (listing) + 1; position-- > 0;)
    {
      guint first;
      guint end;

      get_gap (listing, position, &first, &end);
      *place = (Place){ file->start, position };
      if (first <= file->start && file->start + file->sectors <= end)
        return TRUE;
    }
  return FALSE;
}

gboolean
platter_dfs_undelete (PlatterEdit *edit, const PlatterEntry *entry, GError **error)
{
  Listing listing;
  Place place = { 0 };
  guint number;
  guint position;
  Slot slot;

  platter_dfs_place (edit->image, entry, &number, &position);
  read_listing (&listing, edit, entry->volume);
  slot = listing.catalogues[number].slots[position];
  listing.catalogues[number].slots[position] = (Slot){ 0 };
  listing.catalogues[number].changed = TRUE;

  move_empty_files_below (&listing, &slot);
  if (!find_gap_around (&listing, &slot, &place) &&
      (slot.sectors > 0 || !find_place (&listing, 0, &place, NULL)))
    return platter_fail (error, PLATTER_ERROR_INVALID, _ ("“%s” was deleted and has been overwritten"),
                         entry->name);
  set_start (&listing, &slot, place.start);
  insert_file (&listing, place.position, &slot, number);
  write_listing (&listing);
  return TRUE;
}
