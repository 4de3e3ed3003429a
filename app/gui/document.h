/* An open disk as the window sees it: the model, the one selection that joins all panes, and the edit lock.
 *
 * Signals: "edited" follows the disk's "changed" or "saved" once the selection is valid again; "picked" has a
 * PlatterPick; "state-changed" covers the lock and the search hits; "replaced" comes before "edited" when the
 * disk was read again. */
#pragma once

#include "analysis/search.h"
#include "gui/gui.h"

/* What the user did, which decides how far the panes follow. */
typedef enum
{
  PLATTER_PICK_SECTOR,
  PLATTER_PICK_BYTES,
  PLATTER_PICK_FILES,
  PLATTER_PICK_PROBLEM,
  PLATTER_PICK_REFRESH,
} PlatterPick;

typedef struct
{
  int sector;
  guint offset;
  guint length;
  GArray *entries;
  int problem;
  GArray *spotlight; /* more sectors to point out */
} PlatterSelection;

#define PLATTER_TYPE_DOCUMENT (platter_document_get_type ())
G_DECLARE_FINAL_TYPE (PlatterDocument, platter_document, PLATTER, DOCUMENT, GObject)

/* @view is where its messages and dialogs appear. */
PlatterDocument *platter_document_new (PlatterDisk *disk, GtkWidget *view);
PlatterDisk *platter_document_get_disk (PlatterDocument *self);
/* Takes another reading of the file in place of its disk, and keeps as much of the selection as that has. */
void platter_document_replace_disk (PlatterDocument *self, PlatterDisk *disk);
/* Whether replacing the disk would lose edits, even ones that are undone but were never saved. */
gboolean platter_document_has_edits (PlatterDocument *self);
/* Those of whichever disk it has. */
GListModel *platter_document_get_files (PlatterDocument *self);
GListModel *platter_document_get_problems (PlatterDocument *self);
PlatterImage *platter_document_get_image (PlatterDocument *self);
const PlatterSource *platter_document_get_source (PlatterDocument *self);
/* NULL once its tab has closed. */
GtkWidget *platter_document_get_view (PlatterDocument *self);
/* A question about the disk as it is, which is cancelled if that changes. */
GtkWidget *platter_document_dialog_new (PlatterDocument *self, const char *heading, const char *body);

const PlatterSelection *platter_document_get_selection (PlatterDocument *self);
/* NULL unless exactly one is selected. */
const PlatterEntry *platter_document_get_entry (PlatterDocument *self);
void platter_document_pick_sector (PlatterDocument *self, int sector);
void platter_document_pick_bytes (PlatterDocument *self, guint offset);
void platter_document_pick_files (PlatterDocument *self, const GArray *entries);
void platter_document_pick_problem (PlatterDocument *self, int problem);
/* Picks a place, and remembers the present one for platter_document_go_back(). */
void platter_document_jump (PlatterDocument *self, int sector, guint offset, guint length);
void platter_document_go_back (PlatterDocument *self);
gboolean platter_document_can_go_back (PlatterDocument *self);

/* Of PlatterHit; NULL while there is no search. */
const GArray *platter_document_get_hits (PlatterDocument *self);
void platter_document_take_hits (PlatterDocument *self, GArray *hits);

gboolean platter_document_get_unlocked (PlatterDocument *self);
void platter_document_set_unlocked (PlatterDocument *self, gboolean unlocked);
/* If it is locked, says so and offers to unlock it. */
gboolean platter_document_ensure_unlocked (PlatterDocument *self);

PlatterEdit *platter_document_begin (PlatterDocument *self);
/* Commits the edit, or shows @error under @failure. */
gboolean platter_document_finish (PlatterDocument *self, PlatterEdit *edit, const GError *error,
                                  const char *failure);
