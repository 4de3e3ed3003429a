/* What DFS, ADFS and .inf files have in common. */
#pragma once

#include "disk/filesystem.h"

enum
{
  ACORN_ACCESS_READ = 0x01,
  ACORN_ACCESS_WRITE = 0x02,
  ACORN_ACCESS_EXECUTE = 0x04,
  ACORN_ACCESS_LOCKED = 0x08,

  /* Each byte of a stored name has a character and a flag. */
  ACORN_CHARACTER = 0x7F,
  ACORN_FLAG = 0x80,
};

gboolean platter_acorn_is_text (PlatterSpan bytes);
/* Acorn files have no type, so this goes by how the first sector reads. */
const char *platter_acorn_guess_type (const PlatterImage *image, const PlatterEntry *entry);
const char *platter_acorn_boot_option (guint option);
void platter_acorn_describe (const PlatterImage *image, const PlatterEntry *entry, GPtrArray *facts);

/* acorn-contents.c */
/* The size of the whole BASIC program that the bytes start with, or zero. */
gsize platter_acorn_measure_basic (PlatterSpan bytes);
void platter_acorn_check_contents (PlatterImage *image, PlatterEntry *entry);
gboolean platter_acorn_runs_in_basic (const PlatterImage *image, const PlatterEntry *entry);

/* acorn-slip.c */
void platter_acorn_check_slip (PlatterImage *image);
