gi_docgen = find_program('gi-docgen', required: false)

if introspection and gi_docgen.found()
  custom_target(
    'reference',
    input: [
      configure_file(input: 'platter.toml.in', output: '@BASENAME@', configuration: {'VERSION': meson.project_version()}),
      platter_gir[0],
    ],
    output: 'reference',
    command: [
      gi_docgen,
      'generate',
      '--quiet',
      get_option('werror') ? ['--fatal-warnings'] : [],
      '--no-namespace-dir',
      '--config=@INPUT0@',
      '--output-dir=@OUTPUT@',
      '@INPUT1@',
    ],
    install: true,
    install_dir: datadir / 'doc' / meson.project_name(),
  )
endif
