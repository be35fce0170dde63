# Each folder adds its files to `suites`; each suite is one program. Catch2 files are compiled
# without optimisation, which is much quicker, and the code that does the heavy work with it.

suites = {}
foreach folder : ['base', 'unicode', 'text', 'scan', 'syntax', 'match', 'stream', 'regex_set', 'strings',
                  'inspect', 'set', 'lexer', 'builder', 'emit']
  subdir(folder)
endforeach

test_include = [public_include, private_include, include_directories('.')]
tables_header = unicode_tables[0]  # generated, so it must be named for the build to wait for it

# The suites call internals, which a shared library hides, and run with the library's checks on. So
# they get a copy of their own, unless the library is already static and checked.
checks = ['-DUNIREX_CHECKS']
tested_lib = unirex_lib
if not is_checked or get_option('default_library') != 'static'
  tested_lib = static_library('unirex_checked', sources,
    include_directories: [public_include, private_include],
    cpp_args: [library_args, checks],
    cpp_pch: get_option('single_file') ? [] : '../lib/pch/standard.hpp',
    override_options: get_option('optimization') == '3' ? ['optimization=1'] : [],
    build_by_default: false)
endif

# The judges are not instrumented, so that they run fast and only the library guides a fuzzer.
# ThreadSanitizer is the exception: it takes synchronisation that it cannot see for a race.
uninstrumented = get_option('b_sanitize') == 'thread' ? [] : ['-fno-sanitize=all']

test_main = static_library('test_main', 'support/main.cpp', cpp_args: [uninstrumented, checks],
  include_directories: test_include, dependencies: catch2, override_options: ['optimization=0'])

# The suites that run the whole library under each engine.
support_sources = files('support/agreement.cpp', 'support/engines.cpp', 'support/search.cpp',
  'support/streaming.cpp')
reference_sources = files(
  'reference/classes.cpp',
  'reference/generator.cpp',
  'reference/matcher.cpp',
  'reference/pattern.cpp',
  'reference/text.cpp',
  'reference/tokens.cpp',
  'reference/trial.cpp',
  'reference/unicode.cpp',
)
support_lib = static_library('test_support', support_sources, tables_header,
  include_directories: test_include, cpp_args: [uninstrumented, checks], override_options: ['optimization=1'])
reference_lib = static_library('test_reference', reference_sources, tables_header,
  include_directories: test_include, cpp_args: [uninstrumented, checks], override_options: ['optimization=1'])
suites += {
  'conformance': files('conformance/case.cpp', 'conformance/conformance_test.cpp'),
  'reference': files('reference/agreement_test.cpp'),
  'robustness': files(
    'robustness/growth_test.cpp',
    'robustness/limits_test.cpp',
    'robustness/memory_budget_test.cpp',
    'robustness/memory_test.cpp',
    'robustness/progress_test.cpp',
    'robustness/threads_test.cpp',
  ),
}

threads = dependency('threads')
programs = {}
foreach name, suite : suites
  if suite.length() > 0
    programs += {name: executable('test_' + name, suite, tables_header,
      cpp_args: [checks, '-DUNIREX_SOURCE_DIR="@0@"'.format(meson.project_source_root())],
      include_directories: test_include,
      link_with: [reference_lib, support_lib, tested_lib],
      link_whole: test_main,
      dependencies: [catch2, threads],
      override_options: ['optimization=0'])}
    test(name, programs[name], timeout: 600, priority: name in ['reference', 'robustness', 'scan'] ? 1 : 0)
  endif
endforeach
test('external-cases', programs['conformance'], args: '[external]', timeout: 600)
# The cases again, on the library as it is shipped.
test('shipped', executable('test_shipped', 'consumer/cases.cpp', 'conformance/case.cpp',
    include_directories: '.', dependencies: unirex_dep, override_options: ['optimization=0']),
  args: files('cases/examples.tsv', 'cases/found.tsv', 'cases/lexer.tsv', 'cases/marks.tsv',
    'cases/operations.tsv', 'cases/pcre.tsv', 'cases/reported.tsv', 'cases/semantics.tsv',
    'cases/unicodeset.tsv'))
subdir('syntax/icu')
subdir('peers')
subdir('command')
