suites += {'strings': files(
  'choices_test.cpp',
  'idioms_test.cpp',
  'strings_test.cpp',
)}
