#include "render/report.h"

#include "analysis/facts.h"
#include "analysis/words.h"
#include "base/file-name.h"
#include "io/open.h"
#include "render/map-export.h"
#include "services/rescue/explain.h"

static const char stylesheet[] =
    "body{font:15px/1.5 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em;color:#222;background:#fff}"
    "img{max-width:100%}table{border-collapse:collapse;width:100%}"
    "th,td{text-align:left;vertical-align:top;padding:.25em 1em .25em 0;border-bottom:1px solid #ddd}"
    "code{font-size:75%;word-break:break-all}.name{white-space:pre}"
    ".damaged,.error,.suspect,.partial{color:#c01c28;font-weight:bold}.irregular,.warning{color:#905300;font-weight:bold}";

/* Every string argument is escaped, so text from a disk stays text. */
G_GNUC_PRINTF (2, 3)
static void
append (GString *html, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_markup_vprintf_escaped (format, arguments);
  va_end (arguments);
  g_string_append (html, text);
}

static void
append_facts (GString *html, const PlatterImage *image)
{
  g_autoptr (GPtrArray) facts = platter_image_list_facts (image);
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, image->bytes);

  append (html, "<h2>%s</h2>\n<table>\n", _ ("Disk"));
  for (guint i = 0; i < facts->len; i++)
    {
      const PlatterFact *fact = g_ptr_array_index (facts, i);

      append (html, "<tr><th>%s</th><td>%s</td></tr>\n", fact->label, fact->value);
    }
  append (html, "<tr><th>%s</th><td><code>%s</code></td></tr>\n</table>\n",
          _ ("SHA-256 of the unpacked image"), hash);
}

static void
append_problems (GString *html, const PlatterImage *image)
{
  g_autoptr (PlatterExplanation) explanation = platter_explain (image);

  append (html, "<h2>%s</h2>\n<table>\n", _ ("Problems"));
  if (image->findings->len == 0)
    append (html, "<tr><td>%s</td></tr>\n", _ ("No problems found"));
  for (guint i = 0; i < image->findings->len; i++)
    {
      PlatterSeverity severity = platter_finding_get_severity (platter_image_finding (image, i));

      append (html, "<tr><td class=\"%s\">%s</td><td>%s</td></tr>\n",
              platter_enum_nick (PLATTER_TYPE_SEVERITY, severity), platter_describe_severity (severity),
              platter_image_finding (image, i)->message);
    }
  g_string_append (html, "</table>\n");
  if (explanation->evidence->len == 0)
    return;
  if (explanation->cause)
    append (html, "<h3>%s</h3>\n", platter_cause_describe (explanation->cause));
  g_string_append (html, "<ul>\n");
  for (guint i = 0; i < explanation->evidence->len; i++)
    append (html, "<li>%s</li>\n", (char *) g_ptr_array_index (explanation->evidence, i));
  g_string_append (html, "</ul>\n");
}

static void
append_files (GString *html, const PlatterImage *image)
{
  append (html, "<h2>%s</h2>\n<table>\n<tr><th>%s</th><th>%s</th><th>%s</th><th>%s</th><th>%s</th></tr>\n",
          _ ("Files"), _ ("Name"), _ ("Type"), _ ("Size"), _ ("Health"), _ ("SHA-256 of the payload"));
  for (guint i = 0; i < image->entries->len; i++)
    {
      const PlatterEntry *entry = platter_image_entry (image, i);
      g_autoptr (GBytes) payload =
          platter_entry_is_live_file (entry) ? platter_image_read_entry (image, entry) : NULL;
      g_autofree char *hash = payload ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, payload) : NULL;

      if (payload)
        append (
            html,
            "<tr><td class=\"name\">%s</td><td>%s</td><td>%u</td><td class=\"%s\">%s</td><td><code>%s</code></td></tr>\n",
            entry->path, entry->type, entry->size, platter_enum_nick (PLATTER_TYPE_HEALTH, entry->health),
            platter_describe_health (entry), hash);
    }
  g_string_append (html, "</table>\n");
}

gboolean
platter_check_report_name (const char *name, GError **error)
{
  return platter_name_has_suffix (name, ".html") || platter_name_has_suffix (name, ".htm") ||
         platter_fail (error, PLATTER_ERROR_INVALID, _ ("The name must end in .html"));
}

GBytes *
platter_export_report (const PlatterImage *image, const char *title)
{
  g_autoptr (GBytes) map = platter_export_map (image, title, platter_layer_choose (image), PLATTER_SHAPE_GRID,
                                               PLATTER_PICTURE_PNG);
  g_autofree char *encoded = g_base64_encode (span_of_bytes (map).data, span_of_bytes (map).size);
  g_autofree char *condition = platter_describe_condition (image);
  GString *html =
      g_string_new ("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\"/>\n"
                    "<meta http-equiv=\"Content-Security-Policy\" "
                    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\"/>\n");

  append (html,
          "<title>%s</title>\n<style>%s</style>\n</head>\n<body>\n<h1>%s</h1>\n<p class=\"%s\">%s</p>\n",
          title, stylesheet, title, platter_enum_nick (PLATTER_TYPE_VERDICT, image->verdict), condition);
  append (html, "<img alt=\"%s\" src=\"data:image/png;base64,%s\"/>\n", _ ("Sector map"), encoded);
  append_problems (html, image);
  append_files (html, image);
  append_facts (html, image);
  append (html, "<p>Platter %s</p>\n</body>\n</html>\n", PACKAGE_VERSION);
  return g_string_free_to_bytes (html);
}
