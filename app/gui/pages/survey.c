#include "gui/pages/survey.h"

#include "render/map-painter.h"

static GParamSpec *kin_property;

G_DEFINE_FINAL_TYPE (PlatterSurvey, platter_survey, G_TYPE_OBJECT)

static void
platter_survey_finalize (GObject *object)
{
  PlatterSurvey *self = PLATTER_SURVEY (object);

  g_free (self->location);
  g_free (self->name);
  g_free (self->label);
  g_free (self->condition);
  g_free (self->haystack);
  g_free (self->kin);
  G_OBJECT_CLASS (platter_survey_parent_class)->finalize (object);
}

static void
platter_survey_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value, PLATTER_SURVEY (object)->kin);
}

static void
platter_survey_class_init (PlatterSurveyClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_survey_finalize;
  G_OBJECT_CLASS (klass)->get_property = platter_survey_get_property;
  kin_property = g_param_spec_string ("kin", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, kin_property);
}

static void
platter_survey_init (PlatterSurvey *self)
{
  memset (self->thumbnail, PLATTER_LOOK_UNFORMATTED, sizeof self->thumbnail);
}

/* Each patch takes the most notable look among its sectors, so that no bad one is averaged away. */
static void
shrink_map (PlatterSurvey *self, const PlatterImage *image)
{
  g_autofree PlatterLook *looks = platter_looks_new (image, PLATTER_LAYER_STATUS, NULL);

  for (int i = 0; i < platter_image_n_sectors (image); i++)
    {
      const PlatterTrack *track = platter_image_track_of (image, i);
      guint ring = (track->side * image->n_cylinders + track->cylinder) * PLATTER_THUMBNAIL_RINGS /
                   (image->n_sides * image->n_cylinders);
      guint position = i - track->first;
      guint first = position * PLATTER_THUMBNAIL_WEDGES / track->count;

      for (guint wedge = first;
           wedge == first || wedge < (position + 1) * PLATTER_THUMBNAIL_WEDGES / track->count; wedge++)
        self->thumbnail[ring][wedge] = MIN (self->thumbnail[ring][wedge], looks[i].kind);
    }
}

PlatterSurvey *
platter_survey_new (const PlatterScanItem *item, const char *folder)
{
  PlatterSurvey *self = g_object_new (PLATTER_TYPE_SURVEY, NULL);
  const PlatterImage *image = item->image;
  const char *relative =
      g_str_has_prefix (item->location, folder) ? item->location + strlen (folder) : item->location;
  g_autoptr (GString) names = NULL;

  self->outcome = item->outcome;
  if (item->outcome == PLATTER_SCAN_SKIPPED)
    return self;
  self->location = g_strdup (item->location);
  self->name = platter_printable (*relative ? relative + strspn (relative, "/:") : item->location);
  self->label = g_strdup (image ? platter_image_label (image) : "");
  self->condition = image ? platter_describe_condition (image) : platter_printable (item->error->message);
  self->format = image ? image->container->name : "";

  names = g_string_new (self->name);
  g_string_append_printf (names, "\n%s", self->label);
  for (guint i = 0; image && i < image->entries->len; i++)
    if (!(platter_image_entry (image, i)->flags & PLATTER_ENTRY_DELETED))
      g_string_append (g_string_append_c (names, '\n'), platter_image_entry (image, i)->name);
  self->haystack = g_utf8_casefold (names->str, -1);
  if (!image)
    return self;

  self->verdict = image->verdict;
  self->bad_sectors = image->n_bad_sectors;
  self->hurt_files = image->n_hurt_files;
  self->fingerprint = platter_fingerprint (image);
  shrink_map (self, image);
  return self;
}

void
platter_survey_set_kin (PlatterSurvey *self, guint group, char *text)
{
  self->group = group;
  g_free (self->kin);
  self->kin = text;
  g_object_notify_by_pspec (G_OBJECT (self), kin_property);
}

void
platter_survey_paint (const PlatterSurvey *self, cairo_t *cr, int size)
{
  float radius = (float) size / 2;
  float thickness = radius * 0.75F / PLATTER_THUMBNAIL_RINGS;

  for (int ring = 0; ring < PLATTER_THUMBNAIL_RINGS; ring++)
    for (int start = 0, end = 1; start < PLATTER_THUMBNAIL_WEDGES; start = end++)
      {
        PlatterLook look = { self->thumbnail[ring][start] };
        float outer = radius - thickness * (float) ring;

        while (end < PLATTER_THUMBNAIL_WEDGES && self->thumbnail[ring][end] == look.kind)
          end++;
        platter_add_cell_path (cr,
                               &(PlatterCell){ { 0 },
                                               radius,
                                               radius,
                                               outer - thickness,
                                               outer,
                                               (float) start / PLATTER_THUMBNAIL_WEDGES,
                                               (float) end / PLATTER_THUMBNAIL_WEDGES },
                               0);
        platter_set_colour (cr, platter_look_fill (platter_get_theme (), &look));
        cairo_fill (cr);
      }
}
