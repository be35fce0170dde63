unirex_cli = executable('unirex', 'emit.cpp', 'main.cpp',
  dependencies: unirex_dep,
  override_options: ['cpp_std=c++20'],
  install: not meson.is_subproject())
