#include "api/row-list.h"

#include "analysis/analysis.h"
#include "api/internal.h"
#include "services/map/bitmap.h"

/* How far a row is looked for once the lists have drifted apart. */
#define SEARCH_WINDOW 128

struct _PlatterRowList
{
  GObject parent_instance;
  GType item_type;
  PlatterRowEqualFunc equal;
  GPtrArray *rows;
  guint position;
  guint removed;
  guint added;
};

static GType
get_item_type (GListModel *model)
{
  return PLATTER_ROW_LIST (model)->item_type;
}

static guint
get_n_items (GListModel *model)
{
  return PLATTER_ROW_LIST (model)->rows->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model)
             ? g_object_ref (g_ptr_array_index (PLATTER_ROW_LIST (model)->rows, position))
             : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (PlatterRowList, platter_row_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
platter_row_list_finalize (GObject *object)
{
  g_ptr_array_unref (PLATTER_ROW_LIST (object)->rows);
  G_OBJECT_CLASS (platter_row_list_parent_class)->finalize (object);
}

static void
platter_row_list_class_init (PlatterRowListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_row_list_finalize;
}

static void
platter_row_list_init (PlatterRowList *self)
{
  self->item_type = G_TYPE_OBJECT;
  self->rows = g_ptr_array_new_with_free_func (g_object_unref);
}

PlatterRowList *
platter_row_list_new (GType item_type, PlatterRowEqualFunc equal)
{
  PlatterRowList *self = g_object_new (PLATTER_TYPE_ROW_LIST, NULL);

  self->item_type = item_type;
  self->equal = equal;
  return self;
}

/* Rows are matched in order, so none is taken twice. */
static PlatterRow *
reuse_row (PlatterRowList *self, PlatterImage *image, guint index, guint *cursor)
{
  for (guint i = *cursor; i < MIN (*cursor + SEARCH_WINDOW, self->rows->len); i++)
    {
      PlatterRow *row = g_ptr_array_index (self->rows, i);

      if (self->equal (row->image, row->index, image, index))
        {
          *cursor = i + 1;
          platter_image_unref (row->image);
          return g_object_ref (row);
        }
    }
  return g_object_new (self->item_type, NULL);
}

void
platter_row_list_update (PlatterRowList *self, PlatterImage *image, guint count)
{
  GPtrArray *rows = g_ptr_array_new_full (count, g_object_unref);
  g_autoptr (GPtrArray) old = self->rows;
  guint cursor = 0;
  guint head = 0;
  guint tail = 0;

  for (guint i = 0; i < count; i++)
    {
      PlatterRow *row = reuse_row (self, image, i, &cursor);

      row->image = platter_image_ref (image);
      row->index = i;
      g_ptr_array_add (rows, row);
    }

  while (head < MIN (old->len, count) && old->pdata[head] == rows->pdata[head])
    head++;
  while (head + tail < MIN (old->len, count) &&
         old->pdata[old->len - 1 - tail] == rows->pdata[count - 1 - tail])
    tail++;
  self->rows = rows;
  self->position = head;
  self->removed = old->len - head - tail;
  self->added = count - head - tail;
}

void
platter_row_list_announce (PlatterRowList *self)
{
  if (self->removed || self->added)
    g_list_model_items_changed (G_LIST_MODEL (self), self->position, self->removed, self->added);
}

GPtrArray *
platter_row_list_get_rows (PlatterRowList *self)
{
  return self->rows;
}

static gboolean
arrays_equal (GArray *a, GArray *b)
{
  return a == b || (a && b &&
                    span_equal (span_of (a->data, (gsize) a->len * g_array_get_element_size (a)),
                                span_of (b->data, (gsize) b->len * g_array_get_element_size (b))));
}

/* These depend on more of the disk than the entry itself. */
static gboolean
details_equal (const PlatterImage *before, const PlatterEntry *a, const PlatterImage *after,
               const PlatterEntry *b)
{
  g_autoptr (GArray) old_doubts = platter_entry_list_doubts (before, a);
  g_autoptr (GArray) doubts = platter_entry_list_doubts (after, b);
  g_autoptr (GArray) old_chain = platter_entry_list_chain (before, a);
  g_autoptr (GArray) chain = platter_entry_list_chain (after, b);
  g_autoptr (GVariant) old_metadata = platter_entry_dup_metadata (before, a);
  g_autoptr (GVariant) metadata = platter_entry_dup_metadata (after, b);

  return arrays_equal (old_doubts, doubts) && arrays_equal (old_chain, chain) &&
         g_variant_equal (old_metadata, metadata);
}

gboolean
platter_entries_equal (const PlatterImage *before, guint old_index, const PlatterImage *after, guint index)
{
  const PlatterEntry *a = platter_image_entry (before, old_index);
  const PlatterEntry *b = platter_image_entry (after, index);

  if (!g_str_equal (a->path, b->path) || a->flags != b->flags || a->health != b->health ||
      a->suspicion != b->suspicion || a->size != b->size || !arrays_equal (a->extents, b->extents) ||
      !arrays_equal (a->bitmap, b->bitmap) || !platter_entry_metadata_equal (before, a, after, b))
    return FALSE;
  for (guint i = 0; i < a->extents->len; i++)
    {
      const PlatterExtent *extent = platter_entry_extent (a, i);

      if (!span_equal (
              span_sub (platter_image_payload (before, extent->sector), extent->offset, extent->length),
              span_sub (platter_image_payload (after, extent->sector), extent->offset, extent->length)))
        return FALSE;
    }
  return details_equal (before, a, after, b);
}

gboolean
platter_findings_equal (const PlatterImage *before, guint old_index, const PlatterImage *after, guint index)
{
  const PlatterFinding *a = platter_image_finding (before, old_index);
  const PlatterFinding *b = platter_image_finding (after, index);

  return a->kind == b->kind && platter_finding_get_severity (a) == platter_finding_get_severity (b) &&
         a->is_inferred == b->is_inferred && g_str_equal (a->message, b->message) &&
         g_strcmp0 (a->repair_text, b->repair_text) == 0 && arrays_equal (a->sectors, b->sectors);
}
