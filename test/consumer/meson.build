# A user's project, in C alone unless -Dwith_cpp=true. CI copies it elsewhere and adds the wrap.
project('consumer', 'c')

unirex = dependency('unirex')
test('c', executable('from_c', 'main.c', dependencies: unirex, link_language: 'c'))

if get_option('with_cpp')
  add_languages('cpp', native: false)
  test('cpp', executable('from_cpp', 'main.cpp', dependencies: unirex,
    override_options: ['cpp_std=c++20']))
endif
