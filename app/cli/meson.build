platter_cli = executable(
  'platter-cli',
  'browse.c',
  'change.c',
  'check.c',
  'cli.c',
  'draw.c',
  'json.c',
  'main.c',
  'rescue.c',
  'transfer.c',
  dependencies: [render_dep, json_dep],
  install: true,
)
