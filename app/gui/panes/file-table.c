#include "gui/panes/file-table.h"

#define SHORT_TEXT 11

typedef enum
{
  COLUMN_NAME,
  COLUMN_TYPE,
  COLUMN_SIZE,
  COLUMN_HEALTH,
} Column;

typedef struct
{
  GListModel *files;
  GtkFilter *visible;
} Tree;

static const PlatterEntry *
entry_of_row (gpointer row)
{
  g_autoptr (PlatterFile) file = gtk_tree_list_row_get_item (row);

  return platter_file_get_entry (file);
}

const PlatterEntry *
platter_file_table_get_entry (GtkColumnView *view, guint position)
{
  g_autoptr (GtkTreeListRow) row =
      g_list_model_get_item (G_LIST_MODEL (gtk_column_view_get_model (view)), position);

  return entry_of_row (row);
}

void
platter_file_table_reveal (GtkColumnView *view, const PlatterImage *image, const GArray *entries)
{
  GListModel *rows = G_LIST_MODEL (gtk_column_view_get_model (view));
  g_autoptr (GArray) directories = platter_indexes_new ();

  for (guint i = 0; i < entries->len; i++)
    for (int parent = platter_indexes_get (entries, i);
         (parent = platter_image_entry (image, parent)->parent) != PLATTER_NONE;)
      if (!platter_indexes_contain (directories, parent))
        platter_indexes_add (directories, parent);
  for (guint i = 0; directories->len && i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (GtkTreeListRow) row = g_list_model_get_item (rows, i);

      if (platter_indexes_contain (directories, entry_of_row (row)->index))
        gtk_tree_list_row_set_expanded (row, TRUE);
    }
}

static gboolean
expand_cb (GtkWidget *view, GVariant *expanded, gpointer data)
{
  GtkSelectionModel *model = gtk_column_view_get_model (GTK_COLUMN_VIEW (view));
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (model);
  g_autoptr (GtkTreeListRow) row =
      g_list_model_get_item (G_LIST_MODEL (model), gtk_bitset_get_minimum (selected));

  if (!row || !gtk_tree_list_row_is_expandable (row))
    return FALSE;
  gtk_tree_list_row_set_expanded (row, g_variant_get_boolean (expanded));
  return TRUE;
}

/* An expander has keys of its own, but only if it takes the focus away from its row. */
static void
add_expanding_keys (GtkColumnView *view)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (int expands = FALSE; expands <= TRUE; expands++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new_with_arguments (
            gtk_shortcut_trigger_parse_string (expands ? "Right|plus|KP_Add" : "Left|minus|KP_Subtract"),
            gtk_callback_action_new (expand_cb, NULL, NULL), "b", expands));
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (view), controller);
}

static void
add_health_icons (GtkBox *cell)
{
  GtkWidget *lock = g_object_new (GTK_TYPE_IMAGE, "icon-name", "changes-prevent-symbolic", "pixel-size", 12,
                                  "tooltip-text", _ ("Locked"), NULL);

  gtk_widget_add_css_class (lock, "dim-label");
  platter_set_accessible_name (lock, _ ("Locked"));
  gtk_box_append (cell, gtk_image_new ());
  gtk_box_append (cell, lock);
}

/* The boxes fill the row between them, so that a drag can start anywhere on it. */
static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  GtkBox *cell = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  if (column == COLUMN_NAME)
    gtk_box_append (cell,
                    g_object_new (GTK_TYPE_TREE_EXPANDER, "child", platter_label_new (NULL, "file-name"),
                                  "indent-for-icon", FALSE, "focusable", FALSE, NULL));
  else if (column == COLUMN_HEALTH)
    add_health_icons (cell);
  else
    {
      GtkWidget *label = platter_label_new (NULL, "dim-label");

      if (column == COLUMN_SIZE)
        g_object_set (label, "hexpand", TRUE, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
      else
        gtk_label_set_max_width_chars (GTK_LABEL (label), SHORT_TEXT);
      gtk_box_append (cell, label);
    }
  platter_row_set_child (item, GTK_WIDGET (cell));
}

/* Only a long text is likely to be cut short. */
static void
show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), g_utf8_strlen (text, -1) > SHORT_TEXT ? text : NULL);
}

static void
bind_name (GtkTreeExpander *expander, GtkTreeListRow *row, const PlatterEntry *entry)
{
  GtkWidget *label = gtk_tree_expander_get_child (expander);
  const char *text = entry->parent == PLATTER_NONE ? entry->path : entry->name;
  const char *classes[4] = { "file-name" };
  guint count = 1;

  if (entry->flags & PLATTER_ENTRY_DELETED)
    classes[count++] = "deleted";
  else if (entry->health != PLATTER_HEALTH_INTACT)
    classes[count++] = "alarm";
  if (entry->flags & (PLATTER_ENTRY_DELETED | PLATTER_ENTRY_HIDDEN))
    classes[count++] = "dim-label";
  gtk_tree_expander_set_list_row (expander, row);
  show_text (GTK_LABEL (label), text);
  gtk_widget_set_css_classes (label, classes);
}

static void
bind_health (GtkImage *icon, const PlatterEntry *entry)
{
  g_autofree char *doubt = platter_describe_doubt (entry);

  if (entry->flags & PLATTER_ENTRY_DELETED)
    {
      platter_show_severity (icon, PLATTER_SEVERITY_NOTE);
      gtk_image_set_from_icon_name (icon, entry->flags & PLATTER_ENTRY_RECOVERABLE
                                              ? "edit-undo-symbolic"
                                              : "action-unavailable-symbolic");
    }
  else if (entry->health != PLATTER_HEALTH_INTACT)
    platter_show_severity (icon, PLATTER_SEVERITY_ERROR);
  else
    platter_show_severity (icon, doubt ? PLATTER_SEVERITY_WARNING : -1);
  gtk_widget_set_visible (GTK_WIDGET (icon), !(entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART)));
  gtk_widget_set_tooltip_text (GTK_WIDGET (icon), doubt ? doubt : platter_describe_health (entry));
  platter_set_accessible_name (icon, platter_describe_health (entry));
}

