sources += files(
  'definitions.cpp',
  'locator.cpp',
)
