executable('empty-program', 'empty-program.c', dependencies: [render_dep, json_dep], link_args: '-Wl,--no-as-needed')
executable('empty-window', 'empty-window.c', 'first-frame.c', dependencies: adwaita_dep)
executable('launch', 'launch.c', 'first-frame.c', dependencies: gui_dep)
executable('frames', 'frames.c', dependencies: driver_dep)
