if is_variable('unirex_cli') and not meson.is_cross_build()
  foreach name : ['command', 'find', 'files', 'grep', 'windows']
    test(name == 'command' ? name : 'command_' + name, python,
      args: ['-B', files(name + '_test.py'), unirex_cli], timeout: 600)
  endforeach
endif
