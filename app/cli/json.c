/* The JSON of "inspect" and "check". Its keys and enumerated values are a contract, and never translated. */
#include "cli/cli.h"

#include "disk/suspicion.h"
#include "formats/commodore/f64.h"
#include "services/rescue/explain.h"

#define SCHEMA 1

void
cli_json_set_text (JsonObject *object, const char *key, const char *text)
{
  if (text)
    json_object_set_string_member (object, key, text);
  else
    json_object_set_null_member (object, key);
}

void
cli_json_print (JsonObject *object, gboolean pretty)
{
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);
  g_autofree char *text = json_to_string (root, pretty);

  puts (text);
}

static JsonArray *
add_array (JsonObject *object, const char *key)
{
  JsonArray *array = json_array_new ();

  json_object_set_array_member (object, key, array);
  return array;
}

static JsonObject *
add_object (JsonArray *array)
{
  JsonObject *object = json_object_new ();

  json_array_add_object_element (array, object);
  return object;
}

static void
add_indexes (JsonObject *object, const char *key, const GArray *indexes)
{
  JsonArray *array = add_array (object, key);

  for (guint i = 0; i < indexes->len; i++)
    json_array_add_int_element (array, platter_indexes_get (indexes, i));
}

/* A UNI-DOS directory is a file with sectors and a bitmap of its own, so it is the one kind that is listed.
 */
static gboolean
is_listed (const PlatterEntry *entry)
{
  return !(entry->flags & PLATTER_ENTRY_DIRECTORY) || entry->bitmap;
}

static void
add_problems (JsonObject *root, const PlatterImage *image)
{
  JsonArray *problems = add_array (root, "problems");
  g_autofree int *positions = g_new (int, image->entries->len + 1);
  int listed = 0;

  for (guint i = 0; i < image->entries->len; i++)
    positions[i] = is_listed (platter_image_entry (image, i)) ? listed++ : PLATTER_NONE;
  for (guint i = 0; i < image->findings->len; i++)
    {
      const PlatterFinding *finding = platter_image_finding (image, i);
      JsonObject *object = add_object (problems);
      JsonArray *files;

      cli_json_set_text (object, "kind", platter_finding_get_kind_name (finding));
      cli_json_set_text (object, "severity",
                         platter_enum_nick (PLATTER_TYPE_SEVERITY, platter_finding_get_severity (finding)));
      cli_json_set_text (object, "message", finding->message);
      json_object_set_boolean_member (object, "inferred", finding->is_inferred);
      add_indexes (object, "sectors", finding->sectors);
      files = add_array (object, "files");
      for (guint j = 0; j < finding->entries->len; j++)
        if (positions[platter_indexes_get (finding->entries, j)] != PLATTER_NONE)
          json_array_add_int_element (files, positions[platter_indexes_get (finding->entries, j)]);
    }
}

JsonObject *
cli_json_summary (const PlatterImage *image)
{
  g_autoptr (PlatterExplanation) explanation = image ? platter_explain (image) : NULL;
  JsonObject *root = json_object_new ();
  JsonArray *array;

  json_object_set_int_member (root, "schema", SCHEMA);
  cli_json_set_text (root, "container", image ? image->container->id : NULL);
  cli_json_set_text (root, "verdict",
                     image ? platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict) : NULL);
  cli_json_set_text (root, "basis", image ? platter_basis_get_id (image->basis) : NULL);
  if (!image)
    return root;

  cli_json_set_text (root, "format_reason", image->format_reason);
  json_object_set_int_member (root, "bad_sectors", image->n_bad_sectors);
  json_object_set_int_member (root, "live_files", image->n_files);
  json_object_set_int_member (root, "hurt_files", image->n_hurt_files);
  cli_json_set_text (root, "likely_cause", platter_cause_get_id (explanation->cause));
  array = add_array (root, "evidence");
  for (guint i = 0; i < explanation->evidence->len; i++)
    json_array_add_string_element (array, g_ptr_array_index (explanation->evidence, i));
  array = add_array (root, "volumes");
  for (guint i = 0; i < image->n_volumes; i++)
    {
      JsonObject *volume = add_object (array);

      cli_json_set_text (volume, "filesystem", image->filesystem->id);
      cli_json_set_text (volume, "label", image->volumes[i].label);
      json_object_set_int_member (volume, "free_sectors", image->volumes[i].free_sectors);
    }
  add_problems (root, image);
  return root;
}

