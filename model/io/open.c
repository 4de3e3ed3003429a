#include "io/open.h"

#include "analysis/analysis.h"

#include "base/file-name.h"
#include "io/rival.h"
#include "io/text-transfer.h"
#include "registry/containers.h"
#include "registry/filesystems.h"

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
  g_autoptr (GBytes) restored = NULL;
  Candidate best;
  Candidate second;

  detect (bytes, name, &best, &second);
  if (!best.container && (restored = platter_transfer_undo (bytes, platter_transfer_detect (bytes))))
    detect (span_of_bytes (restored), name, &best, &second);
  return best.container != NULL;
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

static gboolean
are_tied (const Candidate *best, const Candidate *second)
{
  return second->container && second->probe.score == best->probe.score;
}

static char *
explain_choice (const Candidate *best, const Candidate *second)
{
  if (!are_tied (best, second))
    /* Translators: %s is a clause such as “it starts with an MGT directory”. */
    return g_strdup_printf (_ ("Chosen because %s."), best->probe.reason);
  if (best->named)
    return g_strdup_printf (_ ("Chosen because %s. It could also be %s; the extension decided."),
                            best->probe.reason, second->container->name);
  return g_strdup_printf (_ ("Chosen because %s. It could also be %s."), best->probe.reason,
                          second->container->name);
}

/* @geometry may have no cylinders, to let the container choose. */
static gboolean
files_differ_as (PlatterImage *image, const PlatterContainer *container, PlatterGeometry geometry)
{
  g_autoptr (PlatterImage) rival = platter_image_alloc (image->bytes, NULL, container);

  rival->geometry = geometry;
  if (!load (rival, NULL) || !platter_doubt_against_rival (image, rival))
    return FALSE;
  image->why_files_read_only =
      _ ("Nothing settles the order of the image’s tracks, so a new file could land on an old one");
  return TRUE;
}

static void
report_ties (PlatterImage *image, const Candidate *best, const Candidate *second)
{
  gboolean files_differ =
      are_tied (best, second) && files_differ_as (image, second->container, (PlatterGeometry){ 0 });

  if (files_differ ||
      (are_tied (best, second) && !image->foreign_system && (!best->named || !image->filesystem)))
    platter_finding_set_severity (
        platter_image_report (
            image, PLATTER_FINDING_AMBIGUOUS_FORMAT,
            _ ("The format is ambiguous: the content fits both %s and %s. It was read as %s; Open As or --format overrides that."),
            best->container->name, second->container->name, image->container->name),
        files_differ ? PLATTER_SEVERITY_WARNING : PLATTER_SEVERITY_NOTE);
  if (image->rival_geometry.cylinders && image->detected_as &&
      files_differ_as (image, image->container, image->rival_geometry))
    platter_finding_set_severity (
        platter_image_report (
            image, PLATTER_FINDING_AMBIGUOUS_FORMAT,
            _ ("Nothing in the files settles the order of the image’s tracks. It was read in the usual one; Open As or --format confirms that.")),
        PLATTER_SEVERITY_WARNING);
}

/* The sectors come from @readable, while the image keeps the bytes that its file has. */
static gboolean
load_transferred (PlatterImage *image, GBytes *readable, const Candidate *best, const Candidate *second,
                  GError **error)
{
  GBytes *own = image->bytes;
  gboolean loaded;

  image->restored = readable == own ? NULL : g_bytes_ref (readable);
  image->bytes = readable;
  loaded = load (image, error);
  if (loaded)
    report_ties (image, best, second);
  image->bytes = own;
  return loaded;
}

PlatterImage *
platter_image_open (GBytes *bytes, const PlatterOpenOptions *options, GError **error)
{
  PlatterTransfer transfer = platter_transfer_detect (span_of_bytes (bytes));
  g_autoptr (GBytes) restored = platter_transfer_undo (span_of_bytes (bytes), transfer);
  GBytes *readable = restored ? restored : bytes;
  g_autoptr (PlatterImage) image = NULL;
  Candidate best = { options->format };
  Candidate second = { 0 };

  if (!options->format)
    detect (span_of_bytes (readable), options->name, &best, &second);
  if (!best.container || g_bytes_get_size (bytes) == 0)
    {
      fail_unknown (span_of_bytes (bytes), options->name, error);
      return NULL;
    }

  image = platter_image_alloc (bytes, best.container->sidecar_extension ? options->sidecar : NULL,
                               best.container);
  image->packing_fault = g_strdup (options->packing_fault);
  image->packing_is_corrupt = options->packing_is_corrupt;
  image->format_reason = options->format ? g_strdup (_ ("Chosen by you.")) : explain_choice (&best, &second);
  if (!options->format)
    image->detected_as = g_strdup (options->name ? options->name : "");
  if (!load_transferred (image, readable, &best, &second, error))
    return NULL;
  if (transfer != PLATTER_TRANSFER_BINARY && (restored || image->container->is_plain_dump))
    platter_finding_set_inferred (platter_image_report (image, PLATTER_FINDING_TEXT_TRANSFER, "%s",
                                                        platter_transfer_describe (transfer)));
  platter_analyse (image);
  return g_steal_pointer (&image);
}

PlatterImage *
platter_image_reopen (const PlatterImage *like, GBytes *bytes, GBytes *sidecar, GError **error)
{
  g_autoptr (PlatterImage) image = platter_image_alloc (bytes, sidecar, like->container);
  Candidate best = { like->container };
  Candidate second = { 0 };

  image->geometry = like->geometry;
  image->format_reason = g_strdup (like->format_reason);
  image->detected_as = g_strdup (like->detected_as);
  image->packing_fault = g_strdup (like->packing_fault);
  image->packing_is_corrupt = like->packing_is_corrupt;
  if (!load (image, error))
    return NULL;
  /* An edit can settle a tie, or make one matter. */
  if (like->detected_as)
    detect (span_of_bytes (bytes), like->detected_as, &best, &second);
  if (best.container == like->container)
    report_ties (image, &best, &second);
  platter_analyse (image);
  return g_steal_pointer (&image);
}
