#include "gui/panes/panes.h"

#include "analysis/facts.h"

struct _PlatterInfoPane
{
  PlatterPane parent_instance;
  GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE (PlatterInfoPane, platter_info_pane, PLATTER_TYPE_PANE)

static void
add_file_fact (GPtrArray *facts, const char *label, const PlatterBlob *blob)
{
  g_autofree char *name = blob && blob->path ? platter_blob_dup_display_name (blob) : NULL;

  if (name)
    platter_facts_add (facts, label, "%s", name);
}

static void
platter_info_pane_refresh (PlatterPane *pane, PlatterDocument *document, PlatterPick pick)
{
  const PlatterImage *image = platter_document_get_image (document);
  const PlatterSource *source = platter_document_get_source (document);
  g_autoptr (GPtrArray) facts = NULL;

  if (pick != PLATTER_PICK_REFRESH)
    return;
  facts = platter_image_list_facts (image);
  add_file_fact (facts, _ ("File"), source->file);
  add_file_fact (facts, "F64", source->sidecar);
  if (source->file->wrappers->len)
    platter_facts_add (facts, _ ("Packing"), "gzip");
  if (platter_image_why_files_read_only (image) && image->filesystem)
    platter_facts_add (facts, _ ("Read-only"), "%s", platter_image_why_files_read_only (image));
  platter_show_facts (PLATTER_INFO_PANE (pane)->grid, facts);
}

static void
platter_info_pane_class_init (PlatterInfoPaneClass *klass)
{
  PLATTER_PANE_CLASS (klass)->refresh = platter_info_pane_refresh;
}

static void
platter_info_pane_init (PlatterInfoPane *self)
{
  self->grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 12, "css-classes",
                             (const char *[]){ "padded", NULL }, NULL);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->grid, "vexpand",
                                                TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
