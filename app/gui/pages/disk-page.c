#include "gui/pages/disk-page.h"

/* Below this width the inspector joins the lists, so that the map keeps its room. */
#define NARROW_WIDTH 1060
#define NARROW_LIST_WIDTH 400
#define ZOOM_STEP 1.5F

struct _PlatterDiskPage
{
  AdwBin parent_instance;
  PlatterDocument *document;
  AdwBin *search;
  GtkWidget *banner;
  GtkImage *icon;
  GtkLabel *condition;
  GtkLabel *read_only;
  GtkWidget *convert;
  GtkWidget *steps;
  GtkPaned *outer;
  GtkPaned *inner;
  GtkStack *lists;
  GtkStack *inspector;
  GtkStackPage *problems_page;
  AdwBin *files;
  AdwBin *problems;
  AdwBin *info;
  AdwBin *map;
  AdwBin *sector;
  AdwBin *preview;
  int last_problem;
  GtkWidget *inspector_side;
  gboolean is_narrow;
  gboolean is_placed;
  guint arrange_source;
};

G_DEFINE_FINAL_TYPE (PlatterDiskPage, platter_disk_page, ADW_TYPE_BIN)

PlatterDocument *
platter_disk_page_get_document (PlatterDiskPage *self)
{
  return self->document;
}

PlatterMapPane *
platter_disk_page_get_map (PlatterDiskPage *self)
{
  return PLATTER_MAP_PANE (adw_bin_get_child (self->map));
}

/* Panes are built when they are first shown, which keeps opening a disk quick. */
static GtkWidget *
ensure_pane (PlatterDiskPage *self, AdwBin *bin, GType type)
{
  GtkWidget *pane = adw_bin_get_child (bin);

  if (pane && G_OBJECT_TYPE (pane) == type)
    return pane;
  pane = platter_pane_new (type, self->document);
  if (type == PLATTER_TYPE_SECTOR_PANE)
    g_signal_connect_object (pane, "pointed", G_CALLBACK (platter_map_view_set_hover),
                             platter_map_pane_get_view (platter_disk_page_get_map (self)), G_CONNECT_SWAPPED);
  adw_bin_set_child (bin, pane);
  return pane;
}

static void
show_hint (AdwBin *bin, const char *text)
{
  if (!GTK_IS_LABEL (adw_bin_get_child (bin)))
    adw_bin_set_child (bin, g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                                          GTK_JUSTIFY_CENTER, "max-width-chars", 20, "css-classes",
                                          (const char *[]){ "dim-label", "padded", NULL }, NULL));
}

static gboolean
is_on_top (AdwBin *bin)
{
  GtkWidget *stack = gtk_widget_get_parent (GTK_WIDGET (bin));

  return stack && gtk_stack_get_visible_child (GTK_STACK (stack)) == GTK_WIDGET (bin);
}

static void
fill_panes (PlatterDiskPage *self)
{
  if (is_on_top (self->files))
    ensure_pane (self, self->files, PLATTER_TYPE_FILE_PANE);
  if (is_on_top (self->problems))
    ensure_pane (self, self->problems, PLATTER_TYPE_PROBLEM_PANE);
  if (is_on_top (self->info))
    ensure_pane (self, self->info, PLATTER_TYPE_INFO_PANE);
  if (platter_document_get_selection (self->document)->sector == PLATTER_NONE)
    show_hint (
        self->sector,
        _ ("Pick a sector on the map to see its status and bytes.\n\nPick a file to see inside it, or drag it out to a folder."));
  else if (is_on_top (self->sector))
    ensure_pane (self, self->sector, PLATTER_TYPE_SECTOR_PANE);
  if (!platter_document_get_entry (self->document))
    show_hint (self->preview, _ ("Pick one file to see inside it."));
  else if (is_on_top (self->preview))
    ensure_pane (self, self->preview, PLATTER_TYPE_PREVIEW_PANE);
}

static void
picked_cb (PlatterDiskPage *self, PlatterPick pick)
{
  const PlatterEntry *entry = platter_document_get_entry (self->document);

  if (pick == PLATTER_PICK_PROBLEM)
    self->last_problem = platter_document_get_selection (self->document)->problem;
  /* In a narrow window, the list that the user is working in stays in front. */
  if (pick == PLATTER_PICK_SECTOR || (pick == PLATTER_PICK_PROBLEM && !self->is_narrow))
    platter_disk_page_show_pane (self, "sector");
  else if (pick == PLATTER_PICK_FILES && entry && !self->is_narrow)
    platter_disk_page_show_pane (
        self, entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART) ? "sector" : "preview");
  fill_panes (self);
}

