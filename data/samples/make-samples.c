#include <math.h>
#include <stdlib.h>

#include "edit/blank.h"
#include "io/atomic.h"
#include "samples.h"

GError *sample_error;

void
sample_check (gboolean ok)
{
  if (ok)
    return;
  g_printerr ("make-samples: %s\n", sample_error->message);
  exit (EXIT_FAILURE);
}

guint
sample_scene (double x, double y)
{
  double from_tower = fabs (x - 0.68);
  double ground = 0.66 + 3.2 * from_tower * from_tower + 0.012 * sin (x * 60);

  if (y > ground && y < 0.86 + 0.01 * sin (x * 40))
    return SCENE_LAND;
  if (y > 0.26 && y <= ground && from_tower < 0.03 + (y - 0.26) * 0.08)
    return (int) (y * 13) % 2 ? SCENE_TOWER : SCENE_LAND;
  if (y > 0.13 && y <= 0.26 && from_tower < MIN ((y - 0.13) * 0.9, 0.04))
    return y < 0.18 ? SCENE_TOWER : SCENE_LIGHT;
  if (x < 0.64 && fabs (y - 0.22) < (0.68 - x) * 0.14 && (int) (y * 96) % 2)
    return SCENE_LIGHT;
  if (y > 0.72)
    return sin (x * 50 + floor (y * 48) * 2.4) > 0.85 && (int) (y * 96) % 2 ? SCENE_SKY : SCENE_SEA;
  return hypot (x - 0.88, (y - 0.14) * 0.75) < 0.04 ? SCENE_LIGHT : SCENE_SKY;
}

PlatterEdit *
sample_begin (const char *kind, const char *label)
{
  g_autoptr (PlatterImage) image =
      platter_image_new_blank (platter_blank_kind_for_id (kind, NULL), label, &sample_error);

  sample_check (image != NULL);
  return platter_edit_new (image);
}

const PlatterEntry *
sample_add (PlatterEdit *edit, PlatterParcel *parcel)
{
  int entry = platter_edit_add_file (edit, 0, parcel, NULL, &sample_error);

  sample_check (entry != PLATTER_NONE);
  platter_parcel_free (parcel);
  return platter_image_entry (edit->image, entry);
}

PlatterParcel *
sample_parcel (PlatterFamily family, const char *name, GByteArray *payload)
{
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (payload);

  return platter_parcel_new (family, name, bytes);
}

GByteArray *
sample_text (const char *text)
{
  GByteArray *bytes = g_byte_array_new ();

  append_span (bytes, span_of (text, strlen (text)));
  return bytes;
}

GByteArray *
sample_data (gsize size, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GByteArray *bytes = g_byte_array_new ();

  while (bytes->len < size)
    {
      guint8 value = g_rand_int_range (random, 0, 256);

      append_fill (bytes, value, g_rand_int_range (random, 1, 4));
    }
  return g_byte_array_set_size (bytes, size);
}

void
sample_delete (PlatterEdit *edit, const PlatterEntry *entry)
{
  g_autoptr (GArray) entries = platter_indexes_new ();

  platter_indexes_add (entries, entry->index);
  sample_check (platter_edit_remove_files (edit, entries, &sample_error));
}

int
sample_sector_of (const PlatterEdit *edit, const char *name, guint block)
{
  g_autoptr (GArray) found = platter_image_find_entries (edit->image, name, FALSE);

  return platter_entry_extent (platter_image_entry (edit->image, platter_indexes_get (found, 0)), block)
      ->sector;
}

void
sample_spoil (PlatterEdit *edit, int sector)
{
  g_autoptr (GByteArray) noise = sample_data (96, sector);

  sample_check (platter_edit_write (edit, sector, 100, span_of (noise->data, noise->len), &sample_error));
}

int
main (int argc, char **argv)
{
  g_autoptr (PlatterImage) bbc = sample_make_bbc ();
  g_autoptr (PlatterImage) spectrum = sample_make_spectrum ();
  g_autoptr (PlatterImage) commodore = sample_make_commodore ();
  GBytes *outputs[] = { bbc->bytes, spectrum->bytes, commodore->bytes, commodore->sidecar };

  if (argc != 1 + G_N_ELEMENTS (outputs))
    {
      g_printerr ("Usage: make-samples FSD MGT D64 F64\n");
      return EXIT_FAILURE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (outputs); i++)
    sample_check (platter_write_file (argv[1 + i], outputs[i], &sample_error));
  return EXIT_SUCCESS;
}
