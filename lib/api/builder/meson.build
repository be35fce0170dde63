sources += files(
  'assembly.cpp',
  'classes.cpp',
  'icu_pattern.cpp',
  'lexer_pattern.cpp',
  'pattern.cpp',
  'set.cpp',
)
