/* The entry point for libFuzzer. $PLATTER_FUZZ_TARGET names the target. */
#include "targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_run (g_getenv ("PLATTER_FUZZ_TARGET"), span_of (data, size));
  return 0;
}
