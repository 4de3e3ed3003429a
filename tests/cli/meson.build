verdict_tests = ['false_alarms', 'inferred_damage', 'layouts']

cli_env = test_env
if get_option('b_sanitize') != 'none'
  cli_env.set('PLATTER_SANITIZED', '1')
endif

foreach name : ['bbc', 'commodore', 'converting', 'input', 'mgt', 'other_readers', 'preview', 'rescue', 'saving', 'transfer', 'writing'] + verdict_tests
  test(
    name,
    python,
    args: pytest + files('test_' + name + '.py'),
    depends: [platter_cli, samples],
    env: cli_env,
    suite: 'cli',
    timeout: 900,
  )
endforeach
