#include "gui/pages/collection-page.h"

#include "gui/pages/collection-table.h"
#include "services/rescue/overlay.h"

#define DRAIN_INTERVAL_MS 60
/* GTK builds widgets for this many rows, seen or not. Those arrive a few at a time. */
#define BUILT_ROWS 205
#define SMALL_BATCH 35

typedef enum
{
  SHOW_ALL,
  SHOW_SOUND,
  SHOW_IRREGULAR,
  SHOW_DAMAGED,
  SHOW_UNREADABLE,
  SHOW_COPIES,
} Show;

/* Shared with the scanning threads, which may outlive the page. */
typedef struct
{
  char *path;
  GAsyncQueue *surveys;
  gint done;
  gint total;
  gint finished;
} Feed;

struct _PlatterCollectionPage
{
  AdwBin parent_instance;
  GtkEditable *search;
  GtkDropDown *verdicts;
  GtkWidget *compare;
  GtkWidget *merge;
  GtkColumnView *view;
  GtkLabel *summary;
  GtkProgressBar *progress;
  GtkWidget *stop;

  Feed *feed;
  GCancellable *cancellable;
  guint drain_source;
  GListStore *store;
  GtkFilter *filter;
  PlatterCollectionColumns columns;
  char *needle;
  PlatterKinship *kinship;
  GPtrArray *disks; /* in the order that the kinship counts them */
  guint n_groups;
  guint counts[SHOW_COPIES]; /* the first is of files that are no images */
};

G_DEFINE_FINAL_TYPE (PlatterCollectionPage, platter_collection_page, ADW_TYPE_BIN)

static void
feed_clear (gpointer data)
{
  g_free (((Feed *) data)->path);
  g_async_queue_unref (((Feed *) data)->surveys);
}

static void
feed_release (gpointer feed)
{
  g_atomic_rc_box_release_full (feed, feed_clear);
}

static gpointer
digest (const PlatterScanItem *item, gpointer feed)
{
  return platter_survey_new (item, ((Feed *) feed)->path);
}

static void
deliver (gpointer survey, guint done, guint total, gpointer data)
{
  Feed *feed = data;

  g_async_queue_push (feed->surveys, survey);
  g_atomic_int_set (&feed->total, total);
  g_atomic_int_set (&feed->done, done);
}

static void
scan_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  Feed *feed = data;

  platter_scan ((const char *[]){ feed->path, NULL },
                &(PlatterScanner){ digest, deliver, feed, NULL, cancellable });
  g_atomic_int_set (&feed->finished, TRUE);
  g_task_return_boolean (task, TRUE);
}

static Show
category_of (const PlatterSurvey *survey)
{
  return survey->outcome == PLATTER_SCAN_SKIPPED  ? SHOW_ALL
         : survey->outcome == PLATTER_SCAN_FAILED ? SHOW_UNREADABLE
                                                  : SHOW_SOUND + survey->verdict;
}

static char *
describe_kin (const PlatterSurvey *kin, gboolean identical)
{
  return g_strdup_printf (identical ? _ ("The same as %s") : _ ("Likely another dump of %s"), kin->name);
}

static void
find_kin (PlatterCollectionPage *self, PlatterSurvey *survey)
{
  PlatterKin kin = platter_kinship_add (self->kinship, &survey->fingerprint);
  gboolean identical = kin.identical_to != PLATTER_NONE;
  PlatterSurvey *other;

  g_ptr_array_add (self->disks, survey);
  if (!identical && kin.similar_to == PLATTER_NONE)
    return;
  other = g_ptr_array_index (self->disks, identical ? kin.identical_to : kin.similar_to);
  if (other->group == 0)
    platter_survey_set_remark (other, ++self->n_groups, describe_kin (survey, identical));
  platter_survey_set_remark (survey, other->group, describe_kin (other, identical));
}

