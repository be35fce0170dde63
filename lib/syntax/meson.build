sources += files(
  'class_properties.cpp',
  'class_strings.cpp',
  'classes.cpp',
  'composer.cpp',
  'flags.cpp',
  'groups.cpp',
  'maker.cpp',
  'reader.cpp',
  'standard/brackets.cpp',
  'standard/escapes.cpp',
  'standard/groups.cpp',
  'standard/icu.cpp',
  'standard/parser.cpp',
)
subdir('lexer')
subdir('set')
