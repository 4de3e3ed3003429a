/* Following the lines of a tokenised BASIC program, to find the sectors where they stop making sense. */
#pragma once

#include "disk/image.h"

typedef struct PlatterBasicProgram PlatterBasicProgram;

/* How one dialect frames its lines. */
struct PlatterBasicProgram
{
  /* The size of the well-formed line at @offset, or zero if there is none. */
  gsize (*measure_line) (const PlatterBasicProgram *program, gsize offset);
  gboolean (*ends_at) (const PlatterBasicProgram *program, gsize offset);
  guint (*line_number) (const PlatterBasicProgram *program, gsize offset);

  PlatterSpan bytes;
  gsize start;       /* of the first line */
  gsize end;         /* where the catalogue says the lines end, if it does */
  guint address;     /* of the first byte, where lines link by address */
  gboolean is_typed; /* the catalogue says that it is BASIC */
};

typedef struct
{
  gsize end;   /* behind the last line */
  guint lines; /* whose numbers rise */
  guint last_number;
} PlatterBasicRun;

/* As many lines in a row as there are from @offset. */
PlatterBasicRun platter_basic_follow (const PlatterBasicProgram *program, gsize offset);
/* @program->bytes is the payload of @entry. */
void platter_check_basic (PlatterImage *image, PlatterEntry *entry, const PlatterBasicProgram *program);
