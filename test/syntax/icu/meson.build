# Runs only where ICU is installed.

icu = [dependency('icu-i18n', required: false), dependency('icu-uc', required: false)]
if icu[0].found() and icu[1].found()
  test('icu', executable('test_icu', 'icu_test.cpp',
    cpp_args: checks,
    include_directories: test_include,
    link_with: tested_lib,
    link_whole: test_main,
    dependencies: [catch2, icu],
    build_by_default: false,
    override_options: ['optimization=0']), timeout: 600)
endif
