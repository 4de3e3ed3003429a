/* What a collection remembers of one image: a row of the table, without the image's bytes. */
#pragma once

#include "gui/gui.h"
#include "services/map/miniature.h"
#include "services/rescue/kinship.h"
#include "services/rescue/scan.h"

#define PLATTER_TYPE_SURVEY (platter_survey_get_type ())
G_DECLARE_FINAL_TYPE (PlatterSurvey, platter_survey, PLATTER, SURVEY, GObject)

/* Its properties are the texts that change while it is shown: "remark" and "match". */
struct _PlatterSurvey
{
  GObject parent_instance;
  PlatterScanOutcome outcome;
  char *location;
  char *name; /* below the folder */
  char *label;
  char *condition;
  char *names;    /* that it can be found by, one to a line: its own, its label and its files */
  char *haystack; /* the same, folded */
  const char *format;
  PlatterVerdict verdict;
  PlatterBasis basis;
  guint bad_sectors;
  guint hurt_files;
  PlatterFingerprint fingerprint;
  PlatterMiniature miniature;
  guint group;  /* zero while it has no kin */
  char *remark; /* its group, or why it is unreadable */
  char *match;  /* the first file that the last search found */
};

/* For any thread. */
PlatterSurvey *platter_survey_new (const PlatterScanItem *item, const char *folder);
void platter_survey_set_remark (PlatterSurvey *self, guint group, char *text);
/* @needle is folded, and not empty. */
gboolean platter_survey_search (PlatterSurvey *self, const char *needle);
void platter_survey_paint (const PlatterSurvey *self, cairo_t *cr, int size);
