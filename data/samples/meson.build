make_samples = executable('make-samples', 'bbc.c', 'commodore.c', 'make-samples.c', 'spectrum.c', dependencies: model_dep)

samples = custom_target(
  'samples',
  output: ['lighthouse.fsd', 'harbour.mgt', 'tidepool.d64', 'tidepool.f64'],
  command: [make_samples, '@OUTPUT@'],
  install: true,
  install_dir: datadir / 'platter' / 'samples',
)
samples_dir = meson.current_build_dir()
