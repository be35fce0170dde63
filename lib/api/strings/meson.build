sources += files(
  'c_sink.cpp',
  'c_strings.cpp',
  'cut.cpp',
  'escape.cpp',
  'in_place.cpp',
  'replace.cpp',
  'sink.cpp',
  'template.cpp',
)
