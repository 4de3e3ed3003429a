test('layers', python, args: pytest + files('test_layers.py'), env: test_env, suite: 'model')
