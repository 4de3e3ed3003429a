/* Drives the real window with a real pointer and keyboard, through xdotool. */
#pragma once

#include "common.h"
#include "gui/window.h"

#define DRIVER_PATIENCE ((gint64) 30 * G_USEC_PER_SEC)

/* Runs the main loop until the condition holds. The test fails if it never does. */
#define wait_until(condition)                                                                                \
  for (gint64 deadline = g_get_monotonic_time () + DRIVER_PATIENCE; !(condition); driver_run (5))            \
    if (g_get_monotonic_time () > deadline)                                                                  \
  g_error ("%s: never true: %s", G_STRLOC, #condition)

/* In place of g_test_init(). */
void driver_init (int *argc, char ***argv);
void driver_run (guint milliseconds);
void driver_wait_for_frame (gpointer widget);

PlatterWindow *driver_window_new (void);
/* Returns once the tab shows what it has loaded. NULL if that is not a disk. */
PlatterDocument *driver_open (PlatterWindow *window, const char *path);
PlatterDocument *driver_open_copy (PlatterWindow *window, const char *sample);
PlatterMapView *driver_get_map (PlatterWindow *window);
void driver_close (PlatterWindow *window);
/* Returns once the panes have settled at exactly that size. */
void driver_resize (PlatterWindow *window, int width, int height);
PlatterWindow *driver_find_other_window (PlatterWindow *window);

/* The first on the screen, or NULL. With @text, a label that contains it. */
GtkWidget *driver_find (gpointer parent, GType type, const char *text);
GtkWidget *driver_wait_for_text (gpointer parent, const char *text);
GtkWidget *driver_wait_for (gpointer parent, GType type);
/* Inside @window or as a window of its own. */
GtkWidget *driver_find_dialog (PlatterWindow *window);
void driver_close_dialog (GtkWidget *dialog);
/* Types over what the dialog's entry has selected. */
void driver_type_in_dialog (PlatterWindow *window, const char *text);
void driver_answer (PlatterWindow *window, const char *heading, const char *button);

void driver_xdotool (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* These points are on the screen. */
graphene_point_t driver_locate (gpointer widget, graphene_point_t point);
graphene_point_t driver_locate_text (gpointer parent, const char *text);
graphene_point_t driver_locate_sector (PlatterWindow *window, int sector);
void driver_click (graphene_point_t point);
/* Leaves the button down. */
void driver_drag (graphene_point_t from, graphene_point_t to);
void driver_drop (void);

#define DRIVER_PEER GRAPHENE_POINT_INIT (1450, 100)

/* A file manager's stand-in at DRIVER_PEER. It copies drops to @folder, and offers the files that are not
 * NULL. */
GSubprocess *driver_start_peer (const char *folder, const char *offered, const char *also_offered);
void driver_stop_peer (GSubprocess *peer);

/* In KiB. */
long driver_resident_memory (void);
