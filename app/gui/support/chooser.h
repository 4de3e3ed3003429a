/* File dialogs. */
#pragma once

#include "gui/gui.h"

typedef enum
{
  PLATTER_CHOOSE_IMAGES,
  PLATTER_CHOOSE_IMAGE,
  PLATTER_CHOOSE_FILES,
  PLATTER_CHOOSE_FILE,
  PLATTER_CHOOSE_FOLDER,
  PLATTER_CHOOSE_SAVE,
} PlatterChoice;

/* @paths is NULL if the user cancelled. */
typedef void (*PlatterChosenFunc) (const char *const *paths, gpointer data);

typedef struct
{
  PlatterChoice choice;
  const char *title;
  const char *name;   /* to suggest for saving */
  const char *beside; /* a file whose folder to start in; may be NULL */
  PlatterChosenFunc chosen;
  gpointer data;
  GDestroyNotify destroy;
} PlatterChooser;

void platter_choose (GtkWidget *widget, PlatterChooser chooser);
/* Files that have no local path are left out. */
GStrv platter_paths_from_files (GSList *files);
