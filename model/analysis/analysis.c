#include "analysis/analysis.h"

#include "containers/container.h"
#include "filesystems/filesystem.h"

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
  if (image->container->is_plain_dump)
    platter_image_report (
        image, PLATTER_FINDING_FILESYSTEM_EXPECTED,
        _ ("No catalogue was found. The disk is unformatted, uses its own layout or has lost its directory, or this is another format."));
  else
    platter_image_report (
        image, PLATTER_FINDING_UNKNOWN_FILESYSTEM,
        _ ("The disk has no filesystem that Platter knows, so only its sectors are shown."));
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
  platter_analyse_owners (image);
  platter_analyse_health (image);
  platter_analyse_sectors (image);
  report_overflow (image);

  /* The kinds are declared worst first. */
  g_ptr_array_sort (image->findings, compare_findings);
  if (image->findings->len)
    image->verdict = (PlatterVerdict) platter_finding_get_severity (platter_image_finding (image, 0));
}
