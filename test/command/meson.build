if is_variable('unirex_cli') and not meson.is_cross_build()
  test('command', python, args: ['-B', files('command_test.py'), unirex_cli], timeout: 600)
endif
