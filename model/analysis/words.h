/* Sectors, files and verdicts in words. All results are translated plain text. */
#pragma once

#include "disk/places.h"

/* "Data CRC error (0E)" */
char *platter_describe_status (const PlatterImage *image, int sector);
const char *platter_explain_status (const PlatterImage *image, int sector);
/* A code or letter that fits in a map cell; empty for a plain good sector. */
void platter_sector_tag (const PlatterImage *image, int sector, char tag[4]);
const char *platter_describe_flag (PlatterSectorFlags flag);
/* "“GAME”, block 3 of 16", "Catalogue", "Free" */
char *platter_describe_use (const PlatterImage *image, int sector);

const char *platter_describe_health (const PlatterEntry *entry);
const char *platter_describe_verdict (PlatterVerdict verdict);
/* The word that scripts match on, its translated name, and a sentence without its full stop. */
const char *platter_basis_get_id (PlatterBasis basis);
const char *platter_describe_basis (PlatterBasis basis);
const char *platter_explain_basis (PlatterBasis basis);
const char *platter_describe_severity (PlatterSeverity severity);
/* "3 of 6 files are not intact" */
char *platter_describe_cost (const PlatterImage *image);
/* The verdict and what it rests on: "Damaged: “GAME” is not intact. The dumper reported how each sector read"
 */
char *platter_describe_condition (const PlatterImage *image);
/* "BBC Micro, Acorn DFS" */
char *platter_describe_system (const PlatterImage *image);
/* "GAME · BBC Micro, Acorn DFS", and the format unless the extension of @file_name tells it. */
char *platter_describe_disk (const PlatterImage *image, const char *file_name);
/* "PRG", or "PRG (guessed)" where deleting erased it. */
char *platter_describe_type (const PlatterEntry *entry);
/* Why a file cannot be fully trusted, or NULL. There is always a reason for a deleted one. */
char *platter_describe_doubt (const PlatterEntry *entry);
