/* Copy protection or decay? A likelihood, with the evidence for it. */
#pragma once

#include "disk/image.h"

typedef enum
{
  PLATTER_CAUSE_NONE = 0,
  PLATTER_CAUSE_PROTECTION = 1 << 0,
  PLATTER_CAUSE_DECAY = 1 << 1,
} PlatterCause;

typedef struct
{
  PlatterCause cause;  /* either or both */
  GPtrArray *evidence; /* sentences */
} PlatterExplanation;

PlatterExplanation *platter_explain (const PlatterImage *image);
void platter_explanation_free (PlatterExplanation *explanation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlatterExplanation, platter_explanation_free)

/* Both are NULL for PLATTER_CAUSE_NONE. */
const char *platter_cause_get_id (PlatterCause cause);
const char *platter_cause_describe (PlatterCause cause);
