# A sanitized library cannot be loaded by the examples.
if introspection
  test(
    'installed',
    python,
    args: pytest + files('test_installed.py'),
    env: test_env,
    suite: 'install',
    timeout: 600,
  )

  library_env = test_env
  library_env.set('GI_TYPELIB_PATH', meson.project_build_root() / 'model')
  library_env.set('LD_LIBRARY_PATH', meson.project_build_root() / 'model')
  foreach name : ['library', 'misuse']
    test(
      name,
      python,
      args: pytest + files('test_' + name + '.py'),
      depends: [platter_gir, samples],
      env: library_env,
      suite: 'install',
      timeout: 600,
    )
  endforeach
endif
