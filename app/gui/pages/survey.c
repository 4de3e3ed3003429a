#include "gui/pages/survey.h"

#include "render/map-painter.h"

#define LINES_BEFORE_FILES 2

enum
{
  PROP_REMARK = 1,
  PROP_MATCH,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

G_DEFINE_FINAL_TYPE (PlatterSurvey, platter_survey, G_TYPE_OBJECT)

static void
platter_survey_finalize (GObject *object)
{
  PlatterSurvey *self = PLATTER_SURVEY (object);

  g_free (self->location);
  g_free (self->name);
  g_free (self->label);
  g_free (self->condition);
  g_free (self->names);
  g_free (self->haystack);
  g_free (self->remark);
  g_free (self->match);
  G_OBJECT_CLASS (platter_survey_parent_class)->finalize (object);
}

static void
platter_survey_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value,
                      id == PROP_REMARK ? PLATTER_SURVEY (object)->remark : PLATTER_SURVEY (object)->match);
}

static void
platter_survey_class_init (PlatterSurveyClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_survey_finalize;
  G_OBJECT_CLASS (klass)->get_property = platter_survey_get_property;
  properties[PROP_REMARK] =
      g_param_spec_string ("remark", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_MATCH] =
      g_param_spec_string ("match", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, properties);
}

static void
platter_survey_init (PlatterSurvey *self)
{
}

/* The row names the file already. */
static char *
dup_cause (const PlatterScanItem *item)
{
  g_autofree char *location = platter_printable (item->location);
  g_autofree char *prefix = g_strconcat (location, ": ", NULL);
  const char *message = item->error->message;

  return platter_printable (g_str_has_prefix (message, prefix) ? message + strlen (prefix) : message);
}

PlatterSurvey *
platter_survey_new (const PlatterScanItem *item, const char *folder)
{
  PlatterSurvey *self = g_object_new (PLATTER_TYPE_SURVEY, NULL);
  const PlatterImage *image = item->image;
  const char *relative =
      g_str_has_prefix (item->location, folder) ? item->location + strlen (folder) : item->location;
  g_autofree char *base = g_path_get_basename (item->location);
  g_autoptr (GString) names = NULL;

  self->outcome = item->outcome;
  if (item->outcome == PLATTER_SCAN_SKIPPED)
    return self;
  self->location = g_strdup (item->location);
  self->name = platter_printable (*relative ? relative + strspn (relative, "/:") : base);
  self->label = g_strdup (image ? platter_image_label (image) : "");
  self->condition = image ? platter_describe_condition (image) : dup_cause (item);
  self->remark = image ? NULL : g_strdup (self->condition);
  self->format = image ? image->container->name : "";

  names = g_string_new (self->name);
  g_string_append_printf (names, "\n%s", self->label);
  for (guint i = 0; image && i < image->entries->len; i++)
    if (!(platter_image_entry (image, i)->flags & PLATTER_ENTRY_DELETED))
      g_string_append (g_string_append_c (names, '\n'), platter_image_entry (image, i)->name);
  self->names = g_strdup (names->str);
  self->haystack = g_utf8_casefold (names->str, -1);
  if (!image)
    return self;

  self->verdict = image->verdict;
  self->basis = image->basis;
  self->bad_sectors = image->n_bad_sectors;
  self->hurt_files = image->n_hurt_files;
  self->fingerprint = platter_fingerprint (image);
  self->miniature = platter_miniature (image);
  return self;
}

void
platter_survey_set_remark (PlatterSurvey *self, guint group, char *text)
{
  self->group = group;
  g_free (self->remark);
  self->remark = text;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_REMARK]);
}

gboolean
platter_survey_search (PlatterSurvey *self, const char *needle)
{
  const char *name = self->names;
  const char *folded = self->haystack;
  const char *found;

  if (!strstr (self->haystack, needle))
    return FALSE;
  g_clear_pointer (&self->match, g_free);
  /* Folding changes the lengths of lines, but not their number. */
  for (guint line = 0; (found = strstr (folded, needle)); line++)
    {
      gsize length = strcspn (folded, "\n");

      if (line >= LINES_BEFORE_FILES && found < folded + length)
        self->match = g_strndup (name, strcspn (name, "\n"));
      if (self->match || !folded[length])
        break;
      folded += length + 1;
      name += strcspn (name, "\n") + 1;
    }
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MATCH]);
  return TRUE;
}

void
platter_survey_paint (const PlatterSurvey *self, cairo_t *cr, int size)
{
  float radius = (float) size / 2;
  float thickness = radius * 0.75F / PLATTER_MINIATURE_RINGS;

  for (int ring = 0; ring < PLATTER_MINIATURE_RINGS; ring++)
    for (int start = 0, end = 1; start < PLATTER_MINIATURE_WEDGES; start = end++)
      {
        PlatterLook look = { self->miniature.patches[ring][start] };
        float outer = radius - thickness * (float) ring;

        while (end < PLATTER_MINIATURE_WEDGES && self->miniature.patches[ring][end] == look.kind)
          end++;
        platter_add_cell_path (cr,
                               &(PlatterCell){ { 0 },
                                               radius,
                                               radius,
                                               outer - thickness,
                                               outer,
                                               (float) start / PLATTER_MINIATURE_WEDGES,
                                               (float) end / PLATTER_MINIATURE_WEDGES },
                               0);
        platter_set_colour (cr, platter_look_fill (platter_get_theme (), &look));
        cairo_fill (cr);
      }
}
