sources += files(
  'definitions.cpp',
  'parse.cpp',
  'scanner.cpp',
  'sets.cpp',
)
