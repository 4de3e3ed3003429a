/* libplatter: 8-bit floppy disk images as GObjects. This is the only header to include. */
#pragma once

#include "platter-difference.h"
#include "platter-disk.h"
#include "platter-enum-types.h"
#include "platter-enums.h"
#include "platter-file.h"
#include "platter-merger.h"
#include "platter-problem.h"
