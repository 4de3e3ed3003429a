/* What the C tests share. */
#pragma once

#include "api/private.h"

char *test_sample_path (const char *name);
/* A path in a folder that is this test's own. */
char *test_temporary_path (const char *name);
/* Copies a sample, and its F64, to that folder. Returns the copy's path. */
char *test_copy_sample (const char *name);
PlatterDisk *test_open (const char *path);
PlatterDisk *test_open_sample (const char *name);
GBytes *test_read (const char *path);
GBytes *test_noise (GRand *random, gsize size);

const PlatterEntry *test_entry (const PlatterImage *image, const char *name);
int test_sector_of (const PlatterImage *image, const char *name, guint block);
/* The index of the first of that kind, or PLATTER_NONE. */
int test_find_problem (const PlatterImage *image, const char *kind);
void test_write (PlatterDisk *disk, int sector, guint offset, const char *text);
/* On an MGT disk, makes a MasterDOS directory in the last entry of track 0. */
void test_move_to_directory (PlatterDisk *disk, const char *file, const char *directory);

#define assert_same_bytes(a, b) g_assert_true (g_bytes_equal (a, b))
