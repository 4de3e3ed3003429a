/* The hex view's keyboard, pointer and clipboard. */
#include "gui/widgets/hex-private.h"

#include "analysis/search.h"

enum
{
  SIGNAL_MOVED,
  SIGNAL_ACTIVATED,
  SIGNAL_WRITE,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
move (PlatterHexView *self, gint64 offset, gboolean extend)
{
  if (platter_hex_view_size (self) == 0)
    return;
  self->cursor = CLAMP (offset, 0, (gint64) platter_hex_view_size (self) - 1);
  self->anchor = extend ? self->anchor : self->cursor;
  self->on_low_digit = FALSE;
  platter_hex_view_cursor_changed (self);
  g_signal_emit (self, signals[SIGNAL_MOVED], 0, self->cursor);
}

static gboolean
write_bytes (PlatterHexView *self, guint offset, PlatterSpan span, gboolean completes)
{
  g_autoptr (GBytes) bytes = g_bytes_new (span.data, span.size);
  gboolean taken = FALSE;

  g_signal_emit (self, signals[SIGNAL_WRITE], 0, offset, bytes, completes, &taken);
  return taken;
}

static gboolean
type_character (PlatterHexView *self, gunichar character)
{
  guint8 before = span_u8 (span_of_bytes (self->bytes), self->cursor);
  int value =
      self->in_text ? platter_charset_encode (self->charset, character) : g_unichar_xdigit_value (character);
  gboolean is_high = !self->in_text && !self->on_low_digit;
  guint8 byte = self->in_text ? (guint) value
                : is_high     ? (guint) value << 4 | (before & 0x0F)
                              : (before & 0xF0) | (guint) value;

  if (value < 0 || platter_hex_view_size (self) == 0)
    return FALSE;
  if (!write_bytes (self, self->cursor, span_of (&byte, 1), self->on_low_digit && self->high_digit_changed))
    return TRUE;
  move (self, self->cursor + !is_high, FALSE);
  self->on_low_digit = is_high;
  self->high_digit_changed = is_high && byte != before;
  return TRUE;
}

static gboolean
find_destination (PlatterHexView *self, guint key, gboolean control, gint64 *offset)
{
  gint64 columns = self->columns;
  gint64 page =
      columns * MAX ((gint64) ((float) gtk_widget_get_height (GTK_WIDGET (self)) / self->row_height) - 1, 1);
  gint64 row_start = *offset - *offset % columns;

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_BackSpace:
      *offset -= 1;
      break;
    case GDK_KEY_Right:
      *offset += 1;
      break;
    case GDK_KEY_Up:
      *offset -= *offset >= columns ? columns : 0;
      break;
    case GDK_KEY_Down:
      *offset += *offset + columns < platter_hex_view_size (self) ? columns : 0;
      break;
    case GDK_KEY_Page_Up:
      *offset -= page;
      return !control;
    case GDK_KEY_Page_Down:
      *offset += page;
      return !control;
    case GDK_KEY_Home:
      *offset = control ? 0 : row_start;
      break;
    case GDK_KEY_End:
      *offset = control ? G_MAXUINT : row_start + columns - 1;
      break;
    default:
      return FALSE;
    }
  return TRUE;
}

static gboolean
key_pressed_cb (PlatterHexView *self, guint key, guint code, GdkModifierType state)
{
  gint64 offset = self->cursor;

  if (state & GDK_ALT_MASK)
    return FALSE;
  if (find_destination (self, key, (state & GDK_CONTROL_MASK) != 0, &offset))
    move (self, offset, (state & GDK_SHIFT_MASK) != 0);
  else if (state & GDK_CONTROL_MASK)
    return FALSE;
  /* Tab visits both columns on its way through. */
  else if (key == (self->in_text ? GDK_KEY_ISO_Left_Tab : GDK_KEY_Tab))
    {
      self->in_text = !self->in_text;
      move (self, offset, TRUE);
    }
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    g_signal_emit (self, signals[SIGNAL_ACTIVATED], 0);
  else
    return type_character (self, gdk_keyval_to_unicode (key));
  return TRUE;
}

static guint
offset_at (PlatterHexView *self, double x, double y)
{
  double top = platter_hex_view_cell (self, 0, FALSE).y - platter_canvas_get_origin (PLATTER_CANVAS (self)).y;
  guint column = self->columns - 1;

  while (column > 0 && x < platter_hex_view_cell (self, column, self->in_text).x)
    column--;
  return (guint) (MAX (y - top, 0) / self->row_height) * self->columns + column;
}

