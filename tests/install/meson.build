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
endif