static void
bind_type (GtkLabel *label, const PlatterEntry *entry)
{
  gboolean is_unclosed = (entry->flags & PLATTER_ENTRY_UNCLOSED) != 0;
  g_autofree char *type = g_strconcat (is_unclosed ? "*" : "", entry->type, NULL);

  show_text (label, entry->flags & PLATTER_ENTRY_DELETED ? platter_describe_health (entry) : type);
  if (is_unclosed)
    gtk_widget_set_tooltip_text (GTK_WIDGET (label), _ ("Never closed"));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  const PlatterEntry *entry = entry_of_row (gtk_list_item_get_item (item));
  GtkWidget *child = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  g_autofree char *size = NULL;

  switch ((Column) GPOINTER_TO_INT (data))
    {
    case COLUMN_NAME:
      bind_name (GTK_TREE_EXPANDER (child), gtk_list_item_get_item (item), entry);
      return;
    case COLUMN_HEALTH:
      bind_health (GTK_IMAGE (child), entry);
      gtk_widget_set_visible (gtk_widget_get_next_sibling (child),
                              (entry->flags & PLATTER_ENTRY_LOCKED) != 0);
      return;
    case COLUMN_TYPE:
      bind_type (GTK_LABEL (child), entry);
      return;
    default:
      size = g_strdup_printf ("%'u", entry->size);
      gtk_label_set_text (GTK_LABEL (child),
                          entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART) ? "" : size);
    }
}

static char *
describe_row (gpointer row)
{
  return g_strdup_printf (_ ("%s: %s"), entry_of_row (row)->path,
                          platter_describe_health (entry_of_row (row)));
}

static int
badness (const PlatterEntry *entry)
{
  return (int) entry->health;
}

static int
compare_files (gconstpointer first, gconstpointer second, gpointer column)
{
  const PlatterEntry *a = platter_file_get_entry ((gpointer) first);
  const PlatterEntry *b = platter_file_get_entry ((gpointer) second);

  switch ((Column) GPOINTER_TO_INT (column))
    {
    case COLUMN_NAME:
      return gtk_ordering_from_cmpfunc (g_ascii_strcasecmp (a->path, b->path));
    case COLUMN_TYPE:
      return gtk_ordering_from_cmpfunc (strcmp (a->type, b->type));
    case COLUMN_SIZE:
      return gtk_ordering_from_cmpfunc ((int) a->size - (int) b->size);
    default:
      return gtk_ordering_from_cmpfunc (badness (b) - badness (a));
    }
}

/* @directory is NULL for the top. */
static gboolean
is_child (gpointer file, gpointer directory)
{
  return platter_file_get_entry (file)->parent ==
         (directory ? platter_file_get_entry (directory)->index : PLATTER_NONE);
}

static GListModel *
list_children (gpointer directory, gpointer data)
{
  const Tree *tree = data;
  GtkEveryFilter *filter;

  if (directory && !platter_file_is_directory (directory))
    return NULL;
  filter = gtk_every_filter_new ();
  gtk_multi_filter_append (GTK_MULTI_FILTER (filter), g_object_ref (tree->visible));
  gtk_multi_filter_append (
      GTK_MULTI_FILTER (filter),
      GTK_FILTER (gtk_custom_filter_new (is_child, directory ? g_object_ref (directory) : NULL,
                                         directory ? g_object_unref : NULL)));
  return G_LIST_MODEL (gtk_filter_list_model_new (g_object_ref (tree->files), GTK_FILTER (filter)));
}

static void
tree_free (gpointer data)
{
  g_object_unref (((Tree *) data)->files);
  g_object_unref (((Tree *) data)->visible);
  g_free (data);
}

void
platter_file_table_set_up (GtkColumnView *view, GListModel *files, GtkFilter *visible)
{
  static const char *const titles[] = { N_ ("Name"), N_ ("Type"), N_ ("Size"), N_ ("Health") };
  Tree *tree = g_memdup2 (&(Tree){ g_object_ref (files), g_object_ref (visible) }, sizeof (Tree));
  GtkTreeListModel *rows =
      gtk_tree_list_model_new (list_children (NULL, tree), FALSE, TRUE, list_children, tree, tree_free);
  GtkSorter *sorter =
      GTK_SORTER (gtk_tree_list_row_sorter_new (g_object_ref (gtk_column_view_get_sorter (view))));
  g_autoptr (GtkMultiSelection) selection =
      gtk_multi_selection_new (G_LIST_MODEL (gtk_sort_list_model_new (G_LIST_MODEL (rows), sorter)));

  for (Column column = 0; column < G_N_ELEMENTS (titles); column++)
    {
      GtkListItemFactory *factory =
          platter_factory_new (G_CALLBACK (setup_cb), G_CALLBACK (bind_cb), GINT_TO_POINTER (column));
      GtkSorter *order = GTK_SORTER (gtk_custom_sorter_new (compare_files, GINT_TO_POINTER (column), NULL));

      if (column == COLUMN_NAME)
        platter_name_rows (GTK_WIDGET (view), factory, describe_row);
      gtk_column_view_column_set_expand (platter_add_column (view, _ (titles[column]), factory, order),
                                         column == COLUMN_NAME);
    }
  gtk_column_view_set_model (view, GTK_SELECTION_MODEL (selection));
  add_expanding_keys (view);
}
