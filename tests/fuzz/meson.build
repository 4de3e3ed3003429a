fuzz_targets = static_library('fuzz-targets', 'exercise.c', 'targets.c', dependencies: model_dep)

fuzz_inputs = custom_target(
  'inputs',
  output: 'inputs',
  command: [python, files('make_seeds.py'), platter_cli, '@OUTPUT@'],
  depend_files: files('../cli/disks.py'),
  env: {'PYTHONPATH': meson.current_source_dir() / '../cli', 'PYTHONDONTWRITEBYTECODE': '1'},
  build_by_default: false,
)

replay_env = test_env
replay_env.set('PLATTER_FUZZ_BASES', fuzz_inputs.full_path() / 'bases')
test(
  'replay',
  executable('replay', 'replay.c', link_with: fuzz_targets, dependencies: model_dep),
  args: [fuzz_inputs.full_path() / 'seeds', meson.current_source_dir() / 'regressions'],
  depends: fuzz_inputs,
  env: replay_env,
  protocol: 'tap',
  suite: 'model',
  timeout: 900,
)

# Only tests/fuzz/run has the compiler and the flags for this.
executable(
  'fuzz',
  'libfuzzer.c',
  link_with: fuzz_targets,
  link_args: '-fsanitize=fuzzer',
  dependencies: model_dep,
  build_by_default: false,
)
