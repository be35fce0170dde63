sources += files(
  'prefilter.cpp',
)
