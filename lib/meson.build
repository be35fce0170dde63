# The library. Its files are listed in sources.txt.

tables = get_option('tables')
assert(tables == [] or 'core' in tables, 'the other groups of tables need core')
config = configuration_data()
foreach group : ['core', 'properties', 'emoji', 'names', 'case']
  config.set(group, (group in tables).to_string())
endforeach
foreach part : ['compact', 'pcre', 'dfa', 'simd', 'heap']
  config.set(part, get_option(part).to_string())
endforeach
configure_file(input: 'config.hpp.in', output: 'config.hpp', configuration: config)

private_include = include_directories('.')
subdir('unicode')
left_out = get_option('heap') ? [] : ['base/heap.cpp']
left_out += get_option('simd') ? [] : ['scan/simd/']
if get_option('single_file')
  sources = custom_target(output: 'unirex.cpp', depfile: 'unirex.d',
    input: ['../tools/single_file.py', 'sources.txt', unicode_tables],
    command: [python, '-B', '@INPUT0@', '@OUTPUT@', '--without', left_out])
else
  sources = [unicode_tables]
  foreach name : fs.read('sources.txt').split()
    if name not in left_out and fs.parent(name).replace('\\', '/') + '/' not in left_out
      sources += files(name)
    endif
  endforeach
endif

library_args = meson.get_compiler('cpp').get_supported_arguments(
  '-fno-exceptions', '-fno-rtti', '-fno-tree-slp-vectorize', '-ffunction-sections', '-fdata-sections',
  '-Werror=switch')  # see syntax/assertion.hpp
is_dll = host_machine.system() in ['windows', 'cygwin'] and get_option('default_library') != 'static'
library_args += is_dll ? ['-DUNIREX_BUILDING_DLL'] : []
is_gcc = meson.get_compiler('c').get_id() == 'gcc'
user_args = is_dll ? ['-DUNIREX_DLL'] : []

unirex_lib = library('unirex', sources,
  include_directories: [public_include, private_include],
  cpp_args: library_args,
  cpp_pch: get_option('single_file') ? [] : 'pch/standard.hpp',
  link_language: 'c',  # so that a shared build does not depend on the C++ runtime
  link_args: is_dll and is_gcc ? ['-static-libgcc'] : [],  # nor on libgcc's DLL
  override_options: ['cpp_std=c++20'],
  gnu_symbol_visibility: 'inlineshidden',
  version: meson.project_version(),
  install: not meson.is_subproject())

unirex_dep = declare_dependency(link_with: unirex_lib, include_directories: public_include,
  compile_args: user_args)
meson.override_dependency('unirex', unirex_dep)
