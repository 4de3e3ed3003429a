app_includes = include_directories('.')

subdir('render')
subdir('cli')
subdir('gui')
