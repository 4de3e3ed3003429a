#include "gui/document.h"

#include "disk/field.h"

typedef struct
{
  int sector;
  guint offset;
} Place;

struct _PlatterDocument
{
  GObject parent_instance;
  PlatterDisk *disk;
  PlatterImage *image;       /* that the selection's indexes refer to */
  GtkFilterListModel *files; /* these two only pass on what the disk has */
  GtkFilterListModel *problems;
  GtkWidget *view;
  PlatterSelection selection;
  GArray *trail;
  GArray *hits;
  gboolean unlocked;
};

enum
{
  SIGNAL_REPLACED,
  SIGNAL_EDITED,
  SIGNAL_PICKED,
  SIGNAL_STATE_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PlatterDocument, platter_document, G_TYPE_OBJECT)

static void
platter_document_finalize (GObject *object)
{
  PlatterDocument *self = PLATTER_DOCUMENT (object);

  g_clear_weak_pointer (&self->view);
  g_object_unref (self->disk);
  g_object_unref (self->files);
  g_object_unref (self->problems);
  platter_image_unref (self->image);
  g_array_unref (self->selection.entries);
  g_array_unref (self->selection.spotlight);
  g_array_unref (self->trail);
  g_clear_pointer (&self->hits, g_array_unref);
  G_OBJECT_CLASS (platter_document_parent_class)->finalize (object);
}

static void
platter_document_class_init (PlatterDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = platter_document_finalize;
  signals[SIGNAL_REPLACED] = g_signal_new ("replaced", PLATTER_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_EDITED] =
      g_signal_new ("edited", PLATTER_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_PICKED] = g_signal_new ("picked", PLATTER_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                         NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  signals[SIGNAL_STATE_CHANGED] = g_signal_new ("state-changed", PLATTER_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                                NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
platter_document_init (PlatterDocument *self)
{
  self->selection =
      (PlatterSelection){ PLATTER_NONE, 0, 1, platter_indexes_new (), PLATTER_NONE, platter_indexes_new () };
  self->trail = g_array_new (FALSE, FALSE, sizeof (Place));
  self->files = gtk_filter_list_model_new (NULL, NULL);
  self->problems = gtk_filter_list_model_new (NULL, NULL);
}

/* The same file after an edit: by its name and first sector, or if one of those changed, by its slot. */
static int
find_again (const PlatterImage *image, const PlatterEntry *old)
{
  int in_slot = PLATTER_NONE;
  guint offset;

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (old->extents->len && g_str_equal (entry->path, old->path) &&
          platter_entry_locate (entry, 0, &offset) == platter_entry_locate (old, 0, &offset))
        return entry->index;
      if (entry->slot_sector == old->slot_sector && entry->slot_offset == old->slot_offset)
        in_slot = entry->index;
    }
  return in_slot;
}

/* Another program may have moved a file, and put a different one in its slot. */
static int
find_by_name (const PlatterImage *image, const PlatterEntry *old)
{
  int found = PLATTER_NONE;

  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);

      if (g_str_equal (entry->path, old->path) && !((entry->flags ^ old->flags) & PLATTER_ENTRY_DELETED) &&
          (found == PLATTER_NONE || entry->index == old->index))
        found = entry->index;
    }
  return found;
}

/* The sector with the same track and ID, and of several the one in the same place. */
static int
find_by_address (const PlatterImage *image, const PlatterImage *before, int old)
{
  const PlatterTrack *old_track = platter_image_track_of (before, old);
  const PlatterTrack *track = platter_image_find_track (image, old_track->cylinder, old_track->side);
  int found = PLATTER_NONE;

  for (int i = 0; track && i < track->count; i++)
    if (platter_image_sector (image, track->first + i)->id == platter_image_sector (before, old)->id &&
        (found == PLATTER_NONE || i == old - old_track->first))
      found = track->first + i;
  return found;
}

static void
follow_disk (PlatterDocument *self, int (*find_file) (const PlatterImage *, const PlatterEntry *))
{
  g_autoptr (PlatterImage) before = self->image;
  g_autoptr (GArray) entries = self->selection.entries;

  self->image = platter_image_ref (platter_disk_get_image (self->disk));
  self->selection.entries = platter_indexes_new ();
  for (guint i = 0; i < entries->len; i++)
    {
      int entry = find_file (self->image, platter_image_entry (before, platter_indexes_get (entries, i)));

      if (entry != PLATTER_NONE && !platter_indexes_contain (self->selection.entries, entry))
        platter_indexes_add (self->selection.entries, entry);
    }
  self->selection.problem = PLATTER_NONE;
  g_array_set_size (self->selection.spotlight, 0);
}

