#include "analysis/facts.h"

#include "analysis/words.h"
#include "codec/weak.h"
#include "disk/container.h"
#include "disk/filesystem.h"
#include "disk/suspicion.h"

static void
add_volume_facts (const PlatterImage *image, const PlatterVolume *volume, GPtrArray *facts)
{
  g_autofree char *size = g_format_size_full (volume->free_bytes, G_FORMAT_SIZE_IEC_UNITS);

  if (*volume->label)
    platter_facts_add (facts, volume->side ? _ ("Label of side 1") : _ ("Label"), "%s", volume->label);
  platter_facts_add (facts, volume->side ? _ ("Free on side 1") : _ ("Free"),
                     P_ ("%'u sector (%s)", "%'u sectors (%s)", volume->free_sectors), volume->free_sectors,
                     size);
}

GPtrArray *
platter_image_list_facts (const PlatterImage *image)
{
  GPtrArray *facts = platter_facts_new ();
  g_autofree char *system = platter_describe_system (image);

  platter_facts_add (facts, _ ("System"), "%s", system);
  for (guint i = 0; i < image->n_volumes; i++)
    add_volume_facts (image, &image->volumes[i], facts);
  platter_facts_add (facts, _ ("Format"), "%s%s", image->container->name, image->sidecar ? " + F64" : "");
  platter_facts_add (facts, _ ("Basis"), _ ("%s: %s"), platter_describe_basis (image->basis),
                     platter_explain_basis (image->basis));
  platter_facts_add (facts, _ ("Why this format"), "%s", image->format_reason);
  platter_facts_add (
      facts, _ ("Geometry"),
      P_ ("%u tracks, %u side, %'d sectors", "%u tracks, %u sides, %'d sectors", image->n_sides),
      image->n_cylinders, image->n_sides, platter_image_n_sectors (image));
  if (image->step[0] > 1 || image->step[1] > 1)
    platter_facts_add (facts, _ ("Stepping"), "%s", _ ("Double: a 40-track disk in an 80-track drive"));
  for (guint i = 0; i < image->facts->len; i++)
    {
      const PlatterFact *fact = g_ptr_array_index (image->facts, i);

      platter_facts_add (facts, fact->label, "%s", fact->value);
    }
  return facts;
}

static void
add_list (GPtrArray *facts, const char *label, GStrvBuilder *builder)
{
  g_auto (GStrv) items = g_strv_builder_end (builder);
  g_autofree char *text = g_strjoinv (", ", items);

  if (*text)
    platter_facts_add (facts, label, "%s", text);
}

GPtrArray *
platter_entry_list_facts (const PlatterImage *image, const PlatterEntry *entry)
{
  static const struct
  {
    PlatterEntryFlags flag;
    const char *name;
  } attributes[] = {
    { PLATTER_ENTRY_LOCKED, N_ ("Locked") },         { PLATTER_ENTRY_HIDDEN, N_ ("Hidden") },
    { PLATTER_ENTRY_UNCLOSED, N_ ("Never closed") }, { PLATTER_ENTRY_COMPRESSED, N_ ("Compressed") },
    { PLATTER_ENTRY_ART, N_ ("Directory art") },     { PLATTER_ENTRY_FROM_BITMAP, N_ ("Read by its bitmap") },
  };
  GPtrArray *facts = platter_facts_new ();
  g_autoptr (GStrvBuilder) set = g_strv_builder_new ();
  g_autofree char *type = platter_describe_type (entry);

  /* Acorn's catalogues store no type. */
  if (image->filesystem->family == PLATTER_FAMILY_ACORN && !(entry->flags & PLATTER_ENTRY_DIRECTORY))
    platter_facts_add (facts, _ ("Type"), _ ("%s (guessed)"), type);
  else
    platter_facts_add (facts, _ ("Type"), "%s", type);
  platter_facts_add (facts, _ ("Size"), P_ ("%'u byte", "%'u bytes", entry->size), entry->size);
  image->filesystem->describe (image, entry, facts);
  for (guint i = 0; i < G_N_ELEMENTS (attributes); i++)
    if (entry->flags & attributes[i].flag)
      g_strv_builder_add (set, _ (attributes[i].name));
  add_list (facts, _ ("Attributes"), set);
  return facts;
}

static void
add_f64_facts (const PlatterSector *sector, GPtrArray *facts)
{
  static const char *const verdicts[] = { NULL, N_ ("valid"), N_ ("mismatch"), N_ ("blank"), N_ ("error") };
  g_autofree char *letter = platter_charset_to_text (PLATTER_CHARSET_ASCII, span_of (&sector->f64.flag, 1));

  platter_facts_add (facts, _ ("F64 record"), _ ("“%s”, marker %02X, checksum %02X: %s"), letter,
                     sector->f64.marker, sector->f64.checksum, _ (verdicts[sector->f64.verdict]));
  if (sector->f64.verdict == PLATTER_F64_MISMATCH)
    platter_facts_add (facts, _ ("Checksum now"), "%02X", span_xor (platter_sector_payload (sector)));
}

GPtrArray *
platter_sector_list_facts (const PlatterImage *image, int index)
{
  static const char *const disputes[] = { NULL, NULL, N_ ("In use, but marked free"),
                                          N_ ("Shared by several files"),
                                          N_ ("Its link to the next sector is wrong") };
  const PlatterSector *sector = platter_image_sector (image, index);
  GPtrArray *facts = platter_facts_new ();
  g_autoptr (GStrvBuilder) oddities = g_strv_builder_new ();
  g_autofree char *use = platter_describe_use (image, index);

  platter_facts_add (facts, _ ("Holds"), "%s", use);
  if (disputes[sector->dispute])
    platter_facts_add (facts, _ ("Fault"), "%s", _ (disputes[sector->dispute]));
  if (sector->suspicion && sector->owner != PLATTER_NONE)
    platter_facts_add (facts, _ ("Evidence"), _ ("Inferred because %s"),
                       platter_suspicion_describe (sector->suspicion));
  if (!image->container->is_plain_dump && image->codes != &platter_cbm_codes)
    platter_facts_add (facts, _ ("ID"), _ ("Track %u, head %u, sector %u, size code %u"), sector->id_track,
                       sector->id_head, sector->id, sector->id_size);
  if (sector->flags & PLATTER_SECTOR_SIZE_MISMATCH || (sector->stored && sector->stored != sector->size))
    platter_facts_add (facts, _ ("Size"), _ ("%'u bytes; the ID reports %'u and the image holds %'u"),
                       sector->size, platter_size_from_code (sector->id_size), sector->stored);
  if (sector->code != PLATTER_NONE)
    platter_facts_add (facts, image->codes->is_error_byte ? _ ("Stored code") : _ ("ST1 and ST2"),
                       image->codes->is_error_byte ? "%02X" : "%04X", sector->code);
  if (sector->f64.verdict)
    add_f64_facts (sector, facts);
  for (guint flag = 1; flag <= sector->flags; flag <<= 1)
    if (sector->flags & flag)
      g_strv_builder_add (oddities, platter_describe_flag (flag));
  if (platter_sector_is_possibly_weak (image, sector))
    g_strv_builder_add (oddities, _ ("Possibly weak"));
  add_list (facts, _ ("Oddities"), oddities);
  return facts;
}
