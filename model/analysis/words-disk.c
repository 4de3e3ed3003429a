/* A disk's verdict in words, and what it rests on. */
#include "analysis/words.h"

#include "base/file-name.h"
#include "disk/container.h"
#include "registry/containers.h"

const char *
platter_describe_verdict (PlatterVerdict verdict)
{
  static const char *const names[] = { N_ ("Sound"), N_ ("Irregular"), N_ ("Damaged") };

  return _ (names[verdict]);
}

const char *
platter_basis_get_id (PlatterBasis basis)
{
  static const char *const ids[] = { "structure", "reported", "verified" };

  return ids[basis];
}

const char *
platter_describe_basis (PlatterBasis basis)
{
  static const char *const names[] = { N_ ("Structure"), N_ ("Reported"), N_ ("Verified") };

  return _ (names[basis]);
}

const char *
platter_explain_basis (PlatterBasis basis)
{
  static const char *const sentences[] = {
    N_ ("This format does not record read errors, so only the catalogue, chains and contents were checked"),
    N_ ("The dumper reported how each sector read"),
    N_ ("Each sector was verified against its checksum"),
  };

  return _ (sentences[basis]);
}

static char *
describe_hurt_files (const PlatterImage *image)
{
  const char *names[2] = { NULL, NULL };
  guint named = 0;

  for (guint i = 0; i < image->entries->len && named < G_N_ELEMENTS (names); i++)
    if (platter_entry_is_hurt (platter_image_entry (image, i)))
      names[named++] = platter_image_entry (image, i)->name;
  if (image->n_hurt_files == 1)
    return g_strdup_printf (_ ("“%s” is not intact"), names[0]);
  if (image->n_hurt_files == 2)
    return g_strdup_printf (_ ("“%s” and “%s” are not intact"), names[0], names[1]);
  return g_strdup_printf (
      P_ ("%'u of %'u files is not intact", "%'u of %'u files are not intact", image->n_hurt_files),
      image->n_hurt_files, image->n_files);
}

static char *
describe_damage (const PlatterImage *image)
{
  if (image->finding_counts[PLATTER_FINDING_TEXT_TRANSFER])
    return g_strdup (_ ("the image was sent as text"));
  if (image->n_hurt_files)
    return describe_hurt_files (image);
  if (image->packing_is_corrupt)
    return g_strdup (_ ("the image did not unpack correctly"));
  if (image->verdict == PLATTER_VERDICT_DAMAGED)
    return g_strdup (_ ("the catalogue is not intact"));
  if (image->n_bad_sectors && !image->filesystem)
    return g_strdup_printf (P_ ("%'u bad sector, on a disk that is not one that Platter reads",
                                "%'u bad sectors, on a disk that is not one that Platter reads",
                                image->n_bad_sectors),
                            image->n_bad_sectors);
  if (image->n_bad_sectors)
    return g_strdup_printf (
        P_ ("%'u bad sector, but in no file", "%'u bad sectors, but in no file", image->n_bad_sectors),
        image->n_bad_sectors);
  if (!image->filesystem)
    return g_strdup (_ ("no catalogue that Platter reads"));
  if (image->verdict == PLATTER_VERDICT_IRREGULAR)
    return g_strdup (_ ("the bookkeeping is inconsistent, but no file is found hurt"));
  return g_strdup (_ ("no damage found"));
}

/* NULL if all of the image is there. */
static const char *
describe_shortness (const PlatterImage *image)
{
  guint of_packing = image->packing_fault && !image->packing_is_corrupt;

  if (image->finding_counts[PLATTER_FINDING_SHORT_IMAGE] > of_packing && !image->container->may_be_short)
    return _ ("the image ends early");
  return of_packing ? _ ("its packing is incomplete") : NULL;
}

char *
platter_describe_cost (const PlatterImage *image)
{
  g_autofree char *damage = describe_damage (image);

  return describe_shortness (image) ? g_strdup_printf (_ ("%s; %s"), damage, describe_shortness (image))
                                    : g_steal_pointer (&damage);
}

static const char *
describe_soundness (const PlatterImage *image)
{
  if (!image->filesystem && image->basis == PLATTER_BASIS_STRUCTURE)
    return _ ("Not a disk that Platter reads, so nothing could be checked");
  if (!image->filesystem && image->basis == PLATTER_BASIS_REPORTED)
    return _ ("Not a disk that Platter reads. The dump reports no read errors");
  if (!image->filesystem)
    return _ ("Not a disk that Platter reads. Every sector passes its checksum");
  if (image->basis == PLATTER_BASIS_STRUCTURE)
    return _ ("No damage found. This format does not record read errors");
  if (image->basis == PLATTER_BASIS_REPORTED)
    return _ ("The dump reports no read errors");
  return _ ("Every sector passes its checksum");
}

static gboolean
is_all_inferred (const PlatterImage *image)
{
  for (guint i = 0; i < image->findings->len; i++)
    if (platter_image_finding (image, i)->severity == PLATTER_SEVERITY_ERROR &&
        !platter_image_finding (image, i)->is_inferred)
      return FALSE;
  return image->verdict == PLATTER_VERDICT_DAMAGED;
}

static const char *
describe_grounds (const PlatterImage *image)
{
  if (image->basis == PLATTER_BASIS_STRUCTURE)
    return is_all_inferred (image)
               ? _ ("Inferred from the contents, as this format does not record read errors")
               : _ ("This format does not record read errors");
  if (!is_all_inferred (image))
    return platter_explain_basis (image->basis);
  return image->basis == PLATTER_BASIS_REPORTED
             ? _ ("Inferred from the contents; the dump reports no error there")
             : _ ("Inferred from the contents; those sectors pass their checksums");
}

char *
platter_describe_condition (const PlatterImage *image)
{
  g_autofree char *cost = NULL;

  if (image->verdict == PLATTER_VERDICT_SOUND && describe_shortness (image))
    return g_strdup_printf (_ ("%s; %s"), describe_soundness (image), describe_shortness (image));
  if (image->verdict == PLATTER_VERDICT_SOUND)
    return g_strdup (describe_soundness (image));
  cost = platter_describe_cost (image);
  /* Translators: a verdict, what is wrong, and a sentence on what that rests on. */
  return g_strdup_printf (_ ("%s: %s. %s"), platter_describe_verdict (image->verdict), cost,
                          describe_grounds (image));
}

const char *
platter_describe_severity (PlatterSeverity severity)
{
  return severity == PLATTER_SEVERITY_ERROR     ? _ ("Error")
         : severity == PLATTER_SEVERITY_WARNING ? _ ("Warning")
                                                : _ ("Note");
}

char *
platter_describe_system (const PlatterImage *image)
{
  if (image->foreign_system)
    return g_strdup (image->foreign_system);
  if (image->n_volumes == 0)
    return g_strdup (_ ("No known filesystem"));
  return g_strdup_printf ("%s, %s", image->volumes[0].machine, image->volumes[0].dialect);
}

char *
platter_describe_disk (const PlatterImage *image, const char *file_name)
{
  g_autofree char *system = platter_describe_system (image);
  g_autofree char *extension = platter_name_extension (file_name);
  GString *text = g_string_new (platter_image_label (image));

  g_string_append_printf (text, "%s%s", text->len ? " · " : "", system);
  if (!platter_container_claims (image->container, extension))
    /* Translators: %s is a format, such as D64. */
    g_string_append_printf (text, _ (" · read as %s"), image->container->name);
  return g_string_free (text, FALSE);
}