static void
show_progress (PlatterCollectionPage *self, gboolean finished)
{
  int total = g_atomic_int_get (&self->feed->total);
  g_autofree char *counts = g_strdup_printf (
      _ ("Sound: %'u, irregular: %'u, damaged: %'u, unreadable: %'u, other files skipped: %'u"),
      self->counts[SHOW_SOUND], self->counts[SHOW_IRREGULAR], self->counts[SHOW_DAMAGED],
      self->counts[SHOW_UNREADABLE], self->counts[SHOW_ALL]);
  g_autofree char *text = g_cancellable_is_cancelled (self->cancellable)
                              ? g_strdup_printf (_ ("Stopped. %s"), counts)
                              : g_strdup (counts);

  gtk_label_set_text (self->summary, text);
  gtk_progress_bar_set_fraction (self->progress,
                                 total ? (double) g_atomic_int_get (&self->feed->done) / total : 0);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), !finished);
  gtk_widget_set_visible (self->stop, !finished);
}

/* Rows arrive in batches, so that the table is sorted and drawn a few times a second at most. */
static gboolean
drain_cb (gpointer data)
{
  PlatterCollectionPage *self = data;
  gboolean finished = g_atomic_int_get (&self->feed->finished);
  g_autoptr (GPtrArray) batch = g_ptr_array_new_with_free_func (g_object_unref);
  guint most = g_list_model_get_n_items (G_LIST_MODEL (self->store)) < BUILT_ROWS ? SMALL_BATCH : G_MAXUINT;
  guint groups = self->n_groups;

  for (PlatterSurvey *survey; batch->len < most && (survey = g_async_queue_try_pop (self->feed->surveys));
       g_object_unref (survey))
    {
      self->counts[category_of (survey)]++;
      if (survey->outcome == PLATTER_SCAN_IMAGE)
        find_kin (self, survey);
      if (survey->outcome != PLATTER_SCAN_SKIPPED)
        g_ptr_array_add (batch, g_object_ref (survey));
    }
  finished &= g_async_queue_length (self->feed->surveys) == 0;
  g_list_store_splice (self->store, g_list_model_get_n_items (G_LIST_MODEL (self->store)), 0, batch->pdata,
                       batch->len);
  if (groups != self->n_groups && gtk_drop_down_get_selected (self->verdicts) == SHOW_COPIES)
    gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_LESS_STRICT);
  if (finished)
    {
      gtk_sorter_changed (gtk_column_view_column_get_sorter (self->columns.group),
                          GTK_SORTER_CHANGE_DIFFERENT);
      self->drain_source = 0;
    }
  show_progress (self, finished);
  return !finished;
}

static gboolean
is_shown (gpointer item, gpointer data)
{
  PlatterCollectionPage *self = data;
  PlatterSurvey *survey = item;
  Show show = gtk_drop_down_get_selected (self->verdicts);

  return (show == SHOW_ALL || show == category_of (survey) || (show == SHOW_COPIES && survey->group)) &&
         (!self->needle || !*self->needle || platter_survey_search (survey, self->needle));
}

static void
filter_changed_cb (PlatterCollectionPage *self)
{
  g_free (self->needle);
  self->needle = g_utf8_casefold (gtk_editable_get_text (self->search), -1);
  if (!self->filter)
    return;
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
  gtk_column_view_column_set_visible (self->columns.match, *self->needle != 0);
}

static void
verdict_changed_cb (PlatterCollectionPage *self)
{
  filter_changed_cb (self);
  if (gtk_drop_down_get_selected (self->verdicts) == SHOW_COPIES)
    gtk_column_view_sort_by_column (self->view, self->columns.group, GTK_SORT_ASCENDING);
}

static void
activate_cb (PlatterCollectionPage *self, guint position)
{
  g_autoptr (PlatterSurvey) survey =
      g_list_model_get_item (G_LIST_MODEL (gtk_column_view_get_model (self->view)), position);

  gtk_widget_activate_action (GTK_WIDGET (self), "win.open-path", "^ay", survey->location);
}

static void
selection_changed_cb (PlatterCollectionPage *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (gtk_column_view_get_model (self->view));
  guint64 count = gtk_bitset_get_size (selected);

  gtk_widget_set_sensitive (self->compare, count == 2);
  gtk_widget_set_sensitive (self->merge, count >= 2 && count <= PLATTER_MAX_DUMPS);
}