static void
show_condition (PlatterDiskPage *self)
{
  const PlatterImage *image = platter_document_get_image (self->document);
  const char *reason =
      image->filesystem ? platter_image_why_files_read_only (image) : platter_image_why_read_only (image);
  gboolean is_sound = image->verdict == PLATTER_VERDICT_SOUND;
  g_autofree char *condition = platter_describe_condition (image);
  g_autofree char *title =
      image->findings->len
          ? g_strdup_printf (is_sound ? _ ("Notes (%'u)") : _ ("Problems (%'u)"), image->findings->len)
          : g_strdup (_ ("Problems"));

  self->last_problem = PLATTER_NONE;
  gtk_label_set_text (self->condition, condition);
  platter_set_css_classes (
      self->banner, (const char *[]){ "horizontal", "banner",
                                      platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict), NULL });
  platter_show_severity (self->icon, is_sound ? -1 : (int) image->verdict);
  gtk_label_set_text (self->read_only,
                      platter_image_why_read_only (image) ? _ ("Read-only") : _ ("Files are read-only"));
  platter_set_tooltip (self->read_only, reason);
  gtk_widget_set_visible (GTK_WIDGET (self->read_only), reason != NULL);
  gtk_widget_set_visible (self->convert, image->container->stores_tracks);
  gtk_widget_set_visible (self->steps, !is_sound);
  gtk_stack_page_set_title (self->problems_page, title);
}

void
platter_disk_page_show_pane (PlatterDiskPage *self, const char *name)
{
  GtkStack *stack = gtk_stack_get_child_by_name (self->lists, name) ? self->lists : self->inspector;

  if (gtk_stack_get_child_by_name (stack, name))
    gtk_stack_set_visible_child_name (stack, name);
}

void
platter_disk_page_focus_bytes (PlatterDiskPage *self)
{
  gtk_widget_grab_focus (adw_bin_get_child (self->sector));
}

void
platter_disk_page_step_problem (PlatterDiskPage *self, int direction)
{
  int count = (int) platter_document_get_image (self->document)->findings->len;

  platter_disk_page_show_pane (self, "problems");
  platter_document_pick_problem (self->document, platter_step_around (self->last_problem, direction, count));
}

void
platter_disk_page_search (PlatterDiskPage *self)
{
  platter_search_pane_open (PLATTER_SEARCH_PANE (ensure_pane (self, self->search, PLATTER_TYPE_SEARCH_PANE)));
}

static void
move_pane (AdwBin *bin, GtkStack *from, GtkStack *to)
{
  g_autoptr (GtkWidget) child = g_object_ref (GTK_WIDGET (bin));
  g_autofree char *name = g_strdup (gtk_stack_page_get_name (gtk_stack_get_page (from, child)));
  g_autofree char *title = g_strdup (gtk_stack_page_get_title (gtk_stack_get_page (from, child)));

  gtk_stack_remove (from, child);
  gtk_stack_add_titled (to, child, name, title);
}

static gboolean
rearrange_cb (gpointer data)
{
  PlatterDiskPage *self = data;
  GtkStack *from = self->is_narrow ? self->lists : self->inspector;
  GtkStack *to = self->is_narrow ? self->inspector : self->lists;

  if (self->is_narrow && gtk_stack_get_visible_child (from) != GTK_WIDGET (self->problems))
    gtk_stack_set_visible_child (from, GTK_WIDGET (self->files));
  move_pane (self->sector, from, to);
  move_pane (self->preview, from, to);
  self->is_narrow = !self->is_narrow;
  self->is_placed = FALSE;
  self->arrange_source = 0;
  gtk_widget_set_visible (self->inspector_side, !self->is_narrow);
  return G_SOURCE_REMOVE;
}

static void
place_dividers (PlatterDiskPage *self, int width)
{
  GSettings *settings = platter_get_settings ();
  int list = self->is_narrow ? NARROW_LIST_WIDTH : g_settings_get_int (settings, "list-width");
  int inner = gtk_widget_get_width (GTK_WIDGET (self->inner));

  gtk_paned_set_position (self->outer, list);
  gtk_paned_set_position (self->inner, (inner ? inner : width - list - 1) -
                                           g_settings_get_int (settings, "inspector-width") - 1);
  self->is_placed = TRUE;
}

static gboolean
place_cb (gpointer data)
{
  PlatterDiskPage *self = data;

  self->arrange_source = 0;
  place_dividers (self, gtk_widget_get_width (data));
  return G_SOURCE_REMOVE;
}

