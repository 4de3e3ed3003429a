headless = find_program('headless')
driver = static_library('driver', 'driver.c', 'picture.c', dependencies: [gui_dep, test_common_dep])
driver_dep = declare_dependency(link_with: driver, include_directories: '.', dependencies: [gui_dep, test_common_dep])
peer = executable('peer', 'peer.c', dependencies: gtk_dep)

window_env = test_env
window_env.set('GSETTINGS_SCHEMA_DIR', meson.project_build_root() / 'data')

foreach name : ['browse', 'drag', 'editing', 'focus', 'map-cache', 'reload', 'tabs', 'views', 'walk']
  test(
    name,
    headless,
    args: executable('test-' + name, 'test-' + name + '.c', dependencies: driver_dep),
    depends: [peer, samples, schemas],
    env: window_env,
    protocol: 'tap',
    suite: 'window',
    timeout: 900,
  )
endforeach

accessibility_env = window_env
accessibility_env.set('PLATTER_A11Y', 'atspi')
# The client library warns when it meets a window that is still starting.
accessibility_env.set('G_DEBUG', '')
test(
  'accessibility',
  headless,
  args: [python.full_path(), pytest, files('test_accessibility.py')],
  depends: [platter, samples, schemas],
  env: accessibility_env,
  suite: 'window',
  timeout: 600,
)