static void
announce_edit (PlatterDocument *self)
{
  g_signal_emit (self, signals[SIGNAL_EDITED], 0);
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, PLATTER_PICK_REFRESH);
}

static void
disk_changed_cb (PlatterDocument *self)
{
  follow_disk (self, find_again);
  announce_edit (self);
}

static void
set_disk (PlatterDocument *self, PlatterDisk *disk)
{
  if (self->disk)
    g_signal_handlers_disconnect_by_data (self->disk, self);
  g_set_object (&self->disk, disk);
  follow_disk (self, find_by_name);
  g_signal_connect_object (disk, "changed", G_CALLBACK (disk_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (disk, "saved", G_CALLBACK (disk_changed_cb), self, G_CONNECT_SWAPPED);
  gtk_filter_list_model_set_model (self->files, platter_disk_get_files (disk));
  gtk_filter_list_model_set_model (self->problems, platter_disk_get_problems (disk));
}

PlatterDocument *
platter_document_new (PlatterDisk *disk, GtkWidget *view)
{
  PlatterDocument *self = g_object_new (PLATTER_TYPE_DOCUMENT, NULL);

  g_set_weak_pointer (&self->view, view);
  set_disk (self, disk);
  return self;
}

void
platter_document_replace_disk (PlatterDocument *self, PlatterDisk *disk)
{
  const PlatterImage *image = platter_disk_get_image (disk);

  if (self->selection.sector != PLATTER_NONE)
    self->selection.sector = find_by_address (image, self->image, self->selection.sector);
  self->unlocked &= !platter_image_why_read_only (image);
  g_array_set_size (self->trail, 0);
  g_clear_pointer (&self->hits, g_array_unref);
  set_disk (self, disk);
  g_signal_emit (self, signals[SIGNAL_REPLACED], 0);
  announce_edit (self);
}

gboolean
platter_document_has_edits (PlatterDocument *self)
{
  return platter_disk_get_modified (self->disk) || platter_disk_get_can_redo (self->disk);
}

GListModel *
platter_document_get_files (PlatterDocument *self)
{
  return G_LIST_MODEL (self->files);
}

GListModel *
platter_document_get_problems (PlatterDocument *self)
{
  return G_LIST_MODEL (self->problems);
}

PlatterDisk *
platter_document_get_disk (PlatterDocument *self)
{
  return self->disk;
}

PlatterImage *
platter_document_get_image (PlatterDocument *self)
{
  return self->image;
}

const PlatterSource *
platter_document_get_source (PlatterDocument *self)
{
  return platter_disk_get_source (self->disk);
}

GtkWidget *
platter_document_get_view (PlatterDocument *self)
{
  return self->view;
}

GtkWidget *
platter_document_dialog_new (PlatterDocument *self, const char *heading, const char *body)
{
  GtkWidget *dialog = platter_dialog_new (self->view, heading, body);

  g_signal_connect_object (self, "edited", G_CALLBACK (platter_dialog_cancel), dialog, G_CONNECT_SWAPPED);
  return dialog;
}

const PlatterSelection *
platter_document_get_selection (PlatterDocument *self)
{
  return &self->selection;
}

const PlatterEntry *
platter_document_get_entry (PlatterDocument *self)
{
  return self->selection.entries->len == 1
             ? platter_image_entry (self->image, platter_indexes_get (self->selection.entries, 0))
             : NULL;
}

static void
reset (PlatterDocument *self, int sector)
{
  self->selection.sector = sector;
  self->selection.offset = 0;
  self->selection.length = 1;
  self->selection.problem = PLATTER_NONE;
  g_array_set_size (self->selection.entries, 0);
  g_array_set_size (self->selection.spotlight, 0);
}

static void
pick_place (PlatterDocument *self, int sector, guint offset, guint length)
{
  reset (self, sector);
  self->selection.offset = offset;
  self->selection.length = length;
  if (sector != PLATTER_NONE && platter_image_sector (self->image, sector)->owner != PLATTER_NONE)
    platter_indexes_add (self->selection.entries, platter_image_sector (self->image, sector)->owner);
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, PLATTER_PICK_SECTOR);
}

void
platter_document_pick_sector (PlatterDocument *self, int sector)
{
  pick_place (self, sector, 0, 1);
}

/* In a file's own bitmap, the cursor picks the file and points out the eight sectors of its byte. */
void
platter_document_pick_bytes (PlatterDocument *self, guint offset)
{
  g_autoptr (GArray) fields = platter_fields_for_sector (self->image, self->selection.sector);
  const PlatterField *field = platter_fields_at (fields, offset);

  self->selection.offset = offset;
  self->selection.length = 1;
  g_array_set_size (self->selection.spotlight, 0);
  if (field && field->kind == PLATTER_FIELD_BITMAP && field->entry != PLATTER_NONE)
    {
      platter_indexes_add (g_array_set_size (self->selection.entries, 0), field->entry);
      for (int bit = 0; bit < 8; bit++)
        {
          int sector =
              self->image->filesystem->sector_of_bit (self->image, 8 * (int) (offset - field->offset) + bit);

          if (sector != PLATTER_NONE)
            platter_indexes_add (self->selection.spotlight, sector);
        }
    }
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, PLATTER_PICK_BYTES);
}

