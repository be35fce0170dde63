sources += files(
  'explain.cpp',
  'facts.cpp',
  'wording.cpp',
)
