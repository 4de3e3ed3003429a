api_headers = files(
  'platter-difference.h',
  'platter-disk.h',
  'platter-enums.h',
  'platter-file.h',
  'platter-merger.h',
  'platter-problem.h',
  'platter.h',
)
api_sources = files(
  'file-details.c',
  'job.c',
  'platter-difference.c',
  'platter-disk-convert.c',
  'platter-disk-edit.c',
  'platter-disk-open.c',
  'platter-disk-sectors.c',
  'platter-disk-summary.c',
  'platter-disk-transfer.c',
  'platter-disk.c',
  'platter-file.c',
  'platter-merger.c',
  'platter-problem.c',
  'row-list.c',
)
api_include_dir = get_option('includedir') / 'platter-' + api_version

install_headers(api_headers, install_dir: api_include_dir)

api_enum_types = gnome.mkenums_simple(
  'platter-enum-types',
  sources: 'platter-enums.h',
  header_prefix: '#include "platter-enums.h"',
  decorator: 'PLATTER_EXPORT',
  install_header: true,
  install_dir: api_include_dir,
)