static void
show_menu (PlatterHexView *self, double x, double y)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Copy"), "hex.copy");
  if (g_signal_has_handler_pending (self, signals[SIGNAL_WRITE], 0, FALSE))
    g_menu_append (menu, _ ("_Paste"), "hex.paste");
  g_menu_append (menu, _ ("Select _All"), "hex.select-all");
  platter_popup_menu (GTK_WIDGET (self), G_MENU_MODEL (menu), x, y);
}

static void
pressed_cb (PlatterHexView *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY)
    return;
  self->in_text = x >= self->text_left;
  move (self, offset_at (self, x, y), (state & GDK_SHIFT_MASK) != 0);
  if (count == 2 || state & GDK_CONTROL_MASK)
    g_signal_emit (self, signals[SIGNAL_ACTIVATED], 0);
}

/* A menu that opened on the press would take the release, and GTK would lose count of the buttons. */
static void
released_cb (PlatterHexView *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY)
    show_menu (self, x, y);
}

static void
drag_update_cb (PlatterHexView *self, double x, double y, GtkGestureDrag *gesture)
{
  double start_x, start_y;

  gtk_gesture_drag_get_start_point (gesture, &start_x, &start_y);
  if (gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) x, (int) y))
    move (self, offset_at (self, start_x + x, start_y + y), TRUE);
}

static void
copy_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PlatterHexView *self = PLATTER_HEX_VIEW (widget);
  guint first = MIN (self->cursor, self->anchor);
  PlatterSpan bytes =
      span_sub (span_of_bytes (self->bytes), first, MAX (self->cursor, self->anchor) - first + 1);
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < bytes.size; i++)
    {
      if (self->marks[first + i] & PLATTER_BYTE_MISSING)
        g_string_append (text, self->in_text ? "{--}" : " --");
      /* A glyph that another byte shares would be pasted as that one. */
      else if (self->in_text && bytes.data[i] != '{' &&
               platter_charset_encode (
                   self->charset, platter_charset_decode (self->charset, bytes.data[i])) == bytes.data[i])
        platter_charset_append (self->charset, bytes.data[i], text);
      else
        g_string_append_printf (text, self->in_text ? "{%02X}" : " %02X", bytes.data[i]);
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text->str + (!self->in_text && text->len));
}

static void
paste_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (PlatterHexView) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  guint first = MIN (self->cursor, self->anchor);

  if (!text || !gtk_widget_get_root (GTK_WIDGET (self)))
    return;
  bytes = self->in_text ? platter_charset_from_text (self->charset, text, &error)
                        : platter_parse_hex (text, &error);
  if (!bytes)
    platter_toast (GTK_WIDGET (self), "%s", error->message);
  else if (write_bytes (self, first, span_of_bytes (bytes), FALSE))
    move (self, (gint64) (first + g_bytes_get_size (bytes)), FALSE);
}

static void
paste_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (widget), NULL, paste_cb, g_object_ref (widget));
}

static void
select_all_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  platter_hex_view_select (PLATTER_HEX_VIEW (widget), 0, platter_hex_view_size (PLATTER_HEX_VIEW (widget)));
  move (PLATTER_HEX_VIEW (widget), 0, TRUE);
}

static void
menu_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PlatterHexView *self = PLATTER_HEX_VIEW (widget);
  PlatterBox cell = platter_hex_view_cell (self, self->cursor, self->in_text);

  show_menu (self, cell.x, cell.y + cell.height - platter_canvas_get_origin (PLATTER_CANVAS (self)).y);
}

void
platter_hex_input_class_init (GtkWidgetClass *widget_class)
{
  static const struct
  {
    const char *name;
    GtkWidgetActionActivateFunc activate;
    guint key;
    GdkModifierType modifiers;
  } actions[] = {
    { "hex.copy", copy_action, GDK_KEY_c, GDK_CONTROL_MASK },
    { "hex.paste", paste_action, GDK_KEY_v, GDK_CONTROL_MASK },
    { "hex.select-all", select_all_action, GDK_KEY_a, GDK_CONTROL_MASK },
    { "hex.menu", menu_action, GDK_KEY_Menu, 0 },
  };
  GType type = G_TYPE_FROM_CLASS (widget_class);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (widget_class, actions[i].name, NULL, actions[i].activate);
      gtk_widget_class_add_binding_action (widget_class, actions[i].key, actions[i].modifiers,
                                           actions[i].name, NULL);
    }
  signals[SIGNAL_MOVED] =
      g_signal_new ("moved", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  signals[SIGNAL_ACTIVATED] =
      g_signal_new ("activated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_WRITE] = g_signal_new ("write", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_BOOLEAN,
                                        3, G_TYPE_UINT, G_TYPE_BYTES, G_TYPE_BOOLEAN);
}

void
platter_hex_input_init (PlatterHexView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
}