static void
rescue_cb (PlatterCollectionPage *self, GtkWidget *button)
{
  GtkSelectionModel *model = gtk_column_view_get_model (self->view);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (model);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) locations = NULL;

  for (guint i = 0; i < gtk_bitset_get_size (selected); i++)
    {
      g_autoptr (PlatterSurvey) survey =
          g_list_model_get_item (G_LIST_MODEL (model), gtk_bitset_get_nth (selected, i));

      g_strv_builder_add (builder, survey->location);
    }
  locations = g_strv_builder_end (builder);
  gtk_widget_activate_action (
      GTK_WIDGET (self), button == self->merge ? "win.merge-paths" : "win.compare-paths", "^aay", locations);
}

static void
stop_cb (PlatterCollectionPage *self)
{
  g_cancellable_cancel (self->cancellable);
}

gboolean
platter_collection_page_is_scanning (PlatterCollectionPage *self)
{
  return self->drain_source != 0;
}

void
platter_collection_page_cycle_panes (PlatterCollectionPage *self)
{
  GtkSelectionModel *rows = gtk_column_view_get_model (self->view);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (rows);

  if (platter_holds_focus (self->view) || g_list_model_get_n_items (G_LIST_MODEL (rows)) == 0)
    gtk_widget_grab_focus (GTK_WIDGET (self->search));
  else
    platter_scroll_to (GTK_WIDGET (self->view),
                       gtk_bitset_is_empty (selected) ? 0 : gtk_bitset_get_minimum (selected), TRUE);
}

static void
platter_collection_page_dispose (GObject *object)
{
  PlatterCollectionPage *self = PLATTER_COLLECTION_PAGE (object);

  stop_cb (self);
  g_clear_handle_id (&self->drain_source, g_source_remove);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->feed, feed_release);
  g_clear_pointer (&self->kinship, platter_kinship_free);
  g_clear_pointer (&self->disks, g_ptr_array_unref);
  g_clear_pointer (&self->needle, g_free);
  G_OBJECT_CLASS (platter_collection_page_parent_class)->dispose (object);
}

static void
platter_collection_page_class_init (PlatterCollectionPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_collection_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("pages/collection-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, search);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, verdicts);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, compare);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, merge);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, view);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, summary);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, progress);
  gtk_widget_class_bind_template_child (widget_class, PlatterCollectionPage, stop);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, verdict_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, rescue_cb);
  gtk_widget_class_bind_template_callback (widget_class, activate_cb);
  gtk_widget_class_bind_template_callback (widget_class, stop_cb);
}

static void
platter_collection_page_init (PlatterCollectionPage *self)
{
  g_autoptr (GtkMultiSelection) selection = NULL;
  GtkFilterListModel *filtered;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->cancellable = g_cancellable_new ();
  self->kinship = platter_kinship_new ();
  self->disks = g_ptr_array_new ();
  self->store = g_list_store_new (PLATTER_TYPE_SURVEY);
  self->filter = GTK_FILTER (gtk_custom_filter_new (is_shown, self, NULL));
  self->columns = platter_collection_add_columns (self->view);
  filtered = gtk_filter_list_model_new (G_LIST_MODEL (self->store), self->filter);
  selection = gtk_multi_selection_new (G_LIST_MODEL (gtk_sort_list_model_new (
      G_LIST_MODEL (filtered), g_object_ref (gtk_column_view_get_sorter (self->view)))));
  gtk_column_view_set_model (self->view, GTK_SELECTION_MODEL (selection));
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (selection_changed_cb), self,
                           G_CONNECT_SWAPPED);
}

GtkWidget *
platter_collection_page_new (const char *path)
{
  PlatterCollectionPage *self = g_object_new (PLATTER_TYPE_COLLECTION_PAGE, NULL);
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, NULL, NULL);

  self->feed = g_atomic_rc_box_new0 (Feed);
  self->feed->path = g_strdup (path);
  self->feed->surveys = g_async_queue_new_full (g_object_unref);
  g_task_set_task_data (task, g_atomic_rc_box_acquire (self->feed), feed_release);
  g_task_run_in_thread (task, scan_thread);
  self->drain_source = g_timeout_add (DRAIN_INTERVAL_MS, drain_cb, self);
  return GTK_WIDGET (self);
}
