/* What the commands of platter-cli share. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdio.h>
#include <unistd.h>

#include "analysis/words.h"
#include "edit/edit.h"
#include "io/source.h"
#include "services/transfer/convert.h"

typedef enum
{
  CLI_SUCCESS = 0,
  CLI_FOUND_DAMAGE = 1,
  CLI_FAILED = 2,
} CliStatus;

typedef struct Cli Cli;

typedef struct
{
  const char *name;
  const char *arguments;
  const char *summary; /* awaits translation */
  guint least;
  guint most;
  const GOptionEntry *options;
  /* Returns CLI_FAILED with @error set, or without if it has said why itself. */
  CliStatus (*run) (Cli *cli, GError **error);
  gboolean opens_image; /* its first argument, before it runs */
} CliCommand;

struct Cli
{
  char **arguments;
  guint n_arguments;
  const PlatterContainer *format;
  PlatterSource *source;
  PlatterImage *image;
};

extern const CliCommand cli_inspect, cli_check, cli_extract, cli_ls, cli_map, cli_report, cli_show, cli_find,
    cli_new, cli_put, cli_rm, cli_mv, cli_undelete, cli_sector, cli_convert, cli_diff, cli_merge;

/* All text options are file names to GOption, which would otherwise recode them by the locale. */
#define CLI_TEXT(name, letter, variable, help, placeholder)                                                  \
  {                                                                                                          \
    name, letter, 0, G_OPTION_ARG_FILENAME, variable, help, placeholder                                      \
  }
#define CLI_FLAG(name, letter, variable, help)                                                               \
  {                                                                                                          \
    name, letter, 0, G_OPTION_ARG_NONE, variable, help, NULL                                                 \
  }

/* One line on stderr, after the program's name. */
void cli_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);
void cli_warn_all (const GPtrArray *sentences);
/* Puts the image's name before the error. */
CliStatus cli_fail_on_image (const Cli *cli, GError **error);

PlatterImage *cli_open (const Cli *cli, const char *location, GError **error);
/* All entries that the names match; fails if one matches none. */
GArray *cli_find_entries (const PlatterImage *image, char **names, gboolean deleted, GError **error);
/* Fails unless exactly one entry matches. */
int cli_find_entry (const PlatterImage *image, const char *name, gboolean deleted, GError **error);
/* The position of @word in the NULL-terminated @choices. */
int cli_choose (const char *option, const char *word, const char *const *choices, GError **error);
gboolean cli_parse_number (const char *text, guint base, guint largest, guint *value, GError **error);
gboolean cli_require_output (const char *output, GError **error);

void cli_print_facts (GPtrArray *facts);
void cli_print_hex (PlatterSpan bytes, guint address, PlatterCharset charset, const GArray *doubts);
/* Lists what a conversion drops, and saves it unless that includes losses that are not allowed. */
gboolean cli_save_conversion (const PlatterConversion *conversion, const char *path, gboolean lossy,
                              GError **error);

/* json.c */
JsonObject *cli_json_summary (const PlatterImage *image);
void cli_json_print (JsonObject *object, gboolean pretty);
void cli_json_set_text (JsonObject *object, const char *key, const char *text);
