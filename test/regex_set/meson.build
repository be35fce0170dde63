suites += {'regex_set': files(
  'agreement_test.cpp',
  'interface_test.cpp',
  'one_by_one.cpp',
)}
