#include "gui/pages/disk-page.h"

#include "gui/widgets/details.h"

#define ZOOM_STEP 1.5F

struct _PlatterDiskPage
{
  AdwBin parent_instance;
  PlatterDocument *document;
  AdwBin *search;
  AdwBin *reload;
  GtkWidget *banner;
  GtkImage *icon;
  GtkLabel *condition;
  GtkLabel *read_only;
  GtkWidget *convert;
  GtkWidget *steps;
  GtkPaned *outer;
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
  gboolean was_shown;
  gboolean is_cycling;
  GtkWidget *put_aside; /* the pane that was in front before F6 began to leaf through its stack */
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

static void
set_pane (AdwBin *bin, GtkWidget *pane)
{
  gboolean had_focus = platter_holds_focus (bin);

  adw_bin_set_child (bin, pane);
  if (had_focus)
    platter_give_focus (pane);
}

/* Panes are built when they are first shown, which keeps opening a disk quick. */
static GtkWidget *
ensure_pane (PlatterDiskPage *self, AdwBin *bin, GType type)
{
  GtkWidget *pane = adw_bin_get_child (bin);

  if (pane && G_OBJECT_TYPE (pane) == type)
    return pane;
  pane = platter_pane_new (type, self->document);
  if (type == PLATTER_TYPE_SECTOR_PANE || type == PLATTER_TYPE_PREVIEW_PANE)
    g_signal_connect_object (pane, "pointed", G_CALLBACK (platter_map_view_set_hover),
                             platter_map_pane_get_view (platter_disk_page_get_map (self)), G_CONNECT_SWAPPED);
  set_pane (bin, pane);
  return pane;
}

static void
show_hint (AdwBin *bin, const char *text)
{
  GtkWidget *label;

  if (GTK_IS_SCROLLED_WINDOW (adw_bin_get_child (bin)))
    return;
  label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                        "css-classes", (const char *[]){ "dim-label", "padded", NULL }, NULL);
  set_pane (bin, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy",
                               GTK_POLICY_NEVER, NULL));
  platter_set_accessible_name (adw_bin_get_child (bin), text);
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
  if (!self->is_cycling)
    self->put_aside = NULL;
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
  if (pick == PLATTER_PICK_SECTOR || pick == PLATTER_PICK_PROBLEM)
    platter_disk_page_show_pane (self, "sector");
  else if (pick == PLATTER_PICK_FILES && entry)
    platter_disk_page_show_pane (
        self, entry->flags & (PLATTER_ENTRY_DIRECTORY | PLATTER_ENTRY_ART) ? "sector" : "preview");
  fill_panes (self);
}

/* They come before the notes. */
static guint
count_problems (const PlatterImage *image)
{
  guint count = 0;

  for (guint i = 0; i < image->findings->len; i++)
    count += platter_finding_get_severity (platter_image_finding (image, i)) != PLATTER_SEVERITY_NOTE;
  return count;
}

static char *
describe_problem_count (const PlatterImage *image)
{
  if (count_problems (image))
    return g_strdup_printf (_ ("Problems (%'u)"), count_problems (image));
  if (image->findings->len)
    return g_strdup_printf (_ ("Notes (%'u)"), image->findings->len);
  return g_strdup (_ ("Problems"));
}

static void
show_condition (PlatterDiskPage *self)
{
  const PlatterImage *image = platter_document_get_image (self->document);
  const char *reason =
      image->filesystem ? platter_image_why_files_read_only (image) : platter_image_why_read_only (image);
  gboolean is_sound = image->verdict == PLATTER_VERDICT_SOUND;
  g_autofree char *condition = platter_describe_condition (image);
  g_autofree char *title = describe_problem_count (image);

  self->last_problem = PLATTER_NONE;
  gtk_label_set_text (self->condition, condition);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->condition), condition);
  gtk_widget_set_css_classes (
      self->banner, (const char *[]){ "horizontal", "banner",
                                      platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict), NULL });
  platter_show_severity (self->icon, is_sound ? -1 : (int) image->verdict);
  gtk_label_set_text (self->read_only,
                      platter_image_why_read_only (image) ? _ ("Read-only") : _ ("Files are read-only"));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->read_only), reason);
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
  const PlatterImage *image = platter_document_get_image (self->document);
  int count = (int) (count_problems (image) ? count_problems (image) : image->findings->len);

  platter_disk_page_show_pane (self, "problems");
  platter_document_pick_problem (
      self->document,
      platter_step_around (MIN (self->last_problem, direction < 0 ? count : count - 1), direction, count));
}

