#include "gui/panes/file-table.h"

#define LIST_ITEM_KEY "platter-list-item"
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

/* @row may be NULL. */
static GtkListItem *
item_of (GtkWidget *row)
{
  /* From the row to its first cell, and on to what that shows. */
  for (int depth = 0; row && depth < 2; depth++)
    row = gtk_widget_get_first_child (row);
  return row ? g_object_get_data (G_OBJECT (row), LIST_ITEM_KEY) : NULL;
}

guint
platter_file_table_pick (GtkColumnView *view, double x, double y)
{
  GtkListItem *item =
      item_of (platter_find_row (gtk_widget_pick (GTK_WIDGET (view), x, y, GTK_PICK_DEFAULT)));

  return item ? gtk_list_item_get_position (item) : GTK_INVALID_LIST_POSITION;
}

void
platter_file_table_focus (GtkColumnView *view, guint position)
{
  for (GtkWidget *row = gtk_widget_get_first_child (gtk_widget_get_last_child (GTK_WIDGET (view))); row;
       row = gtk_widget_get_next_sibling (row))
    if (item_of (row) && gtk_list_item_get_position (item_of (row)) == position)
      gtk_widget_grab_focus (row);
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
  GtkListItem *item = item_of (platter_find_row (gtk_root_get_focus (gtk_widget_get_root (view))));

  if (!item || !gtk_tree_list_row_is_expandable (gtk_list_item_get_item (item)))
    return FALSE;
  gtk_tree_list_row_set_expanded (gtk_list_item_get_item (item), g_variant_get_boolean (expanded));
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

/* Most rows need neither an expander nor a lock, and a disk opens sooner without them. */
static GtkWidget *
ensure_child (GtkListItem *item, GType type, GtkWidget *(*create) (void) )
{
  GtkWidget *child = gtk_list_item_get_child (item);

  if (child && G_OBJECT_TYPE (child) == type)
    return child;
  child = create ();
  g_object_set_data (G_OBJECT (child), LIST_ITEM_KEY, item);
  gtk_list_item_set_child (item, child);
  return child;
}

static GtkWidget *
create_name (void)
{
  return platter_label_new (NULL, "file-name");
}

static GtkWidget *
create_expander (void)
{
  return g_object_new (GTK_TYPE_TREE_EXPANDER, "child", create_name (), "indent-for-icon", FALSE, "focusable",
                       FALSE, NULL);
}

static GtkWidget *
create_icon (void)
{
  return g_object_new (GTK_TYPE_IMAGE, "halign", GTK_ALIGN_START, NULL);
}

static GtkWidget *
create_icon_with_lock (void)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *lock = g_object_new (GTK_TYPE_IMAGE, "icon-name", "changes-prevent-symbolic", "pixel-size", 12,
                                  "css-classes", (const char *[]){ "dim-label", NULL }, NULL);

  platter_set_tooltip (lock, _ ("Locked"));
  platter_set_accessible_name (lock, _ ("Locked"));
  gtk_box_append (box, create_icon ());
  gtk_box_append (box, lock);
  return GTK_WIDGET (box);
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  GtkWidget *label;

  if (column != COLUMN_TYPE && column != COLUMN_SIZE)
    return;
  label = platter_label_new (NULL, "dim-label");
  gtk_label_set_xalign (GTK_LABEL (label), column == COLUMN_SIZE ? 1 : 0);
  gtk_list_item_set_child (item, label);
}

