project('unirex', 'c', 'cpp',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.1',
  default_options: ['cpp_std=c++20', 'c_std=c11', 'buildtype=release', 'warning_level=3',
                    'default_library=static'])

is_checked = get_option('buildtype') == 'debug' or get_option('b_sanitize') != 'none'
if is_checked
  add_project_arguments('-DUNIREX_CHECKS', language: 'cpp')  # see docs/testing.md
endif

public_include = include_directories('include')
subdir('generator')
subdir('lib')

if not meson.is_subproject()
  install_subdir('include/unirex', install_dir: get_option('includedir'))
  import('pkgconfig').generate(unirex_lib, description: 'Unicode regular expressions for C++ and C',
    extra_cflags: user_args)
  subdir('tools/cmake')
endif

# The command and the tests need an operating system and a heap, and the tests need every table.
hosted = host_machine.system() != 'none' and get_option('heap')

cli = get_option('cli').disable_auto_if(meson.is_subproject() or meson.is_cross_build())
if cli.require(hosted, error_message: 'the command needs -Dheap=true').allowed()
  subdir('cli')
  if not meson.is_cross_build()
    meson.override_find_program('unirex', unirex_cli)
  endif
endif

tests = get_option('tests').disable_auto_if(meson.is_subproject())
every_table = true
foreach group : ['properties', 'emoji', 'names', 'case']
  every_table = every_table and group in tables
endforeach
tests = tests.require(hosted and every_table,
  error_message: 'the tests need -Dheap=true and every group of tables')
catch2 = dependency('catch2', required: tests)
if catch2.found()
  subdir('test')
  subdir('fuzz')
  subdir('examples')
endif

if meson.get_external_property('unirex_board', '') == 'mps2-an386' and not meson.is_subproject()
  subdir('examples/firmware')
endif

if get_option('bench')
  subdir('bench')
endif
