sources += files(
  'block.cpp',
  'print.cpp',
  'set.cpp',
)
