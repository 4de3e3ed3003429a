# Debian's own Python is the one that has gi and pytest.
python = find_program('/usr/bin/python3', 'python3')

test_env = environment(
  {
    'G_DEBUG': 'fatal-warnings',
    'G_SLICE': 'always-malloc',
    'GIO_USE_VFS': 'local',
    'LC_ALL': 'C.UTF-8',
    'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
    'PLATTER_BUILD': meson.project_build_root(),
    'PYTHONDONTWRITEBYTECODE': '1',
    'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  },
)

pytest = ['-m', 'pytest', '-q', '-p', 'no:cacheprovider']

subdir('layers')
subdir('model')
subdir('cli')
subdir('fuzz')
subdir('gui')
subdir('bench')
subdir('install')