static void
add_f64 (JsonObject *sector, const PlatterF64Record *record)
{
  g_autofree char *flag = platter_charset_to_text (PLATTER_CHARSET_ASCII, span_of (&record->flag, 1));
  JsonObject *object = record->verdict ? json_object_new () : NULL;

  json_object_set_object_member (sector, "f64", object);
  if (!object)
    return;
  cli_json_set_text (object, "flag", flag);
  json_object_set_int_member (object, "marker", record->marker);
  json_object_set_int_member (object, "checksum", record->checksum);
  cli_json_set_text (object, "verdict", platter_f64_verdict_nick (record->verdict));
}

static void
add_sector (JsonObject *object, const PlatterImage *image, const PlatterSector *sector)
{
  const PlatterTrack *track = platter_image_track (image, sector->track);
  g_autofree char *code = sector->code != PLATTER_NONE && image->codes->is_error_byte
                              ? g_strdup_printf ("%02X", sector->code)
                              : NULL;
  JsonArray *flags;

  json_object_set_int_member (object, "track", track->number);
  json_object_set_int_member (object, "side", track->side);
  json_object_set_int_member (object, "position", sector->position);
  json_object_set_int_member (object, "id", sector->id);
  json_object_set_int_member (object, "size", sector->size);
  cli_json_set_text (object, "status", platter_enum_nick (PLATTER_TYPE_SECTOR_STATUS, sector->status));
  flags = add_array (object, "flags");
  for (guint flag = 1; flag <= sector->flags; flag <<= 1)
    if (sector->flags & flag)
      json_array_add_string_element (flags, platter_enum_nick (PLATTER_TYPE_SECTOR_FLAGS, (int) flag));
  cli_json_set_text (object, "code", code);
  cli_json_set_text (object, "suspicion", platter_suspicion_get_id (sector->suspicion));
  add_f64 (object, &sector->f64);
}

static void
add_file (JsonObject *object, const PlatterEntry *entry)
{
  static const struct
  {
    const char *key;
    PlatterEntryFlags flag;
  } switches[] = {
    { "deleted", PLATTER_ENTRY_DELETED },       { "recoverable", PLATTER_ENTRY_RECOVERABLE },
    { "locked", PLATTER_ENTRY_LOCKED },         { "hidden", PLATTER_ENTRY_HIDDEN },
    { "compressed", PLATTER_ENTRY_COMPRESSED }, { "type_guessed", PLATTER_ENTRY_TYPE_LOST },
  };
  g_autoptr (GArray) sectors = platter_entry_list_sectors (entry);

  cli_json_set_text (object, "name", entry->name);
  cli_json_set_text (object, "path", entry->path);
  cli_json_set_text (object, "type", entry->type);
  json_object_set_int_member (object, "size", entry->size);
  cli_json_set_text (object, "health", platter_enum_nick (PLATTER_TYPE_HEALTH, entry->health));
  cli_json_set_text (object, "suspicion", platter_suspicion_get_id (entry->suspicion));
  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    json_object_set_boolean_member (object, switches[i].key, (entry->flags & switches[i].flag) != 0);
  add_indexes (object, "sectors", sectors);
  if (entry->bitmap)
    add_indexes (object, "bitmap", entry->bitmap);
}

static CliStatus
run_inspect (Cli *cli, GError **error)
{
  const PlatterImage *image = cli->image;
  g_autoptr (JsonObject) root = cli_json_summary (image);
  JsonArray *files = add_array (root, "files");
  JsonArray *sectors = add_array (root, "sectors");

  for (guint i = 0; i < image->entries->len; i++)
    if (is_listed (platter_image_entry (image, i)))
      add_file (add_object (files), platter_image_entry (image, i));
  for (int i = 0; i < platter_image_n_sectors (image); i++)
    add_sector (add_object (sectors), image, platter_image_sector (image, i));
  cli_json_print (root, isatty (STDOUT_FILENO));
  return CLI_SUCCESS;
}

const CliCommand cli_inspect = { "inspect",   "IMAGE", N_ ("Describe every sector, file and problem as JSON"),
                                 1,           1,       NULL,
                                 run_inspect, TRUE };