static void
point_at_first_file (PlatterDocument *self)
{
  const PlatterEntry *entry =
      platter_image_entry (self->image, platter_indexes_get (self->selection.entries, 0));

  self->selection.sector = entry->extents->len ? platter_entry_extent (entry, 0)->sector : PLATTER_NONE;
  if (self->selection.sector != PLATTER_NONE)
    return;
  self->selection.sector = entry->slot_sector;
  self->selection.offset = entry->slot_offset;
}

void
platter_document_pick_files (PlatterDocument *self, const GArray *entries)
{
  reset (self, self->selection.sector);
  g_array_append_vals (self->selection.entries, entries->data, entries->len);
  if (entries->len)
    point_at_first_file (self);
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, PLATTER_PICK_FILES);
}

void
platter_document_pick_problem (PlatterDocument *self, int problem)
{
  const PlatterFinding *finding = platter_image_finding (self->image, problem);

  reset (self, finding->sectors->len ? platter_indexes_get (finding->sectors, 0) : PLATTER_NONE);
  self->selection.problem = problem;
  g_array_append_vals (self->selection.entries, finding->entries->data, finding->entries->len);
  if (finding->sectors->len > 1)
    g_array_append_vals (self->selection.spotlight, finding->sectors->data, finding->sectors->len);
  if (finding->sectors->len == 0 && finding->entries->len > 0)
    point_at_first_file (self);
  g_signal_emit (self, signals[SIGNAL_PICKED], 0, PLATTER_PICK_PROBLEM);
}

void
platter_document_jump (PlatterDocument *self, int sector, guint offset, guint length)
{
  Place here = { self->selection.sector, self->selection.offset };

  if (here.sector != PLATTER_NONE)
    g_array_append_val (self->trail, here);
  pick_place (self, sector, offset, length);
}

void
platter_document_go_back (PlatterDocument *self)
{
  Place place = g_array_index (self->trail, Place, self->trail->len - 1);

  g_array_set_size (self->trail, self->trail->len - 1);
  pick_place (self, place.sector, place.offset, 1);
}

gboolean
platter_document_can_go_back (PlatterDocument *self)
{
  return self->trail->len > 0;
}

const GArray *
platter_document_get_hits (PlatterDocument *self)
{
  return self->hits;
}

void
platter_document_take_hits (PlatterDocument *self, GArray *hits)
{
  g_clear_pointer (&self->hits, g_array_unref);
  self->hits = hits;
  g_signal_emit (self, signals[SIGNAL_STATE_CHANGED], 0);
}

gboolean
platter_document_get_unlocked (PlatterDocument *self)
{
  return self->unlocked;
}

void
platter_document_set_unlocked (PlatterDocument *self, gboolean unlocked)
{
  self->unlocked = unlocked && !platter_image_why_read_only (self->image);
  g_signal_emit (self, signals[SIGNAL_STATE_CHANGED], 0);
}

static void
unlock_cb (PlatterDocument *self)
{
  platter_document_set_unlocked (self, TRUE);
}

gboolean
platter_document_ensure_unlocked (PlatterDocument *self)
{
  const char *reason = platter_image_why_read_only (self->image);
  AdwToast *toast;

  if (self->unlocked)
    return TRUE;
  toast = platter_toast_new (reason ? reason : _ ("The disk is locked"));
  adw_toast_set_button_label (toast, reason ? NULL : _ ("_Allow Edits"));
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (unlock_cb), self, G_CONNECT_SWAPPED);
  platter_show_toast (self->view, toast);
  return FALSE;
}

PlatterEdit *
platter_document_begin (PlatterDocument *self)
{
  return platter_disk_begin (self->disk);
}

gboolean
platter_document_finish (PlatterDocument *self, PlatterEdit *edit, const GError *error, const char *failure)
{
  if (error)
    platter_show_error (self->view, failure, error);
  return !error && platter_document_ensure_unlocked (self) &&
         platter_disk_commit (self->disk, edit, FALSE, NULL);
}
