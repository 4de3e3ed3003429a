/* What every part of the model needs: translation, errors and limits. */
#pragma once

#include "config.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#include "platter-enum-types.h"
#include "platter-enums.h"

#define P_(singular, plural, n) g_dngettext (GETTEXT_PACKAGE, singular, plural, n)

/* data/docs/formats.md states these limits. */
#define PLATTER_MAX_INPUT ((gsize) 64 * 1024 * 1024)
#define PLATTER_MAX_DECODED ((gsize) 16 * 1024 * 1024)
#define PLATTER_MAX_NESTING 4
#define PLATTER_MAX_MEMBERS 4096
#define PLATTER_MAX_SECTORS 16384
#define PLATTER_MAX_ENTRIES 4096
#define PLATTER_MAX_DEPTH 32
#define PLATTER_MAX_CHAIN_STEPS 1000000
#define PLATTER_MAX_PROBLEMS_OF_A_KIND 100

/* No such sector, entry or code. */
#define PLATTER_NONE (-1)

void platter_bind_translations (void);

/* Sets a PLATTER_ERROR and returns FALSE. */
gboolean platter_fail (GError **error, PlatterError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Sets a G_IO_ERROR that names @path and returns FALSE. */
gboolean platter_fail_errno (GError **error, int number, const char *path);

/* The untranslated word that scripts match on, such as "data-error". */
const char *platter_enum_nick (GType type, int value);

static inline guint
platter_divide_up (guint value, guint unit)
{
  return value / unit + (value % unit != 0);
}

/* The next or previous of @count, round and round. From PLATTER_NONE, that is the first or the last. */
static inline int
platter_step_around (int current, int direction, int count)
{
  return (MAX (current, direction < 0 ? 0 : PLATTER_NONE) + direction + count) % count;
}

/* The byte that two hexadecimal digits at the start of @text stand for, or PLATTER_NONE. */
static inline int
platter_read_hex_pair (const char *text)
{
  return g_ascii_isxdigit (text[0]) && g_ascii_isxdigit (text[1])
             ? g_ascii_xdigit_value (text[0]) << 4 | g_ascii_xdigit_value (text[1])
             : PLATTER_NONE;
}

/* Index lists are GArrays of int. */
static inline GArray *
platter_indexes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (int));
}

static inline void
platter_indexes_add (GArray *indexes, int index)
{
  g_array_append_val (indexes, index);
}

static inline int
platter_indexes_get (const GArray *indexes, guint position)
{
  return g_array_index (indexes, int, position);
}

gboolean platter_indexes_contain (const GArray *indexes, int index);
void platter_indexes_sort (GArray *indexes);

/* A labelled value, for the lists that describe a disk, a file or a sector. */
typedef struct
{
  char *label;
  char *value;
} PlatterFact;

GPtrArray *platter_facts_new (void);
void platter_facts_add (GPtrArray *facts, const char *label, const char *format, ...) G_GNUC_PRINTF (3, 4);
