project('unirex', 'c', 'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.1',
  default_options: ['cpp_std=c++20', 'c_std=c11', 'buildtype=release', 'warning_level=3',
                    'default_library=static'])

public_include = include_directories('include')
subdir('generator')
subdir('lib')

catch2 = dependency('catch2', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if catch2.found()
  subdir('test')
  subdir('fuzz')
endif

if get_option('bench')
  subdir('bench')
endif
