/* Images that FTP, mail or version control took for text, and whose line endings they changed. */
#pragma once

#include "base/base.h"
#include "base/span.h"

typedef enum
{
  PLATTER_TRANSFER_BINARY,
  PLATTER_TRANSFER_ADDED_RETURNS, /* before each line feed */
  PLATTER_TRANSFER_ADDED_FEEDS,   /* after each return */
  PLATTER_TRANSFER_DROPPED_RETURNS,
  PLATTER_TRANSFER_SWAPPED, /* each return became a line feed, or the reverse */
} PlatterTransfer;

PlatterTransfer platter_transfer_detect (PlatterSpan bytes);
/* The bytes without what was added, or NULL if the change cannot be undone. */
GBytes *platter_transfer_undo (PlatterSpan bytes, PlatterTransfer transfer);
const char *platter_transfer_describe (PlatterTransfer transfer);
