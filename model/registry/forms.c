#include "registry/forms.h"

#include "formats/acorn/formats.h"
#include "formats/commodore/formats.h"
#include "formats/sinclair/formats.h"

const PlatterForm *const platter_forms[] = {
  &platter_form_inf,
  &platter_form_tap,
  &platter_form_z80,
  &platter_form_cvt,
  &platter_form_p00,
  &platter_form_prg,
  NULL,
};
