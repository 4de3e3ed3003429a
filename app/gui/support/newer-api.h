/* Include this first to use what is newer than Debian 12's libraries, behind a check of their version. */
#pragma once

#undef ADW_VERSION_MAX_ALLOWED
#undef GDK_VERSION_MAX_ALLOWED

#include <adwaita.h>
