sources += files(
  'sink.cpp',
)
