suites += {'strings': files(
  'idioms_test.cpp',
  'strings_test.cpp',
)}
