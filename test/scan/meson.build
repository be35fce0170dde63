suites += {'scan': files(
  'kernels_test.cpp',
)}
