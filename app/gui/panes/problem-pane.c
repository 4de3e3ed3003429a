#include "gui/panes/panes.h"

#include "services/rescue/explain.h"

struct _PlatterProblemPane
{
  PlatterPane parent_instance;
  GtkStack *stack;
  GtkListView *view;
  GtkExpander *cause;
  GtkLabel *evidence;
  gboolean syncing;
  gboolean had_focus; /* when an edit replaced rows */
};

G_DEFINE_FINAL_TYPE (PlatterProblemPane, platter_problem_pane, PLATTER_TYPE_PANE)

static void
repair_clicked_cb (GtkWidget *button, GtkListItem *item)
{
  gtk_widget_activate_action (button, "win.repair", "u", gtk_list_item_get_position (item));
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 8, NULL);
  GtkWidget *label = platter_wrapping_label_new (NULL, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Repair…"), "halign", GTK_ALIGN_START,
                                    "margin-top", 6, NULL);

  gtk_widget_set_hexpand (label, TRUE);
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, "margin-top", 2, NULL), 0,
                   0, 1, 1);
  gtk_grid_attach (grid, label, 1, 0, 1, 1);
  gtk_grid_attach (grid, button, 1, 1, 1, 1);
  g_signal_connect_object (button, "clicked", G_CALLBACK (repair_clicked_cb), item, 0);
  platter_row_set_child (item, GTK_WIDGET (grid));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  PlatterProblem *problem = gtk_list_item_get_item (item);
  GtkGrid *grid = GTK_GRID (gtk_list_item_get_child (item));

  platter_show_severity (GTK_IMAGE (gtk_grid_get_child_at (grid, 0, 0)),
                         platter_problem_get_severity (problem));
  gtk_label_set_text (GTK_LABEL (gtk_grid_get_child_at (grid, 1, 0)), platter_problem_get_message (problem));
  gtk_widget_set_visible (gtk_grid_get_child_at (grid, 1, 1), platter_problem_get_repair (problem) != NULL);
}

static void
selection_changed_cb (PlatterProblemPane *self)
{
  guint position =
      gtk_single_selection_get_selected (GTK_SINGLE_SELECTION (gtk_list_view_get_model (self->view)));

  if (!self->syncing && position != GTK_INVALID_LIST_POSITION)
    platter_document_pick_problem (platter_pane_get_document (self), (int) position);
}

static void
show_cause (PlatterProblemPane *self, const PlatterImage *image)
{
  g_autoptr (PlatterExplanation) explanation = platter_explain (image);
  g_autofree char *evidence = platter_join_lines (explanation->evidence, G_MAXUINT);

  gtk_widget_set_visible (GTK_WIDGET (self->cause), explanation->cause != PLATTER_CAUSE_NONE);
  gtk_label_set_text (GTK_LABEL (gtk_expander_get_label_widget (self->cause)),
                      platter_cause_describe (explanation->cause));
  gtk_label_set_text (self->evidence, evidence);
}

static void
platter_problem_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  PlatterProblemPane *self = PLATTER_PROBLEM_PANE (pane);
  const PlatterImage *image = platter_document_get_image (document);
  int problem = platter_document_get_selection (document)->problem;

  self->syncing = TRUE;
  gtk_single_selection_set_selected (GTK_SINGLE_SELECTION (gtk_list_view_get_model (self->view)),
                                     problem == PLATTER_NONE ? GTK_INVALID_LIST_POSITION : (guint) problem);
  self->syncing = FALSE;
  if (problem != PLATTER_NONE)
    platter_scroll_to (GTK_WIDGET (self->view), problem, platter_holds_focus (self->view));
  gtk_stack_set_visible_child_name (self->stack, image->findings->len ? "list" : "empty");
  if (pick == PLATTER_PICK_REFRESH)
    show_cause (self, image);
  if (self->had_focus)
    platter_give_focus (GTK_WIDGET (self));
  self->had_focus = FALSE;
}

static char *
describe_row (gpointer problem)
{
  return g_strdup (platter_problem_get_message (problem));
}

static void
problems_changed_cb (PlatterProblemPane *self)
{
  self->had_focus = platter_holds_focus (self->view);
}

static gboolean
platter_problem_pane_grab_focus (GtkWidget *widget)
{
  PlatterDocument *document = platter_pane_get_document (widget);

  if (platter_document_get_image (document)->findings->len == 0)
    return gtk_widget_grab_focus (gtk_stack_get_visible_child (PLATTER_PROBLEM_PANE (widget)->stack));
  platter_scroll_to (GTK_WIDGET (PLATTER_PROBLEM_PANE (widget)->view),
                     MAX (platter_document_get_selection (document)->problem, 0), TRUE);
  return TRUE;
}

static void
platter_problem_pane_attach (PlatterPane *pane, PlatterDocument *document)
{
  PlatterProblemPane *self = PLATTER_PROBLEM_PANE (pane);
  g_autoptr (GtkListItemFactory) factory =
      platter_factory_new (G_CALLBACK (setup_cb), G_CALLBACK (bind_cb), NULL);
  g_autoptr (GtkSingleSelection) selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);

  /* Before the list, which takes the focus from the rows that go. */
  g_signal_connect_object (platter_document_get_problems (document), "items-changed",
                           G_CALLBACK (problems_changed_cb), self, G_CONNECT_SWAPPED);
  gtk_single_selection_set_model (selection, platter_document_get_problems (document));
  platter_name_rows (GTK_WIDGET (self->view), factory, describe_row);
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (selection_changed_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_list_view_set_factory (self->view, factory);
  gtk_list_view_set_model (self->view, GTK_SELECTION_MODEL (selection));
  platter_set_accessible_name (self->cause, _ ("Likely cause"));
  gtk_expander_set_label_widget (self->cause, platter_wrapping_label_new (NULL, "heading"));
}

static void
platter_problem_pane_class_init (PlatterProblemPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PLATTER_PANE_CLASS (klass)->attach = platter_problem_pane_attach;
  PLATTER_PANE_CLASS (klass)->refresh = platter_problem_pane_refresh;
  widget_class->grab_focus = platter_problem_pane_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("panes/problem-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterProblemPane, stack);
  gtk_widget_class_bind_template_child (widget_class, PlatterProblemPane, view);
  gtk_widget_class_bind_template_child (widget_class, PlatterProblemPane, cause);
  gtk_widget_class_bind_template_child (widget_class, PlatterProblemPane, evidence);
}

static void
platter_problem_pane_init (PlatterProblemPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