static void
platter_disk_page_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlatterDiskPage *self = PLATTER_DISK_PAGE (widget);
  GtkWidget *child = adw_bin_get_child (ADW_BIN (self));
  int least;

  /* Widgets must not be moved during a layout. */
  if (self->is_narrow != (width < NARROW_WIDTH) && !self->arrange_source)
    self->arrange_source = g_idle_add_full (G_PRIORITY_HIGH, rearrange_cb, self, NULL);
  /* A paned shifts its divider by however much it has grown, so it gets its new size first. */
  if (!self->is_placed && gtk_widget_get_width (child) == 0)
    place_dividers (self, width);
  else if (!self->is_placed && !self->arrange_source)
    self->arrange_source = g_idle_add_full (G_PRIORITY_HIGH, place_cb, self, NULL);
  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_allocate (child, MAX (width, least), height, baseline, NULL);
}

/* Wrapped text asks for the height it would need at its narrowest, which would make the window grow. */
static void
platter_disk_page_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                           int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 0;
}

static void
platter_disk_page_unmap (GtkWidget *widget)
{
  PlatterDiskPage *self = PLATTER_DISK_PAGE (widget);

  if (self->is_placed && !self->is_narrow && !self->arrange_source)
    {
      g_settings_set_int (platter_get_settings (), "list-width", gtk_paned_get_position (self->outer));
      g_settings_set_int (platter_get_settings (), "inspector-width",
                          gtk_widget_get_width (self->inspector_side));
    }
  GTK_WIDGET_CLASS (platter_disk_page_parent_class)->unmap (widget);
}

static void
zoom_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  platter_map_view_zoom (platter_map_pane_get_view (platter_disk_page_get_map (PLATTER_DISK_PAGE (widget))),
                         g_str_equal (name, "page.zoom-in")    ? ZOOM_STEP
                         : g_str_equal (name, "page.zoom-out") ? 1 / ZOOM_STEP
                                                               : 0);
}

static void
platter_disk_page_dispose (GObject *object)
{
  PlatterDiskPage *self = PLATTER_DISK_PAGE (object);

  if (self->document)
    {
      g_signal_handlers_disconnect_by_data (self->lists, self);
      g_signal_handlers_disconnect_by_data (self->inspector, self);
    }
  g_clear_handle_id (&self->arrange_source, g_source_remove);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (platter_disk_page_parent_class)->dispose (object);
}

static void
platter_disk_page_class_init (PlatterDiskPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_disk_page_dispose;
  widget_class->measure = platter_disk_page_measure;
  widget_class->size_allocate = platter_disk_page_size_allocate;
  widget_class->unmap = platter_disk_page_unmap;
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("pages/disk-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, search);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, banner);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, icon);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, condition);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, read_only);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, convert);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, steps);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, outer);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, inner);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, lists);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, inspector);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, inspector_side);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, problems_page);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, files);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, problems);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, info);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, map);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, sector);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, preview);
  gtk_widget_class_install_action (widget_class, "page.zoom-in", NULL, zoom_action);
  gtk_widget_class_install_action (widget_class, "page.zoom-out", NULL, zoom_action);
  gtk_widget_class_install_action (widget_class, "page.zoom-fit", NULL, zoom_action);
}

static void
platter_disk_page_init (PlatterDiskPage *self)
{
  static const char *const shortcuts[][2] = {
    { "<Control>plus|<Control>equal|<Control>KP_Add", "page.zoom-in" },
    { "<Control>minus|<Control>KP_Subtract", "page.zoom-out" },
    { "<Control>0|<Control>KP_0", "page.zoom-fit" },
  };
  GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER (gtk_shortcut_controller_new ());

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_shortcut_controller_set_scope (controller, GTK_SHORTCUT_SCOPE_MANAGED);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_shortcut_controller_add_shortcut (
        controller, gtk_shortcut_new (gtk_shortcut_trigger_parse_string (shortcuts[i][0]),
                                      gtk_named_action_new (shortcuts[i][1])));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (controller));
}

GtkWidget *
platter_disk_page_new (PlatterDisk *disk)
{
  PlatterDiskPage *self = g_object_new (PLATTER_TYPE_DISK_PAGE, NULL);

  self->document = platter_document_new (disk, GTK_WIDGET (self));
  g_signal_connect_object (self->document, "edited", G_CALLBACK (show_condition), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "picked", G_CALLBACK (picked_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->lists, "notify::visible-child", G_CALLBACK (fill_panes), self);
  g_signal_connect_swapped (self->inspector, "notify::visible-child", G_CALLBACK (fill_panes), self);
  ensure_pane (self, self->map, PLATTER_TYPE_MAP_PANE);
  show_condition (self);
  fill_panes (self);
  return GTK_WIDGET (self);
}
