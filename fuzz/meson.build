# The libFuzzer targets. fuzz/run sets up the build that they need.

if meson.get_compiler('cpp').get_id() != 'clang'
  subdir_done()
endif

fuzz_targets = {
  'standard': ['pattern.cpp', '-DSYNTAX=standard'],
  'icu': ['pattern.cpp', '-DSYNTAX=icu'],
  'lexer': ['pattern.cpp', '-DSYNTAX=lexer'],
  'pcre': ['pattern.cpp', '-DSYNTAX=pcre'],
  'set': ['set.cpp', []],
  'template': ['template.cpp', []],
  'regex_set': [['regex_set.cpp', '../test/regex_set/one_by_one.cpp'], []],
  'stream': ['stream.cpp', []],
  'arena': ['arena.cpp', []],
  'agreement': ['trial.cpp', '-DCHECK=check_random_agreement'],
  'equivalence': ['trial.cpp', '-DCHECK=check_equivalence'],
  'growth': ['trial.cpp', '-DCHECK=check_growth_of_iteration'],
  'large': ['trial.cpp', '-DCHECK=check_large_program'],
  'tokens': ['trial.cpp', '-DCHECK=check_tokens'],
}
foreach name, target : fuzz_targets
  executable('fuzz_' + name, target[0], tables_header,
    cpp_args: target[1],
    include_directories: test_include,
    link_with: [reference_lib, support_lib, tested_lib],
    link_args: '-fsanitize=fuzzer',
    build_by_default: false)
endforeach
