# Comparisons with other engines. Each runs only where those are installed.

pcre2 = dependency('libpcre2-8', required: false)
others = [dependency('re2', required: false), dependency('icu-i18n', required: false),
          dependency('icu-uc', required: false)]

peer_tests = {}
if pcre2.found()
  peer_tests += {'pcre2': [files('pcre2_test.cpp', 'pcre_patterns.cpp', '../conformance/case.cpp'), []]}
  if others[0].found() and others[1].found() and others[2].found()
    peer_tests += {'claims': [files('claims_test.cpp'), others]}
  endif
endif
foreach name, peer_test : peer_tests
  test(name, executable('test_' + name, 'answers.cpp', peer_test[0],
    cpp_args: [checks, '-DUNIREX_SOURCE_DIR="@0@"'.format(meson.project_source_root())],
    include_directories: test_include,
    link_with: tested_lib,
    link_whole: test_main,
    dependencies: [catch2, pcre2, peer_test[1]],
    build_by_default: false,
    override_options: ['optimization=0']), timeout: 600)
endforeach
