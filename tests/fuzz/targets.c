#include "targets.h"

#include "base/read-file.h"
#include "disk/form.h"
#include "disk/preview.h"
#include "edit/blank.h"
#include "edit/edit.h"
#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/sinclair/formats.h"
#include "io/open.h"
#include "io/unpack.h"
#include "registry/containers.h"
#include "registry/decoders.h"

#define PATCH_SIZE 4

static guint
pick_turn (GBytes *bytes)
{
  return g_bytes_hash (bytes) % 65521 + 1;
}

static void
open_bytes (GBytes *bytes, const PlatterContainer *format, GBytes *sidecar)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlatterImage) image =
      platter_image_open (bytes, &(PlatterOpenOptions){ "input.d64", format, sidecar }, &error);

  g_assert_true (!image != !error);
  if (image)
    fuzz_exercise (image, pick_turn (sidecar ? sidecar : bytes));
}

static void
run_detect (GBytes *bytes)
{
  g_autoptr (PlatterBlob) blob = platter_blob_new ("input", NULL, bytes, NULL);
  g_autofree char *loss = NULL;
  g_autoptr (GPtrArray) members = blob && platter_is_archive (span_of_bytes (blob->bytes))
                                      ? platter_archive_unpack (blob, &loss, NULL)
                                      : NULL;

  if (blob)
    open_bytes (members && members->len ? ((PlatterBlob *) members->pdata[0])->bytes : blob->bytes, NULL,
                NULL);
}

static PlatterImage *
load_base (const char *name)
{
  static GHashTable *bases;

  if (!bases)
    bases = g_hash_table_new (g_str_hash, g_str_equal);
  if (!g_hash_table_contains (bases, name))
    {
      g_autofree char *path = g_build_filename (g_getenv ("PLATTER_FUZZ_BASES"), name, NULL);
      g_autoptr (GBytes) bytes = platter_read_file (path, NULL);

      g_assert_nonnull (bytes);
      g_hash_table_insert (bases, g_strdup (name),
                           platter_image_open (bytes, &(PlatterOpenOptions){ 0 }, NULL));
    }
  return g_hash_table_lookup (bases, name);
}

/* Blind changes to a large image hardly ever touch its structure. Each patch here is a sector in use (half of
 * them in the catalogue), an offset that favours its two ends, and a value. */
static void
run_filesystem (const char *name, PlatterSpan patches)
{
  const PlatterImage *base = load_base (name);
  GByteArray *copy = g_bytes_unref_to_array (g_bytes_ref (base->bytes));
  g_autoptr (GArray) catalogue = platter_indexes_new ();
  g_autoptr (GArray) data = platter_indexes_new ();
  g_autoptr (GBytes) bytes = NULL;

  for (int i = 0; i < platter_image_n_sectors (base); i++)
    if (!span_is_uniform (span_from (platter_image_payload (base, i), 1)))
      platter_indexes_add (platter_image_sector (base, i)->role ? catalogue : data, i);
  for (gsize at = 0; at + PATCH_SIZE <= patches.size; at += PATCH_SIZE)
    {
      const GArray *pool = span_u8 (patches, at) & 1 ? data : catalogue;
      const PlatterSector *sector =
          platter_image_sector (base, platter_indexes_get (pool, span_u8 (patches, at) / 2 % pool->len));
      guint offset = span_le16 (patches, at + 1);

      offset = pool == data && offset & 0x8000 ? sector->size - 2 + offset % 8 : offset;
      copy->data[sector->offset + offset % sector->size] = span_u8 (patches, at + 3);
    }
  bytes = g_byte_array_free_to_bytes (copy);
  open_bytes (bytes, base->container, NULL);
}

/* A decoder's number, a directory entry, and the payload. */
static void
run_preview (PlatterSpan input)
{
  PlatterSpan rest = span_from (input, 1 + PLATTER_SLOT_SIZE);
  g_autoptr (GBytes) payload = g_bytes_new (rest.data, rest.size);
  g_autoptr (PlatterParcel) parcel = platter_parcel_new (0, "", payload);
  g_autoptr (PlatterPreview) preview = NULL;
  const PlatterDecoder *decoder = platter_decoders;

  for (guint steps = span_u8 (input, 0); steps > 0; steps--)
    decoder = decoder[1].id ? decoder + 1 : platter_decoders;
  span_copy_padded (span_from (input, 1), parcel->slot, PLATTER_SLOT_SIZE, 0);
  parcel->family = decoder->family;
  parcel->address = span_le16 (rest, 0);
  parcel->header = g_bytes_ref (payload);
  decoder->recognise (parcel, decoder->variant);
  preview = platter_preview_new (parcel, decoder);
  g_assert_true (g_utf8_validate (preview->text->str, (gssize) preview->text->len, NULL));
}

/* An importer's number, and the host file. */
static void
run_import (PlatterSpan input)
{
  static const struct
  {
    const PlatterForm *form;
    const char *name;
    const char *disk;
  } importers[] = { { NULL, "", "ssd40" },
                    { &platter_form_tap, "a.tap", "mgt" },
                    { &platter_form_p00, "a.s00", "d64" },
                    { &platter_form_cvt, "a.cvt", "d64" },
                    { &platter_form_prg, "a.prg", "d64" } };
  guint choice = span_u8 (input, 0) % G_N_ELEMENTS (importers);
  g_autoptr (GBytes) bytes = g_bytes_new (span_from (input, 1).data, span_from (input, 1).size);
  g_autoptr (GPtrArray) parcels = platter_parcels_new ();
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  gboolean ok;

  if (importers[choice].form)
    ok = importers[choice].form->read (&(PlatterImport){ importers[choice].name, bytes, parcels, warnings },
                                       NULL);
  else
    {
      g_ptr_array_add (parcels, platter_parcel_new (0, NULL, bytes));
      ok = platter_inf_parse (span_of_bytes (bytes), parcels->pdata[0], warnings, NULL);
    }
  for (guint i = 0; ok && i < MIN (parcels->len, 2); i++)
    {
      g_autoptr (PlatterImage) blank =
          platter_image_new_blank (platter_blank_kind_for_id (importers[choice].disk, NULL), NULL, NULL);
      g_autoptr (PlatterEdit) edit = platter_edit_new (blank);

      if (platter_edit_add_file (edit, 0, parcels->pdata[i], NULL, NULL) != PLATTER_NONE)
        g_assert_cmpint (edit->image->verdict, !=, PLATTER_VERDICT_DAMAGED);
    }
}

void
fuzz_run (const char *target, PlatterSpan input)
{
  g_autoptr (GBytes) bytes = g_bytes_new (input.data, input.size);

  if (g_str_equal (target, "detect"))
    run_detect (bytes);
  else if (g_str_equal (target, "f64"))
    open_bytes (load_base ("fs-cbm")->bytes, &platter_container_d64, bytes);
  else if (g_str_has_prefix (target, "fs-"))
    run_filesystem (target, input);
  else if (g_str_equal (target, "preview"))
    run_preview (input);
  else if (g_str_equal (target, "import"))
    run_import (input);
  else
    {
      g_assert_nonnull (platter_container_for_id (target, NULL));
      open_bytes (bytes, platter_container_for_id (target, NULL), NULL);
    }
}
