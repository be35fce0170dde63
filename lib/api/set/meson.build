sources += files(
  'block.cpp',
  'c_set.cpp',
  'print.cpp',
  'set.cpp',
)
