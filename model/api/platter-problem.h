#pragma once

#include "platter-enums.h"

G_BEGIN_DECLS

#define PLATTER_TYPE_PROBLEM (platter_problem_get_type ())

PLATTER_EXPORT
G_DECLARE_FINAL_TYPE (PlatterProblem, platter_problem, PLATTER, PROBLEM, GObject)

PLATTER_EXPORT const char *platter_problem_get_kind (PlatterProblem *self);
PLATTER_EXPORT PlatterSeverity platter_problem_get_severity (PlatterProblem *self);
PLATTER_EXPORT gboolean platter_problem_is_inferred (PlatterProblem *self);
PLATTER_EXPORT const char *platter_problem_get_message (PlatterProblem *self);
PLATTER_EXPORT const char *platter_problem_get_repair (PlatterProblem *self);
PLATTER_EXPORT const int *platter_problem_get_sectors (PlatterProblem *self, gsize *n_sectors);

G_END_DECLS
