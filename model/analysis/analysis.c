#include "analysis/analysis.h"

#include "disk/container.h"
#include "disk/filesystem.h"
#include "registry/filesystems.h"

static void
assign_path (const PlatterImage *image, PlatterEntry *entry)
{
  GString *path = g_string_new (entry->name);
  guint depth = 0;

  for (int parent = entry->parent; parent != PLATTER_NONE && depth <= PLATTER_MAX_DEPTH; depth++)
    parent = platter_image_entry (image, parent)->parent;
  /* A directory that contains itself is cut loose, so that its files still show. */
  if (depth > PLATTER_MAX_DEPTH)
    entry->parent = PLATTER_NONE;

  for (int parent = entry->parent; parent != PLATTER_NONE;
       parent = platter_image_entry (image, parent)->parent)
    g_string_prepend (g_string_prepend_c (path, '/'), platter_image_entry (image, parent)->name);
  entry->path = g_string_free (g_string_prepend (path, image->volumes[entry->volume].prefix), FALSE);
}

static void
note_names (PlatterImage *image)
{
  g_autoptr (GHashTable) first_with_path = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) findings = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) art = platter_indexes_new ();
  PlatterFinding *finding;

  for (guint i = 0; i < image->entries->len; i++)
    {
      PlatterEntry *entry = platter_image_entry (image, i);
      const PlatterEntry *first;

      assign_path (image, entry);
      if (entry->flags & PLATTER_ENTRY_DELETED)
        continue;
      first = g_hash_table_lookup (first_with_path, entry->path);
      if (entry->flags & PLATTER_ENTRY_ART)
        platter_indexes_add (art, entry->index);
      else if (!first)
        g_hash_table_insert (first_with_path, entry->path, entry);
      else
        {
          if (!g_hash_table_contains (findings, entry->path))
            g_hash_table_insert (findings, entry->path,
                                 platter_image_report_entry (
                                     image, first, PLATTER_NONE, PLATTER_FINDING_REPEATED_NAME,
                                     _ ("Several files are named “%s”. The machine finds only the first."),
                                     entry->name));
          platter_finding_add_entry (g_hash_table_lookup (findings, entry->path), entry->index);
        }
    }

  if (art->len == 0)
    return;
  finding =
      platter_image_report (image, PLATTER_FINDING_DIRECTORY_ART,
                            P_ ("%'u directory entry is decoration with no file behind it.",
                                "%'u directory entries are decoration with no file behind them.", art->len),
                            art->len);
  for (guint i = 0; i < art->len; i++)
    platter_finding_add_entry (finding, platter_indexes_get (art, i));
}

static void
note_filesystem (PlatterImage *image)
{
  if (image->filesystem)
    return;
  if (image->foreign_system)
    platter_image_report (
        image, PLATTER_FINDING_UNKNOWN_FILESYSTEM,
        _ ("This disk is for %s, which is not a system that Platter reads. Only its sectors are shown."),
        image->foreign_system);
  else if (platter_may_have_lost_catalogue (image))
    platter_image_report (
        image, PLATTER_FINDING_FILESYSTEM_EXPECTED,
        _ ("No catalogue was found. The disk is unformatted, uses its own layout or has lost its directory, or this is another format."));
  else
    platter_image_report (
        image, PLATTER_FINDING_UNKNOWN_FILESYSTEM,
        _ ("The disk has no filesystem that Platter knows, so only its sectors are shown."));
}

PlatterBasis
platter_sector_basis (const PlatterImage *image, const PlatterSector *sector)
{
  if (image->container->stores_tracks ||
      (sector->f64.verdict != PLATTER_F64_ABSENT && !image->finding_counts[PLATTER_FINDING_WRONG_F64]))
    return PLATTER_BASIS_VERIFIED;
  if (!image->container->is_plain_dump)
    return PLATTER_BASIS_REPORTED;
  /* In a table of error bytes, zero says that the copier skipped the sector. */
  return sector->code > 0 ? PLATTER_BASIS_REPORTED : PLATTER_BASIS_STRUCTURE;
}

/* That of the sector with the least behind it. Blank, free sectors are no part of anyone's data. */
static PlatterBasis
find_basis (const PlatterImage *image)
{
  PlatterBasis weakest = PLATTER_BASIS_VERIFIED;
  gboolean any_counts = FALSE;

  for (int i = 0; i < platter_image_n_sectors (image) && weakest != PLATTER_BASIS_STRUCTURE; i++)
    {
      const PlatterSector *sector = platter_image_sector (image, i);

      if (sector->claim != PLATTER_CLAIM_USED && platter_sector_is_blank (sector))
        continue;
      weakest = MIN (weakest, platter_sector_basis (image, sector));
      any_counts = TRUE;
    }
  if (any_counts)
    return weakest;
  return platter_image_n_sectors (image) ? platter_sector_basis (image, platter_image_sector (image, 0))
                                         : PLATTER_BASIS_STRUCTURE;
}

static PlatterSeverity
find_worst (const PlatterImage *image, PlatterFindingKind kind)
{
  PlatterSeverity worst = PLATTER_SEVERITY_NOTE;

  for (guint i = 0; i < image->findings->len; i++)
    if (platter_image_finding (image, i)->kind == kind)
      worst = MAX (worst, platter_image_finding (image, i)->severity);
  return worst;
}

static void
report_overflow (PlatterImage *image)
{
  for (PlatterFindingKind kind = 0; kind < PLATTER_N_FINDING_KINDS; kind++)
    {
      guint more =
          image->finding_counts[kind] - MIN (image->finding_counts[kind], PLATTER_MAX_PROBLEMS_OF_A_KIND);
      PlatterFinding *finding;

      if (more == 0)
        continue;
      finding = platter_finding_new (kind, NULL);
      /* Those that are listed say how bad the kind is on this disk. */
      finding->severity = find_worst (image, kind);
      finding->message = g_strdup_printf (P_ ("%'u more problem of the kind “%s” is not listed.",
                                              "%'u more problems of the kind “%s” are not listed.", more),
                                          more, platter_finding_get_kind_name (finding));
      g_ptr_array_add (image->findings, finding);
    }
}

/* The sort is stable, so findings of one kind keep the order of the disk. */
static int
compare_findings (gconstpointer a, gconstpointer b)
{
  const PlatterFinding *first = *(PlatterFinding *const *) a;
  const PlatterFinding *second = *(PlatterFinding *const *) b;

  if (first->severity != second->severity)
    return (int) second->severity - (int) first->severity;
  return (int) first->kind - (int) second->kind;
}

void
platter_analyse (PlatterImage *image)
{
  if (image->packing_fault)
    platter_image_report (
        image, image->packing_is_corrupt ? PLATTER_FINDING_CORRUPT_PACKING : PLATTER_FINDING_SHORT_IMAGE,
        "%s", image->packing_fault);
  note_filesystem (image);
  note_names (image);
  image->basis = find_basis (image);
  platter_analyse_contents (image);
  platter_analyse_sharing (image);
  platter_analyse_owners (image);
  platter_analyse_health (image);
  platter_analyse_sectors (image);
  report_overflow (image);

  g_ptr_array_sort (image->findings, compare_findings);
  if (image->findings->len)
    image->verdict = (PlatterVerdict) platter_finding_get_severity (platter_image_finding (image, 0));
}
