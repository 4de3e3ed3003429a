render = static_library(
  'platter-render',
  'glyphs.c',
  'map-export.c',
  'map-keys.c',
  'map-outline.c',
  'map-painter.c',
  'report.c',
  'style.c',
  include_directories: app_includes,
  dependencies: [model_dep, cairo_dep],
)
render_dep = declare_dependency(
  link_with: render,
  include_directories: app_includes,
  dependencies: [model_dep, cairo_dep],
)
