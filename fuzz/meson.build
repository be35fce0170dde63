# The libFuzzer targets. fuzz/run sets up the build that they need.

if meson.get_compiler('cpp').get_id() != 'clang'
  subdir_done()
endif

# The judges are not instrumented, so that they run fast and only the library guides the fuzzer.
fuzz_support = static_library('fuzz_support', support_sources, reference_sources, tables_header,
  include_directories: test_include, cpp_args: '-fno-sanitize=all', build_by_default: false)

fuzz_targets = {
  'standard': ['pattern.cpp', '-DSYNTAX=standard'],
  'icu': ['pattern.cpp', '-DSYNTAX=icu'],
  'lexer': ['pattern.cpp', '-DSYNTAX=lexer'],
  'set': ['set.cpp', []],
  'template': ['template.cpp', []],
  'arena': ['arena.cpp', []],
  'agreement': ['trial.cpp', '-DCHECK=check_random_agreement'],
  'equivalence': ['trial.cpp', '-DCHECK=check_equivalence'],
  'tokens': ['trial.cpp', '-DCHECK=check_tokens'],
}
foreach name, target : fuzz_targets
  executable('fuzz_' + name, target[0],
    cpp_args: target[1],
    include_directories: test_include,
    link_with: [fuzz_support, tested_lib],
    link_args: '-fsanitize=fuzzer',
    build_by_default: false)
endforeach
