/* The fuzz targets, shared by the libFuzzer program and the one that replays saved inputs. */
#pragma once

#include "disk/image.h"

/* A container's id; "detect"; "f64"; "fs-dfs", "fs-adfs", "fs-mgt", "fs-cbm" or "fs-cbm1581"; "preview"; or
 * "import". The fs targets patch the disk of that name in the folder $PLATTER_FUZZ_BASES. */
void fuzz_run (const char *target, PlatterSpan input);

/* Does all that the front ends do with an open disk. @turn picks among the slow steps; zero takes them all.
 */
void fuzz_exercise (PlatterImage *image, guint turn);
