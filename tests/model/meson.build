test_common = static_library('test-common', 'common.c', dependencies: model_dep)
test_common_dep = declare_dependency(link_with: test_common, include_directories: '.', dependencies: model_dep)

foreach name : ['api', 'edits', 'map', 'properties', 'save']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: test_common_dep),
    depends: samples,
    env: test_env,
    protocol: 'tap',
    suite: 'model',
    timeout: 600,
  )
endforeach
