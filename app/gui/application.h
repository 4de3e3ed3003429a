#pragma once

#include <adwaita.h>

#define PLATTER_TYPE_APPLICATION (platter_application_get_type ())
G_DECLARE_FINAL_TYPE (PlatterApplication, platter_application, PLATTER, APPLICATION, AdwApplication)

GApplication *platter_application_new (void);
