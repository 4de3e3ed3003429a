/* Settling a merge's conflicts: one, or those of a file, a track or the whole disk. */
#include "gui/pages/rescue-private.h"

static const char *const scopes[][2] = {
  { "file", N_ ("Use for This _File") },
  { "track", N_ ("Use for This _Track") },
  { "all", N_ ("Use for _All Conflicts") },
};

/* As that dump has it, since a conflict can cut the file short in the merged disk. */
static int
find_owner (PlatterRescuePage *self, int sector, guint dump)
{
  const PlatterSector *copy = platter_overlay_copy (self->overlay, sector, dump);

  return copy ? copy->owner : PLATTER_NONE;
}

static gboolean
is_in_scope (PlatterRescuePage *self, const char *scope, int sector, guint dump)
{
  const PlatterImage *frame = self->overlay->frame;

  if (sector == self->sector || g_str_equal (scope, "all"))
    return TRUE;
  if (g_str_equal (scope, "track"))
    return platter_image_track_of (frame, sector) == platter_image_track_of (frame, self->sector);
  return g_str_equal (scope, "file") && find_owner (self, sector, dump) != PLATTER_NONE &&
         find_owner (self, sector, dump) == find_owner (self, self->sector, dump);
}

static void
report (PlatterRescuePage *self, guint dump, guint settled, guint left)
{
  g_autofree char *done =
      g_strdup_printf (P_ ("Took %'u sector from %s", "Took %'u sectors from %s", settled), settled,
                       (char *) g_ptr_array_index (self->dumps->titles, dump));

  if (left)
    platter_toast (GTK_WIDGET (self),
                   P_ ("%s. It has no good copy of %'u more", "%s. It has no good copies of %'u more", left),
                   done, left);
  else
    platter_toast (GTK_WIDGET (self), "%s", done);
}

void
platter_rescue_choose (PlatterRescuePage *self, guint side, const char *scope)
{
  guint dump = gtk_drop_down_get_selected (self->sides[side].choice);
  guint settled = 0;
  guint left = 0;

  if (!self->dumps->merge || self->sector == PLATTER_NONE || dump >= self->overlay->n_dumps)
    return;
  for (int sector = 0; sector < platter_image_n_sectors (self->overlay->frame); sector++)
    {
      if (platter_merge_origin (self->dumps->merge, sector)->kind != PLATTER_ORIGIN_CONFLICT ||
          !is_in_scope (self, scope, sector, dump))
        continue;
      if (platter_merge_choose (self->dumps->merge, sector, dump))
        settled++;
      else
        left++;
    }
  self->has_unsaved_choices |= settled > 0;
  if (!g_str_equal (scope, "sector"))
    report (self, dump, settled, left);
}

GtkWidget *
platter_rescue_choice_new (guint side)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  GtkWidget *button;

  for (guint i = 0; i < G_N_ELEMENTS (scopes); i++)
    {
      g_autoptr (GMenuItem) item = g_menu_item_new (_ (scopes[i][1]), NULL);

      g_menu_item_set_action_and_target (item, "page.choose", "(us)", side, scopes[i][0]);
      g_menu_append_item (menu, item);
    }
  button = g_object_new (ADW_TYPE_SPLIT_BUTTON, "child", platter_label_new (NULL, NULL), "menu-model", menu,
                         "direction", GTK_ARROW_UP, "dropdown-tooltip",
                         _ ("Use This Dump for More Conflicts"), NULL);
  gtk_label_set_xalign (GTK_LABEL (adw_split_button_get_child (ADW_SPLIT_BUTTON (button))), 0.5F);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "(us)", side, "sector");
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "page.choose");
  return button;
}
