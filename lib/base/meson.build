sources += files(
  'buffer.cpp',
  'interner.cpp',
  'memory.cpp',
  'utf8.cpp',
  'vector.cpp',
)
if get_option('heap')
  sources += files('heap.cpp')
endif
