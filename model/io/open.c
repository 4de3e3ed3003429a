#include "io/open.h"

#include "analysis/analysis.h"
#include "core/filler.h"
#include "filesystems/filesystem.h"

typedef struct
{
  const PlatterContainer *container;
  PlatterProbe probe;
  gboolean named;
} Candidate;

static gboolean
beats (const Candidate *a, const Candidate *b)
{
  return a->probe.score > b->probe.score ||
         (a->probe.score == b->probe.score && a->probe.score > 0 && a->named && !b->named);
}

static void
detect (PlatterSpan bytes, const char *name, Candidate *best, Candidate *second)
{
  g_autofree char *extension = platter_name_extension (name);

  *best = *second = (Candidate){ 0 };
  for (guint i = 0; platter_containers[i]; i++)
    {
      Candidate candidate = { platter_containers[i],
                              .named = platter_container_claims (platter_containers[i], extension) };

      candidate.probe = candidate.container->probe (bytes, candidate.named);
      if (beats (&candidate, best))
        {
          *second = *best;
          *best = candidate;
        }
      else if (beats (&candidate, second))
        *second = candidate;
    }
}

gboolean
platter_is_image (PlatterSpan bytes, const char *name)
{
  Candidate best;
  Candidate second;

  detect (bytes, name, &best, &second);
  return best.container != NULL;
}

void
platter_image_number_tracks (PlatterImage *image, const PlatterFilesystem *numbering)
{
  if (!numbering && image->container->families == PLATTER_FAMILY_MGT)
    numbering = &platter_filesystem_mgt;
  for (guint i = 0; numbering && numbering->second_side_base >= image->n_cylinders && i < image->tracks->len;
       i++)
    platter_image_track (image, i)->number +=
        platter_image_track (image, i)->side * numbering->second_side_base;
}

void
platter_image_mount (PlatterImage *image)
{
  platter_image_index_tracks (image);
  platter_image_mark_filler (image);
  image->filesystem = platter_filesystem_detect (image);
  platter_image_number_tracks (image, image->filesystem);
  if (image->filesystem)
    image->filesystem->read (image);
}

static gboolean
load (PlatterImage *image, GError **error)
{
  if (!image->container->load (image, error))
    return FALSE;
  platter_image_mount (image);
  return TRUE;
}

static gboolean
fail_unknown (PlatterSpan bytes, const char *name, GError **error)
{
  g_autofree char *extension = platter_name_extension (name);

  if (bytes.size == 0)
    return platter_fail (error, PLATTER_ERROR_UNKNOWN_FORMAT, _ ("The file is empty"));
  if (platter_is_image_extension (extension))
    return platter_fail (
        error, PLATTER_ERROR_UNKNOWN_FORMAT,
        _ ("The name says .%s, but its %'u bytes are not such an image: the signature, size and catalogue all fail to match"),
        extension, (guint) bytes.size);
  return platter_fail (
      error, PLATTER_ERROR_UNKNOWN_FORMAT,
      _ ("Not a known disk image: no format has this signature, this catalogue or a size of %'u bytes"),
      (guint) bytes.size);
}

/* Formats that tie are orders of the same tracks, and all start with the same one. */
static gboolean
files_depend_on_order (const PlatterImage *image)
{
  for (guint i = 0; i < image->entries->len; i++)
    {
      g_autoptr (GArray) sectors = platter_entry_list_sectors (platter_image_entry (image, i));

      for (guint j = 0; j < sectors->len; j++)
        if (platter_image_sector (image, platter_indexes_get (sectors, j))->track > 0)
          return TRUE;
    }
  return FALSE;
}

static void
explain_choice (PlatterImage *image, const Candidate *best, const Candidate *second)
{
  gboolean tied = second->container && second->probe.score == best->probe.score;

  if (!tied)
    /* Translators: %s is a clause such as “it starts with an MGT directory”. */
    image->format_reason = g_strdup_printf (_ ("Chosen because %s."), best->probe.reason);
  else if (best->named)
    image->format_reason =
        g_strdup_printf (_ ("Chosen because %s. It could also be %s; the extension decided."),
                         best->probe.reason, second->container->name);
  else
    image->format_reason = g_strdup_printf (_ ("Chosen because %s. It could also be %s."), best->probe.reason,
                                            second->container->name);

  if (tied && (!best->named || files_depend_on_order (image) || !image->filesystem))
    platter_image_report (
        image, PLATTER_FINDING_AMBIGUOUS_FORMAT,
        _ ("The format is ambiguous: the content fits both %s and %s. It was read as %s; Open As or --format overrides that."),
        best->container->name, second->container->name, best->container->name);
}

PlatterImage *
platter_image_open (GBytes *bytes, const PlatterOpenOptions *options, GError **error)
{
  g_autoptr (PlatterImage) image = NULL;
  Candidate best = { options->format };
  Candidate second = { 0 };

  if (!options->format)
    detect (span_of_bytes (bytes), options->name, &best, &second);
  if (!best.container || g_bytes_get_size (bytes) == 0)
    {
      fail_unknown (span_of_bytes (bytes), options->name, error);
      return NULL;
    }

  image = platter_image_alloc (bytes, best.container->sidecar_extension ? options->sidecar : NULL,
                               best.container);
  image->packing_fault = g_strdup (options->packing_fault);
  image->packing_is_corrupt = options->packing_is_corrupt;
  if (!load (image, error))
    return NULL;
  if (options->format)
    image->format_reason = g_strdup (_ ("Chosen by you."));
  else
    explain_choice (image, &best, &second);
  platter_analyse (image);
  return g_steal_pointer (&image);
}

PlatterImage *
platter_image_reopen (const PlatterImage *like, GBytes *bytes, GBytes *sidecar, GError **error)
{
  g_autoptr (PlatterImage) image = platter_image_alloc (bytes, sidecar, like->container);

  image->geometry = like->geometry;
  image->format_reason = g_strdup (like->format_reason);
  image->packing_fault = g_strdup (like->packing_fault);
  image->packing_is_corrupt = like->packing_is_corrupt;
  if (!load (image, error))
    return NULL;
  platter_analyse (image);
  return g_steal_pointer (&image);
}
