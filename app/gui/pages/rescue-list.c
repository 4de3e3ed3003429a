/* The list of dumps and their differences. */
#include "gui/pages/rescue-private.h"

#define MOST_ROWS 300

char *
platter_rescue_describe_difference (PlatterRescuePage *self, int sector)
{
  if (self->dumps->merge)
    return platter_merge_describe_origin (self->dumps->merge, sector);
  return platter_compare_describe_sector (self->overlay, sector);
}

gboolean
platter_rescue_is_notable (PlatterRescuePage *self, int sector)
{
  PlatterLookKind kind = platter_map_view_get_looks (self->map)[sector].kind;

  return self->dumps->merge ? kind != PLATTER_LOOK_SAME && kind != PLATTER_LOOK_NOT_IN_IMAGE
                            : platter_compare_is_difference (kind);
}

static gboolean
is_conflict (PlatterRescuePage *self, int sector)
{
  return self->dumps->merge &&
         platter_merge_origin (self->dumps->merge, sector)->kind == PLATTER_ORIGIN_CONFLICT;
}

static gboolean
is_settled_difference (PlatterRescuePage *self, int sector)
{
  return platter_rescue_is_notable (self, sector) && !is_conflict (self, sector);
}

int
platter_rescue_row_get_sector (gpointer row)
{
  return GPOINTER_TO_INT (g_object_get_data (row, "sector"));
}

static gboolean
scroll_to_selection_cb (GtkWidget *list, GdkFrameClock *clock, gpointer data)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (GTK_LIST_BOX (list));
  graphene_rect_t bounds;

  /* A new row has no place until a frame has passed. */
  if (row && gtk_widget_get_height (GTK_WIDGET (row)) == 0)
    return G_SOURCE_CONTINUE;
  if (row && gtk_widget_compute_bounds (GTK_WIDGET (row), list, &bounds))
    gtk_adjustment_clamp_page (gtk_list_box_get_adjustment (GTK_LIST_BOX (list)), bounds.origin.y,
                               bounds.origin.y + bounds.size.height);
  return G_SOURCE_REMOVE;
}

void
platter_rescue_list_follow (PlatterRescuePage *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  if (row && platter_rescue_row_get_sector (row) == self->sector)
    return;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)) &&
                  platter_rescue_row_get_sector (row) != self->sector;)
    i++;
  gtk_list_box_select_row (self->list, row);
  gtk_widget_add_tick_callback (GTK_WIDGET (self->list), scroll_to_selection_cb, NULL, NULL);
}

static void
add_row (PlatterRescuePage *self, const char *title, const char *detail, int sector)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", sector != PLATTER_NONE,
                                 "selectable", sector != PLATTER_NONE, NULL);

  gtk_box_append (box, platter_label_new (title, detail ? NULL : "heading"));
  if (detail)
    gtk_box_append (box, platter_wrapping_label_new (detail, "dim-label"));
  g_object_set_data (G_OBJECT (row), "sector", GINT_TO_POINTER (sector));
  gtk_list_box_append (self->list, row);
}

static guint
list_files (PlatterRescuePage *self)
{
  g_autoptr (GArray) files = platter_compare_files (self->overlay, platter_map_view_get_looks (self->map));

  if (files->len)
    add_row (self, _ ("Files That Differ"), NULL, PLATTER_NONE);
  for (guint i = 0; i < MIN (files->len, MOST_ROWS); i++)
    {
      const PlatterFileDifference *file = &g_array_index (files, PlatterFileDifference, i);

      add_row (self, file->entry->path, platter_file_change_describe (file->change), file->sector);
    }
  return files->len;
}

static guint
list_sectors (PlatterRescuePage *self, const char *title,
              gboolean (*is_listed) (PlatterRescuePage *self, int sector))
{
  guint count = 0;

  for (int i = 0; i < platter_image_n_sectors (self->overlay->frame); i++)
    {
      g_autofree char *heading = is_listed (self, i) && count++ < MOST_ROWS
                                     ? platter_describe_heading (self->overlay->frame, i)
                                     : NULL;
      g_autofree char *difference = heading ? platter_rescue_describe_difference (self, i) : NULL;

      if (heading && count == 1)
        add_row (self, title, NULL, PLATTER_NONE);
      if (heading)
        add_row (self, heading, difference, i);
    }
  if (count > MOST_ROWS)
    add_row (self, "…", _ ("The map shows the rest."), PLATTER_NONE);
  return count;
}

void
platter_rescue_list_fill (PlatterRescuePage *self, guint *files, guint *sectors)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->list, 0));)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  for (guint i = 0; i < self->overlay->n_dumps; i++)
    {
      g_autofree char *title =
          g_strdup_printf ("%u: %s", i + 1, (char *) g_ptr_array_index (self->dumps->titles, i));
      g_autofree char *condition = platter_describe_condition (self->overlay->dumps[i]);

      add_row (self, title, condition, PLATTER_NONE);
    }
  *files = self->dumps->merge ? 0 : list_files (self);
  *sectors = list_sectors (self, _ ("Conflicts"), is_conflict);
  *sectors += list_sectors (self, _ ("Sectors"), is_settled_difference);
}