void
platter_disk_page_search (PlatterDiskPage *self)
{
  platter_search_pane_open (PLATTER_SEARCH_PANE (ensure_pane (self, self->search, PLATTER_TYPE_SEARCH_PANE)));
}

GtkWidget *
platter_disk_page_get_lists (PlatterDiskPage *self)
{
  return GTK_WIDGET (self->lists);
}

void
platter_disk_page_check_file (PlatterDiskPage *self)
{
  platter_reload_pane_check (PLATTER_RELOAD_PANE (adw_bin_get_child (self->reload)));
}

static void
bring_to_front (GtkWidget *bin)
{
  if (GTK_IS_STACK (gtk_widget_get_parent (bin)))
    gtk_stack_set_visible_child (GTK_STACK (gtk_widget_get_parent (bin)), bin);
}

/* Each pane comes to the front in its turn, and a stack that is left behind shows what it did before. */
static gboolean
visit (PlatterDiskPage *self, GtkWidget *bin)
{
  GtkWidget *stack = gtk_widget_get_parent (bin);

  if (self->put_aside && gtk_widget_get_parent (self->put_aside) != stack)
    bring_to_front (g_steal_pointer (&self->put_aside));
  if (!self->put_aside && GTK_IS_STACK (stack))
    self->put_aside = gtk_stack_get_visible_child (GTK_STACK (stack));
  bring_to_front (bin);
  return adw_bin_get_child (ADW_BIN (bin)) && platter_give_focus (adw_bin_get_child (ADW_BIN (bin)));
}

void
platter_disk_page_cycle_panes (PlatterDiskPage *self, int direction)
{
  AdwBin *const bins[] = { self->files,  self->problems, self->info,   self->map,
                           self->sector, self->preview,  self->search, self->reload };
  int pane = platter_find_focus ((GtkWidget *const *) bins, G_N_ELEMENTS (bins));

  self->is_cycling = TRUE;
  do
    pane = platter_step_around (pane, direction, G_N_ELEMENTS (bins));
  while (!visit (self, GTK_WIDGET (bins[pane])) && bins[pane] != self->map);
  self->is_cycling = FALSE;
}

static gboolean
platter_disk_page_grab_focus (GtkWidget *widget)
{
  GtkWidget *bin = gtk_stack_get_visible_child (PLATTER_DISK_PAGE (widget)->lists);

  return platter_give_focus (adw_bin_get_child (ADW_BIN (bin)));
}

static void
platter_disk_page_map (GtkWidget *widget)
{
  PlatterDiskPage *self = PLATTER_DISK_PAGE (widget);

  GTK_WIDGET_CLASS (platter_disk_page_parent_class)->map (widget);
  if (!self->was_shown)
    gtk_widget_grab_focus (widget);
  self->was_shown = TRUE;
}

static void
zoom_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  float factor = 0;

  if (g_str_equal (name, "page.zoom-in"))
    factor = ZOOM_STEP;
  else if (g_str_equal (name, "page.zoom-out"))
    factor = 1 / ZOOM_STEP;
  platter_map_view_zoom (platter_map_pane_get_view (platter_disk_page_get_map (PLATTER_DISK_PAGE (widget))),
                         factor);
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
  g_clear_object (&self->document);
  G_OBJECT_CLASS (platter_disk_page_parent_class)->dispose (object);
}

static void
platter_disk_page_class_init (PlatterDiskPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = platter_disk_page_dispose;
  widget_class->map = platter_disk_page_map;
  widget_class->grab_focus = platter_disk_page_grab_focus;
  g_type_ensure (PLATTER_TYPE_DETAILS);
  gtk_widget_class_set_template_from_resource (widget_class, PLATTER_RESOURCE ("pages/disk-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, search);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, banner);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, icon);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, condition);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, read_only);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, convert);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, steps);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, outer);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, reload);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, lists);
  gtk_widget_class_bind_template_child (widget_class, PlatterDiskPage, inspector);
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
  platter_split_adapt (self->outer, TRUE);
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
  ensure_pane (self, self->reload, PLATTER_TYPE_RELOAD_PANE);
  show_condition (self);
  fill_panes (self);
  return GTK_WIDGET (self);
}
