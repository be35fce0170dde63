suites += {'scan': files(
  'kernels_test.cpp',
  'open_element_test.cpp',
  'prefilter_test.cpp',
)}
