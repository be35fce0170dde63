suites += {'set': files(
  'set_test.cpp',
)}
