/* Going to a sector, setting its status, F64s, and repairs. */
#include "gui/commands/commands.h"

#include "gui/commands/form.h"
#include "gui/pages/disk-page.h"

enum
{
  ROW_TRACK,
  ROW_SECTOR,
  ROW_SIDE,
  ROW_CODE,
  ROW_F64,
};

static gboolean
apply_go_to (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit, GError **error)
{
  guint64 numbers[2];
  int sector;

  for (guint row = ROW_TRACK; row <= ROW_SECTOR; row++)
    if (!g_ascii_string_to_unsigned (platter_form_get_text (form, row), 10, 0, G_MAXUINT16, &numbers[row],
                                     NULL))
      return platter_fail (error, PLATTER_ERROR_INVALID, _ ("Give a track and a sector as decimal numbers"));
  sector = platter_image_find_numbered (edit->image, numbers[ROW_TRACK],
                                        (int) platter_form_get_value (form, ROW_SIDE), numbers[ROW_SECTOR]);
  if (sector == PLATTER_NONE && !platter_image_repeats_track_numbers (edit->image))
    sector = platter_image_find_numbered (edit->image, numbers[ROW_TRACK], PLATTER_NONE, numbers[ROW_SECTOR]);
  if (sector == PLATTER_NONE)
    return platter_fail (error, PLATTER_ERROR_NOT_FOUND, _ ("The disk has no track %u sector %u"),
                         (guint) numbers[ROW_TRACK], (guint) numbers[ROW_SECTOR]);
  if (!platter_form_is_accepted (form))
    return TRUE;
  platter_document_jump (document, sector, 0, 1);
  platter_disk_page_focus_bytes (PLATTER_DISK_PAGE (platter_document_get_view (document)));
  return TRUE;
}

void
platter_command_go_to (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  int sector = MAX (platter_document_get_selection (document)->sector, 0);
  PlatterFormDialog *form = platter_form_new (document, _ ("Go to Sector"), NULL, apply_go_to);
  g_autofree char *track = g_strdup_printf ("%u", platter_image_track_of (image, sector)->number);
  g_autofree char *id = g_strdup_printf ("%u", platter_image_sector (image, sector)->id);

  platter_form_add_entry (form, ROW_TRACK, _ ("Track"), track);
  platter_form_add_entry (form, ROW_SECTOR, _ ("Sector"), id);
  if (platter_image_repeats_track_numbers (image))
    platter_form_add_choice (form, ROW_SIDE, _ ("Side"), (const char *[]){ "0", "1", NULL },
                             platter_image_track_of (image, sector)->side);
  platter_form_run (form, _ ("_Go"));
}

/* The first choice is to leave it alone, which also covers codes that have no name. */
static void
offer_codes (PlatterFormDialog *form, guint row, const char *title, const PlatterCodeSet *set)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) choices = NULL;

  g_strv_builder_add (builder, _ ("No change"));
  for (guint i = 0; i < set->n_codes; i++)
    {
      g_autofree char *text = platter_code_describe (set, &set->codes[i]);

      g_strv_builder_add (builder, text);
    }
  choices = g_strv_builder_end (builder);
  platter_form_add_choice (form, row, title, (const char *const *) choices, 0);
}

static gboolean
apply_status (PlatterFormDialog *form, PlatterDocument *document, PlatterEdit *edit, GError **error)
{
  int sector = platter_document_get_selection (document)->sector;
  guint code = platter_form_get_value (form, ROW_CODE);
  guint letter = platter_form_get_value (form, ROW_F64);

  return (!code || platter_edit_set_code (edit, sector, edit->image->codes->codes[code - 1].code, error)) &&
         (!letter || platter_edit_set_f64 (edit, sector, platter_f64_codes.codes[letter - 1].code, error));
}

void
platter_command_set_status (PlatterDocument *document)
{
  const PlatterImage *image = platter_document_get_image (document);
  int sector = platter_document_get_selection (document)->sector;
  g_autofree char *heading = platter_describe_heading (image, sector);
  g_autofree char *status = platter_describe_status (image, sector);
  g_autofree char *body =
      g_strdup_printf (_ ("Now: %s. Marking a sector good does not mend its bytes."), status);
  PlatterFormDialog *form = platter_form_new (document, heading, body, apply_status);

  offer_codes (form, ROW_CODE, _ ("Code"), image->codes);
  if (platter_image_sector (image, sector)->f64.verdict)
    offer_codes (form, ROW_F64, "F64", &platter_f64_codes);
  platter_form_run (form, _ ("_Change"));
}

void
platter_command_create_f64 (PlatterDocument *document)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;

  platter_edit_create_f64 (edit, &error);
  if (platter_document_finish (document, edit, error, _ ("Could Not Edit the Disk")))
    platter_toast (platter_document_get_view (document), "%s",
                   _ ("Saving will write the F64 beside the D64"));
}

void
platter_command_fold_f64 (PlatterDocument *document)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;

  platter_edit_fold_f64 (edit, &error);
  if (platter_document_finish (document, edit, error, _ ("Could Not Edit the Disk")))
    platter_toast (platter_document_get_view (document), "%s",
                   _ ("The D64 now has every read error that its F64 records"));
}

static void
repair_answered_cb (const char *response, gpointer document)
{
  g_autoptr (PlatterEdit) edit = platter_document_begin (document);
  g_autoptr (GError) error = NULL;
  int problem = platter_document_get_selection (document)->problem;

  if (!g_str_equal (response, "accept") || problem == PLATTER_NONE)
    return;
  platter_edit_repair (edit, problem, &error);
  platter_document_finish (document, edit, error, _ ("Could Not Repair"));
}

void
platter_command_repair (PlatterDocument *document, guint problem)
{
  const PlatterImage *image = platter_document_get_image (document);
  GtkWidget *dialog;

  if (problem >= image->findings->len || !platter_image_finding (image, problem)->repair_text)
    return;
  platter_document_pick_problem (document, (int) problem);
  if (!platter_document_ensure_unlocked (document))
    return;
  dialog = platter_document_dialog_new (document, _ ("Make This Repair?"),
                                        platter_image_finding (image, problem)->repair_text);
  platter_dialog_offer (dialog, "accept", _ ("_Repair"), ADW_RESPONSE_SUGGESTED);
  platter_dialog_ask (dialog, "accept", repair_answered_cb, g_object_ref (document), g_object_unref);
}
