#include "gui/pages/collection-table.h"

#define THUMBNAIL_SIZE 36

typedef enum
{
  COLUMN_MAP,
  COLUMN_NAME,
  COLUMN_MATCH,
  COLUMN_FORMAT,
  COLUMN_LABEL,
  COLUMN_VERDICT,
  COLUMN_BASIS,
  COLUMN_BAD_SECTORS,
  COLUMN_HURT_FILES,
  COLUMN_GROUP,
  N_COLUMNS
} Column;

static void
draw_thumbnail (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer item)
{
  const PlatterSurvey *survey = gtk_list_item_get_item (item);

  if (survey && survey->outcome == PLATTER_SCAN_IMAGE)
    platter_survey_paint (survey, cr, MIN (width, height));
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  GtkWidget *child = column == COLUMN_MAP
                         ? g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", THUMBNAIL_SIZE,
                                         "content-height", THUMBNAIL_SIZE, NULL)
                         : platter_label_new (NULL, NULL);

  if (column == COLUMN_MAP)
    {
      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (child), draw_thumbnail, item, NULL);
      platter_watch_theme (child, G_CALLBACK (gtk_widget_queue_draw));
    }
  if (column == COLUMN_NAME)
    g_object_set (child, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", 14, "max-width-chars", 30, NULL);
  if (column == COLUMN_VERDICT || column == COLUMN_BASIS)
    gtk_label_set_ellipsize (GTK_LABEL (child), PANGO_ELLIPSIZE_NONE);
  /* A row can join a group or match a search long after it was bound. */
  if (column == COLUMN_GROUP || column == COLUMN_MATCH)
    gtk_expression_bind (
        gtk_property_expression_new (PLATTER_TYPE_SURVEY,
                                     gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                     column == COLUMN_GROUP ? "remark" : "match"),
        child, "label", item);
  platter_row_set_child (item, child);
}

static void
show_verdict (GtkLabel *label, const PlatterSurvey *survey)
{
  static const char *const classes[] = { "success", "warning", "alarm" };
  gboolean failed = survey->outcome == PLATTER_SCAN_FAILED;

  gtk_label_set_text (label, failed ? _ ("Unreadable") : platter_describe_verdict (survey->verdict));
  gtk_widget_set_css_classes (GTK_WIDGET (label),
                              (const char *[]){ failed ? "alarm" : classes[survey->verdict], NULL });
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), survey->condition);
}

static void
show_basis (GtkLabel *label, const PlatterSurvey *survey)
{
  gboolean is_judged = survey->outcome == PLATTER_SCAN_IMAGE;

  gtk_label_set_text (label, is_judged ? platter_describe_basis (survey->basis) : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), is_judged ? platter_explain_basis (survey->basis) : NULL);
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  const PlatterSurvey *survey = gtk_list_item_get_item (item);
  GtkWidget *child = gtk_list_item_get_child (item);
  Column column = GPOINTER_TO_INT (data);
  guint number = column == COLUMN_BAD_SECTORS ? survey->bad_sectors : survey->hurt_files;
  g_autofree char *count = number ? g_strdup_printf ("%'u", number) : NULL;
  const char *texts[N_COLUMNS] = { [COLUMN_NAME] = survey->name,
                                   [COLUMN_FORMAT] = survey->format,
                                   survey->label,
                                   [COLUMN_BAD_SECTORS] = count,
                                   count };

  if (column == COLUMN_MAP)
    gtk_widget_queue_draw (child);
  else if (column == COLUMN_VERDICT)
    show_verdict (GTK_LABEL (child), survey);
  else if (column == COLUMN_BASIS)
    show_basis (GTK_LABEL (child), survey);
  else if (column != COLUMN_GROUP && column != COLUMN_MATCH)
    gtk_label_set_text (GTK_LABEL (child), texts[column]);
}

static char *
describe_row (gpointer survey)
{
  return g_strdup (PLATTER_SURVEY (survey)->name);
}

/* Numbers sort with the worst first. */
static int
compare_surveys (gconstpointer first, gconstpointer second, gpointer column)
{
  const PlatterSurvey *a = first;
  const PlatterSurvey *b = second;

  switch ((Column) GPOINTER_TO_INT (column))
    {
    case COLUMN_NAME:
      return gtk_ordering_from_cmpfunc (g_ascii_strcasecmp (a->name, b->name));
    case COLUMN_FORMAT:
      return gtk_ordering_from_cmpfunc (strcmp (a->format, b->format));
    case COLUMN_LABEL:
      return gtk_ordering_from_cmpfunc (g_ascii_strcasecmp (a->label, b->label));
    case COLUMN_VERDICT:
      return gtk_ordering_from_cmpfunc ((int) (4 * b->outcome + b->verdict) -
                                        (int) (4 * a->outcome + a->verdict));
    case COLUMN_BASIS:
      return gtk_ordering_from_cmpfunc ((int) a->basis - (int) b->basis);
    case COLUMN_BAD_SECTORS:
      return gtk_ordering_from_cmpfunc ((int) b->bad_sectors - (int) a->bad_sectors);
    case COLUMN_HURT_FILES:
      return gtk_ordering_from_cmpfunc ((int) b->hurt_files - (int) a->hurt_files);
    default:
      return gtk_ordering_from_cmpfunc ((a->group ? (int) a->group : G_MAXINT) -
                                        (b->group ? (int) b->group : G_MAXINT));
    }
}

PlatterCollectionColumns
platter_collection_add_columns (GtkColumnView *view)
{
  static const char *const titles[N_COLUMNS] = { N_ ("Map"),    N_ ("Image"),       N_ ("File"),
                                                 N_ ("Format"), N_ ("Label"),       N_ ("Verdict"),
                                                 N_ ("Basis"),  N_ ("Bad Sectors"), N_ ("Bad Files"),
                                                 N_ ("Remarks") };
  GtkColumnViewColumn *added[N_COLUMNS];

  for (Column column = 0; column < N_COLUMNS; column++)
    {
      added[column] = platter_add_column (
          view, _ (titles[column]),
          platter_factory_new (G_CALLBACK (setup_cb), G_CALLBACK (bind_cb), GINT_TO_POINTER (column)),
          column == COLUMN_MAP || column == COLUMN_MATCH
              ? NULL
              : GTK_SORTER (gtk_custom_sorter_new (compare_surveys, GINT_TO_POINTER (column), NULL)));
      gtk_column_view_column_set_expand (added[column], column == COLUMN_NAME || column == COLUMN_GROUP);
    }
  platter_name_rows (GTK_WIDGET (view), gtk_column_view_column_get_factory (added[COLUMN_NAME]),
                     describe_row);
  gtk_column_view_column_set_visible (added[COLUMN_MATCH], FALSE);
  return (PlatterCollectionColumns){ added[COLUMN_GROUP], added[COLUMN_MATCH] };
}
