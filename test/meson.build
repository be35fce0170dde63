# Each folder adds its files to `suites`; each suite is one program.

suites = {}
foreach folder : ['base', 'unicode', 'scan', 'syntax', 'match', 'strings', 'set', 'lexer', 'builder']
  subdir(folder)
endforeach

test_include = [public_include, private_include, include_directories('.')]
test_main = static_library('test_main', 'support/main.cpp',
  include_directories: test_include, dependencies: catch2, override_options: ['optimization=0'])

foreach name, suite : suites
  if suite.length() > 0
    test(name,
      executable('test_' + name, suite,
        include_directories: test_include,
        link_with: unirex_lib,
        link_whole: test_main,
        dependencies: catch2,
        override_options: ['optimization=0']),
      timeout: 600)
  endif
endforeach
