# Cluster stepping and NFC beside ICU and utf8proc. It is built if utf8proc is installed.

utf8proc = dependency('libutf8proc', required: false)
if utf8proc.found() and 'core' in tables
  executable('unirex-bench-text', 'main.cpp',
    dependencies: [unirex_dep, dependency('icu-uc'), utf8proc])
endif