/* A label that may be cut short is laid out three times, so only long texts get that, and a tooltip. */
static void
show_text (GtkWidget *label, const char *text, int most_characters)
{
  gboolean is_long = g_utf8_strlen (text, -1) > SHORT_TEXT;

  gtk_label_set_text (GTK_LABEL (label), text);
  gtk_label_set_ellipsize (GTK_LABEL (label), is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_max_width_chars (GTK_LABEL (label), is_long ? most_characters : -1);
  platter_set_tooltip (label, is_long ? text : NULL);
}

static GtkWidget *
find_name_label (GtkListItem *item, const PlatterEntry *entry)
{
  GtkTreeExpander *expander;

  if (entry->parent == PLATTER_NONE && !(entry->flags & PLATTER_ENTRY_DIRECTORY))
    return ensure_child (item, GTK_TYPE_LABEL, create_name);
  expander = GTK_TREE_EXPANDER (ensure_child (item, GTK_TYPE_TREE_EXPANDER, create_expander));
  gtk_tree_expander_set_list_row (expander, gtk_list_item_get_item (item));
  return gtk_tree_expander_get_child (expander);
}

static GtkImage *
find_health_icon (GtkListItem *item, const PlatterEntry *entry)
{
  return GTK_IMAGE (entry->flags & PLATTER_ENTRY_LOCKED ? gtk_widget_get_first_child (ensure_child (
                                                              item, GTK_TYPE_BOX, create_icon_with_lock))
                                                        : ensure_child (item, GTK_TYPE_IMAGE, create_icon));
}

static void
bind_name (GtkWidget *label, const PlatterEntry *entry)
{
  const char *text = entry->parent == PLATTER_NONE ? entry->path : entry->name;
  const char *classes[5] = { "file-name" };
  guint count = 1;

  if (entry->flags & PLATTER_ENTRY_DELETED)
    classes[count++] = "deleted";
  else if (entry->health != PLATTER_HEALTH_INTACT)
    classes[count++] = "alarm";
  if (entry->flags & (PLATTER_ENTRY_DELETED | PLATTER_ENTRY_HIDDEN))
    classes[count++] = "dim-label";
  show_text (label, text, -1);
  platter_set_css_classes (label, classes);
}

static void
bind_health (GtkImage *icon, const PlatterEntry *entry)
{
  g_autofree char *doubt = platter_describe_doubt (entry);

  if (!(entry->flags & PLATTER_ENTRY_DELETED))
    platter_show_severity (icon, entry->health != PLATTER_HEALTH_INTACT ? PLATTER_SEVERITY_ERROR
                                 : doubt                                ? PLATTER_SEVERITY_WARNING
                                                                        : -1);
  else
    {
      platter_show_severity (icon, PLATTER_SEVERITY_NOTE);
      gtk_image_set_from_icon_name (icon, entry->flags & PLATTER_ENTRY_RECOVERABLE
                                              ? "edit-undo-symbolic"
                                              : "action-unavailable-symbolic");
    }
  gtk_widget_set_visible (GTK_WIDGET (icon), !(entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART)));
  platter_set_tooltip (icon, doubt ? doubt : platter_describe_health (entry));
  platter_set_accessible_name (icon, platter_describe_health (entry));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  const PlatterEntry *entry = entry_of_row (gtk_list_item_get_item (item));
  GtkWidget *child = gtk_list_item_get_child (item);
  g_autofree char *text = NULL;

  switch ((Column) GPOINTER_TO_INT (data))
    {
    case COLUMN_NAME:
      bind_name (find_name_label (item, entry), entry);
      text = g_strdup_printf (_ ("%s: %s"), entry->path, platter_describe_health (entry));
      platter_set_row_name (item, text);
      return;
    case COLUMN_HEALTH:
      bind_health (find_health_icon (item, entry), entry);
      return;
    case COLUMN_TYPE:
      text = entry->flags & PLATTER_ENTRY_DELETED
                 ? g_strdup (platter_describe_health (entry))
                 : g_strconcat (entry->flags & PLATTER_ENTRY_UNCLOSED ? "*" : "", entry->type, NULL);
      show_text (child, text, SHORT_TEXT);
      if (entry->flags & PLATTER_ENTRY_UNCLOSED)
        platter_set_tooltip (child, _ ("Never closed"));
      return;
    default:
      text = entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART)
                 ? g_strdup ("")
                 : g_strdup_printf ("%'u", entry->size);
      show_text (child, text, -1);
    }
}

static int
badness (const PlatterEntry *entry)
{
  return 2 * (int) entry->health + ((entry->flags & PLATTER_ENTRY_CROSS_LINKED) != 0);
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
platter_file_table_set_up (GtkColumnView *view, PlatterDisk *disk, GtkFilter *visible)
{
  static const char *const titles[] = { N_ ("Name"), N_ ("Type"), N_ ("Size"), N_ ("Health") };
  Tree *tree = g_memdup2 (&(Tree){ g_object_ref (platter_disk_get_files (disk)), g_object_ref (visible) },
                          sizeof (Tree));
  GtkTreeListModel *rows =
      gtk_tree_list_model_new (list_children (NULL, tree), FALSE, TRUE, list_children, tree, tree_free);
  GtkSorter *sorter =
      GTK_SORTER (gtk_tree_list_row_sorter_new (g_object_ref (gtk_column_view_get_sorter (view))));
  g_autoptr (GtkMultiSelection) selection =
      gtk_multi_selection_new (G_LIST_MODEL (gtk_sort_list_model_new (G_LIST_MODEL (rows), sorter)));

  for (Column column = 0; column < G_N_ELEMENTS (titles); column++)
    gtk_column_view_column_set_expand (
        platter_add_column (
            view, _ (titles[column]),
            platter_factory_new (G_CALLBACK (setup_cb), G_CALLBACK (bind_cb), GINT_TO_POINTER (column)),
            GTK_SORTER (gtk_custom_sorter_new (compare_files, GINT_TO_POINTER (column), NULL))),
        column == COLUMN_NAME);
  gtk_column_view_set_model (view, GTK_SELECTION_MODEL (selection));
  add_expanding_keys (view);
}
