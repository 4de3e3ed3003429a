/* Shared by the parts of the rescue page. */
#pragma once

#include "gui/pages/rescue-page.h"
#include "gui/widgets/hex-view.h"
#include "gui/widgets/legend.h"
#include "services/rescue/compare.h"

/* One of the two copies on show. */
typedef struct
{
  GtkDropDown *choice;
  GtkLabel *status;
  PlatterHexView *hex;
  GtkWidget *use;
} Copy;

struct _PlatterRescuePage
{
  AdwBin parent_instance;
  GtkWidget *banner;
  GtkLabel *summary;
  GtkWidget *next;
  GtkWidget *save;
  GtkPaned *outer;
  GtkListBox *list;
  PlatterMapView *map;
  PlatterLegend *legend;
  GtkLabel *heading;
  GtkLabel *origin;
  GtkBox *copies;
  Copy sides[2];

  PlatterDumps *dumps;
  const PlatterOverlay *overlay;
  PlatterImage *merged;
  int sector;
  gboolean has_unsaved_choices;
};

/* rescue-choice.c */
/* The button under a copy, which activates "page.choose" with the side and a scope. */
GtkWidget *platter_rescue_choice_new (guint side);
/* Takes the dump on that side for the current "sector", its "file", its "track" or "all". */
void platter_rescue_choose (PlatterRescuePage *self, guint side, const char *scope);

/* rescue-list.c */
char *platter_rescue_describe_difference (PlatterRescuePage *self, int sector);
gboolean platter_rescue_is_notable (PlatterRescuePage *self, int sector);
/* Gives the numbers of files and sectors that differ. */
void platter_rescue_list_fill (PlatterRescuePage *self, guint *files, guint *sectors);
void platter_rescue_list_follow (PlatterRescuePage *self);
int platter_rescue_row_get_sector (gpointer row);
