sources += files('kernels.cpp', 'portable.cpp', 'sifter.cpp')

# Each of these is empty on other processors, and needs no compiler flag.
if get_option('simd')
  sources += files('avx2.cpp', 'avx512.cpp', 'neon.cpp', 'sse2.cpp')
endif
