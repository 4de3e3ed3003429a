/* A view of a document. It is refreshed while it can be seen, and catches up when it is shown again. */
#pragma once

#include "gui/document.h"

#define PLATTER_TYPE_PANE (platter_pane_get_type ())
G_DECLARE_DERIVABLE_TYPE (PlatterPane, platter_pane, PLATTER, PANE, GtkBox)

struct _PlatterPaneClass
{
  GtkBoxClass parent_class;
  /* The first runs once, when the document is set. Either may be NULL. */
  void (*attach) (PlatterPane *self, PlatterDocument *document);
  void (*refresh) (PlatterPane *self, PlatterDocument *document, PlatterPick pick);
};

gpointer platter_pane_new (GType type, PlatterDocument *document);
PlatterDocument *platter_pane_get_document (gpointer self);
void platter_pane_refresh (gpointer self);
