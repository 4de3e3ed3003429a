subdir('reference')
subdir('samples')

mime_types = [
  'application/x-bbc-fsd',
  'application/x-acorn-dfs',
  'application/x-acorn-adfs',
  'application/x-hfe-floppy-image',
  'application/x-mgt-disk',
  'application/x-sam-sad',
  'application/x-cpc-dsk',
  'application/x-commodore-disk',
  'application/x-commodore-g64',
]
data_config = {'BINDIR': get_option('prefix') / get_option('bindir'), 'MIME_TYPES': ';'.join(mime_types) + ';'}

i18n.merge_file(
  input: configure_file(input: application_id + '.desktop.in', output: '@PLAINNAME@', configuration: data_config),
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)
i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)
configure_file(
  input: 'platter.thumbnailer.in',
  output: '@BASENAME@',
  configuration: data_config,
  install_dir: datadir / 'thumbnailers',
)
install_data(application_id + '.mime.xml', rename: application_id + '.xml', install_dir: datadir / 'mime/packages')
install_data('icons' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

install_man('man/platter.1', 'man/platter-cli.1')
install_data('platter-cli.bash', rename: 'platter-cli', install_dir: datadir / 'bash-completion/completions')
install_subdir('docs', install_dir: datadir / 'doc' / meson.project_name(), strip_directory: true)

install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
