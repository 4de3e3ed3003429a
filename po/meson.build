po_dir = meson.current_source_dir()

i18n.gettext(meson.project_name(), preset: 'glib', args: ['--keyword=P_:1,2', '--add-location=file'])
