suites += {'strings': files(
  'strings_test.cpp',
)}
