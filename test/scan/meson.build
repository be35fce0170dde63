suites += {'scan': files(
  'kernels_test.cpp',
  'prefilter_test.cpp',
)}
