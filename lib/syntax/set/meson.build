sources += files(
  'literals.cpp',
  'parse.cpp',
  'stack.cpp',
)
