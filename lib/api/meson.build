sources += files(
  'c_compile.cpp',
  'c_regex.cpp',
  'compile.cpp',
  'compile_icu.cpp',
  'compile_lexer.cpp',
  'errors.cpp',
  'match.cpp',
  'matcher.cpp',
  'regex.cpp',
)
subdir('builder')
subdir('emit')
subdir('lexer')
subdir('set')
subdir('strings')
subdir('inspect')
