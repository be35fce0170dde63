sources += files(
  'class_spelling.cpp',
  'design.cpp',
  'needles.cpp',
  'odds.cpp',
  'prefilter.cpp',
  'spelling.cpp',
  'stretch.cpp',
  'words.cpp',
)
