/* The table of the forms that files take on the host. */
#pragma once

#include "disk/form.h"

/* NULL-terminated. The first that suits a file is its native form. */
extern const PlatterForm *const platter_forms[];
