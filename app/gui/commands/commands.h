/* What the menus do to a document. Each asks what it needs to, and reports its own failure. */
#pragma once

#include "gui/document.h"
#include "services/map/look.h"
#include "services/transfer/convert.h"
#include "services/transfer/extract.h"

/* export.c */
/* One sentence for all of them; NULL if there are none. */
char *platter_summarise_doubts (const GPtrArray *doubts);
/* A message that stays until it is dismissed or replaced. */
void platter_warn (PlatterDocument *document, const char *text);
void platter_command_extract (PlatterDocument *document);
void platter_command_extract_all (PlatterDocument *document);
void platter_command_extract_chosen (PlatterDocument *document);
void platter_command_export_map (PlatterDocument *document, PlatterLayer layer, PlatterShape shape);
void platter_command_export_report (PlatterDocument *document);

/* save.c. @done may be NULL. */
typedef void (*PlatterSavedFunc) (gboolean saved, gpointer data);
void platter_save (PlatterDocument *document, gboolean under_new_name, PlatterSavedFunc done, gpointer data);
void platter_command_save (PlatterDocument *document);
void platter_command_save_as (PlatterDocument *document);

/* convert.c */
typedef PlatterConversion *(*PlatterConvertFunc) (gpointer owner, const PlatterContainer *target,
                                                  GError **error);
typedef struct
{
  const char *heading;
  const PlatterImage *image;
  const char *name;          /* to base the new one on */
  const char *const *inputs; /* paths that must not be replaced */
  PlatterConvertFunc convert;
  GtkWidget *owner;
  gboolean (*offers) (const PlatterImage *image, const PlatterContainer *target);
  void (*saved) (gpointer owner); /* may be NULL */
} PlatterConvertRequest;

void platter_ask_conversion (const PlatterConvertRequest *request);
void platter_command_convert (PlatterDocument *document);

/* add.c */
/* The side that the selection is on, which new files go to. */
guint platter_find_chosen_volume (PlatterDocument *document);
/* These return whether the files were taken. Questions about them may still be open. */
gboolean platter_add_host_files (PlatterDocument *document, const char *const *paths);
gboolean platter_copy_files (PlatterDocument *document, const PlatterImage *from, const GArray *entries);
void platter_command_add_files (PlatterDocument *document);

/* files.c */
void platter_command_rename (PlatterDocument *document);
void platter_command_delete (PlatterDocument *document);
void platter_command_undelete (PlatterDocument *document);
void platter_command_toggle_lock (PlatterDocument *document);
void platter_command_relabel (PlatterDocument *document);

/* properties.c */
void platter_command_properties (PlatterDocument *document);

/* sectors.c */
void platter_command_go_to (PlatterDocument *document);
void platter_command_set_status (PlatterDocument *document);
void platter_command_create_f64 (PlatterDocument *document);
void platter_command_fold_f64 (PlatterDocument *document);
void platter_command_repair (PlatterDocument *document, guint problem);
