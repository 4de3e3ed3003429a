/* Opening every image under some paths, on all cores, with the results in a stable order. */
#pragma once

#include "disk/image.h"

typedef enum
{
  PLATTER_SCAN_IMAGE,
  PLATTER_SCAN_FAILED,
  PLATTER_SCAN_SKIPPED, /* in a folder, and no disk image */
} PlatterScanOutcome;

typedef struct
{
  PlatterScanOutcome outcome;
  const char *location;
  PlatterImage *image;
  const GError *error;
  gboolean was_named; /* rather than found in a folder */
} PlatterScanItem;

typedef struct
{
  /* Runs on any thread, several at once. Its result goes to @deliver. */
  gpointer (*digest) (const PlatterScanItem *item, gpointer data);
  /* Runs on any thread, one at a time and in order. It takes the result, even after cancelling. */
  void (*deliver) (gpointer result, guint files_done, guint n_files, gpointer data);
  gpointer data;
  const PlatterContainer *format; /* NULL to detect it */
  GCancellable *cancellable;
} PlatterScanner;

/* Returns once all is delivered. */
void platter_scan (const char *const *paths, const PlatterScanner *scanner);
