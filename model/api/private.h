/* What the front ends may use beyond the installed headers. */
#pragma once

#include "edit/edit.h"
#include "io/source.h"
#include "platter.h"

/* The part that PlatterFile and PlatterProblem share: a row of one image. */
typedef struct
{
  GObject parent_instance;
  PlatterImage *image;
  guint index;
} PlatterRow;

static inline const PlatterEntry *
platter_file_get_entry (PlatterFile *file)
{
  return platter_image_entry (((PlatterRow *) file)->image, ((PlatterRow *) file)->index);
}

static inline const PlatterFinding *
platter_problem_get_finding (PlatterProblem *problem)
{
  return platter_image_finding (((PlatterRow *) problem)->image, ((PlatterRow *) problem)->index);
}

/* Takes the source. */
PlatterDisk *platter_disk_new (PlatterSource *source, PlatterImage *image);
/* Valid until the next signal. */
PlatterImage *platter_disk_get_image (PlatterDisk *self);
/* As it was opened or last saved. */
PlatterImage *platter_disk_get_saved_image (PlatterDisk *self);
const PlatterSource *platter_disk_get_source (PlatterDisk *self);

PlatterEdit *platter_disk_begin (PlatterDisk *self);
/* Makes an edit one step of the history, or with @merge part of the last one, and emits the signals. */
gboolean platter_disk_commit (PlatterDisk *self, PlatterEdit *edit, gboolean merge, GError **error);
